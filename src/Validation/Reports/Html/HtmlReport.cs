using System.Net;
using System.Security.Cryptography;
using System.Text;

namespace Assay.Validation;

/// <summary>One self-contained page, for a person who is no programmer.</summary>
internal sealed class HtmlReport(TextWriter html)
{
    // Pictures take seconds and megabytes each, and a browser chokes on a page of a whole archive.
    private const int MostIllustrated = 8, MostFiles = 2000;

    public static string Style => field ??= Resource("report.css");

    private static string Script => field ??= Resource("viewer.js");

    /// <summary>Text from a file, as text.</summary>
    public static string Text(string text) => WebUtility.HtmlEncode(Words.Printable(text));

    public void Write(Report report)
    {
        // The policy lets only our own script run, so even a slip in escaping could not run a file's.
        html.WriteLine($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Script)))}'">
            <title>{Text(report.Files is [var only] ? only.Path : Wording.Count(report.Files.Count, "file"))} - Assay</title>
            <style>{Style}</style>
            </head>
            <body>
            <main>
            """);
        WriteVerdict(report);

        var shown = report.Files.OrderBy(file => file.IsValid).ThenBy(file => file.Findings.Count == 0).Where(file => file.Findings.Count > 0 || file.Illustrate is not null || report.Files.Count == 1).ToList();
        var illustrated = shown.Where(file => file.Illustrate is not null).Take(MostIllustrated).ToHashSet();
        shown.RemoveAll(file => file.Findings.Count == 0 && !illustrated.Contains(file) && report.Files.Count > 1);
        foreach (var file in shown.Take(MostFiles))
            WriteFile(file, illustrated.Contains(file), isOpen: shown.Count <= 10);
        if (shown.Count > MostFiles)
            html.WriteLine($"<p class=\"muted\">{Wording.Count(shown.Count - MostFiles, "more file")} with findings did not fit on this page. The other report formats list them all.</p>");
        WriteClean([.. report.Files.Except(shown)]);
        html.WriteLine($"</main>\n{(illustrated.Count > 0 ? $"<script>{Script}</script>\n" : "")}</body>\n</html>");
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    /// <summary>Text in which backticks mark code.</summary>
    private static string Prose(string text) => text.Split('`') is { Length: var count } parts && count % 2 == 1
        ? string.Concat(parts.Select((part, index) => index % 2 == 0 ? Text(part) : $"<code>{Text(part)}</code>"))
        : Text(text);

    private static string Title(string? format) => format switch { "sff" => "EMDB-SFF segmentation", "x3d" => "X3D scene", "ijktable" => "ijktable lookup table", _ => format?.ToUpperInvariant() ?? "Unknown format" };

    private void WriteVerdict(Report report)
    {
        int failed = report.Files.Count(file => !file.IsValid), warnings = report.Count(Severity.Warning);
        bool isOne = report.Files.Count == 1;
        var (kind, verdict, advice) = report.Files.Count == 0 ? ("info", "There were no files to check", "")
            : failed > 0 ? ("error", isOne ? "This file is not ready" : $"{failed} of {report.Files.Count} files {(failed == 1 ? "is" : "are")} not ready", "Errors must be mended: they make a file wrong or unusable.")
            : (warnings > 0 ? "warning" : "good", (isOne ? "This file passes" : $"All {report.Files.Count} files pass") + (warnings > 0 ? ", with warnings" : ""),
                warnings > 0 ? "Warnings do not stop a file from being accepted, but are usually mistakes." : "");
        string tally = report.Findings.Any() ? $"Assay found {TextReport.Tally(report)}." : report.Files.Count > 0 ? "Assay found nothing wrong." : "";
        html.WriteLine($"<header class=\"verdict {kind}\"><h1>{verdict}</h1><p>{tally} {advice}</p>");
        if (report.Findings.Count(each => each.Finding.Fix is { IsSafe: true }) is > 0 and var fixable)
            html.WriteLine($"<p>Assay can mend {Wording.Count(fixable, "finding")} by itself: run <code>assay validate --fix</code> on {(isOne ? "the file" : "the files")}.</p>");
        if (report.BaselineCount > 0)
            html.WriteLine($"<p>This leaves out {Wording.Count(report.BaselineCount, "fault")} that the project's baseline knows.</p>");
        html.WriteLine("</header>");
    }

    private void WriteFile(FileReport file, bool withPictures, bool isOpen)
    {
        string tally = TextReport.Tally(new Report([file]));
        html.WriteLine($"<details class=\"file\"{(isOpen ? " open" : "")}><summary><h2>{Text(file.Path)}</h2> <span class=\"muted\">{Text($"{Title(file.Format)}{(file.Version is null ? "" : $", version {file.Version}")}")}: {tally}</span></summary>");
        foreach (var group in file.Findings.GroupBy(finding => (finding.Rule.Id, finding.Severity)).OrderByDescending(group => group.Key.Severity))
            WriteGroup([.. group]);
        if (withPictures && file.Illustrate!() is { } pictures)
            new HtmlPictures(html).Write(pictures);
        html.WriteLine("</details>");
    }

    private void WriteGroup(List<Finding> findings)
    {
        var (rule, severity) = (findings[0].Rule, findings[0].Severity);
        html.WriteLine($"<section class=\"group {Words.Of(severity)}\"><h3><span class=\"badge\">{(severity == Severity.Info ? "note" : Words.Of(severity))}</span> {Prose(rule.Summary)} <span class=\"muted\">{Text(rule.Id)}</span></h3>");
        foreach (var finding in findings)
        {
            string where = Words.Where(finding), times = finding.Count > 1 ? $" <span class=\"muted\">({finding.Count} times)</span>" : "";
            html.WriteLine($"<div class=\"finding\"><p>{(where.Length == 0 ? "" : $"<b>At {Text(where)}:</b> ")}{Prose(finding.Message)}{times}</p>");
            if (finding.Excerpt is { } excerpt)
                html.WriteLine($"<pre>{Text(excerpt.Before.TrimStart())}<mark>{Text(excerpt.Fault)}</mark>{Text(excerpt.After)}</pre>");
            if (finding.Help is { } help)
                html.WriteLine($"<p class=\"help\"><b>Hint:</b> {Prose(help)}</p>");
            html.WriteLine("</div>");
        }
        if (rule.Explanation.Length > 0)
        {
            html.WriteLine($"<details{(severity == Severity.Error ? " open" : "")}><summary>Why it matters, and how to mend it</summary>");
            foreach (string[] lines in rule.Explanation.Split("\n\n").Select(paragraph => paragraph.Split('\n')))
                html.WriteLine(lines[0].StartsWith("    ", StringComparison.Ordinal) ? $"<pre>{string.Join('\n', lines.Select(line => Text(line[Math.Min(4, line.Length)..])))}</pre>" : $"<p>{Prose(string.Join(' ', lines))}</p>");
            html.WriteLine("</details>");
        }
        html.WriteLine("</section>");
    }

    private void WriteClean(List<FileReport> files)
    {
        if (files.Count == 0)
            return;
        html.WriteLine($"<details class=\"file\"><summary><h2>{Wording.Count(files.Count, "file")} without findings</h2></summary><ul>");
        foreach (var file in files.Take(MostFiles))
            html.WriteLine($"<li>{Text(file.Path)}</li>");
        html.WriteLine($"{(files.Count > MostFiles ? $"<li>and {files.Count - MostFiles} more</li>" : "")}</ul></details>");
    }
}
