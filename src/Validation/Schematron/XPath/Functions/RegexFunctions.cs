using System.Text;
using System.Text.RegularExpressions;

namespace Assay.XPath;

internal static class RegexFunctions
{
    public static void AddTo(Dictionary<string, Function> all)
    {
        all["matches"] = new(2, 3, Gives.Boolean, a => Matches(a.String(0), PatternOf(a, 2))) { Check = call => Prepare(call, 2) };
        all["replace"] = new(3, 4, Gives.Text, Replace) { Check = call => Prepare(call, 3) };
        all["tokenize"] = new(1, 3, Gives.Anything, a => a.Count == 1 ? Sequence.Of([.. Strings.Words(a.String(0))]) : Tokenize(a)) { Check = call => Prepare(call, 2) };
    }

    private static void Prepare(Call call, int flagsAt)
    {
        if (call.LiteralAt(1) is { } pattern && (flagsAt < call.Arguments.Length ? call.LiteralAt(flagsAt) : "") is { } flags)
            call.Prepared = new RegularExpression(pattern, flags);
    }

    private static RegularExpression PatternOf(Arguments a, int flagsAt) =>
        a.Call.Prepared as RegularExpression ?? RegularExpression.Cached(a.String(1), flagsAt < a.Count ? a.String(flagsAt) : "", a.Run);

    private static object Matches(string text, RegularExpression pattern) => Atoms.Box(pattern.For(text).IsMatch(text));

    private static object Tokenize(Arguments a)
    {
        string text = a.String(0);
        var regex = PatternOf(a, 2).NeverEmpty().For(text);
        List<object>? tokens = null;
        int start = 0;
        foreach (var match in regex.EnumerateMatches(text))
        {
            Sequence.Append(ref tokens, text[start..match.Index]);
            start = match.Index + match.Length;
        }
        if (text.Length > 0)
            Sequence.Append(ref tokens, text[start..]);
        return Sequence.Of(tokens);
    }

    private static string Replace(Arguments a)
    {
        string text = a.String(0), replacement = a.String(2);
        var pattern = PatternOf(a, 3).NeverEmpty();
        long length = text.Length;
        return pattern.For(text).Replace(text, match =>
        {
            string part = pattern.IsLiteral || !replacement.AsSpan().ContainsAny('$', '\\') ? replacement : Expand(replacement, match);
            Strings.CheckLength(length += part.Length - match.Length);
            return part;
        });
    }

    private static string Expand(string replacement, Match match)
    {
        var result = new StringBuilder();
        for (int at = 0; at < replacement.Length; at++)
        {
            switch (replacement.AsSpan(at))
            {
                case ['\\', '\\' or '$', ..]:
                    result.Append(replacement[++at]);
                    break;
                case ['$', >= '0' and <= '9', ..]:
                    int group = replacement[++at] - '0';
                    while (at + 1 < replacement.Length && char.IsAsciiDigit(replacement[at + 1]) && (group * 10) + replacement[at + 1] - '0' < match.Groups.Count)
                        group = (group * 10) + replacement[++at] - '0';
                    result.Append(match.Groups[group].Value);
                    break;
                case ['\\' or '$', ..]:
                    throw new XPathException($"in the replacement {Wording.Quote(replacement)}, a literal `{replacement[at]}` needs a backslash before it");
                default:
                    result.Append(replacement[at]);
                    break;
            }
        }
        return result.ToString();
    }
}
