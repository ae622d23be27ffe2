using System.CommandLine;
using Assay.Validation;

namespace Assay.Cli;

/// <summary>The flags that say how a report is written, and what fails. <c>validate</c> and <c>merge</c> share them.</summary>
internal sealed class ReportFlags
{
    private readonly Option<string> _format = Flags.OneOf("--format", "How to write the report. The default is pretty, or what the output's extension says.",
        "pretty", "concise", "json", "html", "sarif", "junit", "github", "gitlab", "svrl");

    private readonly Option<string> _output = new("--output", "-o") { Description = "Write the report to this file.", HelpName = "FILE" };
    private readonly Option<string> _failOn = Flags.OneOf("--fail-on", "The lowest severity that makes the exit code 1. The default is error.", "error", "warning", "info", "never");
    private readonly Option<bool> _statistics = new("--statistics") { Description = "Count the faults by rule, in place of listing them." };

    public void AddTo(Command command)
    {
        foreach (var option in (Option[])[_format, _output, _failOn, _statistics])
            command.Add(option);
    }

    public ReportFormat Format(ParseResult parsed) => (parsed.GetValue(_format) ?? Path.GetExtension(Output(parsed))?.ToLowerInvariant()) switch
    {
        "concise" => ReportFormat.Concise,
        "json" or ".json" => ReportFormat.Json,
        "html" or ".html" or ".htm" => ReportFormat.Html,
        "sarif" or ".sarif" => ReportFormat.Sarif,
        "junit" or ".xml" => ReportFormat.JUnit,
        "github" => ReportFormat.GitHub,
        "gitlab" => ReportFormat.GitLab,
        "svrl" or ".svrl" => ReportFormat.Svrl,
        _ => ReportFormat.Pretty,
    };

    /// <summary>Finds what is wrong with the flags before the work is done.</summary>
    public void Check(ParseResult parsed)
    {
        if (Output(parsed) is { } output && OutputFiles.Refuse(output) is { } problem)
            throw new UsageException(problem);
        if (parsed.GetValue(_statistics) && Format(parsed) is not (ReportFormat.Pretty or ReportFormat.Concise or ReportFormat.Json))
            throw new UsageException("--statistics needs the format pretty, concise or json");
    }

    /// <summary>Writes the report, and returns the exit code.</summary>
    public int Write(Report report, ParseResult parsed, Terminal terminal, string? usualThreshold = null)
    {
        Severity? threshold = (parsed.GetValue(_failOn) ?? usualThreshold) switch { "never" => null, "warning" => Severity.Warning, "info" => Severity.Info, _ => Severity.Error };
        string? output = Output(parsed);
        var style = new ReportStyle { HasColour = output is null && terminal.HasColour, ShowsStatistics = parsed.GetValue(_statistics), FailsAt = threshold };
        if (output is null)
            report.WriteTo(terminal.Output, Format(parsed), style);
        else
            WriteFile(report, output, Format(parsed), style, terminal);

        bool fails = threshold is not null && (!report.IsValid || (threshold < Severity.Error && report.Count(Severity.Warning) > 0) || (threshold == Severity.Info && report.Count(Severity.Info) > 0));
        return report.IsIncomplete ? ExitCode.CouldNotRun : fails ? ExitCode.Findings : ExitCode.Passed;
    }

    private static void WriteFile(Report report, string output, ReportFormat format, ReportStyle style, Terminal terminal)
    {
        if (File.Exists(output) && report.Files.Any(file => file.Path != "-" && OutputFiles.AreSame(file.Path, output)))
            throw new UsageException($"the report would replace {output}, which is one of the files being checked");
        var cancellation = terminal.Cancellation;
        AtomicFile.Write(output, file =>
        {
            report.WriteTo(file, format, style);
            cancellation.ThrowIfCancellationRequested();
        });
        terminal.Say($"Wrote {output}: {TextReport.Tally(report)} in {Wording.Count(report.Files.Count, "file")}.");
    }

    private string? Output(ParseResult parsed) => parsed.GetValue(_output) is not "-" and var named ? named : null;
}
