using System.Text.Json;

namespace Assay.Tests.Schematron;

/// <summary>What working rules find, and how it is reported.</summary>
public sealed class FindingTests : IDisposable
{
    private static readonly string Policy = Places.Sample("archive-policy.sch");

    private readonly Rules _rules = new();

    public void Dispose() => _rules.Dispose();

    [Fact]
    public void A_finding_has_its_assertions_id_place_and_diagnostics()
    {
        string rules = _rules.Folder.Write("r.sch", Rules.Schema(Rules.Pattern("b", "<assert id='B1' test='@n = 1' subject='@n' diagnostics='d' see='urn:why'><name/>  is\n<emph><value-of select='@n'/>!</emph></assert>")
            + "<diagnostics><diagnostic id='d'>Make it 1.</diagnostic></diagnostics>"));
        var outcome = Programs.Assay("validate", "--rules", rules, "--format", "json", _rules.Folder.Write("d.xml", "<a>\n<b n='1'/>\n <b n='2'/></a>"));
        Assert.Equal(1, outcome.ExitCode);
        var finding = JsonDocument.Parse(outcome.Output).RootElement.GetProperty("files")[0].GetProperty("findings").EnumerateArray().Single();
        Assert.Equal("B1|semantic|error|b is 2!|Make it 1. See urn:why|3|5|/a/b[2]/@n", string.Join('|', "rule layer severity message help line column pointer".Split(' ').Select(name => finding.GetProperty(name))));
    }

    [Theory]
    [InlineData("", "", Severity.Error), InlineData("role='WARN'", "", Severity.Warning), InlineData("flag='fatal'", "role='info'", Severity.Error)]
    [InlineData("role='structure' flag='warning'", "", Severity.Warning), InlineData("", "flag='hint'", Severity.Info), InlineData("role='unheard-of'", "", Severity.Error)]
    [InlineData("severity='info' role='error'", "", Severity.Info), InlineData("flag='info warning'", "", Severity.Warning)]
    public void Role_and_flag_give_the_severity(string onAssertion, string onRule, Severity expected) =>
        Assert.Equal(expected, _rules.Run($"<pattern><rule context='a' {onRule}><report test='1' {onAssertion}/></rule></pattern>", "<a/>").Findings.Single().Severity);

    [Fact]
    public void Assertions_without_an_id_are_known_by_their_line_and_those_of_one_id_are_one_rule()
    {
        var rules = _rules.Load(Rules.Pattern("a", "<report test='1'/>\n<report test='2'/><report id='X' test='1'>x</report><report id='X' test='1'>y</report>"));
        Assert.Equal(["r.sch:2", "r.sch:3", "X"], rules.Rules.Select(rule => rule.Id));
        var report = new Validator { RuleSets = [rules], Ignore = ["X"] }.Validate(Check.Stream("<a/>"), "a");
        Assert.Equal(["`1` is true", "`2` is true"], report.Findings.Select(finding => finding.Message));
        Assert.Equal(2, Rules.Outcomes(Rules.SvrlOf(report)).Count);
    }

    [Fact]
    public void An_abstract_rule_shares_variables_with_each_rule_that_extends_it() => Assert.Equal("a1|a1+|b2|b2+", _rules.Messages("""
        <pattern>
          <rule abstract='true' id='base'><let name='both' value='concat(name(), $n)'/><report test='1'><value-of select='$both'/></report></rule>
          <rule context='a'><let name='n' value='1'/><extends rule='base'/><report test='1'><value-of select='$both'/>+</report></rule>
          <rule context='b'><let name='n' value='2'/><extends rule='base'/><report test='1'><value-of select='$both'/>+</report></rule>
        </pattern>
        """, "<a><b/></a>"));

    [Fact]
    public void A_parameter_does_not_replace_the_start_of_a_longer_name() => Assert.Equal("1 2 3", _rules.Messages("""
        <let name='ab.c' value='3'/>
        <pattern abstract='true' id='p'><rule context='/'><report test='1'><value-of select='$a, $ab, $ab.c'/></report></rule></pattern>
        <pattern is-a='p'><param name='a' value='1'/><param name='ab' value='2'/></pattern>
        """, "<a/>"));

