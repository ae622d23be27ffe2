using System.Text;
using System.Xml;
using Assay.Schematron;
using Assay.XPath;

namespace Assay.Validation;

/// <summary>
/// Writes the Schematron Validation Report Language. All files share the one root, and each pattern says which it ran on.
/// Findings of the other layers follow in a pattern of their own, so that the report always accounts for the verdict.
/// </summary>
internal sealed class SvrlReport(XmlWriter xml)
{
    public const string Namespace = "http://purl.oclc.org/dsdl/svrl";

    // The severities that the configuration has changed, in the file being written.
    private Dictionary<Rule, string> _regraded = [];

    public static void Write(Report report, Stream output)
    {
        // Indenting is done by hand, since the writer's own would put white space into messages.
        using (var xml = XmlWriter.Create(output, new XmlWriterSettings { Encoding = new UTF8Encoding(false), NewLineChars = "\n", NewLineHandling = NewLineHandling.Entitize }))
            new SvrlReport(xml).Write(report);
        output.Write("\n"u8);
    }

    private void Write(Report report)
    {
        var sets = report.Files.SelectMany(file => file.Traces).Select(trace => trace.Rules).Distinct().ToList();
        xml.WriteStartDocument();
        Start("schematron-output", 0);
        if (sets is [var only])
            Attributes("title", only.Title, "phase", only.Phase, "schemaVersion", new Written(only.Schema)["schemaVersion"]);
        foreach (var (prefix, uri) in sets.SelectMany(set => set.Prefixes).Distinct())
            Empty("ns-prefix-in-attribute-values", "prefix", prefix, "uri", uri);

        foreach (var file in report.Files)
        {
            _regraded = file.Findings.Where(finding => finding.Severity != finding.Rule.Severity).DistinctBy(finding => finding.Rule).ToDictionary(finding => finding.Rule, finding => Words.Of(finding.Severity));
            var told = new HashSet<Rule>();
            foreach (var pattern in file.Traces.SelectMany(trace => trace.Patterns))
                Write(pattern, file.Path, told);
            WriteOthers([.. file.Findings.Where(finding => !told.Contains(finding.Rule))], file.Path);
        }
        End(0);
    }

    private void Write(PatternTrace trace, string path, HashSet<Rule> told)
    {
        Start("active-pattern", 1);
        Attributes("id", AsId(trace.Pattern.Source.Id), "name", trace.Pattern.Title, "role", trace.Pattern.Source["role"], "documents", AsUri(trace.Document ?? path));
        foreach (var failure in trace.Failures)
        {
            told.Add(SchematronRules.FailedExpression);
            Start("error", 2);
            Attributes("location", failure.Location, "code", SchematronRules.FailedExpression.Id);
            xml.WriteString(Legal(failure.Message));
            xml.WriteEndElement();
        }
        End(trace.Failures.Count > 0 ? 1 : null);

        foreach (object entry in trace.Events)
        {
            if (entry is ContextRule rule)
                Empty("fired-rule", "context", rule.Context.Text, "id", AsId(rule.Source.Id), "role", rule.Source["role"], "flag", rule.Source["flag"]);
            else
                told.Add(Write((Outcome)entry));
        }
    }

    private Rule Write(Outcome outcome)
    {
        var (assertion, source) = (outcome.Assertion, outcome.Assertion.Source);
        Start(assertion.IsReport ? "successful-report" : "failed-assert", 1);
        Attributes("id", AsId(source.Id), "location", outcome.Location, "test", assertion.Test.Text, "role", source["role"], "flag", source["flag"], "severity", _regraded.GetValueOrDefault(outcome.Rule) ?? source["severity"]);
        foreach (var (diagnostic, text) in assertion.Diagnostics.Zip(outcome.Diagnostics))
            WriteReference("diagnostic", diagnostic.Source, text);
        foreach (var (property, text) in assertion.Properties.Zip(outcome.Properties))
            WriteReference("property", property.Source, text);
        WriteText(source, outcome.Text, 2);
        End(1);
        return outcome.Rule;
    }

