using System.Text.RegularExpressions;

namespace Assay.XPath;

/// <summary>A regular expression of XPath, run by .NET's engine.</summary>
internal sealed class RegularExpression
{
    private const int MostCached = 256;

    private readonly string _pattern, _flags;
    private readonly Regex _narrow;
    private Regex? _wide;
    private bool _isNeverEmpty;

    /// <exception cref="XPathException">The pattern or the flags are faulty.</exception>
    public RegularExpression(string pattern, string flags)
    {
        if (flags.AsSpan().ContainsAnyExcept("smixq"))
            throw new XPathException($"{Wording.Quote(flags)} are not flags of a regular expression; those are `s`, `m`, `i`, `x` and `q`");
        (_pattern, _flags) = (pattern, flags);
        _narrow = Compile(isWide: false);
    }

    public bool IsLiteral => _flags.Contains('q');

    /// <summary>For patterns that are only known while a document is checked.</summary>
    public static RegularExpression Cached(string pattern, string flags, Evaluation run)
    {
        var known = run.Kept<Dictionary<string, RegularExpression>>(typeof(RegularExpression));
        if (known.Count == MostCached)
            known.Clear();
        string key = $"{flags}/{pattern}";
        return known.TryGetValue(key, out var found) ? found : known[key] = new RegularExpression(pattern, flags);
    }

    /// <summary>Text with characters beyond U+FFFF needs a slower form, which takes a surrogate pair for one character.</summary>
    public Regex For(string text) => Strings.HasPairs(text) ? _wide ??= Compile(isWide: true) : _narrow;

    public RegularExpression NeverEmpty() =>
        _isNeverEmpty || (_isNeverEmpty = !_narrow.IsMatch("")) ? this : throw new XPathException($"the regular expression {Wording.Quote(_pattern)} must not match the empty string here");

    private Regex Compile(bool isWide)
    {
        try
        {
            string translated = IsLiteral ? Regex.Escape(_pattern) : new RegexTranslator(_pattern, _flags, isWide).Translate();
            return new Regex(translated, RegexOptions.CultureInvariant | (_flags.Contains('i') ? RegexOptions.IgnoreCase : 0) | (_flags.Contains('m') ? RegexOptions.Multiline : 0), Budget.MatchTime);
        }
        catch (Exception e) when (e is FormatException or RegexParseException)
        {
            // .NET's message starts with the translated pattern, which the author has never seen.
            string reason = e is FormatException ? e.Message : e.Message[(e.Message.IndexOf(". ", Math.Max(0, e.Message.LastIndexOf(" at offset ", StringComparison.Ordinal)), StringComparison.Ordinal) + 1)..].Trim(' ', '.');
            throw new XPathException($"{Wording.Quote(_pattern)} is not a regular expression: {char.ToLowerInvariant(reason[0])}{reason[1..]}");
        }
    }
}