    [Theory]
    [InlineData("<xsl:choose><xsl:when test='$x le 1'><xsl:sequence select='1'/></xsl:when><xsl:otherwise><xsl:sequence select='$x * f:f($x - 1)'/></xsl:otherwise></xsl:choose>", "f:f(25)", "15511210043330985984000000")]
    [InlineData("<xsl:variable name='x' select='$x + 1'/><xsl:variable name='y'>v<xsl:value-of select='$x, $x' separator='-'/></xsl:variable><xsl:sequence select='string($y)'/>", "f:f(1)", "v2-2")]
    [InlineData("<xsl:for-each select='$x'><xsl:sort select='.' data-type='number' order='descending'/><xsl:if test='position() lt 3'><xsl:sequence select='string(current())'/></xsl:if></xsl:for-each>", "f:f(//b)", "10 9")]
    [InlineData("<xsl:analyze-string select='$x' regex='(\\d{{2}})'><xsl:matching-substring>[<xsl:value-of select='regex-group(1)'/>]</xsl:matching-substring></xsl:analyze-string>", "string-join(f:f('a12b34'), '')", "[12][34]")]
    [InlineData("<f:e n='{$x}!'><xsl:attribute name='m' select='2'/><xsl:copy-of select='$x'/></f:e>", "f:f(//b[1])/(@n, @m, *)", "9! 2 9")]
    public void Functions_run_XSLT_instructions(string body, string call, string expected) => Assert.Equal(expected, _rules.Messages(
        $"<xsl:function name='f:f'><xsl:param name='x'/>{body}</xsl:function>" + Rules.Pattern("/", $"<report test='1'><value-of select=\"{call}\"/></report>"), "<a><b>9</b><b>10</b><b>1</b></a>"));

    [Fact]
    public void Keys_ids_and_comments_work_in_a_document_with_a_DTD() => Assert.Equal("2 y x note", _rules.Messages(
        "<xsl:key name='k' match='b' use='@g'/>" + Rules.Pattern("a", "<report test='1'><value-of select=\"count(key('k', '1')), id('y')/@i, idref('y')/../@i, comment()\"/></report>"),
        "<!DOCTYPE a [<!-- <!ATTLIST b i CDATA #IMPLIED> --><!ATTLIST b g (1|2) '1' i ID #REQUIRED to IDREFS #IMPLIED>]><a><b i='x' to='x y'/><!--note--><b i='y'/></a>"));

    [Fact]
    public void A_rules_position_is_among_the_sibling_elements() =>
        Assert.Equal("1 3|3 3", _rules.Messages(Rules.Pattern("b", "<report test='1'><value-of select='position(), last()'/></report>"), "<a> <b/> <c/> <b/> </a>"));

    [Fact]
    public void Text_is_one_node_across_CDATA_and_references() =>
        Assert.Equal("1 a<&b", _rules.Messages(Rules.Pattern("a", "<report test='1'><value-of select='count(node()), text()'/></report>"), "<a>a<![CDATA[<]]>&amp;b</a>"));

    [Fact]
    public void A_finding_in_another_document_is_shown_where_that_is_named()
    {
        _rules.Folder.Write("data/part.xml", "<p>\n<q/></p>");
        var findings = _rules.Run("<pattern documents='//@href'><rule context='q'><assert id='Q' test='@n'>no n</assert></rule></pattern>", "<a><b href='part.xml'/><c href='lost.xml'/></a>").Findings;
        Assert.Equal(["/a/b/@href in part.xml:2: no n", "/a/c/@href the rule at r.sch:2 failed: `lost.xml` cannot be read: it does not exist"], findings.Select(finding => $"{finding.Location.Pointer} {finding.Message}"));
    }