    private void WriteReference(string kind, Written source, List<object> text)
    {
        Start($"{kind}-reference", 2);
        Attributes(kind, AsId(source.Id), "role", source["role"], "scheme", kind == "property" ? source["scheme"] : null);
        WriteText(source, text, 3);
        End(2);
    }

    private void WriteText(Written? source, List<object> parts, int depth)
    {
        Start("text", depth);
        if (source?.Element.Inherited("lang") is { } language)
            xml.WriteAttributeString("xml", "lang", null, language);
        Attributes("see", source?["see"], "icon", source?["icon"], "fpi", source?["fpi"]);
        foreach (object part in parts)
        {
            if (part is Node node)
                WriteNode(node);
            else
                xml.WriteString(Legal(Atoms.Text(part)));
        }
        xml.WriteEndElement();
    }

    private void WriteNode(Node top)
    {
        var ends = new Stack<int>();
        foreach (var node in top.Tree.Nodes[top.Index..top.End])
        {
            if (node.Kind == NodeType.Element)
            {
                xml.WriteStartElement(node.Name.Prefix, node.Name.Local, node.Name.Uri);
                ends.Push(node.End);
            }
            else if (node.Kind == NodeType.Attribute && node.Name.Text != "xmlns" && (node.Name.Text != "xml:space" || node.Value is "preserve" or "default"))
            {
                xml.WriteAttributeString(node.Name.Local, node.Name.Uri, node.Value);
            }
            else if (node.Kind == NodeType.Text)
            {
                xml.WriteString(node.Value);
            }
            for (; ends.Count > 0 && ends.Peek() == node.Index + 1; ends.Pop())
                xml.WriteEndElement();
        }
    }

    private void WriteOthers(List<Finding> findings, string path)
    {
        if (findings.Count == 0)
            return;
        Empty("active-pattern", "id", "assay", "name", "Other findings", "documents", AsUri(path));
        Empty("fired-rule", "context", "/");
        foreach (var finding in findings)
        {
            foreach (var location in finding.OtherLocations.Prepend(finding.Location))
            {
                Start("failed-assert", 1);
                Attributes("id", AsId(finding.Rule.Id), "location", location.Pointer, "test", finding.Rule.Name, "role", Words.Of(finding.Severity));
                WriteText(null, [finding.Help is null ? finding.Message : $"{finding.Message}; {finding.Help}"], 2);
                End(1);
            }
        }
    }

    private void Start(string name, int depth)
    {
        Line(depth);
        xml.WriteStartElement("svrl", name, Namespace);
    }

    private void End(int? depth)
    {
        if (depth is not null)
            Line(depth.Value);
        xml.WriteEndElement();
    }

    private void Line(int depth) => xml.WriteWhitespace("\n".PadRight(1 + (2 * depth)));

    private void Empty(string name, params ReadOnlySpan<string?> attributes)
    {
        Start(name, 1);
        Attributes(attributes);
        xml.WriteEndElement();
    }

    /// <summary>Names and values in turn. One without a value is left out.</summary>
    private void Attributes(params ReadOnlySpan<string?> pairs)
    {
        for (int i = 0; i < pairs.Length; i += 2)
        {
            if (pairs[i + 1] is { } value)
                xml.WriteAttributeString(pairs[i]!, Legal(value));
        }
    }

    // Paths, and the messages about damaged files, can hold anything.
    private static string Legal(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '\uD7FF') ? string.Concat(text.EnumerateRunes().Select(rune => Xml.XmlText.IsCharacter(rune.Value) ? rune.ToString() : "\uFFFD")) : text;

    // SVRL demands names, but published rules have ids such as `1.2` and `BR 7`.
    private static string? AsId(string? id) =>
        id is null ? null : (XmlConvert.IsStartNCNameChar(id[0]) ? "" : "_") + string.Concat(id.Select(c => XmlConvert.IsNCNameChar(c) ? c : '_'));

    private static string AsUri(string path) => string.Join('/', path.Split('/', Path.DirectorySeparatorChar).Select(Uri.EscapeDataString));
}
