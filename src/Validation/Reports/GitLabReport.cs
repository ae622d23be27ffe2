using System.Text;
using System.Text.Json;

namespace Assay.Validation;

/// <summary>GitLab's Code Quality report.</summary>
internal static class GitLabReport
{
    public static void Write(Report report, Stream output)
    {
        using (var json = new Utf8JsonWriter(output, JsonReport.Options))
        {
            // GitLab compares two branches by fingerprint, so one leaves out the line, and must still be unique.
            var repeats = new Dictionary<string, int>();
            json.WriteStartArray();
            foreach (var (file, finding) in report.Findings)
            {
                string path = Words.Portable(file.Path), identity = $"{path}\n{finding.Rule.Id}\n{finding.Message}";
                repeats[identity] = repeats.GetValueOrDefault(identity) + 1;
                json.WriteStartObject();
                json.WriteString("check_name", finding.Rule.Id);
                json.WriteString("description", Words.Printable($"{finding.Rule.Id}: {Words.Of(finding)}"));
                json.WriteString("severity", finding.Severity switch { Severity.Error => "major", Severity.Warning => "minor", _ => "info" });
                json.WriteString("fingerprint", Fingerprint.Hash(Encoding.UTF8.GetBytes($"{identity}\n{repeats[identity]}")));
                json.WriteStartObject("location");
                json.WriteString("path", path);
                json.WriteStartObject("lines");
                json.WriteNumber("begin", finding.Location.Line);
                json.WriteEndObject();
                json.WriteEndObject();
                json.WriteEndObject();
            }
            json.WriteEndArray();
        }
        output.WriteByte((byte)'\n');
    }
}
