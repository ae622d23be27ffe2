using System.CommandLine;

namespace Assay.Cli;

internal sealed class ValidateCommand : Command
{
    private readonly Terminal _terminal;
    private readonly LimitOptions _limits = new();
    private readonly RuleSetFlags _ruleSets = new();
    private readonly SffFlags _sff = new();

    private readonly Argument<string[]> _paths = new("PATH")
    {
        Description = "Files, folders or globs, or - for standard input. In a folder, unrelated files are skipped.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _format = Flags.OneOf("--format", "How to write the report. The default is pretty, or json for an output named *.json.", "pretty", "concise", "json", "svrl");
    private readonly Option<string> _output = new("--output", "-o") { Description = "Write the report to this file.", HelpName = "FILE" };
    private readonly Option<string> _failOn = Flags.OneOf("--fail-on", "The lowest severity that makes the exit code 1. The default is error.", "error", "warning", "info", "never");
    private readonly Option<string[]> _schemas = new("--schema") { Description = "Check against this XSD, in place of the built-in formats. May be repeated.", HelpName = "XSD" };
    private readonly Option<string[]> _catalogs = Flags.Catalogs();
    private readonly Option<string[]> _ignore = new("--ignore") { Description = "Rules to leave out: ids, their prefixes, or names, separated by commas.", HelpName = "RULES" };
    private readonly Option<bool> _fix = new("--fix") { Description = "Make the repairs that need no guess, and report what remains." };
    private readonly Option<bool> _unsafe = new("--unsafe-fixes") { Description = "With --fix or --diff, also make the repairs that guess." };
    private readonly Option<bool> _diff = new("--diff") { Description = "Show what --fix would change, and change nothing. Exits with 1 if there is a change." };

    public ValidateCommand(Terminal terminal)
        : base("validate", "Check files against their format's schema and rules. Exits with 0 if they pass, 1 if they do not, and 2 if it cannot run.")
    {
        _terminal = terminal;
        Add(_paths);
        Add(_format);
        Add(_output);
        Add(_failOn);
        Add(_ignore);
        Add(_schemas);
        Add(_catalogs);
        _ruleSets.AddTo(this);
        _sff.AddTo(this);
        Add(_fix);
        Add(_unsafe);
        Add(_diff);
        _limits.AddTo(this);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        string[] paths = parsed.GetValue(_paths)!;
        string? output = parsed.GetValue(_output) is not "-" and var named ? named : null;
        if (Array.Find(paths, path => path is ['-', _, ..] && !Path.Exists(path)) is { } flag)
            return _terminal.Fail($"unknown option {flag}; for the usage, run `assay validate --help`");
        if (output is not null && OutputFiles.Refuse(output) is { } problem)
            return _terminal.Fail(problem);

        HashSet<Rule>? ignored = null;
        if (parsed.GetValue(_ignore) is { Length: > 0 } selectors && RuleCommands.Select(selectors, ignored = []) is { } unknown)
            return _terminal.Fail($"--ignore: {Wording.Quote(unknown)} matches no rule; `assay rules` lists them all");

        string[] catalogs = parsed.GetValue(_catalogs) ?? [];
        if (Array.Find(catalogs, path => !File.Exists(path)) is { } missing)
            return _terminal.Fail($"no such catalog: {missing}");
        var schema = parsed.GetValue(_schemas) is { Length: > 0 } schemas ? SchemaCommands.Compile(schemas, catalogs, _terminal) : null;
        var validator = new Validator
        {
            Limits = _limits.Read(parsed),
            IgnoredRules = ignored,
            Schema = schema,
            Catalogs = catalogs,
            RuleSets = _ruleSets.Read(parsed, _terminal, forSvrl: parsed.GetValue(_format) == "svrl"),
            Map = _sff.ReadMap(parsed),
        };
        var fixing = new FixOptions { IncludeUnsafe = parsed.GetValue(_unsafe), Preview = parsed.GetValue(_diff) };
        var report = fixing.Preview || parsed.GetValue(_fix) ? validator.FixAll(paths, fixing, _terminal.Cancellation) : validator.ValidateAll(paths);
        if (fixing.Preview)
        {
            _terminal.Write(string.Concat(report.Files.Select(file => file.Diff)));
            return report.Files.Any(file => file.Diff is not null) ? ExitCode.Findings : ExitCode.Passed;
        }
        if (output is not null && report.Files.Any(file => OutputFiles.AreSame(file.Path, output)))
            return _terminal.Fail($"the report would replace {output}, which is one of the files being checked");

        var format = parsed.GetValue(_format) switch
        {
            "concise" => ReportFormat.Concise,
            "json" => ReportFormat.Json,
            "svrl" => ReportFormat.Svrl,
            null when output?.EndsWith(".json", StringComparison.OrdinalIgnoreCase) == true => ReportFormat.Json,
            _ => ReportFormat.Pretty,
        };
        if (output is null)
            report.WriteTo(_terminal.Output, format, _terminal.HasColour);
        else
            AtomicFile.Write(output, file => report.WriteTo(file, format));
        if (report.IsIncomplete)
            return ExitCode.CouldNotRun;
        return Fails(report, parsed.GetValue(_failOn)) ? ExitCode.Findings : ExitCode.Passed;
    }

    private static bool Fails(Report report, string? threshold) => threshold != "never"
        && (!report.IsValid || (threshold is "warning" or "info" && report.Count(Severity.Warning) > 0) || (threshold == "info" && report.Count(Severity.Info) > 0));
}
