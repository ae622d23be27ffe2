using System.Text;

namespace Assay.XPath;

/// <summary>Strings as XPath sees them: made of code points, with four kinds of white space.</summary>
internal static class Strings
{
    private static readonly char[] s_space = [' ', '\t', '\n', '\r'];

    public static string Trim(string text) => text.Trim(s_space);

    public static string[] Words(string text) => text.Split(s_space, StringSplitOptions.RemoveEmptyEntries);

    public static string Collapse(string text)
    {
        var trimmed = text.AsSpan().Trim(s_space);
        if (!trimmed.ContainsAny('\t', '\n', '\r') && !trimmed.Contains("  ", StringComparison.Ordinal))
            return trimmed.Length == text.Length ? text : trimmed.ToString();

        var result = new StringBuilder(trimmed.Length);
        foreach (char c in trimmed)
        {
            if (c > ' ' || result[^1] != ' ')
                result.Append(c > ' ' ? c : ' ');
        }
        return result.ToString();
    }

    public static bool HasPairs(ReadOnlySpan<char> text) => text.ContainsAnyInRange('\uD800', '\uDFFF');

    public static int Length(string text) => HasPairs(text) ? text.Length - text.Count(char.IsLowSurrogate) : text.Length;

    /// <summary>Compares by code point, which differs from UTF-16's order above U+D7FF.</summary>
    public static int Compare(string a, string b)
    {
        int same = a.AsSpan().CommonPrefixLength(b);
        return Math.Sign(same == a.Length || same == b.Length ? a.Length - b.Length : Rank(a[same]) - Rank(b[same]));

        static int Rank(char c) => char.IsSurrogate(c) ? c + 0x10000 : c;
    }

    public static void CheckLength(long length)
    {
        if (length > Budget.Characters)
            throw XPathException.Runaway($"a string has more than {Budget.Characters / 1_000_000} million characters");
    }
}
