using System.Text;
using System.Xml.Linq;
using Assay.Xml;

namespace Assay.Tests.Schematron;

/// <summary>Writes small rule files, runs them, and reads their SVRL.</summary>
internal sealed class Rules : IDisposable
{
    public const string Namespaces = "xmlns='http://purl.oclc.org/dsdl/schematron' xmlns:xsl='http://www.w3.org/1999/XSL/Transform' xmlns:f='urn:f'";

    public static readonly XNamespace Svrl = "http://purl.oclc.org/dsdl/svrl";

    private static readonly Lazy<CompiledSchema> s_svrlSchema = new(() => SchemaCompiler.Compile(Places.Corpus("reports/svrl-entry.xsd")));

    public TempFolder Folder { get; } = new();

    /// <summary>The content starts on line 2.</summary>
    public static string Schema(string content, string binding = "xslt2") => $"<schema {Namespaces}{(binding is null ? "" : $" queryBinding='{binding}'")}>\n{content}</schema>";

    public static string Pattern(string context, string content) => $"<pattern><rule context=\"{context}\">{content}</rule></pattern>";

    public static string Escape(string text) => System.Security.SecurityElement.Escape(text);

    public static XDocument SvrlOf(params FileReport[] files)
    {
        var output = new MemoryStream();
        new Report(files).WriteTo(output, ReportFormat.Svrl);
        return XDocument.Parse(Encoding.UTF8.GetString(output.ToArray()), LoadOptions.PreserveWhitespace);
    }

    public static void AssertValid(XDocument svrl) => Assert.Empty(new Validator { Schema = s_svrlSchema.Value }.Validate(Check.Stream(svrl.ToString()), "svrl").Findings);

    /// <summary>The failed asserts and successful reports of the rule sets, without those of the other layers.</summary>
    public static List<XElement> Outcomes(XDocument svrl) =>
        [.. svrl.Root.Elements().TakeWhile(element => (string)element.Attribute("id") != "assay").Where(element => element.Name.LocalName is "failed-assert" or "successful-report")];

    public RuleSet Load(string content, string binding = "xslt2", RuleSetOptions options = null, string phase = null) => RuleSet.Load(Folder.Write("rules/r.sch", Schema(content, binding)), phase, options);

    public FileReport Run(string content, string document, string binding = "xslt2", RuleSetOptions options = null) =>
        new Validator { RuleSets = [Load(content, binding, options)] }.Validate(Folder.Write("data/d.xml", document));

    /// <summary>The messages of the findings, separated by bars.</summary>
    public string Messages(string content, string document, string binding = "xslt2", RuleSetOptions options = null) =>
        string.Join('|', Run(content, document, binding, options).Findings.Select(finding => finding.Message));

    public void Dispose() => Folder.Dispose();
}
