namespace Assay.XPath;

/// <summary><c>and</c> or <c>or</c>, over any number of operands.</summary>
internal sealed class Logic(bool isOr, Expr[] operands) : Condition(operands)
{
    public bool IsOr => isOr;

    public Expr[] Operands => operands;

    public override bool Test(in Context context)
    {
        foreach (var operand in operands)
        {
            if (operand.Test(context) == isOr)
                return isOr;
        }
        return !isOr;
    }
}

internal sealed class Choice(Expr condition, Expr then, Expr otherwise) : Expr(then.Gives == otherwise.Gives ? then.Gives : Gives.Anything, Uses.Nothing, condition, then, otherwise)
{
    public override object Evaluate(in Context context) => (condition.Test(context) ? then : otherwise).Evaluate(context);
}

internal sealed class Let(string name, Expr value, Expr body) : Expr(body.Gives, Uses.Nothing, value, body)
{
    public override object Evaluate(in Context context) => body.Evaluate(context.With(name, value));
}

internal sealed class For(string name, Expr source, Expr body) : Expr(Gives.Anything, Uses.Nothing, source, body)
{
    public override object Evaluate(in Context context)
    {
        List<object>? items = null;
        foreach (object item in Sequence.Items(source.Evaluate(context)))
        {
            context.Run.Step(Budget.StepsOfTurn);
            Sequence.Append(ref items, body.Evaluate(context.With(name, item)));
        }
        return Sequence.Of(items);
    }
}

/// <summary><c>some</c> or <c>every</c>.</summary>
internal sealed class Quantified(bool isSome, string name, Expr source, Expr body) : Condition(source, body)
{
    public override bool Test(in Context context)
    {
        foreach (object item in Sequence.Items(source.Evaluate(context)))
        {
            context.Run.Step(Budget.StepsOfTurn);
            if (body.Test(context.With(name, item)) == isSome)
                return isSome;
        }
        return !isSome;
    }
}

/// <summary><c>a ! b</c>, and <c>xsl:for-each</c>, which also moves <c>current()</c>.</summary>
internal sealed class Map : Expr
{
    private readonly Expr _source, _body;
    private readonly bool _movesCurrent;

    public Map(Expr source, Expr body, bool movesCurrent) : base(Gives.Anything, Uses.Nothing, source, body) =>
        (_source, _body, _movesCurrent, Uses) = (source, body, movesCurrent, source.Uses | BeyondFocus(body));

    public override object Evaluate(in Context context)
    {
        List<object>? items = null;
        object value = _source.Evaluate(context);
        var inputs = Sequence.Items(value);
        context.Run.Step(Budget.StepsOfTurn * inputs.Length);
        for (int i = 0; i < inputs.Length; i++)
            Sequence.Append(ref items, _body.Evaluate(context.At(inputs[i], i + 1, inputs.Length) with { Current = _movesCurrent ? inputs[i] : context.Current }));
        return Sequence.Of(items);
    }
}
