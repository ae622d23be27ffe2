namespace Assay.Validation;

/// <summary>Workflow commands, which GitHub Actions shows beside the lines of a change.</summary>
internal static class GitHubReport
{
    public static void Write(Report report, TextWriter output)
    {
        foreach (var (file, finding) in report.Findings)
        {
            string level = finding.Severity == Severity.Info ? "notice" : Words.Of(finding.Severity), path = Words.Portable(file.Path);
            string position = finding.HasLine ? $",line={finding.Location.Line},col={finding.Location.Column}" : "";

            // The log shows only the message, so that repeats the place.
            string where = finding.HasLine ? $"{finding.Location.Line}:{finding.Location.Column}" : Words.Where(finding);
            output.WriteLine($"::{level} title={Property($"Assay {finding.Rule}")},file={Property(path)}{position}::{Data($"{path}:{where}: {finding.Rule.Id} {Words.Of(finding)}")}");
        }
    }

    // The runner also obeys its older ##[command] form, anywhere in a line.
    private static string Data(string text) => Words.Printable(text.Replace("%", "%25").Replace("\r", "%0D").Replace("\n", "%0A")).Replace("##[", "## [");

    private static string Property(string text) => Data(text).Replace(":", "%3A").Replace(",", "%2C");
}
