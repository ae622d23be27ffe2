namespace Assay.XPath;

internal sealed class Literal(object value) : Expr(value is string ? Gives.Text : Gives.Anything, Uses.Nothing)
{
    public static Literal Empty { get; } = new(Sequence.Empty);

    public object Value => value;

    public override object Evaluate(in Context context) => value;
}

internal sealed class VariableReference(string name) : Expr(Gives.Anything, Uses.Variables)
{
    public override object Evaluate(in Context context) => Variable.Find(context.Variables, name);
}

/// <summary><c>.</c></summary>
internal sealed class ContextItem() : Expr(Gives.Anything, Uses.Item)
{
    public override object Evaluate(in Context context) => context.Item ?? context.Node;
}

/// <summary>The <c>/</c> at the start of a path.</summary>
internal sealed class RootNode() : Expr(Gives.Nodes, Uses.Root)
{
    public override object Evaluate(in Context context) =>
        context.Node.Tree.Root is { Kind: NodeType.Document } root ? root : throw new XPathException("`/` needs a node that is in a document");
}

/// <summary><c>a, b</c></summary>
internal sealed class Concatenation(Expr[] parts) : Expr(Gives.Anything, Uses.Nothing, parts)
{
    public static Expr Of(List<Expr> parts) => parts.Count == 0 ? Literal.Empty : parts.Count == 1 ? parts[0] : new Concatenation([.. parts]);

    public override object Evaluate(in Context context)
    {
        List<object>? items = null;
        foreach (var part in parts)
            Sequence.Append(ref items, part.Evaluate(context));
        return Sequence.Of(items);
    }
}

/// <summary><c>a to b</c></summary>
internal sealed class IntegerRange(Expr first, Expr last) : Expr(Gives.Anything, Uses.Nothing, first, last)
{
    private static readonly SequenceType s_bound = new("xs:integer?", AtomicType.Find("integer"), null, 0, 1);

    public override object Evaluate(in Context context)
    {
        if (s_bound.Fit(first.Evaluate(context), "the start of a range") is not System.Numerics.BigInteger from
            || s_bound.Fit(last.Evaluate(context), "the end of a range") is not System.Numerics.BigInteger to || to < from)
            return Sequence.Empty;
        var items = new List<object>(to - from < Budget.Items ? (int)(to - from) + 1 : throw Sequence.TooLong());
        context.Run.Step(Budget.StepsOfTurn * items.Capacity);
        for (; from <= to; from++)
            items.Add(from);
        return Sequence.Of(items);
    }
}
