namespace Assay.Tests.Schematron;

/// <summary>Broken rule files, expressions that fail, and files that rules may not read.</summary>
public sealed class BadRulesTests : IDisposable
{
    private const string Fine = "<pattern id='p'><rule context='a'><assert test='1'/></rule></pattern>";

    private readonly Rules _rules = new();

    public void Dispose() => _rules.Dispose();

    [Theory]
    [InlineData("count(b", "expected `)` at the end")]
    [InlineData("b c", "expected an operator or the end at character 3, found `c`")]
    [InlineData("b = 'x", "the string that starts at character 5 is not closed")]
    [InlineData("false() and strng(.)", "the function `strng()` is unknown or not supported; did you mean `string`?")]
    [InlineData("contains(.)", "`contains()` takes 2 to 3 arguments, not 1")]
    [InlineData("q:b", "the prefix `q` is not declared")]
    [InlineData("$limt", "no variable `$limt` is in scope; did you mean `$limit`?")]
    [InlineData("(for $x in b return $x), $x", "no variable `$x` is in scope")]
    [InlineData("key('k', .)", "no `xsl:key` is named `k`")]
    [InlineData("matches(., '(a')", "`(a` is not a regular expression: not enough )'s")]
    [InlineData("decendant::b", "there is no axis `decendant`; did you mean `descendant`?")]
    [InlineData(". cast as xs:dat", "the type `xs:dat` is unknown or not supported")]
    [InlineData("map { 1: 2 }", "the maps, arrays")]
    public void A_faulty_expression_is_exit_2_with_its_file_line_and_text(string expression, string complaint)
    {
        string rules = _rules.Folder.Write("r.sch", Rules.Schema(Rules.Pattern("never", $"<let name='limit' value='1'/>\n<assert test='{Rules.Escape(expression)}'/>")));
        var outcome = Programs.Assay("validate", "--rules", rules, _rules.Folder.Write("d.xml", "<a/>"));
        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains($"r.sch:3:9: in `{expression}`: {complaint}", outcome.Error);
    }

    [Theory]
    [InlineData("", "there is no `pattern`")]
    [InlineData("<pattern>", "does not match start tag")]
    [InlineData("<pattern><rule context='a'><asert test='1'/></rule></pattern>", "`asert` cannot stand in `rule`; did you mean `assert`?")]
    [InlineData("<pattern><rule context='a'><assert xmlns='' test='1'/></rule></pattern>", "`assert` is not in ISO Schematron's namespace")]
    [InlineData("<pattern><rule context='a'><assert/></rule></pattern>", "`assert` needs the attribute `test`")]
    [InlineData("<pattern><rule context='a'><assert test=' '/></rule></pattern>", "`test` is empty")]
    [InlineData("<pattern><rule context='a'><assert test='1'><report test='1'/></assert></rule></pattern>", "`report` cannot stand in a message")]
    [InlineData("<pattern><rule context='a'><assert test='1' diagnostics='d'/></rule></pattern>", "no diagnostic has the id `d`")]
    [InlineData("<pattern><rule context='a = 1'><assert test='1'/></rule></pattern>", "it must select nodes")]
    [InlineData("<pattern><rule context='()'><assert test='1'/></rule></pattern>", "it must select nodes")]
    [InlineData("<pattern><rule context='a' visit-each='b'><assert test='1'/></rule></pattern>", "is not supported")]
    [InlineData("<pattern><rule abstract='true' id='r'><extends rule='r'/></rule></pattern>", "the rule `r` extends itself")]
    [InlineData("<pattern is-a='none'/>", "no abstract pattern has the id `none`")]
    [InlineData("<include href='r.sch'/>", "`r.sch` includes itself")]
    [InlineData("<pattern id='p'><include href='#p'/></pattern>", "`#p` includes itself")]
    [InlineData("<include href='lost.sch'/>", "`lost.sch` cannot be read: it does not exist")]
    [InlineData("<include href='https://rules.invalid/r.sch'/>", "never uses the network")]
    [InlineData("<xsl:template match='a'/>" + Fine, "`xsl:template` is not supported in `schema`")]
    [InlineData("<xsl:function name='f:f'><xsl:call-template name='t'/></xsl:function>" + Fine, "`xsl:call-template` is not supported")]
    public void A_broken_or_unsupported_construct_is_refused(string content, string complaint)
    {
        var problem = Assert.Throws<SchemaException>(() => _rules.Load(content)).Problems[0];
        Assert.Contains(complaint, problem.Message);
        Assert.Equal(content == "" ? 1 : 2, problem.Line);
    }

