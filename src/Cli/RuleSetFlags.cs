using System.CommandLine;

namespace Assay.Cli;

/// <summary>The flags of <c>validate</c> that concern Schematron.</summary>
internal sealed class RuleSetFlags
{
    private readonly Option<string[]> _rules = new("--rules") { Description = "Also run this ISO Schematron file. May be repeated.", HelpName = "SCH" };
    private readonly Option<string> _phase = new("--phase") { Description = "The Schematron phase to run, or #ALL. The default is the rule file's own.", HelpName = "NAME" };
    private readonly Option<string[]> _readable = new("--allow-read") { Description = "Let Schematron rules read files under this folder too. May be repeated.", HelpName = "DIR" };
    private readonly Option<string> _steps = LimitOptions.Amount("--max-rule-steps", "How much work one Schematron expression may do on one node. The default is 1000000000.");

    public void AddTo(Command command)
    {
        command.Add(_rules);
        command.Add(_phase);
        command.Add(_readable);
        command.Add(_steps);
    }

    /// <exception cref="SchemaException">A rule file is broken.</exception>
    /// <exception cref="UsageException">The flags do not fit together.</exception>
    public IReadOnlyList<RuleSet> Read(ParseResult parsed, Terminal terminal, bool forSvrl)
    {
        string[] paths = parsed.GetValue(_rules) ?? [], folders = parsed.GetValue(_readable) ?? [];
        string? phase = parsed.GetValue(_phase);
        if (paths.Length > 0)
            return Load(paths, new RuleSetOptions { Phase = phase, ReadableFolders = folders }, parsed.GetValue(_steps), terminal);
        string? orphan = phase is not null ? _phase.Name : folders.Length > 0 ? _readable.Name : forSvrl ? "--format svrl" : null;
        return orphan is null ? [] : throw new UsageException($"{orphan} needs a Schematron file; name one with --rules");
    }

    private List<RuleSet> Load(string[] paths, RuleSetOptions options, string? steps, Terminal terminal)
    {
        if (steps is not null)
            options = options with { MaxSteps = LimitOptions.Parse(steps) };
        if (options.ReadableFolders.FirstOrDefault(folder => !Directory.Exists(folder)) is { } missing)
            throw new UsageException($"{_readable.Name}: there is no folder `{missing}`");
        var sets = paths.Distinct().Select(path => RuleSet.Load(path, options)).ToList();
        foreach (var note in sets.SelectMany(set => set.Notes))
            terminal.Say($"note: {note}");
        return sets;
    }
}
