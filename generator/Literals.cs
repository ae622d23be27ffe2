using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace Assay.Generator;

/// <summary>Writes a schema's text as C#. Whatever the text, the result is one literal, or null if it is not of the type.</summary>
internal static class Literals
{
    private static readonly Regex RealForm = new(@"^[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?\z");
    private static readonly Regex QuotedString = new(@"""((?:[^""\\]|\\.)*)""", RegexOptions.Singleline);

    public static bool IsReal(string text) => RealForm.IsMatch(text);

    public static string String(string text) =>
        $"\"{string.Concat(text.Select(c => c is '"' or '\\' ? $"\\{c}" : c is < ' ' or > '~' ? $"\\u{(int)c:X4}" : c.ToString()))}\"";

    public static string? Boolean(string text) => text.Trim() switch { "true" or "1" => "true", "false" or "0" => "false", _ => null };

    public static BigInteger? ToInteger(string text) => BigInteger.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var value) ? value : null;

    public static string? Integer(string text, BigInteger min, BigInteger max) =>
        ToInteger(text) is { } value && value >= min && value <= max ? value.ToString(CultureInfo.InvariantCulture) : null;

    public static string? Decimal(string text) =>
        text.Length < 29 && decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) ? value.ToString(CultureInfo.InvariantCulture) + "m" : null;

    /// <param name="text">In the XSD form.</param>
    /// <param name="type"><c>float</c> or <c>double</c>.</param>
    public static string? Real(string text, string type) => text.Trim() switch
    {
        "INF" => $"{type}.PositiveInfinity",
        "-INF" => $"{type}.NegativeInfinity",
        "NaN" => $"{type}.NaN",
        var number when IsReal(number) && double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && Math.Abs(value) <= (type == "float" ? float.MaxValue : double.MaxValue) =>
            Regex.Replace(number.TrimStart('+'), @"\.(?![0-9])", "") + type[0],
        _ => null,
    };

    public static string[] Items(string text) => text.Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    public static string? Array(IEnumerable<string?> items) => Joined(items, "[", "]");

    public static string? Joined(IEnumerable<string?> items, string open, string close) =>
        items.ToList() is var all && all.Contains(null) ? null : open + string.Join(", ", all) + close;

    public static string? Strings(string text) =>
        Array(QuotedString.Matches(text).OfType<Match>().Select(match => String(Regex.Replace(match.Groups[1].Value, @"\\([""\\])", "$1"))));
}