    [Fact]
    public void Slips_that_change_no_verdict_are_notes()
    {
        string content = "<phase id='other'><active pattern='q'/></phase><pattern><rule context='a'><assert test='1' diagnostic='d'/></rule></pattern>";
        Assert.Equal(["`diagnostic` is not an attribute of `assert`, and has no effect; did you mean `diagnostics`?", "no pattern has the id `q`"], _rules.Load(content).Notes.Select(note => note.Message));
        Assert.Contains("no pattern has the id `q`", Assert.Throws<SchemaException>(() => _rules.Load(content, phase: "other")).Message);
    }

    [Fact]
    public void Every_faulty_expression_is_listed_also_in_an_included_file_and_outside_the_phase()
    {
        _rules.Folder.Write("rules/more.sch", $"<pattern {Rules.Namespaces}>\n\n<rule context='a['><assert test='1 +'/></rule></pattern>");
        var problems = Assert.Throws<SchemaException>(() => _rules.Load($"<phase id='one'><active pattern='p'/></phase>{Fine}<include href='more.sch'/>", phase: "one")).Problems;
        Assert.Equal(["more.sch:3", "more.sch:3"], problems.Select(problem => $"{Path.GetFileName(problem.Path)}:{problem.Line}"));
    }

    [Theory]
    [InlineData("xslt", "`eq` in `1 eq 1` needs XPath 2, but the query binding is `xslt`"), InlineData("stx", "the query binding `stx` is not supported")]
    public void The_binding_is_enforced(string binding, string complaint) =>
        Assert.Contains(complaint, Assert.Throws<SchemaException>(() => _rules.Load(Rules.Pattern("a", "<assert test='1 eq 1'/>"), binding)).Message);

    [Theory]
    [InlineData("no phase has the id `nope`; expected `deposit`, `release` or `#ALL`", "--rules", "archive-policy.sch", "--phase", "nope")]
    [InlineData("the rule file cannot be read: it does not exist", "--rules", "lost.sch")]
    [InlineData("this is not Schematron", "--rules", "two-vesicles.sff")]
    [InlineData("there is no folder", "--rules", "archive-policy.sch", "--allow-read", "no-such-folder")]
    [InlineData("--phase needs a Schematron file", "--phase", "deposit")]
    public void Flags_that_cannot_work_are_exit_2(string complaint, params string[] flags)
    {
        var outcome = Programs.Assay(["validate", .. flags.Select(flag => flag.Contains('.') ? Places.Sample(flag) : flag), Places.Sample("two-vesicles.sff")]);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(complaint, outcome.Error);
    }

    [Theory]
    [InlineData("(", ")"), InlineData("a[", "]"), InlineData("1 + ", ""), InlineData("a/", ""), InlineData("some $x in 1 satisfies ", "")]
    public void Deep_nesting_is_refused_before_the_stack_runs_out(string before, string after) => Assert.Contains("nested too deeply", Assert.Throws<SchemaException>(() =>
        _rules.Load(Rules.Pattern("a", $"<assert test='{string.Concat(Enumerable.Repeat(before, 20_000))}a{string.Concat(Enumerable.Repeat(after, 20_000))}'/>"))).Message);

    [Fact]
    public void Rules_that_double_at_each_extension_are_refused() => Assert.Contains("more than a million steps", Assert.Throws<SchemaException>(() => _rules.Load(
        $"<pattern><rule abstract='true' id='r0'/>{string.Concat(Enumerable.Range(1, 60).Select(n => $"<rule abstract='true' id='r{n}'><extends rule='r{n - 1}'/><extends rule='r{n - 1}'/></rule>"))}</pattern>")).Message);

