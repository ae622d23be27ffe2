using System.Globalization;
using System.Text;
using System.Xml;

namespace Assay.Validation;

/// <summary>JUnit XML that both Ant's and Jenkins's schemas accept: a suite for each file, and a failed case for each finding that fails the run.</summary>
internal static class JUnitReport
{
    public static void Write(Report report, Stream output, Severity? failsAt)
    {
        using (var xml = XmlWriter.Create(output, new XmlWriterSettings { Encoding = new UTF8Encoding(false), Indent = true, NewLineChars = "\n" }))
        {
            string time = DateTime.UtcNow.ToString("s", CultureInfo.InvariantCulture);
            xml.WriteStartElement("testsuites");
            for (int i = 0; i < report.Files.Count; i++)
                Write(xml, report.Files[i], i, time, failsAt);
            xml.WriteEndElement();
        }
        output.WriteByte((byte)'\n');
    }

    private static void Write(XmlWriter xml, FileReport file, int id, string time, Severity? failsAt)
    {
        string path = Words.Portable(file.Path);
        var failures = file.Findings.Where(finding => finding.Severity >= failsAt).ToList();
        Start(xml, "testsuite", "name", path, "package", "assay", "id", $"{id}", "tests", $"{Math.Max(1, failures.Count)}", "failures", $"{failures.Count}", "errors", "0",
            "time", "0", "timestamp", time, "hostname", "localhost");
        xml.WriteElementString("properties", null);
        if (failures.Count == 0)
        {
            Start(xml, "testcase", "name", "valid", "classname", path, "time", "0");
            xml.WriteEndElement();
        }
        foreach (var finding in failures)
        {
            Start(xml, "testcase", "name", $"{finding.Rule} {Words.Where(finding)}".TrimEnd(), "classname", path, "time", "0");
            Start(xml, "failure", "type", finding.Rule.Id, "message", finding.Message);
            xml.WriteString(Line(finding));
            xml.WriteEndElement();
            xml.WriteEndElement();
        }
        xml.WriteElementString("system-out", string.Join('\n', file.Findings.Except(failures).Select(Line)));
        xml.WriteElementString("system-err", null);
        xml.WriteEndElement();
    }

    private static string Line(Finding finding) => Legal($"{Words.Of(finding.Severity)}[{finding.Rule.Id}] {Words.Where(finding)}: {Words.Of(finding)}");

    // Going through UTF-8 replaces the half of a surrogate pair, which XML cannot hold either.
    private static string Legal(string text) => Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(Words.Printable(text)));

    private static void Start(XmlWriter xml, string element, params string[] attributes)
    {
        xml.WriteStartElement(element);
        for (int i = 0; i < attributes.Length; i += 2)
            xml.WriteAttributeString(attributes[i], Legal(attributes[i + 1]));
    }
}