    [Fact]
    public void A_file_without_a_binding_gets_XPath_2_and_a_note_only_if_it_needs_it()
    {
        Assert.Empty(_rules.Load(Rules.Pattern("a", "<assert test='contains(., 1)'/>"), binding: null).Notes);
        Assert.Equal(2, _rules.Load(Rules.Pattern("a", "<assert test=\"ends-with(., 'x')\"/>"), binding: null).Notes.Single().Line);
        var outcome = Programs.Assay("validate", "--rules", _rules.Folder["rules/r.sch"], _rules.Folder.Write("d.xml", "<a>x</a>"));
        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains("`ends-with()` in `ends-with(., 'x')` needs XPath 2", outcome.Error);
    }

    [Fact]
    public void One_rule_set_gives_many_threads_the_same_answers()
    {
        _rules.Folder.Write("rules/codes.xml", $"<codes>{string.Concat(Enumerable.Range(0, 100).Select(n => $"<c v='{2 * n}'/>"))}</codes>");
        var validator = new Validator { RuleSets = [_rules.Load(Rules.Pattern("b", "<assert id='odd' test=\"doc('codes.xml')//c[@v = current()/@n]\"><value-of select='@n'/></assert>"))] };
        Parallel.For(0, 190, n => Assert.Equal(
            Enumerable.Range(n, 3).Where(value => value % 2 == 1).Select(value => $"{value}"),
            validator.Validate(Check.Stream($"<a><b n='{n}'/><b n='{n + 1}'/><b n='{n + 2}'/></a>"), "a").Findings.Select(finding => finding.Message)));
    }

    [Fact]
    public void A_look_up_for_each_node_does_not_search_the_document_each_time()
    {
        const int Count = 2_000;
        string document = $"<a>{string.Concat(Enumerable.Range(0, Count).Select(n => $"<b id='{n}' to='{n + 1}'/>"))}</a>";
        string rules = Rules.Pattern("b", "<assert test='//b[@id = current()/@to]'>1</assert><assert test='@to = ../b/@id'>2</assert><assert test='count(//b) > 1'>3</assert>");
        var limited = new RuleSetOptions { MaxSteps = 100 * Count };
        Assert.Equal("1|2", _rules.Messages(rules, document, options: limited));
        Assert.Equal("", _rules.Messages(Rules.Pattern("a", "<assert test='count(b[@to = ../b/@id]) = count(b[//b[@id = 5]]) - 1 and (every $b in b satisfies //b[@id = $b/@id])'/>"), document, options: limited));
    }

    [Fact]
    public void SVRL_is_valid_and_complete_for_several_files_and_all_layers()
    {
        string rules = _rules.Folder.Write("r.sch", Rules.Schema("<pattern id='1 a'><rule context='segment'><assert id='2.1' test='xs:int(colour) = 1'/><report id='&lt;x' test='1'><span>a</span> <dir value='rtl'>&lt;b</dir></report></rule></pattern>"));
        string sff = _rules.Folder.Write("a %.sff", Check.Edited("two-vesicles.sff", "<lattice_id>0", "<lattice_id>7"));
        var outcome = Programs.Assay("validate", "--rules", rules, "--format", "svrl", sff, _rules.Folder.Write("b.xml", "<a>\u0001"));
        Assert.Equal(1, outcome.ExitCode);
        var svrl = System.Xml.Linq.XDocument.Parse(outcome.Output, System.Xml.Linq.LoadOptions.PreserveWhitespace);
        Assert.Equal(2, svrl.Descendants(Rules.Svrl + "error").Count());
        Assert.Equal(["a <b", "a <b"], Rules.Outcomes(svrl).Select(found => found.Value.Trim()));
        Assert.Superset(new HashSet<string> { "SFF104", "XML004" }, svrl.Descendants(Rules.Svrl + "failed-assert").Select(found => (string)found.Attribute("id")).ToHashSet());
        var xmllint = Programs.Run("xmllint", ["--nonet", "--noout", "--schema", Places.Corpus("reports/svrl-entry.xsd"), "-"], input: outcome.Output);
        Assert.True(xmllint.ExitCode == 0, xmllint.Error);
    }

