using System.Text;
using Assay.Xml;

namespace Assay.XPath;

/// <summary>Rewrites a regular expression of XPath for .NET, where <c>$</c>, <c>.</c>, <c>\s</c> and <c>\w</c> mean other things.</summary>
/// <param name="pattern">As XPath has it.</param>
/// <param name="flags">Its flags.</param>
/// <param name="isWide">Whether the result must take a surrogate pair for one character.</param>
internal sealed class RegexTranslator(string pattern, string flags, bool isWide)
{
    private const string Pair = @"[\uD800-\uDBFF][\uDC00-\uDFFF]";
    private const int MaxSubtractions = 50;

    private int _at;

    /// <exception cref="FormatException">It uses something that XPath lacks.</exception>
    public string Translate()
    {
        var result = new StringBuilder();
        while (_at < pattern.Length)
        {
            int c = Next();
            result.Append(c switch
            {
                ' ' or '\t' or '\n' or '\r' when flags.Contains('x') => "",
                '.' => Render(new Set(flags.Contains('s') ? @"[\s\S]" : @"[^\n\r]", Pair)),
                '$' => flags.Contains('m') ? "$" : @"\z",
                '[' => Render(Class(0)),
                '\\' when Peek() is >= '1' and <= '9' => $@"\{(char)Next()}",
                '\\' => Escape(out int single) is { } named ? Render(named with { Narrow = $"[{named.Narrow}]" }) : Code(single),
                '(' when Peek() == '?' && Peek(1) != ':' => throw new FormatException("XPath has no groups that start with `(?`, except `(?:`"),
                > 0xFFFF => $"(?:{char.ConvertFromUtf32(c)})",
                _ => ((char)c).ToString(),
            });
        }
        return result.ToString();
    }

    private char Peek(int ahead = 0) => _at + ahead < pattern.Length ? pattern[_at + ahead] : '\0';

    private int Next()
    {
        if (_at == pattern.Length)
            throw new FormatException("it ends inside a class or an escape");
        Rune.DecodeFromUtf16(pattern.AsSpan(_at), out var rune, out int length);
        _at += length;
        return rune.Value;
    }

    private string Render(Set set) => !isWide ? set.Narrow : $@"(?:(?![\uD800-\uDFFF]){set.Narrow}|{set.Wide ?? "(?!)"})";

    private Set Class(int depth)
    {
        bool isNegated = Peek() == '^';
        _at += isNegated ? 1 : 0;
        var narrow = new StringBuilder();
        var wide = new List<string>();
        Set? minus = null;
        while (Peek() != ']' && minus is null)
        {
            if (Peek() == '-' && Peek(1) == '[' && depth < MaxSubtractions)
            {
                _at += 2;
                minus = Class(depth + 1);
            }
            else if (Member(out int first) is { } named)
            {
                narrow.Append(named.Narrow);
                wide.AddRange(named.Wide is null ? [] : [named.Wide]);
            }
            else
            {
                int last = first;
                if (Peek() == '-' && Peek(1) is not (']' or '[') && Next() == '-' && (Member(out last) is not null || last < first))
                    throw new FormatException("a range must go from one character up to another");
                narrow.Append(first > 0xFFFF ? Code(0xFFFF) : $"{Code(first)}-{Code(Math.Min(last, 0xFFFF))}");
                wide.AddRange(last > 0xFFFF ? PairsBetween(Math.Max(first, 0x10000), last) : []);
            }
        }
        if (Next() != ']' || narrow.Length == 0)
            throw new FormatException(narrow.Length == 0 ? "a class is empty" : "a subtraction must end its class");

        string pairs = wide.Count == 0 ? "(?!)" : $"(?:{string.Join('|', wide)})";
        return new Set($"[{(isNegated ? "^" : "")}{narrow}{(minus is null ? "" : "-" + minus.Narrow)}]", $"(?!{minus?.Wide ?? "(?!)"}){(isNegated ? $"(?!{pairs}){Pair}" : pairs)}");
    }

    private Set? Member(out int single) => (single = Next()) == '\\' ? Escape(out single) : null;

    /// <summary>Null for the escape of one character; otherwise a set, without its brackets.</summary>
    private Set? Escape(out int single)
    {
        int c = Next();
        single = c == 'n' ? '\n' : c == 'r' ? '\r' : c == 't' ? '\t' : c;
        return c switch
        {
            's' => new Set(@" \t\n\r", null),
            'S' => new Set(@"!-\uFFFF", Pair),
            'd' => new Set(@"\d", null),
            'D' => new Set(@"\D", Pair),
            'w' => new Set(@"\p{L}\p{M}\p{N}\p{S}", Pair),
            'W' => new Set(@"\p{P}\p{Z}\p{C}", null),
            'i' or 'I' => Where(XmlText.IsNameStart, c == 'i'),
            'c' or 'C' => Where(XmlText.IsNameCharacter, c == 'c'),
            'p' or 'P' when Peek() == '{' && pattern.IndexOf('}', _at) is > 0 and var end => new Set($@"\{(char)c}{pattern[_at..(_at = end + 1)]}", c == 'P' ? Pair : null),
            'n' or 'r' or 't' or '\\' or '|' or '.' or '?' or '*' or '+' or '(' or ')' or '{' or '}' or '-' or '[' or ']' or '^' or '$' => null,
            _ => throw new FormatException($@"XPath has no escape `\{char.ConvertFromUtf32(c)}`"),
        };
    }

    private static Set Where(Func<int, bool> has, bool wanted)
    {
        var ranges = new StringBuilder();
        for (int c = 0; c <= 0xFFFF; c++)
        {
            int first = c;
            while (c <= 0xFFFF && has(c) == wanted)
                c++;
            ranges.Append(c > first ? $"{Code(first)}-{Code(c - 1)}" : "");
        }
        return new Set(ranges.ToString(), wanted ? Pair : null);
    }

    private static string[] PairsBetween(int first, int last)
    {
        string from = char.ConvertFromUtf32(first), to = char.ConvertFromUtf32(last);
        if (from[0] == to[0])
            return [$"{Code(from[0])}[{Code(from[1])}-{Code(to[1])}]"];
        string[] ends = [$@"{Code(from[0])}[{Code(from[1])}-\uDFFF]", $@"{Code(to[0])}[\uDC00-{Code(to[1])}]"];
        return to[0] - from[0] == 1 ? ends : [.. ends, $@"[{Code(from[0] + 1)}-{Code(to[0] - 1)}][\uDC00-\uDFFF]"];
    }

    private static string Code(int c) => $@"\u{c:X4}";

    /// <summary>Characters up to U+FFFF as a class, and those beyond as an expression.</summary>
    private sealed record Set(string Narrow, string? Wide);
}
