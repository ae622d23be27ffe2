using Assay.Validation;

namespace Assay;

/// <summary>The verdict on one file.</summary>
public sealed class FileReport
{
    internal FileReport(string path, string? format, string? version, IReadOnlyList<Finding> findings) =>
        (Path, Format, Version, Findings) = (path, format, version, findings);

    /// <summary>The file's path or name, as it was given.</summary>
    public string Path { get; }

    /// <summary>Such as <c>sff</c>, <c>x3d</c>, <c>ijktable</c> or <c>png</c>; <c>xml</c> for a schema or rules of the user's; null if the format could not be told.</summary>
    public string? Format { get; }

    /// <summary>The version that the file states; null if it states none.</summary>
    public string? Version { get; }

    /// <summary>In document order.</summary>
    public IReadOnlyList<Finding> Findings { get; private set; }

    /// <summary>How many fixes were made or, in a preview, would be. <see cref="Findings"/> are those that remain after them.</summary>
    public int FixCount { get; internal set; }

    /// <summary>In a preview of fixes, what they would change, as a unified diff; otherwise null.</summary>
    public string? Diff { get; internal set; }

    /// <summary>How many faults were left out because the <see cref="Baseline"/> knows them.</summary>
    public long BaselineCount { get; internal set; }

    /// <summary>Whether no finding is an error.</summary>
    public bool IsValid => Findings.Count == 0 || Findings.All(finding => finding.Severity != Severity.Error);

    internal IReadOnlyList<RuleTrace> Traces { get; init; } = [];

    /// <summary>Its place in the whole run's list of files, by which shards are merged.</summary>
    internal int Position { get; set; }

    /// <summary>Reads the file again to make its pictures; null if it has none, or cannot be read again.</summary>
    internal Func<Pictures?>? Illustrate { get; set; }

    internal FileReport With(IReadOnlyList<Finding> findings)
    {
        var copy = (FileReport)MemberwiseClone();
        copy.Findings = findings;
        return copy;
    }
}
