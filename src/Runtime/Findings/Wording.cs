using System.Globalization;
using System.Text;

namespace Assay;

/// <summary>The small phrases that messages are built from.</summary>
internal static class Wording
{
    private const int MaxQuoted = 60;

    /// <summary>A document's text in backticks, on one line and of bounded length.</summary>
    public static string Quote(string text) => $"`{Clip(text, MaxQuoted).ReplaceLineEndings(" ")}`";

    public static string Quote(ReadOnlySpan<byte> text) =>
        Quote(Encoding.UTF8.GetString(text[..Math.Min(text.Length, (4 * MaxQuoted) + 8)]));

    public static string Clip(string text, int length) =>
        text.Length <= length ? text : text[..(char.IsHighSurrogate(text[length - 1]) ? length - 1 : length)] + "…";

    /// <summary>"1 vertex", "3 vertices".</summary>
    public static string Count(long count, string one, string? many = null) =>
        string.Create(CultureInfo.InvariantCulture, $"{count} {(count == 1 ? one : many ?? one + "s")}");

    public static string Number(double value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>"a, b or c", cut short after <paramref name="most"/> items.</summary>
    public static string List(IReadOnlyList<string> items, string conjunction, int most = 12)
    {
        if (items.Count > most)
            return $"{string.Join(", ", items.Take(most - 2))} {conjunction} {items.Count - most + 2} others";
        return items.Count < 2 ? string.Concat(items) : $"{string.Join(", ", items.Take(items.Count - 1))} {conjunction} {items[^1]}";
    }

    public static string AnyOf(IEnumerable<string> names) => List([.. names.Select(Quote)], "or");

    public static string DidYouMean(string name) => $"did you mean {Quote(name)}?";

    /// <summary>"valid indices are 0 to 7", for an array of 8.</summary>
    public static string IndexRange(long count) => count switch
    {
        <= 0 => "there is nothing to index",
        1 => "the only valid index is 0",
        _ => $"valid indices are 0 to {count - 1}",
    };
}