    [Fact]
    public void An_expression_that_fails_on_one_node_is_a_finding_and_the_rest_are_checked()
    {
        var findings = _rules.Run(Rules.Pattern("b", "<let name='unused' value='error()'/>\n<let name='n' value='xs:integer(.)'/>\n<assert id='A' test='$n lt 5'>big</assert><report id='B' test='. = \"x\"'>x<value-of select='1 idiv 0'/></report>"),
            "<a><b>x</b><b>7</b></a>").Findings;
        Assert.Equal(
            ["SCH001 /a/b[1] the rule at r.sch:3 failed: the text `x` is not a valid xs:integer", "SCH001 /a/b[1] the rule at r.sch:4 failed: division by zero", "B /a/b[1] x?", "A /a/b[2] big"],
            findings.Select(finding => $"{finding.Rule.Id} {finding.Location.Pointer} {finding.Message}"));
        Assert.Equal("the expression is `xs:integer(.)`", findings[0].Help);
    }

    [Theory]
    [InlineData("f:endless(1)", "the recursion of `f:endless()` was stopped", 2)]
    [InlineData("$circle", "defined in terms of itself", 2)]
    [InlineData("key('circle', 1)", "defined in terms of itself", 2)]
    [InlineData("f:twice(100)", "it was stopped after 400000 steps", 1)]
    [InlineData("every $a in 1 to 999, $b in 1 to 999, $c in 1 to 999 satisfies $a", "it was stopped after 400000 steps", 1)]
    [InlineData("count(1 to 99999999999)", "more than 10 million items", 1)]
    public void What_runs_away_is_stopped(string test, string complaint, int times)
    {
        var findings = _rules.Run("""
            <xsl:function name='f:endless'><xsl:param name='n'/><xsl:sequence select='1 + f:endless($n)'/></xsl:function>
            <xsl:function name='f:twice'><xsl:param name='n'/><xsl:sequence select='if ($n) then f:twice($n - 1) + f:twice($n - 1) else 1'/></xsl:function>
            <xsl:key name='circle' match='b' use="key('circle', 1)"/><let name='circle' value='$other'/><let name='other' value='$circle'/>
            """ + Rules.Pattern("b", $"<assert test=\"{test}\"/><report id='next' test='1'/>"), "<a><b/><b/></a>", options: new() { MaxSteps = 400_000 }).Findings;
        Assert.Equal([("SCH001", times), ("next", 2L)], findings.Select(finding => (finding.Rule.Id, finding.Count)));
        Assert.Contains(complaint, findings[0].Message);
    }

    [Fact]
    public void Recursion_without_an_end_is_given_up_after_ten_nodes()
    {
        var findings = _rules.Run("<xsl:function name='f:f'><xsl:sequence select='f:f()'/></xsl:function>" + Rules.Pattern("b", "<assert test='f:f()'/>"), $"<a>{string.Concat(Enumerable.Repeat("<b/>", 50))}</a>").Findings;
        Assert.Equal([9, 1], findings.Select(finding => finding.Count));
        Assert.EndsWith("it is not tried on later nodes", findings[1].Message);
    }

    [Theory]
    [InlineData("document('list.xml')", "rules"), InlineData("doc('sub/../list.xml')", "rules"), InlineData("document(@beside)", "data"), InlineData("document('list.xml', .)", "data")]
    [InlineData("document('')/*/@queryBinding", "xslt2"), InlineData("doc(resolve-uri('list.xml', base-uri(.)))", "data"), InlineData("unparsed-text('list.xml')", "<l>rules</l>")]
    [InlineData("doc-available('lost.xml'), doc-available('list.xml')", "false true")]
    [InlineData("document('../private/list.xml')", "is not under"), InlineData("document(@outside)", "is not under"), InlineData("unparsed-text('%2E%2E/private/list.xml')", "is not under")]
    [InlineData("document('../rules-too/list.xml')", "is not under"), InlineData("doc-available('../private/lost.xml')", "is not under"), InlineData("document('link/list.xml')", "is not under")]
    [InlineData("document('https://lists.invalid/list.xml')", "never uses the network"), InlineData("doc('file://lists.invalid/list.xml')", "never uses the network")]
    [InlineData("document('winding.xml')", "is not under"), InlineData("document('circle.xml')", "go round in a circle")]
    [InlineData("document('broken.xml')", "cannot be read: on line 1, the file ends")]
    public void Rules_read_only_beside_themselves_and_the_document(string expression, string expected)
    {
        foreach (string folder in new[] { "rules", "data", "private", "rules-too" })
            _rules.Folder.Write($"{folder}/list.xml", $"<l>{folder}</l>");
        _rules.Folder.Write("rules/broken.xml", "<l>");
        Directory.CreateSymbolicLink(_rules.Folder["rules/link"], "../private");
        File.CreateSymbolicLink(_rules.Folder["rules/winding.xml"], "link/../private/list.xml");
        File.CreateSymbolicLink(_rules.Folder["rules/circle.xml"], "circle.xml");
        var first = _rules.Run(Rules.Pattern("a", $"<report test='1'><value-of select=\"{expression}\"/></report>"), "<a beside='list.xml' outside='../private/list.xml'/>").Findings[0];
        if (first.Rule.Id == "SCH001")
            Assert.Contains(expected, first.Message.Split("` ", 2)[1]);
        else
            Assert.Equal(expected, first.Message);
    }

