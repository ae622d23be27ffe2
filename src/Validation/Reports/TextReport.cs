using System.Globalization;

namespace Assay.Validation;

/// <summary>The two reports for people: <c>pretty</c> and <c>concise</c>.</summary>
internal sealed class TextReport(TextWriter output, bool colour)
{
    private const string Bold = "1", Frame = "1;34", Green = "1;32";

    public void Write(Report report, bool concise, bool countsOnly = false)
    {
        Finding? first = null;
        foreach (var file in report.Files)
        {
            foreach (var finding in file.Findings)
            {
                first ??= finding;
                if (countsOnly)
                    break;
                if (concise)
                    WriteConcise(file, finding);
                else
                    WritePretty(file, finding);
            }
        }

        if (countsOnly)
            Statistics.Write(report, output);
        WriteFixed(report);
        string files = Wording.Count(report.Files.Count, "file");
        if (report.BaselineCount > 0)
            output.WriteLine($"Left out {Wording.Count(report.BaselineCount, "fault")} that the baseline knows.");
        if (first is null)
        {
            output.WriteLine(report.Files.Count == 0 ? "No files to check." : Paint($"Checked {files}: no findings.", Green));
            return;
        }
        output.WriteLine(Paint($"Checked {files}: {Tally(report)} in {Wording.Count(report.Files.Count(file => file.Findings.Count > 0), "file")}.", Bold));
        if (concise)
            return;
        WriteFixable(report);
        if (report.Files.SelectMany(file => file.Findings).FirstOrDefault(finding => finding.Rule.HasManual) is { } explained)
            output.WriteLine($"For a rule's manual page, run `assay explain {explained.Rule.Id}`.");
    }

    /// <summary>Findings alone, for commands that do more than validate.</summary>
    public void WriteFindings(FileReport file)
    {
        foreach (var finding in file.Findings)
            WriteConcise(file, finding);
    }

    private void WriteFixed(Report report)
    {
        int fixes = 0, files = 0;
        foreach (var file in report.Files)
            (fixes, files) = (fixes + file.FixCount, files + Math.Sign(file.FixCount));
        if (fixes > 0)
            output.WriteLine($"Made {Wording.Count(fixes, "fix", "fixes")} in {Wording.Count(files, "file")}.");
    }

    private void WriteFixable(Report report)
    {
        var fixes = report.Files.SelectMany(file => file.Findings).Select(finding => finding.Fix).OfType<Fix>().ToList();
        int safe = fixes.Count(fix => fix.IsSafe), guessed = fixes.Count - safe;
        if (safe > 0)
            output.WriteLine($"`--fix` mends {Wording.Count(safe, "finding")}{(guessed > 0 ? $", and with `--unsafe-fixes` {guessed} more" : "")}; `--diff` shows how.");
        else if (guessed > 0)
            output.WriteLine($"`--fix --unsafe-fixes` mends {Wording.Count(guessed, "finding")} by a guess; `--diff --unsafe-fixes` shows how.");
    }

    public static string Tally(Report report) => !report.Findings.Any() ? "no findings" : Wording.List(
        [.. from severity in new[] { Severity.Error, Severity.Warning, Severity.Info }
            let count = report.Count(severity)
            where count > 0
            select Wording.Count(count, severity == Severity.Info ? "note" : Words.Of(severity))],
        "and");

    private void WriteConcise(FileReport file, Finding finding)
    {
        string path = finding.HasLine || finding.Location.Pointer == "/" ? "" : ":" + Words.Printable(finding.Location.Pointer);
        output.WriteLine($"{Position(file, finding)}{path}: {Label(finding)} {Words.Printable(Words.Of(finding))}");
    }

    private void WritePretty(FileReport file, Finding finding)
    {
        string number = finding.Location.Line.ToString(CultureInfo.InvariantCulture), margin = new(' ', number.Length);
        string pointer = finding.Location.Pointer;
        pointer = pointer == "/" ? "" : $" ({Words.Printable(pointer.Length > 120 ? "…" + pointer[Math.Max(pointer.IndexOf('/', pointer.Length - 120), pointer.Length - 120)..] : pointer)})";
        output.WriteLine($"{Label(finding)}: {Paint(Words.Printable(finding.Message), Bold)}");
        output.WriteLine($"{margin}{Paint("-->", Frame)} {Position(file, finding)}{pointer}");

        if (finding.Excerpt is { } excerpt)
        {
            string before = Words.Printable(excerpt.Before), fault = Words.Printable(excerpt.Fault);
            output.WriteLine(Paint($"{margin} |", Frame));
            output.WriteLine($"{Paint($"{number} |", Frame)} {before}{fault}{Words.Printable(excerpt.After)}".TrimEnd());
            output.WriteLine($"{Paint($"{margin} |", Frame)} {new string(' ', Words.Width(before))}{Paint(new string('^', Math.Max(1, Words.Width(fault))), ColourOf(finding))}");
        }
        if (finding.Help is { } help)
            output.WriteLine($"{margin} {Paint("=", Frame)} {Paint("help", Bold)}: {Words.Printable(help)}");
        if (finding.Severity != finding.Rule.Severity)
            output.WriteLine($"{margin} {Paint("=", Frame)} {Paint("note", Bold)}: the configuration changed this from {Words.Of(finding.Rule.Severity)}");
        if (finding.Count > 1)
            output.WriteLine($"{margin} {Paint("=", Frame)} {Paint("note", Bold)}: {finding.Count - 1} more like this{(finding.HasLine ? OtherLines(finding) : "")}");
        output.WriteLine();
    }

    private static string OtherLines(Finding finding)
    {
        var lines = finding.OtherLocations.Select(location => location.Line.ToString(CultureInfo.InvariantCulture)).Distinct().ToList();
        return lines.Count == 0 ? "" : lines.Count > 8
            ? $", on lines {string.Join(", ", lines.Take(8))} and others"
            : $", on {(lines.Count == 1 ? "line" : "lines")} {Wording.List(lines, "and")}";
    }

    private static string Position(FileReport file, Finding finding) =>
        Words.Printable(file.Path) + (finding.Location.ByteOffset is { } offset ? $":byte {offset}" : finding.HasLine ? $":{finding.Location.Line}:{finding.Location.Column}" : "");

    private string Label(Finding finding) => Paint($"{Words.Of(finding.Severity)}[{Words.Printable(finding.Rule.Id)}]", ColourOf(finding));

    private static string ColourOf(Finding finding) => finding.Severity switch { Severity.Error => "1;31", Severity.Warning => "1;33", _ => "1;36" };

    private string Paint(string text, string style) => colour ? $"\e[{style}m{text}\e[0m" : text;
}
