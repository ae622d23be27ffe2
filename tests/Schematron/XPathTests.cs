using System.Xml;
using System.Xml.XPath;

namespace Assay.Tests.Schematron;

/// <summary>XPath 2 is held to Saxon-HE, and XPath 1 to System.Xml.</summary>
public sealed class XPathTests : IDisposable
{
    private const string Saxon = "/usr/share/java/Saxon-HE.jar";

    private static readonly string Document = Path.Combine(Places.Root, "tests/Schematron/xpath.xml");

    // Each row has an expression and its items, joined by bars, or "error".
    private static readonly List<string[]> Table = [.. File.ReadLines(Path.Combine(Places.Root, "tests/Schematron/xpath2.tsv")).Skip(1).Select(line => line.Split('\t'))];

    private readonly Rules _rules = new();

    public void Dispose() => _rules.Dispose();

    [Fact]
    public void XPath_2_gives_the_answers_in_the_table() => Assert.All(Table, row => Assert.Equal(row[1], Evaluate(Joined(row[0]))));

    [Fact]
    public void The_table_has_the_answers_of_Saxon()
    {
        Places.Require(File.Exists(Saxon), "Saxon-HE (Debian: libsaxonhe-java)");
        var rows = Table.FindAll(row => row[1] != "error");
        string stylesheet = _rules.Folder.Write("table.xsl", $"""
            <stylesheet version='3.0' xmlns='http://www.w3.org/1999/XSL/Transform' xmlns:xs='http://www.w3.org/2001/XMLSchema' xmlns:p='urn:p'><output method='text'/>
            <template match='/'>{string.Concat(rows.Select(row => $"<value-of select='{Rules.Escape(Joined(row[0]))}'/><text>&#10;</text>"))}</template></stylesheet>
            """);
        var outcome = Programs.Run("java", ["-XX:TieredStopAtLevel=1", "-cp", Saxon, "net.sf.saxon.Transform", $"-s:{Document}", $"-xsl:{stylesheet}", $"-o:{_rules.Folder["out.txt"]}"]);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        Assert.Equal(rows.Select(row => row[1]), File.ReadLines(_rules.Folder["out.txt"]));
    }

    // Each is evaluated on every element, so that the caches and indices between evaluations are tried too.
    [Fact]
    public void XPath_1_agrees_with_System_Xml_on_random_expressions()
    {
        var maker = new RandomXPath(new Random(7));
        string text = maker.Document();
        var expressions = Enumerable.Range(0, 600).Select(_ => maker.Expression()).ToList();
        string reports = string.Concat(expressions.Select(expression => $"<report test='true()'><value-of select='{Rules.Escape(expression)}'/></report>"));
        var trace = _rules.Run(Rules.Pattern("*", $"<let name='v' value='string(@k)'/>{reports}"), text, "xslt").Traces.Single().Patterns.Single();
        Assert.Empty(trace.Failures);

        var ours = new Queue<string>(trace.Events.OfType<Validation.Outcome>().Select(outcome => string.Concat(outcome.Text)));
        foreach (XPathNavigator element in new XPathDocument(XmlReader.Create(new StringReader(text))).CreateNavigator().Select("//*"))
        {
            foreach (string expression in expressions)
            {
                string theirs = (string)element.Evaluate($"string({expression.Replace("$v", $"'{element.GetAttribute("k", "")}'")})"), mine = ours.Dequeue();
                Assert.True((theirs == "-0" ? "0" : theirs) == mine, $"{expression} on element {element.GetAttribute("n", "")} is {theirs}, not {mine}, in {text}");
            }
        }
        Assert.Empty(ours);
    }

    [Fact]
    public void A_context_matches_the_nodes_that_System_Xml_selects()
    {
        var maker = new RandomXPath(new Random(11));
        string text = maker.Document();
        var contexts = Enumerable.Range(0, 400).Select(_ => maker.Context()).ToList();
        var traces = _rules.Run(string.Concat(contexts.Select(context => Rules.Pattern(Rules.Escape(context), "<report test='true()'><value-of select='concat(name(), ancestor-or-self::*[1]/@n)'/></report>"))), text, "xslt").Traces.Single().Patterns;
        var document = new XPathDocument(XmlReader.Create(new StringReader(text))).CreateNavigator();
        Assert.All(contexts.Zip(traces), pair => Assert.Equal(
            document.Select(pair.First[0] == '/' ? pair.First : "//" + pair.First).Cast<XPathNavigator>().Select(node => (string)node.Evaluate("concat(name(), ancestor-or-self::*[1]/@n)")),
            pair.Second.Events.OfType<Validation.Outcome>().Select(outcome => string.Concat(outcome.Text))));
    }

    [Theory]
    [InlineData("1 div 0", "Infinity"), InlineData("1000000 * 1000000 * 1000000 * 1000", "1000000000000000000000"), InlineData("1 div 10000000", "0.0000001")]
    [InlineData("number('1e2')", "NaN"), InlineData("'10' < '9'", "false"), InlineData("3 > 2 > 1", "false"), InlineData("1 = 2 < 3", "true"), InlineData("0.1 + 0.2 = 0.3", "false")]
    public void XPath_1_has_only_doubles(string expression, string expected) =>
        Assert.Equal(expected, _rules.Messages(Rules.Pattern("/", $"<report test='true()'><value-of select='{Rules.Escape(expression)}'/></report>"), "<r/>", binding: null));

    private static string Joined(string expression) => $"string-join(for $item in ({expression}) return string($item), '|')";

    private string Evaluate(string expression)
    {
        try
        {
            var rules = _rules.Load("<ns prefix='p' uri='urn:p'/>" + Rules.Pattern("/", $"<report test='true()'><value-of select='{Rules.Escape(expression)}'/></report>"));
            var trace = new Validator { RuleSets = [rules] }.Validate(Document).Traces.Single().Patterns.Single();
            return trace.Failures.Count > 0 ? "error" : string.Concat(((Validation.Outcome)trace.Events[1]).Text);
        }
        catch (SchemaException)
        {
            return "error";
        }
    }
}
