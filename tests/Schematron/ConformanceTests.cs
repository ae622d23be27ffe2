using System.Xml;
using System.Xml.Linq;
using System.Xml.XPath;

namespace Assay.Tests.Schematron;

public class ConformanceTests
{
    // One engine's own SVRL elements, and XSLT 3.
    private static readonly string[] BeyondTheStandard = ["svrl-metadata.xml", "svrl-suppressed-rule.xml", "xslt3-accumulators-01.xml"];

    [Theory]
    [InlineData("iso/", 50), InlineData("schxslt/", 18)]
    public void Cases_have_their_declared_outcome(string suite, int count)
    {
        var cases = Places.Table("schematron/conformance/expected.tsv").Select(row => row["case"]).Where(name => name.StartsWith(suite, StringComparison.Ordinal) && !BeyondTheStandard.Contains(Path.GetFileName(name))).ToList();
        Assert.Equal(count, cases.Count);
        Assert.All(cases, name => Run(XElement.Load(Places.Corpus($"schematron/conformance/{name}"), LoadOptions.PreserveWhitespace)));
    }

    private static void Run(XElement test)
    {
        var ns = test.Name.Namespace;
        using var folder = new TempFolder();
        var paths = test.Element(ns + "documents").Elements().Select(document => folder.Write((string)document.Attribute("filename"), document.Elements().Single().ToString(System.Xml.Linq.SaveOptions.DisableFormatting))).ToList();

        // A schema that names no binding only stands in for the bindings that have none of their own.
        var schemas = test.Element(ns + "schemas");
        var named = schemas.Elements().Where(schema => schema.Attribute("queryBinding") is not null).ToList();
        foreach (var schema in named.Count > 0 ? named : schemas.Elements())
        {
            var load = () => RuleSet.Load(folder.Write("main-schema.sch", schema.ToString(System.Xml.Linq.SaveOptions.DisableFormatting)), (string)schemas.Attribute("phase"));
            if ((string)test.Attribute("expect") == "error")
            {
                Assert.Matches("defined|in scope|abstract rule", Assert.Throws<SchemaException>(load).Message);
                continue;
            }

            var report = new Validator { RuleSets = [load()] }.Validate(paths[0]);
            Assert.DoesNotContain(report.Findings, finding => finding.Rule.Id == "SCH001");
            Assert.Equal((string)test.Attribute("expect"), report.IsValid ? "valid" : "invalid");
            var svrl = Rules.SvrlOf(report);
            Rules.AssertValid(svrl);

            var prefixes = new XmlNamespaceManager(new NameTable());
            prefixes.AddNamespace("svrl", Rules.Svrl.NamespaceName);
            foreach (var expectation in test.Descendants(ns + "expectation").Attributes("test").Concat(test.Descendants(ns + "assertion").Attributes("assert")))
            {
                // SVRL's grammar allows `xml:lang` on an assertion's text, and not on the assertion.
                string expression = expectation.Value.Replace("svrl:failed-assert[lang(", "svrl:failed-assert/svrl:text[lang(");
                Assert.True((bool)svrl.XPathEvaluate($"boolean({expression})", prefixes), $"{expression} in {svrl}");
            }
        }
    }
}
