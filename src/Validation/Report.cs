using Assay.Validation;

namespace Assay;

/// <summary>The verdict on one file.</summary>
public sealed class FileReport
{
    internal FileReport(string path, string? format, string? version, IReadOnlyList<Finding> findings) =>
        (Path, Format, Version, Findings) = (path, format, version, findings);

    /// <summary>The file's path or name, as it was given.</summary>
    public string Path { get; }

    /// <summary><c>sff</c>, <c>x3d</c>, <c>ijktable</c>, or <c>xml</c> for a schema of the user's; null if the format could not be told.</summary>
    public string? Format { get; }

    /// <summary>The version that the file states; null if it states none.</summary>
    public string? Version { get; }

    /// <summary>In document order.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>How many fixes were made or, in a preview, would be. <see cref="Findings"/> are those that remain after them.</summary>
    public int FixCount { get; internal init; }

    /// <summary>In a preview of fixes, what they would change, as a unified diff; otherwise null.</summary>
    public string? Diff { get; internal init; }

    internal IReadOnlyList<RuleTrace> Traces { get; init; } = [];

    /// <summary>Whether no finding is an error.</summary>
    public bool IsValid => Findings.Count == 0 || Findings.All(finding => finding.Severity != Severity.Error);
}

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
    public void WriteTo(Stream output, ReportFormat format) => WriteTo(output, format, colour: false);

    internal void WriteTo(Stream output, ReportFormat format, bool colour)
    {
        ArgumentNullException.ThrowIfNull(output);
        if (format == ReportFormat.Json)
        {
            JsonReport.Write(this, output);
            return;
        }
        if (format == ReportFormat.Svrl)
        {
            SvrlReport.Write(this, output);
            return;
        }
        using var text = new StreamWriter(output, bufferSize: 1 << 14, leaveOpen: true) { NewLine = "\n" };
        new TextReport(text, colour).Write(this, concise: format == ReportFormat.Concise);
    }
}
