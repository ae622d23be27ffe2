using Assay.Datatypes;

namespace Assay.XPath;

internal sealed class Arithmetic(Operator op, Expr left, Expr right) : Expr(Gives.Anything, Uses.Nothing, left, right)
{
    private static readonly string[] s_spellings = ["+", "-", "*", "div", "idiv", "mod"];

    public override object Evaluate(in Context context)
    {
        object a = left.Evaluate(context), b = right.Evaluate(context);
        if (context.Run.IsXPath1)
            return Numeric.Apply(op, Numeric.From(Sequence.First(a), isXPath1: true), Numeric.From(Sequence.First(b), isXPath1: true));
        return Sequence.Count(a) == 0 || Sequence.Count(b) == 0 ? Sequence.Empty : Apply(op, Operand(a), Operand(b));
    }

    /// <summary>Atomizes an item, and reads text as a number.</summary>
    public static object Operand(object value) => Sequence.Single(value, "an operand of arithmetic") is var atom && atom is Untyped ? AtomicType.Double.Cast(atom) : atom!;

    public static object Apply(Operator op, object a, object b) => Numeric.Is(a) && Numeric.Is(b) ? Numeric.Apply(op, a, b) : (op, a, b) switch
    {
        (Operator.Subtract, DateValue x, DateValue y) when x.Kind == y.Kind && x.Kind <= Primitive.Date => Duration.OfSeconds(x.Instant - y.Instant),
        (Operator.Add or Operator.Subtract, DateValue x, Duration { IsOrdered: true } y) when x.Kind <= Primitive.Date && (x.Kind != Primitive.Time || y.Type == Duration.DayTime) =>
            op == Operator.Add ? x.Plus(y.Months, y.Seconds) : x.Plus(-y.Months, -y.Seconds),
        (Operator.Add, Duration, DateValue) => Apply(op, b, a),
        (Operator.Add or Operator.Subtract, Duration { IsOrdered: true } x, Duration y) when x.Type == y.Type => x.WithAmount(x.Amount + (op == Operator.Add ? y.Amount : -y.Amount)),
        (Operator.Divide, Duration { IsOrdered: true } x, Duration y) when x.Type == y.Type => Numeric.Apply(op, x.Amount, y.Amount),
        (Operator.Multiply or Operator.Divide, Duration { IsOrdered: true } x, _) when Numeric.Is(b) && double.IsFinite(Numeric.ToDouble(b)) =>
            x.WithAmount((decimal)Numeric.Apply(op, x.Amount, Numeric.ToDecimal(b))),
        (Operator.Multiply, _, Duration) when Numeric.Is(a) => Apply(op, b, a),
        _ => throw new XPathException($"`{s_spellings[(int)op]}` cannot be applied to {Atoms.Describe(a)} and {Atoms.Describe(b)}"),
    };
}

/// <summary>A leading <c>-</c> or <c>+</c>.</summary>
internal sealed class Signed(bool isNegative, Expr operand) : Expr(Gives.Anything, Uses.Nothing, operand)
{
    public override object Evaluate(in Context context)
    {
        object value = operand.Evaluate(context);
        value = context.Run.IsXPath1 ? Numeric.From(Sequence.First(value), isXPath1: true) : Sequence.Count(value) == 0 ? value : Arithmetic.Operand(value);
        return value is List<object> ? value
            : Numeric.Is(value) ? Numeric.Apply(Operator.Multiply, value, Atoms.Box(isNegative ? -1 : 1))
            : throw new XPathException($"{Atoms.Describe(value)} cannot take a sign");
    }
}
