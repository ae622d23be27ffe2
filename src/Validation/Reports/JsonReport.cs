using System.Text.Encodings.Web;
using System.Text.Json;

namespace Assay.Validation;

/// <summary>The report for programs. Fields may be added to it, but none may change or go.</summary>
internal static class JsonReport
{
    public const int Version = 1;

    // The relaxed encoder still escapes control characters; it only spares what would matter inside HTML.
    public static JsonWriterOptions Options => new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static void Write(Report report, Stream output, bool withStatistics)
    {
        using (var json = new Utf8JsonWriter(output, Options))
        {
            json.WriteStartObject();
            json.WriteNumber("reportVersion", Version);
            if (report.Shard is { } shard)
            {
                json.WriteStartObject("shard");
                json.WriteNumber("index", shard.Index);
                json.WriteNumber("count", shard.Count);
                json.WriteString("list", report.ListDigest);
                json.WriteEndObject();
            }
            json.WriteStartArray("files");
            foreach (var file in report.Files)
                Write(file, json, hasPosition: report.Shard is not null);
            json.WriteEndArray();
            json.WriteStartObject("summary");
            json.WriteNumber("files", report.Files.Count);
            json.WriteNumber("errors", report.Count(Severity.Error));
            json.WriteNumber("warnings", report.Count(Severity.Warning));
            json.WriteNumber("infos", report.Count(Severity.Info));
            json.WriteEndObject();
            if (withStatistics)
                Statistics.Write(report, json);
            json.WriteEndObject();
        }
        output.WriteByte((byte)'\n');
    }

    private static void Write(FileReport file, Utf8JsonWriter json, bool hasPosition)
    {
        json.WriteStartObject();
        json.WriteString("path", file.Path);
        json.WriteString("format", file.Format);
        json.WriteString("version", file.Version);
        json.WriteBoolean("valid", file.IsValid);
        if (file.FixCount > 0)
            json.WriteNumber("fixed", file.FixCount);
        if (file.BaselineCount > 0)
            json.WriteNumber("baselined", file.BaselineCount);
        if (hasPosition)
            json.WriteNumber("position", file.Position);
        json.WriteStartArray("findings");
        foreach (var finding in file.Findings)
            Write(finding, json);
        json.WriteEndArray();
        json.WriteEndObject();
        if (json.BytesPending > 1 << 16)
            json.Flush();
    }

    private static void Write(Finding finding, Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("rule", finding.Rule.Id);
        json.WriteString("name", finding.Rule.Name);
        json.WriteString("layer", Words.Of(finding.Rule.Layer));
        json.WriteString("severity", Words.Of(finding.Severity));
        if (finding.Severity != finding.Rule.Severity)
            json.WriteString("defaultSeverity", Words.Of(finding.Rule.Severity));
        json.WriteString("message", finding.Message);
        json.WriteString("help", finding.Help);
        Write(finding.Location, json);
        json.WriteNumber("count", finding.Count);
        if (!finding.HasLine)
            json.WriteBoolean("binary", true);
        if (finding.Excerpt is { } excerpt)
        {
            json.WriteStartObject("excerpt");
            json.WriteString("before", excerpt.Before);
            json.WriteString("fault", excerpt.Fault);
            json.WriteString("after", excerpt.After);
            json.WriteEndObject();
        }
        if (finding.Fix is { } fix)
        {
            json.WriteStartObject("fix");
            json.WriteString("description", fix.Description);
            json.WriteBoolean("safe", fix.IsSafe);
            json.WriteEndObject();
        }
        json.WriteStartArray("otherLocations");
        foreach (var location in finding.OtherLocations)
        {
            json.WriteStartObject();
            Write(location, json);
            json.WriteEndObject();
        }
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void Write(Location location, Utf8JsonWriter json)
    {
        json.WriteNumber("line", location.Line);
        json.WriteNumber("column", location.Column);
        json.WriteString("pointer", location.Pointer);
        if (location.ByteOffset is { } offset)
            json.WriteNumber("offset", offset);
    }
}