    [Theory]
    [InlineData("", "ARC020")]
    [InlineData("deposit", "")]
    [InlineData("deposit", "ARC001 ARC002", "Two made-up vesicles", "Two", "Large vesicle", " ")]
    [InlineData("deposit", "ARC011 ARC003", "Large vesicle", "Segment_3", "<version>1</version>", "<version/>")]
    [InlineData("deposit", "ARC004", "Small vesicle", "Large  vesicle")]
    [InlineData("#ALL", "ARC022 ARC030 ARC020", "accession=\"GO_0031982", "accession=\"31982", "<blue>0.1</blue>", "<blue>0.1</blue><alpha>1e-2</alpha>")]
    [InlineData("#ALL", "ARC021 ARC020", "accession=\"GO_0031982", "accession=\"")]
    public void The_sample_policy_finds_what_it_says(string phase, string expected, params string[] edits)
    {
        var validator = new Validator { RuleSets = [RuleSet.Load(Policy, phase == "" ? null : phase)] };
        Assert.Equal(expected, Check.Rules(validator.Validate(Check.Stream(Check.Edited("two-vesicles.sff", edits)), "a.sff").Findings.Where(finding => !finding.Rule.Id.StartsWith("SFF", StringComparison.Ordinal))));
    }

    [Fact]
    public void SVRL_follows_suppressions_and_configured_severities()
    {
        var validator = new Validator { RuleSets = [_rules.Load(Rules.Pattern("b", "<report id='B1' test='1'/>"))], HonoursSuppressions = true, Severities = new Dictionary<string, Severity> { ["B1"] = Severity.Info } };
        var outcome = Rules.Outcomes(Rules.SvrlOf(validator.Validate(Check.Stream("<a>\n<!-- assay: ignore B1 -->\n<b/>\n<b/></a>"), "a"))).Single();
        Assert.Equal(("/a[1]/b[2]", "info"), ((string)outcome.Attribute("location"), (string)outcome.Attribute("severity")));
    }

    [Theory]
    [InlineData("pretty"), InlineData("concise"), InlineData("json"), InlineData("html"), InlineData("sarif"), InlineData("junit"), InlineData("github"), InlineData("gitlab"), InlineData("svrl")]
    public void Findings_appear_in_every_format(string format)
    {
        var outcome = Programs.Assay("validate", "--rules", Policy, "--format", format, Places.Sample("two-vesicles.sff"));
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("ARC020", outcome.Output);
        Assert.Contains("Segment 2 has no ontology reference.", outcome.Output);
    }

    [Theory]
    [InlineData("json"), InlineData("hff")]
    public void A_policy_finds_the_same_in_each_encoding_of_SFF(string extension)
    {
        var validator = new Validator { RuleSets = [RuleSet.Load(Policy)], Select = ["ARC", "SCH"] };
        var (xml, other) = (Findings("sff"), Findings(extension));
        Assert.NotEmpty(xml);
        Assert.Equal(xml.Select(finding => finding.Message).Order(), other.Select(finding => finding.Message).Order());
        Assert.All(other.Where(finding => finding.Rule.Id == "ARC020"), finding => Assert.Matches(@"^/segment_list/\d+$", finding.Location.Pointer));

        IReadOnlyList<Finding> Findings(string of) => validator.Validate(Places.Corpus($"sff/generated/merged_mask.{of}")).Findings;
    }

    [Fact]
    public void The_examples_in_the_manual_work()
    {
        string[] blocks = File.ReadAllText(Path.Combine(Places.Root, "docs/schematron.md")).Split("```");
        string sample = Places.Sample("two-vesicles.sff"), shown = Programs.Assay("validate", "--rules", Policy, sample).Output.Replace(sample, "samples/two-vesicles.sff");
        Assert.Contains(blocks.First(block => block.StartsWith("text\n", StringComparison.Ordinal))[5..], shown);
        Assert.DoesNotContain("assay explain ARC", shown);

        var rules = RuleSet.Load(_rules.Folder.Write("r.sch", blocks.First(block => block.StartsWith("xml\n", StringComparison.Ordinal))[4..]));
        Assert.Equal("LAB002 LAB002", Check.Rules(new Validator { RuleSets = [rules] }.Validate(sample).Findings.Where(finding => !finding.Rule.Id.StartsWith("SFF", StringComparison.Ordinal))));
    }
}
