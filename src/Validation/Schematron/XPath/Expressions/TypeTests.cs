namespace Assay.XPath;

/// <summary><c>cast as</c>, and constructors such as <c>xs:date()</c>.</summary>
internal sealed class Cast(Expr operand, AtomicType type, bool allowsEmpty) : Expr(Gives.Anything, Uses.Nothing, operand)
{
    private readonly string _role = $"what is cast to xs:{type.Name}";

    public override object Evaluate(in Context context) =>
        Sequence.Single(operand.Evaluate(context), _role) is { } atom ? type.Cast(atom) : allowsEmpty ? Sequence.Empty : throw new XPathException($"{_role} is empty");
}

internal sealed class Castable(Expr operand, AtomicType type, bool allowsEmpty) : Condition(operand)
{
    public override bool Test(in Context context) =>
        operand.Evaluate(context) is var value && value is List<object> items ? allowsEmpty && items.Count == 0 : type.TryCast(Atoms.Of(value)) is not null;
}

internal sealed class InstanceOf(Expr operand, SequenceType type) : Condition(operand)
{
    public override bool Test(in Context context) => type.Has(operand.Evaluate(context));
}

internal sealed class Treat(Expr operand, SequenceType type) : Expr(operand.Gives, Uses.Nothing, operand)
{
    public override object Evaluate(in Context context) => operand.Evaluate(context) is var value && type.Has(value) ? value : throw type.Mismatch(value, "the operand of `treat as`");
}

/// <summary>The value of a variable or a function that declares its type with <c>as</c>.</summary>
internal sealed class Typed(Expr operand, SequenceType type, string role) : Expr(Gives.Anything, Uses.Nothing, operand)
{
    public override object Evaluate(in Context context) => type.Fit(operand.Evaluate(context), role);
}
