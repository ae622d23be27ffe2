using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace Assay.Cli;

// Every option is a string option. One over a value type would have to be compiled at each start.
internal static class Flags
{
    public static Option<string[]> Catalogs() =>
        new("--catalog") { Description = "An OASIS catalog that maps the URLs of schemas to local files. May be repeated.", HelpName = "FILE" };

    public static Option<string> OneOf(string name, string description, params string[] values) =>
        Checked(name, description, string.Join('|', values), text => Array.IndexOf(values, text) >= 0 ? null : Wording.List(values, "or"));

    /// <param name="name">The flag.</param>
    /// <param name="description">For the help.</param>
    /// <param name="helpName">What the help calls its value.</param>
    /// <param name="expected">For a wrong value, what it should be; otherwise null.</param>
    public static Option<string> Checked(string name, string description, string helpName, Func<string, string?> expected) => new(name)
    {
        Description = description,
        HelpName = helpName,
        Validators = { result => Check(result, name, expected) },
    };

    private static void Check(OptionResult result, string name, Func<string, string?> expected)
    {
        if (result.Tokens is [{ Value: var text }] && expected(text) is { } wanted)
            result.AddError($"{name} takes {wanted}, not {Wording.Quote(text)}");
    }
}

/// <summary>The flags for <see cref="Limits"/>.</summary>
internal sealed class LimitOptions
{
    private readonly Option<string> _depth = Amount("--max-depth", "How deeply elements may nest. The default is 1000.");
    private readonly Option<string> _entities = Amount("--max-entity-expansion", "How many characters entities may expand to. The default is 10000000.");
    private readonly Option<string> _inflated = Amount("--max-inflated-size", "How many bytes a gzipped file may inflate to. The default is 1G.");
    private readonly Option<string> _lattices = Amount("--max-lattice-size", "How many bytes a file's lattices may inflate to. The default is 64G.");
    private readonly Option<string> _findings = Amount("--max-findings", "How many different findings of one rule a file gets before the rest are folded. The default is 20.");

    public void AddTo(Command command)
    {
        foreach (var option in new[] { _findings, _depth, _entities, _inflated, _lattices })
            command.Add(option);
    }

    public Limits Read(ParseResult parsed)
    {
        var usual = Limits.Default;
        return new Limits
        {
            MaxDepth = (int)Math.Min(Value(_depth, usual.MaxDepth), int.MaxValue),
            MaxEntityExpansion = Value(_entities, usual.MaxEntityExpansion),
            MaxInflatedSize = Value(_inflated, usual.MaxInflatedSize),
            MaxLatticeSize = Value(_lattices, usual.MaxLatticeSize),
            MaxFindingsPerRule = (int)Math.Min(Value(_findings, usual.MaxFindingsPerRule), int.MaxValue),
        };

        long Value(Option<string> option, long otherwise) => parsed.GetValue(option) is { } text ? Parse(text) : otherwise;
    }

    private static Option<string> Amount(string name, string description) =>
        Flags.Checked(name, description, "N", text => Parse(text) > 0 ? null : "a positive whole number, which may end in K, M, G or T");

    // 0 for text that is no amount.
    private static long Parse(string text)
    {
        int shift = text.Length == 0 ? 0 : 10 * ("KMGT".IndexOf(char.ToUpperInvariant(text[^1])) + 1);
        return long.TryParse(shift > 0 ? text[..^1] : text, NumberStyles.None, CultureInfo.InvariantCulture, out long number) && number <= long.MaxValue >> shift ? number << shift : 0;
    }
}
