using System.Text.Json;

namespace Assay.Validation;

/// <summary>SARIF 2.1.0, as code-scanning services read it.</summary>
internal sealed class SarifReport(Utf8JsonWriter json)
{
    public static void Write(Report report, Stream output)
    {
        using (var json = new Utf8JsonWriter(output, JsonReport.Options))
            new SarifReport(json).Write(report);
        output.WriteByte((byte)'\n');
    }

    private static string Level(Severity severity) => severity == Severity.Info ? "note" : Words.Of(severity);

    // In a message, braces mark placeholders and [text](target) is a link.
    private static string Plain(string text) => Words.Printable(text).Replace("{", "{{").Replace("}", "}}").Replace("](", "] (");

    private static string UriOf(string path)
    {
        path = Words.Portable(path);
        string escaped = string.Join('/', path.Split('/').Select((part, index) => index == 0 && Path.IsPathRooted(path) ? part : Uri.EscapeDataString(part)));
        return Path.IsPathRooted(path) ? "file:///" + escaped.TrimStart('/') : escaped;
    }

    private void Write(Report report)
    {
        var rules = report.Findings.Select(each => each.Finding.Rule).DistinctBy(rule => rule.Id).OrderBy(rule => rule.Id, StringComparer.Ordinal).ToList();
        var indices = rules.Index().ToDictionary(each => each.Item.Id, each => each.Index);
        json.WriteStartObject();
        json.WriteString("$schema", "https://json.schemastore.org/sarif-2.1.0.json");
        json.WriteString("version", "2.1.0");
        json.WriteStartArray("runs");
        json.WriteStartObject();
        json.WriteStartObject("tool");
        json.WriteStartObject("driver");
        json.WriteString("name", "Assay");
        json.WriteString("version", typeof(SarifReport).Assembly.GetName().Version!.ToString(3));
        json.WriteStartArray("rules");
        rules.ForEach(Write);
        json.WriteEndArray();
        json.WriteEndObject();
        json.WriteEndObject();
        json.WriteString("columnKind", "unicodeCodePoints");
        json.WriteStartArray("results");
        foreach (var (file, finding) in report.Findings)
            Write(UriOf(file.Path), finding, indices[finding.Rule.Id]);
        json.WriteEndArray();
        json.WriteEndObject();
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private void Write(Rule rule)
    {
        json.WriteStartObject();
        json.WriteString("id", rule.Id);
        if (rule.Name != rule.Id)
            json.WriteString("name", rule.Name);
        WriteText("shortDescription", rule.Summary);
        WriteText("help", rule.Explanation.Length > 0 ? rule.Explanation : rule.Summary);
        json.WriteStartObject("defaultConfiguration");
        json.WriteString("level", Level(rule.Severity));
        json.WriteEndObject();
        json.WriteEndObject();
    }

    private void Write(string uri, Finding finding, int ruleIndex)
    {
        json.WriteStartObject();
        json.WriteString("ruleId", finding.Rule.Id);
        json.WriteNumber("ruleIndex", ruleIndex);
        json.WriteString("level", Level(finding.Severity));
        WriteText("message", Words.Of(finding));
        json.WriteNumber("occurrenceCount", finding.Count);
        WriteLocations("locations", uri, [finding.Location], finding.HasLine);
        if (finding.OtherLocations.Count > 0)
            WriteLocations("relatedLocations", uri, finding.OtherLocations.Distinct(), finding.HasLine);
        json.WriteEndObject();
        if (json.BytesPending > 1 << 16)
            json.Flush();
    }

    private void WriteLocations(string name, string uri, IEnumerable<Location> locations, bool hasLine)
    {
        json.WriteStartArray(name);
        foreach (var location in locations)
        {
            json.WriteStartObject();
            json.WriteStartObject("physicalLocation");
            json.WriteStartObject("artifactLocation");
            json.WriteString("uri", uri);
            json.WriteEndObject();
            json.WriteStartObject("region");
            if (hasLine)
            {
                json.WriteNumber("startLine", location.Line);
                json.WriteNumber("startColumn", location.Column);
            }
            else
            {
                json.WriteNumber("byteOffset", location.ByteOffset ?? 0);
            }
            json.WriteEndObject();
            json.WriteEndObject();
            json.WriteStartArray("logicalLocations");
            json.WriteStartObject();
            json.WriteString("fullyQualifiedName", location.Pointer);
            json.WriteEndObject();
            json.WriteEndArray();
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private void WriteText(string name, string text)
    {
        json.WriteStartObject(name);
        json.WriteString("text", Plain(text.ReplaceLineEndings(" ")));
        json.WriteEndObject();
    }
}