    [Fact]
    public void Another_folder_can_be_allowed()
    {
        _rules.Folder.Write("lists/list.xml", "<l/>");
        _rules.Load(Rules.Pattern("a", "<assert test=\"doc('../lists/list.xml')/l\"/>"));
        string[] command = ["validate", "--rules", _rules.Folder["rules/r.sch"], _rules.Folder.Write("data/d.xml", "<a/>")];
        Assert.Equal((1, 0), (Programs.Assay(command).ExitCode, Programs.Assay([.. command, "--allow-read", _rules.Folder["lists"]]).ExitCode));
    }

    [Fact]
    public void Flags_and_notes_reach_the_rule_files_of_a_configuration()
    {
        _rules.Folder.Write("lists/list.xml", "<l/>");
        _rules.Load(Rules.Pattern("a", "<assert test=\"doc('../lists/list.xml')/l\"/>"), binding: null);
        string[] command = ["validate", "--config", _rules.Folder.Write("assay.toml", "[[check]]\nfiles = ['data/*.xml']\nrules = ['rules/r.sch']\n"), _rules.Folder.Write("data/d.xml", "<a/>")];
        var allowed = Programs.Assay([.. command, "--allow-read", _rules.Folder["lists"]]);
        Assert.Equal((1, 0), (Programs.Assay(command).ExitCode, allowed.ExitCode));
        Assert.Contains("needs XPath 2", allowed.Error);
    }

    [Fact]
    public void Mangled_expressions_are_refused_or_run_but_never_crash()
    {
        var random = new Random(3);
        string[] seeds = [.. File.ReadLines(Path.Combine(Places.Root, "tests/Schematron/xpath2.tsv")).Select(line => line.Split('\t')[0])];
        int ran = 0;
        for (int i = 0; i < 1_000; i++)
        {
            string a = seeds[random.Next(seeds.Length)], b = seeds[random.Next(seeds.Length)];
            string[] words = System.Text.RegularExpressions.Regex.Split(a, @"('[^']*'|[\w:.-]+)"), others = System.Text.RegularExpressions.Regex.Split(b, @"('[^']*'|[\w:.-]+)");
            words[random.Next(words.Length)] = random.Next(2) == 0 ? b : others[random.Next(others.Length)];
            string expression = random.Next(4) == 0 ? $"({a}) {new[] { "+", "*", "div", "idiv", "=", "lt", "to", "/" }[random.Next(8)]} ({b})" : string.Concat(words);
            var crash = Record.Exception(() =>
            {
                var rules = _rules.Load("<ns prefix='p' uri='urn:p'/>" + Rules.Pattern("a", $"<report test='1'><value-of select='{Rules.Escape(expression)}'/></report>"), i % 4 == 0 ? null : "xslt2", new() { MaxSteps = 100_000 });
                Rules.SvrlOf(new Validator { RuleSets = [rules] }.Validate(Path.Combine(Places.Root, "tests/Schematron/xpath.xml")));
                ran++;
            });
            Assert.True(crash is null or SchemaException, $"{expression}: {crash}");
        }
        Assert.True(ran > 250);
    }
}
