using System.Numerics;

namespace Assay.XPath;

internal static class NumberFunctions
{
    public static void AddTo(Dictionary<string, Function> all)
    {
        all["number"] = new(0, 1, Gives.Anything, a => Numeric.From(a.Single(0), a.Run.IsXPath1)) { DefaultsToContext = true };
        all["abs"] = new(1, 1, Gives.Anything, a => a.Number(0) is var number && number is BigInteger whole ? BigInteger.Abs(whole) : Keeping(number, Math.Abs, Math.Abs));
        all["floor"] = new(1, 1, Gives.Anything, a => Keeping(a.Number(0), Math.Floor, Math.Floor));
        all["ceiling"] = new(1, 1, Gives.Anything, a => Keeping(a.Number(0), Math.Ceiling, Math.Ceiling));
        all["round"] = new(1, 2, Gives.Anything, a => Round(a, toEven: false));
        all["round-half-to-even"] = new(1, 2, Gives.Anything, a => Round(a, toEven: true));
        all["sum"] = new(1, 2, Gives.Anything, a => Sum(a, a[0]) ?? (a.Count > 1 ? a[1] : Atoms.Box(0)));
        all["avg"] = new(1, 1, Gives.Anything, a => a[0] is var items && Sum(a, items) is { } sum ? Arithmetic.Apply(Operator.Divide, sum, Atoms.Box(Sequence.Count(items))) : Sequence.Empty);
        all["min"] = new(1, 2, Gives.Anything, a => Extreme(a.Collated(1)[0], Relation.Less));
        all["max"] = new(1, 2, Gives.Anything, a => Extreme(a.Collated(1)[0], Relation.Greater));
    }

    /// <summary>Applies an operation that keeps a number's type, and leaves integers as they are.</summary>
    private static object Keeping(object? number, Func<double, double> real, Func<decimal, decimal> exact) => number switch
    {
        double value => real(value),
        float value => (float)real(value),
        decimal value => exact(value),
        _ => number ?? Sequence.Empty,
    };

    private static object Round(Arguments a, bool toEven)
    {
        object? number = a.Number(0);
        int places = a.Count > 1 ? Math.Clamp(a.Integer(1), -28, 28) : 0;
        if (number is BigInteger whole && places < 0)
            return new BigInteger(Exact((decimal)whole));
        return Keeping(number, Real, Exact);

        double Real(double value) =>
            places == 0 ? toEven ? Math.Round(value) : Numeric.Round(value)
            : Math.Abs(value) < 1e28 ? Math.CopySign(Numeric.ToDouble(Exact(Numeric.ToDecimal(value))), value) : value;

        decimal Exact(decimal value)
        {
            var mode = toEven ? MidpointRounding.ToEven : MidpointRounding.AwayFromZero;
            decimal unit = (decimal)BigInteger.Pow(10, Math.Max(0, -places)), scaled = value / unit;
            decimal rounded = Math.Round(scaled, Math.Max(0, places), mode), up = Math.Round(scaled, Math.Max(0, places), MidpointRounding.ToPositiveInfinity);
            return (!toEven && up - scaled == scaled - rounded ? up : rounded) * unit;
        }
    }

    private static object? Sum(Arguments a, object items)
    {
        object? sum = null;
        foreach (object item in Sequence.Items(items))
        {
            object term = a.Run.IsXPath1 ? Numeric.From(item, isXPath1: true) : Arithmetic.Operand(item);
            if (!Numeric.Is(term) && term is not Duration { IsOrdered: true })
                throw a.Wrong(0, "numbers or durations", term);
            sum = sum is null ? term : Arithmetic.Apply(Operator.Add, sum, term);
        }
        return sum;
    }

    private static object Extreme(object items, Relation beats)
    {
        object? best = null;
        bool hasDouble = false;
        foreach (object item in Sequence.Items(items))
        {
            object value = Arithmetic.Operand(item);
            hasDouble |= value is double;
            if (Comparing.Holds(beats, Comparing.Order(value, best ??= value, needsOrder: true)) || value is double.NaN or float.NaN)
                best = value;
        }
        return hasDouble ? Numeric.ToDouble(best!) : best ?? Sequence.Empty;
    }
}
