using System.Globalization;
using System.Numerics;

namespace Assay.XPath;

internal enum Operator
{
    Add,
    Subtract,
    Multiply,
    Divide,
    IntegerDivide,
    Modulo,
}

/// <summary>The four kinds of number: reading, writing and arithmetic.</summary>
internal static class Numeric
{
    private const int QuotientDigits = 18;

    public static bool Is(object? item) => item is BigInteger or double or decimal or float;

    public static double ToDouble(object number) => number switch
    {
        double value => value,
        BigInteger value => (double)value,
        float value => value,
        // A cast would round twice.
        _ => (decimal)number is { Scale: 0 } whole ? (double)whole : double.Parse(Format((decimal)number), CultureInfo.InvariantCulture),
    };

    public static decimal ToDecimal(object number) => number switch
    {
        decimal value => value,
        BigInteger value => (decimal)value,
        _ => decimal.Parse(ToDouble(number).ToString("E28", CultureInfo.InvariantCulture), NumberStyles.Float, CultureInfo.InvariantCulture),
    };

    /// <summary>What <c>number()</c> gives.</summary>
    public static double From(object? item, bool isXPath1) =>
        item is null ? double.NaN
        : Atoms.AsText(item) is { } text ? ParseDouble(text, isXPath1) ?? double.NaN
        : item is bool truth ? (truth ? 1 : 0)
        : Is(item) ? ToDouble(item) : double.NaN;

    /// <summary>XPath 1.0 knows no plus sign, no exponent and no infinity.</summary>
    public static double? ParseDouble(string text, bool isXPath1 = false)
    {
        text = Strings.Trim(text);
        if (!isXPath1 && text is "INF" or "+INF" or "-INF" or "NaN")
            return text == "NaN" ? double.NaN : text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
        var style = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | (isXPath1 ? 0 : NumberStyles.AllowExponent);
        return text is [.., (>= '0' and <= '9') or '.'] && !(isXPath1 && text[0] == '+') && double.TryParse(text, style, CultureInfo.InvariantCulture, out double value) ? value : null;
    }

    public static decimal? ParseDecimal(string text) =>
        decimal.TryParse(Strings.Trim(text), NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out decimal value) ? value : null;

    public static BigInteger? ParseInteger(string text) =>
        Strings.Trim(text) is { Length: <= Budget.Digits } digits && BigInteger.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value) ? value : null;

    public static string Format(decimal number) => number == 0 ? "0" : number.ToString("0.############################", CultureInfo.InvariantCulture);

    /// <summary>Rewrites .NET's shortest form of a number in XPath's manner.</summary>
    public static string Format(double number, string shortest, bool isXPath1)
    {
        if (!double.IsFinite(number))
            return double.IsNaN(number) ? "NaN" : (number < 0 ? "-" : "") + (isXPath1 ? "Infinity" : "INF");
        if (number == 0)
            return isXPath1 ? "0" : shortest;

        string[] parts = shortest.TrimStart('-').Split('E');
        string padded = parts[0].Replace(".", ""), digits = padded.Trim('0'), sign = number < 0 ? "-" : "";
        int point = (parts[0].IndexOf('.') is >= 0 and var dot ? dot : padded.Length) - (padded.Length - padded.TrimStart('0').Length)
            + (parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0);
        if (!isXPath1 && point is > 6 or < -5)
            return string.Create(CultureInfo.InvariantCulture, $"{sign}{digits[0]}.{(digits.Length > 1 ? digits[1..] : "0")}E{point - 1}");
        return sign + (point <= 0 ? $"0.{new string('0', -point)}{digits}" : point >= digits.Length ? digits.PadRight(point, '0') : digits.Insert(point, "."));
    }

    /// <summary>Null if either is NaN.</summary>
    public static int? Compare(object a, object b)
    {
        if (a is BigInteger i && b is BigInteger j)
            return i.CompareTo(j);
        if (a is not (double or float) && b is not (double or float))
            return ToDecimal(a).CompareTo(ToDecimal(b));
        return a is double || b is double ? Compare(ToDouble(a), ToDouble(b)) : Compare((float)ToDouble(a), (float)ToDouble(b));
    }

    public static int? Compare(double a, double b) => a < b ? -1 : a > b ? 1 : a == b ? 0 : null;

    public static object Apply(Operator op, object a, object b)
    {
        if (a is double or float || b is double or float)
        {
            bool single = a is not double && b is not double;
            double x = single ? (float)ToDouble(a) : ToDouble(a), y = single ? (float)ToDouble(b) : ToDouble(b), result = Apply(op, x, y);
            if (op == Operator.IntegerDivide)
                return y == 0 ? throw ByZero() : double.IsFinite(result) ? new BigInteger(result) : throw new XPathException("`idiv` needs finite numbers");
            return single ? (float)result : (object)result;
        }
        if (op >= Operator.Divide && !Sequence.IsTrue(b))
            throw ByZero();
        return a is BigInteger i && b is BigInteger j && op != Operator.Divide ? Apply(op, i, j) : Apply(op, ToDecimal(a), ToDecimal(b));
    }

    public static double Apply(Operator op, double a, double b) => op switch
    {
        Operator.Add => a + b,
        Operator.Subtract => a - b,
        Operator.Multiply => a * b,
        Operator.Modulo => a % b,
        _ => a / b,
    };

    /// <summary>Rounds a half towards positive infinity.</summary>
    public static double Round(double number) => Math.CopySign(Math.Floor(number) is var floor && number - floor >= 0.5 ? floor + 1 : floor, number);

    public static XPathException ByZero() => new("division by zero");

    private static BigInteger Apply(Operator op, BigInteger a, BigInteger b) => op switch
    {
        Operator.Add => a + b,
        Operator.Subtract => a - b,
        Operator.Multiply => a.GetBitLength() + b.GetBitLength() > 4 * Budget.Digits ? throw new OverflowException() : a * b,
        Operator.Modulo => a % b,
        _ => a / b,
    };

    private static object Apply(Operator op, decimal a, decimal b) => op switch
    {
        Operator.Add => a + b,
        Operator.Subtract => a - b,
        Operator.Multiply => a * b,
        Operator.Modulo => a % b,
        // The precision is left to implementations. This is Saxon's, which published rules were tried with.
        Operator.Divide => Math.Round(a / b, Math.Clamp(QuotientDigits + a.Scale - b.Scale, QuotientDigits, 28)),
        _ => (object)new BigInteger((a - (a % b)) / b),
    };
}
