using System.CommandLine;
using System.CommandLine.Parsing;
using Assay.Validation;

namespace Assay.Cli;

// Every option is a string option. One over a value type would have to be compiled at each start.
internal static class Flags
{
    public static Option<string[]> Catalogs() =>
        new("--catalog") { Description = "An OASIS catalog that maps the URLs of schemas to local files. May be repeated.", HelpName = "FILE" };

    public static Option<string> OneOf(string name, string description, params string[] values) =>
        Checked(name, description, string.Join('|', values), text => Array.IndexOf(values, text) >= 0 ? null : Wording.List(values, "or"));

    public static Option<string> Amount(string name, string description) => Checked(name, description, "N", text => Amounts.Parse(text) > 0 ? null : Amounts.Expected);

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
    private readonly Option<string> _depth = Flags.Amount("--max-depth", "How deeply elements may nest. The default is 1000.");
    private readonly Option<string> _entities = Flags.Amount("--max-entity-expansion", "How many characters entities may expand to. The default is 10000000.");
    private readonly Option<string> _inflated = Flags.Amount("--max-inflated-size", "How many bytes a gzipped file may inflate to. The default is 1G.");
    private readonly Option<string> _lattices = Flags.Amount("--max-lattice-size", "How many bytes a file's lattices may inflate to. The default is 64G.");
    private readonly Option<string> _findings = Flags.Amount("--max-findings", "How many different findings of one rule a file gets before the rest are folded. The default is 20.");

    private Option<string>[] All => [_findings, _depth, _entities, _inflated, _lattices];

    public void AddTo(Command command)
    {
        foreach (var option in All)
            command.Add(option);
    }

    public Limits Read(ParseResult parsed) => Adjust(Limits.Default, parsed);

    /// <summary>The limits, with those that have a flag changed.</summary>
    public Limits Adjust(Limits limits, ParseResult parsed)
    {
        foreach (var option in All)
            limits = parsed.GetValue(option) is { } text ? limits.With(option.Name[2..], Amounts.Parse(text)) : limits;
        return limits;
    }
}
