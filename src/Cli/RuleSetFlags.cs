using System.CommandLine;

namespace Assay.Cli;

/// <summary>The flags of <c>validate</c> that concern Schematron.</summary>
internal sealed class RuleSetFlags
{
    private readonly Option<string[]> _rules = new("--rules") { Description = "Also run this ISO Schematron file. May be repeated.", HelpName = "SCH" };
    private readonly Option<string> _phase = new("--phase") { Description = "The Schematron phase to run.", HelpName = "NAME" };

    public void AddTo(Command command)
    {
        command.Add(_rules);
        command.Add(_phase);
    }

    /// <exception cref="SchemaException">A rule file is broken.</exception>
    /// <exception cref="UsageException">The flags do not fit together.</exception>
    public IReadOnlyList<RuleSet> Read(ParseResult parsed, Terminal terminal, bool forSvrl) =>
        Array.ConvertAll(parsed.GetValue(_rules) ?? [], path => RuleSet.Load(path, parsed.GetValue(_phase)));
}
