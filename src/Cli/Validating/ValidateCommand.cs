using System.CommandLine;
using System.Globalization;
using Assay.Validation;

namespace Assay.Cli;

internal sealed class ValidateCommand : Command
{
    private readonly Terminal _terminal;
    private readonly ReportFlags _report = new();
    private readonly ValidatorFlags _validator = new();

    private readonly Argument<string[]> _paths = new("PATH")
    {
        Description = "Files, folders or globs, or - for standard input. In a folder, unrelated files are skipped.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<bool> _fix = new("--fix") { Description = "Make the repairs that need no guess, and report what remains." };
    private readonly Option<bool> _unsafe = new("--unsafe-fixes") { Description = "With --fix or --diff, also make the repairs that guess." };
    private readonly Option<bool> _diff = new("--diff") { Description = "Show what --fix would change, and change nothing. Exits with 1 if there is a change." };
    private readonly Option<string> _baseline = new("--baseline") { Description = "Leave out the faults that this baseline, or JSON report, knows.", HelpName = "FILE" };
    private readonly Option<bool> _update = new("--update-baseline") { Description = "Record today's faults in the baseline." };
    private readonly Option<bool> _noSuppressions = new("--no-suppressions") { Description = "Do not obey `assay: ignore` comments in the files." };
    private readonly Option<bool> _noGitignore = new("--no-gitignore") { Description = "In folders, also check what .gitignore excludes." };
    private readonly Option<bool> _forceExclude = new("--force-exclude") { Description = "Skip even a named file if it is excluded or unrelated." };
    private readonly Option<string> _root = new("--root") { Description = "The folder inside which a scene's references to other files are followed.", HelpName = "DIR" };
    private readonly Option<string> _list = new("--files-from") { Description = "Also check the paths in this file, one on each line; - is standard input.", HelpName = "FILE" };
    private readonly Option<string> _shard = Flags.Checked("--shard", "Check only the i-th of n equal shares of the files. `assay merge` joins their JSON reports.", "i/n",
        text => ShardOf(text) is null ? "a share such as 2/8, counted from 1" : null);

    public ValidateCommand(Terminal terminal)
        : base("validate", "Check files against their format's schema and rules. Exits with 0 if they pass, 1 if they do not, and 2 if it cannot run.")
    {
        _terminal = terminal;
        Add(_paths);
        _report.AddTo(this);
        foreach (var option in (Option[])[_fix, _unsafe, _diff, _baseline, _update, _noSuppressions, _noGitignore, _forceExclude, _root, _list, _shard])
            Add(option);
        _validator.AddTo(this);
        SetAction(Run);
    }

    private static Shard? ShardOf(string? text) => text?.Split('/') is [var first, var second]
        && int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out int index) && int.TryParse(second, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
        && index >= 1 && index <= count ? new Shard(index, count) : null;

    private int Run(ParseResult parsed)
    {
        var paths = Paths(parsed);
        _report.Check(parsed);
        var fixes = Fixes(parsed, paths);
        if (parsed.GetValue(_root) is { } root && !Directory.Exists(root))
            throw new UsageException($"--root: there is no folder {root}");

        // Each file has its nearest configuration. What concerns the whole run comes from the first path's.
        var configurationOf = _validator.Configurations(parsed);
        string first = Path.TrimEndingDirectorySeparator(Path.GetFullPath(paths is [{ Length: > 0 } named, ..] ? named : "."));
        var configuration = configurationOf(Directory.Exists(first) ? first : Path.GetDirectoryName(first)!);
        var baseline = BaselineOf(parsed, configuration);
        var validator = _validator.Read(parsed, _terminal, new ProjectChoices(configuration, parsed.GetValue(_noSuppressions) ? false : null, baseline, parsed.GetValue(_root)));

        var report = paths is ["-"] && _report.Format(parsed) == ReportFormat.Html ? Illustrated(validator) : Check(validator, paths, fixes, configurationOf, parsed);
        if (fixes is { Preview: true })
            return ShowDiff(report);
        if (baseline is { IsRecording: true })
        {
            baseline.Save();
            _terminal.Say($"The baseline now holds {Wording.Count(report.BaselineCount, "fault")} of these files.");
        }
        return _report.Write(report, parsed, _terminal, configuration?.FailOn);
    }

    private Report Check(Validator validator, List<string> paths, FixOptions? fixes, Func<string, Configuration?> configurationOf, ParseResult parsed)
    {
        // Until a file is written, Ctrl-C has nothing to clean up, and may simply end the process.
        using var progress = paths is [var only] && !Directory.Exists(only) ? null : _terminal.Progress("Checking");
        return new Batch(validator)
        {
            Files = new InputFiles { ConfigurationOf = configurationOf, RespectsGitignore = parsed.GetValue(_noGitignore) ? false : null, ForcesExclusion = parsed.GetValue(_forceExclude) },
            Fixes = fixes,
            Shard = ShardOf(parsed.GetValue(_shard)),
            Progress = progress,
        }.Run(paths, fixes is not null || (progress is not null && !paths.Contains("-")) ? _terminal.Cancellation : default);
    }

    // Pictures take a second reading, which standard input does not allow.
    private static Report Illustrated(Validator validator)
    {
        var copy = new MemoryStream();
        Console.OpenStandardInput().CopyTo(copy);
        Stream Open() => new MemoryStream(copy.GetBuffer(), 0, (int)copy.Length);
        return new Report([Illustrator.Attach(validator.Validate(Open(), "-"), validator.Limits, Open, default)]);
    }

    private int ShowDiff(Report report)
    {
        string diff = string.Concat(report.Files.Select(file => file.Diff));

        // A patch needs the files' own bytes, but a terminal must not be given them.
        _terminal.Write(_terminal.IsScreen ? string.Join('\n', diff.Split('\n').Select(line => Words.Printable(line.TrimEnd('\r')))) : diff);
        int count = report.Files.Sum(file => file.FixCount);
        _terminal.Say(count == 0 ? "There is nothing to fix." : $"`--fix` would make {Wording.Count(count, "fix", "fixes")} in {Wording.Count(report.Files.Count(file => file.FixCount > 0), "file")}.");
        return count == 0 ? ExitCode.Passed : ExitCode.Findings;
    }

    private List<string> Paths(ParseResult parsed)
    {
        List<string> paths = [.. parsed.GetValue(_paths) ?? []];
        if (paths.Find(path => path is ['-', _, ..] && !Path.Exists(path)) is { } flag)
            throw new UsageException($"unknown option {flag}; for the usage, run `assay validate --help`");
        if (parsed.GetValue(_list) is not { } list)
            return paths.Count > 0 ? paths : throw new UsageException("name a file or a folder to check; `assay validate .` checks the current folder");

        using var reader = list == "-" ? new StreamReader(Console.OpenStandardInput()) : File.Exists(list) ? new StreamReader(list) : throw new UsageException($"--files-from: there is no file {list}");
        paths.AddRange(reader.ReadToEnd().Split(['\r', '\n', '\0'], StringSplitOptions.RemoveEmptyEntries));
        return paths;
    }

    private FixOptions? Fixes(ParseResult parsed, List<string> paths)
    {
        if (!parsed.GetValue(_fix) && !parsed.GetValue(_diff))
            return parsed.GetValue(_unsafe) ? throw new UsageException("--unsafe-fixes needs --fix or --diff") : null;
        return paths.Contains("-") ? throw new UsageException("standard input cannot be fixed; name a file") : new FixOptions { IncludeUnsafe = parsed.GetValue(_unsafe), Preview = parsed.GetValue(_diff) };
    }

    private Baseline? BaselineOf(ParseResult parsed, Configuration? configuration)
    {
        string? path = parsed.GetValue(_baseline) ?? configuration?.Baseline;
        if (!parsed.GetValue(_update))
            return path is null ? null : File.Exists(path) ? Baseline.Load(path) : throw new UsageException($"there is no baseline {path}; to record one, add --update-baseline");
        if (path is null || parsed.GetValue(_fix) || parsed.GetValue(_diff) || parsed.GetValue(_shard) is not null)
            throw new UsageException(path is null ? "--update-baseline needs --baseline FILE, or `baseline` in assay.toml" : "--update-baseline cannot be combined with --fix, --diff or --shard");
        return OutputFiles.Refuse(path) is { } problem ? throw new UsageException(problem) : Baseline.Record(path);
    }
}
