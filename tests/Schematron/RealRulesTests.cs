using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using System.Xml.XPath;
using Assay.Schematron;

namespace Assay.Tests.Schematron;

public class RealRulesTests
{
    [Fact]
    public void Published_rule_sets_find_what_the_ISO_skeleton_finds()
    {
        var rows = Places.Table("schematron/real/expected.tsv");
        var findings = Places.Table("schematron/real/findings.tsv").ToLookup(KeyOf);
        var sets = new ConcurrentDictionary<(string Path, string Phase), RuleSet>();
        Assert.Equal(147, rows.Count);
        Assert.All(rows, row =>
        {
            string path = Places.Corpus($"schematron/real/{row["instance"]}");
            var rules = sets.GetOrAdd((row["rule_set"], row["phase"]), key => RuleSet.Load(Places.Corpus($"schematron/real/{key.Path}"), key.Phase));
            var report = new Validator { RuleSets = [rules] }.Validate(path);
            Assert.DoesNotContain(report.Findings, finding => finding.Rule.Id == "SCH001");

            var svrl = Rules.SvrlOf(report);
            Rules.AssertValid(svrl);
            var outcomes = Rules.Outcomes(svrl);
            foreach (string kind in new[] { "failed_assert", "successful_report" })
            {
                var ids = outcomes.Where(outcome => outcome.Name.LocalName == kind.Replace('_', '-')).Select(IdOf).Order().ToList();
                Assert.Equal(row[kind + "s"], $"{ids.Count}");
                Assert.Equal(row[kind + "_ids"].Split([' ', ','], StringSplitOptions.RemoveEmptyEntries).Select(entry => entry.Split('*')).SelectMany(entry => Enumerable.Repeat(entry[0], entry.Length > 1 ? int.Parse(entry[1], System.Globalization.CultureInfo.InvariantCulture) : 1)).Order(), ids);
            }

            using var reader = XmlReader.Create(new StringReader(File.ReadAllText(path)), new() { DtdProcessing = DtdProcessing.Ignore });
            var document = new XPathDocument(reader).CreateNavigator();
            Assert.Equal(
                findings[KeyOf(row)].Select(found => $"{found["kind"]} {found["id"]} {found["role_or_flag"]} {Selected(Regex.Replace(found["location"], @"\*:([\w.-]+)", "*[local-name()='$1']"))}").Order(),
                outcomes.Select(found => $"{found.Name.LocalName} {IdOf(found)} {(string)(found.Attribute("role") ?? found.Attribute("flag")) ?? "-"} {Selected((string)found.Attribute("location"))}").Order());

            string Selected(string location) => document.SelectSingleNode(location) is IXmlLineInfo node ? $"{node.LineNumber}:{node.LinePosition}" : throw new InvalidDataException($"{location} selects nothing");
        });

        static string KeyOf(Dictionary<string, string> row) => $"{row["rule_set"]} {row["phase"]} {row["instance"]}";
        static string IdOf(XElement outcome) => (string)outcome.Attribute("id") ?? "-";
    }

    [Fact]
    public void The_official_X3D_rules_find_what_they_do_under_Saxon()
    {
        var rules = RuleSet.Load(Places.Corpus("x3d/schemas/X3dSchematronValidityChecks.sch"));
        Assert.Contains("needs XPath 2", rules.Notes[0].Message);
        var rows = Places.Table("x3d/schematron-expected.tsv").FindAll(row => row["input"] == "as-written");
        Assert.Equal(376, rows.Count);
        Assert.All(rows, row =>
        {
            // Without the other layers, which have tests of their own on these scenes.
            using var input = File.OpenRead(Places.Corpus($"x3d/{row["file"]}"));
            var sink = new FindingSink(Limits.Default);
            Assert.True(Input.SourceLoader.TryLoad(input, Limits.Default, sink, out var source));
            var traces = rules.Check(source, null, sink, Limits.Default, default).Patterns;
            var failures = traces.SelectMany(trace => trace.Failures).ToList();
            if (row["status"] != "ok")
            {
                Assert.Contains(failures, failure => failure.Message.Contains("must be one item"));
                return;
            }
            Assert.Empty(failures);
            var counts = traces.SelectMany(trace => trace.Events).OfType<Validation.Outcome>().CountBy(outcome => ColumnOf(outcome.Assertion, row)).ToDictionary();
            var columns = row.Keys.Skip(3).ToList();
            Assert.Equal(string.Join(' ', columns.Select(column => row[column])), string.Join(' ', columns.Select(column => counts.GetValueOrDefault(column))));
        });

        static string ColumnOf(Assertion assertion, Dictionary<string, string> row) =>
            (assertion.IsReport ? "report_" : "assert_") is var kind && row.ContainsKey(kind + assertion.Source["role"]) ? kind + assertion.Source["role"] : kind + "other";
    }
}
