using System.CommandLine;
using Assay.Validation;

namespace Assay.Cli;

/// <summary>The flags that concern Schematron.</summary>
internal sealed class RuleSetFlags
{
    private readonly Option<string[]> _rules = new("--rules") { Description = "Also run this ISO Schematron file. May be repeated.", HelpName = "SCH" };
    private readonly Option<string> _phase = new("--phase") { Description = "The Schematron phase to run, or #ALL. The default is the rule file's own.", HelpName = "NAME" };
    private readonly Option<string[]> _readable = new("--allow-read") { Description = "Let Schematron rules read files under this folder too. May be repeated.", HelpName = "DIR" };
    private readonly Option<string> _steps = Flags.Amount("--max-rule-steps", "How much work one Schematron expression may do on one node. The default is 1000000000.");

    public void AddTo(Command command)
    {
        command.Add(_rules);
        command.Add(_phase);
        command.Add(_readable);
        command.Add(_steps);
    }

    /// <exception cref="SchemaException">A rule file is broken.</exception>
    /// <exception cref="UsageException">The flags do not fit together.</exception>
    public IReadOnlyList<RuleSet> Read(ParseResult parsed, Terminal terminal)
    {
        string? phase = parsed.GetValue(_phase);
        if (parsed.GetValue(_rules) is { Length: > 0 } paths)
            return Load(paths, phase, ReadOptions(parsed), terminal);
        return phase is null ? [] : throw new UsageException("--phase needs a Schematron file; name one with --rules");
    }

    /// <summary>Null if no flag changes the defaults.</summary>
    /// <exception cref="UsageException">A folder does not exist.</exception>
    public RuleSetOptions? ReadOptions(ParseResult parsed)
    {
        string[] folders = parsed.GetValue(_readable) ?? [];
        if (Array.Find(folders, folder => !Directory.Exists(folder)) is { } missing)
            throw new UsageException($"--allow-read: there is no folder `{missing}`");
        return parsed.GetValue(_steps) is { } steps ? new RuleSetOptions { ReadableFolders = folders, MaxSteps = Amounts.Parse(steps) }
            : folders.Length > 0 ? new RuleSetOptions { ReadableFolders = folders } : null;
    }

    private static List<RuleSet> Load(string[] paths, string? phase, RuleSetOptions? options, Terminal terminal)
    {
        var sets = paths.Distinct().Select(path => RuleSet.Load(path, phase, options)).ToList();
        foreach (var note in sets.SelectMany(set => set.Notes))
            terminal.Say($"note: {note}");
        return sets;
    }
}
