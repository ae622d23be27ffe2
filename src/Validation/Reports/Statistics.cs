using System.Text.Json;

namespace Assay.Validation;

/// <summary>A report's faults, counted by rule.</summary>
internal static class Statistics
{
    public static void Write(Report report, TextWriter output)
    {
        var rows = Rows(report);
        if (rows.Count == 0)
            return;
        int digits = Math.Max(6, $"{rows[0].Count}".Length), width = rows.Max(row => row.Id.Length);
        output.WriteLine($"{"faults".PadLeft(digits)}   files  {"rule".PadRight(width)}  severity  name");
        foreach (var row in rows)
            output.WriteLine(Words.Printable($"{$"{row.Count}".PadLeft(digits)}  {row.Files,6}  {row.Id.PadRight(width)}  {Words.Of(row.Severity),-8}  {row.Name}{(row.IsFixable ? " [--fix]" : "")}"));
    }

    public static void Write(Report report, Utf8JsonWriter json)
    {
        json.WriteStartArray("statistics");
        foreach (var row in Rows(report))
        {
            json.WriteStartObject();
            json.WriteString("rule", row.Id);
            json.WriteString("name", row.Name);
            json.WriteString("severity", Words.Of(row.Severity));
            json.WriteNumber("count", row.Count);
            json.WriteNumber("files", row.Files);
            json.WriteBoolean("fixable", row.IsFixable);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private static List<Row> Rows(Report report) =>
    [
        .. report.Findings.GroupBy(each => (each.Finding.Rule.Id, each.Finding.Severity))
            .Select(found => new Row(found.Key.Id, found.First().Finding.Rule.Name, found.Key.Severity, found.Sum(each => each.Finding.Count),
                found.DistinctBy(each => each.File).Count(), found.Any(each => each.Finding.Fix is { IsSafe: true })))
            .OrderByDescending(row => row.Count).ThenBy(row => row.Id, StringComparer.Ordinal),
    ];

    private sealed record Row(string Id, string Name, Severity Severity, long Count, int Files, bool IsFixable);
}
