using Assay.Validation;

namespace Assay;

/// <summary>The ways to write a report.</summary>
public enum ReportFormat
{
    /// <summary>For people: each finding with its source line, a caret and help.</summary>
    Pretty,

    /// <summary>One line for each finding, as compilers write them.</summary>
    Concise,

    /// <summary>For programs.</summary>
    Json,

    /// <summary>The Schematron Validation Report Language.</summary>
    Svrl,

    /// <summary>SARIF 2.1.0, for code scanning.</summary>
    Sarif,

    /// <summary>JUnit XML, for CI systems' test views.</summary>
    JUnit,

    /// <summary>GitHub Actions annotations.</summary>
    GitHub,

    /// <summary>GitLab's Code Quality report.</summary>
    GitLab,

    /// <summary>One self-contained page for a depositor. A segmentation that was checked by its path is shown in pictures.</summary>
    Html,
}

/// <summary>The verdicts on several files.</summary>
public sealed class Report
{
    /// <summary>Gathers verdicts into a report.</summary>
    /// <exception cref="ArgumentNullException"><paramref name="files"/> is null.</exception>
    public Report(IEnumerable<FileReport> files) => Files = new List<FileReport>(files).AsReadOnly();

    /// <summary>In the order they were asked for; a folder's files are sorted by name.</summary>
    public IReadOnlyList<FileReport> Files { get; }

    /// <summary>Whether every file is valid.</summary>
    public bool IsValid => Count(Severity.Error) == 0;

    /// <summary>Whether a file could not be checked, because the schema that it names is broken.</summary>
    internal bool IsIncomplete => !IsValid && Files.Any(file => file.Findings.Any(finding => finding.Rule == InputRules.UnusableSchema));

    /// <summary>Set if the report covers one share of a run.</summary>
    internal Shard? Shard { get; init; }

    /// <summary>For a shard, a hash of the whole run's list of files.</summary>
    internal string? ListDigest { get; init; }

    internal IEnumerable<(FileReport File, Finding Finding)> Findings => Files.SelectMany(file => file.Findings.Select(finding => (file, finding)));

    internal long BaselineCount
    {
        get
        {
            long count = 0;
            foreach (var file in Files)
                count += file.BaselineCount;
            return count;
        }
    }

    /// <summary>The number of findings of one severity. A folded finding counts once.</summary>
    public int Count(Severity severity)
    {
        int count = 0;
        foreach (var file in Files)
        {
            foreach (var finding in file.Findings)
                count += finding.Severity == severity ? 1 : 0;
        }
        return count;
    }

    /// <summary>Writes the report as UTF-8, and leaves <paramref name="output"/> open.</summary>
    public void WriteTo(Stream output, ReportFormat format) => WriteTo(output, format, new ReportStyle());

    internal void WriteTo(Stream output, ReportFormat format, ReportStyle style)
    {
        ArgumentNullException.ThrowIfNull(output);
        using var text = new StreamWriter(output, new System.Text.UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: false), bufferSize: 1 << 14, leaveOpen: true) { NewLine = "\n" };
        switch (format)
        {
            case ReportFormat.Pretty or ReportFormat.Concise:
                new TextReport(text, style.HasColour).Write(this, concise: format == ReportFormat.Concise, style.ShowsStatistics);
                break;
            case ReportFormat.Json:
                JsonReport.Write(this, output, style.ShowsStatistics);
                break;
            case ReportFormat.Svrl:
                SvrlReport.Write(this, output);
                break;
            case ReportFormat.Sarif:
                SarifReport.Write(this, output);
                break;
            case ReportFormat.JUnit:
                JUnitReport.Write(this, output, style.FailsAt);
                break;
            case ReportFormat.GitHub:
                GitHubReport.Write(this, text);
                break;
            case ReportFormat.GitLab:
                GitLabReport.Write(this, output);
                break;
            case ReportFormat.Html:
                new HtmlReport(text).Write(this);
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(format));
        }
    }
}

internal sealed class ReportStyle
{
    public bool HasColour { get; init; }

    /// <summary>Whether faults are counted by rule: in place of the findings in text, and after them in JSON.</summary>
    public bool ShowsStatistics { get; init; }

    /// <summary>The lowest severity that fails the run; null if none does.</summary>
    public Severity? FailsAt { get; init; } = Severity.Error;
}
