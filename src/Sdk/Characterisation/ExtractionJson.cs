using System.Security.Cryptography;
using System.Text.Json;
using Assay.Characterisation.Data;
using Assay.Validation;

namespace Assay.Characterisation;

/// <summary>Extractions as JSON. Content that is not text is given by its form and its hash.</summary>
internal static class ExtractionJson
{
    /// <summary>What is needed of an extraction once its file is closed.</summary>
    public static DigestedFile Take(ExtractedFile extraction, bool withContent)
    {
        var objects = extraction.Objects.Select(item => new DigestedObject(item.Type, item.Properties, withContent && item.Content is { } content ? Digest(extraction, content) : null)).ToList();
        return new DigestedFile(new FileReport(extraction.Path, extraction.Format, null, extraction.Findings), objects);
    }

    public static void Write(IEnumerable<DigestedFile> files, Stream output, bool withContent) => Document(output, json =>
    {
        json.WriteStartArray("files");
        foreach (var (report, objects) in files)
        {
            json.WriteStartObject();
            json.WriteString("path", report.Path);
            json.WriteString("format", report.Format);

            // Without the content, a file can be shown to be invalid, but not to be valid.
            if (withContent || !report.IsValid)
                json.WriteBoolean("valid", report.IsValid);
            else
                json.WriteNull("valid");
            Findings(json, "findings", report.Findings);
            json.WriteStartArray("objects");
            objects.ForEach(item => Object(json, item.Type, item.Properties, item.Content));
            json.WriteEndArray();
            json.WriteEndObject();
            if (json.BytesPending > Blob.ChunkSize)
                json.Flush();
        }
        json.WriteEndArray();
    });

    public static void Document(Stream output, Action<Utf8JsonWriter> members)
    {
        using (var json = new Utf8JsonWriter(output, JsonReport.Options))
        {
            json.WriteStartObject();
            json.WriteNumber("reportVersion", 1);
            members(json);
            json.WriteEndObject();
        }
        output.WriteByte((byte)'\n');
    }

    public static void Findings(Utf8JsonWriter json, string name, IReadOnlyList<Finding> findings)
    {
        json.WriteStartArray(name);
        foreach (var finding in findings)
        {
            json.WriteStartObject();
            json.WriteString("rule", finding.Rule.Id);
            json.WriteString("name", finding.Rule.Name);
            json.WriteString("severity", Words.Of(finding.Severity));
            json.WriteString("message", finding.Message);
            if (finding.Location.ByteOffset is { } offset)
                json.WriteNumber("offset", offset);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private static ContentDigest? Digest(ExtractedFile extraction, Content content)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        long size = 0;
        foreach (var chunk in extraction.Read(content))
        {
            hash.AppendData(chunk.Span);
            size += chunk.Length;
        }
        return content.IsSound == true ? new ContentDigest(content.Text is null ? content.Bytes.Layout?.Form ?? "bytes" : "text", size, Convert.ToHexStringLower(hash.GetCurrentHash()), content.Text) : null;
    }

    private static void Object(Utf8JsonWriter json, string type, IReadOnlyList<ExtractedProperty> properties, ContentDigest? content)
    {
        json.WriteStartObject();
        json.WriteString("type", type);
        json.WriteStartObject("properties");
        foreach (var property in properties)
        {
            json.WritePropertyName(property.Name);
            if (property.Entries.Count > 1)
                json.WriteStartArray();
            foreach (var entry in property.Entries)
            {
                if (entry.Kind is ValueKind.Integer or ValueKind.Rational && Value.Parse(entry.Text) is { } number)
                    json.WriteNumberValue(number);
                else
                    json.WriteStringValue(entry.Text);
            }
            if (property.Entries.Count > 1)
                json.WriteEndArray();
        }
        json.WriteEndObject();
        if (content is not null)
        {
            json.WriteStartObject("content");
            json.WriteString("form", content.Form);
            json.WriteNumber("bytes", content.Size);
            json.WriteString("sha256", content.Sha256);
            if (content.Text is not null)
                json.WriteString("text", content.Text);
            json.WriteEndObject();
        }
        json.WriteEndObject();
    }
}

internal sealed record DigestedFile(FileReport Report, List<DigestedObject> Objects);

internal sealed record DigestedObject(string Type, IReadOnlyList<ExtractedProperty> Properties, ContentDigest? Content);

internal sealed record ContentDigest(string Form, long Size, string Sha256, string? Text);
