namespace Assay.Characterisation.Language;

/// <summary>What an expression can see of a run.</summary>
internal interface IScope
{
    Budget Budget { get; }

    long Position { get; }

    long Remaining { get; }

    long FileSize { get; }

    Value? Last(Key key);

    Value? NextUnused(Key key);

    int CountOf(Key key);

    /// <summary>Whether this expression meets the value for the first time.</summary>
    bool IsNew(Expression asker, string value);
}

/// <summary>A parameter, a condition or a computed value. It gives null if something that it needs has not matched.</summary>
internal abstract class Expression
{
    /// <summary>The first element whose value it uses. A finding points there.</summary>
    public virtual Key? Subject => null;

    public abstract Value? Evaluate(IScope scope);

    public bool? Truth(IScope scope) => Evaluate(scope) is var value && value == Value.False ? false : value?.Number is { } number ? number != 0 : null;
}

internal sealed class Literal(Value value) : Expression
{
    public Value Value => value;

    public override Value Evaluate(IScope scope) => value;
}

internal sealed class Reference(Key key, bool takesNext = false) : Expression
{
    public Key Key => key;

    public bool TakesNext => takesNext;

    public override Key Subject => key;

    public override Value? Evaluate(IScope scope) => takesNext ? scope.NextUnused(key) : scope.Last(key);
}

/// <summary>Text with expressions in braces.</summary>
internal sealed class Template(Expression[] parts) : Expression
{
    public override Value Evaluate(IScope scope) => Value.Of(string.Concat(parts.Select(part =>
        part is Literal literal ? literal.Value.Text : part.Evaluate(scope) is { } value ? Constraint.Show(value.Text)[1..^1] : "?")));
}

internal enum Operator
{
    Or,
    And,
    Unequal,
    Equal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Plus,
    Minus,
    Times,
    Over,
    Remainder,
}

internal sealed class Operation(Operator symbol, Expression left, Expression right) : Expression
{
    public override Key? Subject { get; } = left.Subject ?? right.Subject;

    /// <summary>As numbers if either is one number, and otherwise as text.</summary>
    public static bool AreEqual(Value a, Value b) => (a.IsNumeric || b.IsNumeric) && a.Count == 1 && b.Count == 1 && a.Number is { } x && b.Number is { } y ? x == y : a.Text == b.Text;

    public override Value? Evaluate(IScope scope)
    {
        if (symbol is Operator.And or Operator.Or)
        {
            // One side can settle it even if the other is unknown.
            bool settles = symbol == Operator.Or;
            bool? first = left.Truth(scope), second = first == settles ? settles : right.Truth(scope);
            return second == settles ? Value.Of(settles) : first is null || second is null ? null : Value.Of(!settles);
        }
        if (left.Evaluate(scope) is not { } a || right.Evaluate(scope) is not { } b)
            return null;
        if (symbol is Operator.Equal or Operator.Unequal)
            return Value.Of(AreEqual(a, b) == (symbol == Operator.Equal));
        return a.Number is { } x && b.Number is { } y ? Calculate(x, y) : null;
    }

    private Value? Calculate(decimal x, decimal y)
    {
        try
        {
            return symbol switch
            {
                Operator.Less => Value.Of(x < y),
                Operator.AtMost => Value.Of(x <= y),
                Operator.Greater => Value.Of(x > y),
                Operator.AtLeast => Value.Of(x >= y),
                Operator.Plus => Value.Of(x + y),
                Operator.Minus => Value.Of(x - y),
                Operator.Times => Value.Of(x * y),
                Operator.Over => y == 0 ? null : Value.Of(x / y),
                _ => y == 0 ? null : Value.Of(x % y),
            };
        }
        catch (OverflowException)
        {
            return null;
        }
    }
}
