using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Json.Schema;

namespace Assay.Tests.Gate;

public sealed class ReportFormatTests : IDisposable
{
    private const string Hostile = "</pre><script>a()</script>]]>%0A::x {0} [a](b)";
    private const string HostileName = "a,b: <i>%\n::error::\u001b[2J é.x3d";

    private readonly Checkout _checkout = new Checkout().With("severity.X3D006 = 'info'");

    public ReportFormatTests()
    {
        _checkout.Write("a.x3d", Checkout.Faulty.Replace("</Scene>", "<Group USE='A'/><Viewpoint jump='TRUE'/></Scene>"));
        _checkout.Write("clean.x3d", Check.SceneFile("<Group/>"));
        _checkout.Write("cut.png", "");
        _checkout.Write(HostileName, Check.SceneFile($"<Viewpoint jump='{Hostile.Replace("<", "&lt;")}&#x9B;&#x202E;'/>"));
    }

    public void Dispose() => _checkout.Dispose();

    [Theory]
    [InlineData("--statistics"), InlineData("--shard=1/2")]
    public void JSON_follows_its_published_schema_and_has_no_other_field(string flag)
    {
        var schema = JsonNode.Parse(File.ReadAllText(Path.Combine(Places.Root, "schemas/report.schema.json")));
        foreach (var definition in schema["$defs"].AsObject().Select(pair => pair.Value).Append(schema).Where(node => node["properties"] is not null))
            definition["additionalProperties"] = false;
        AssertValid(schema, _checkout.Run("--format", "json", flag).Output);
    }

    [Fact]
    public void SARIF_follows_its_schema_and_keeps_text_as_text()
    {
        string sarif = Written("sarif");
        AssertValid(JsonNode.Parse(File.ReadAllText(Places.Corpus("reports/sarif-schema-2.1.0.json"))), sarif);
        var results = JsonNode.Parse(sarif)["runs"][0]["results"].AsArray();
        var place = results[0]["locations"][0]["physicalLocation"];
        Assert.EndsWith("/a%2Cb%3A%20%3Ci%3E%25%0A%3A%3Aerror%3A%3A%1B%5B2J%20%C3%A9.x3d", (string)place["artifactLocation"]["uri"]);
        Assert.Contains("{{0}} [a] (b)", (string)results[0]["message"]["text"]);
        Assert.Equal(["XSD006 error 1", "X3D102 error 2", "X3D006 note 3"], results.Take(3).Select(result => $"{result["ruleId"]} {result["level"]} {result["locations"][0]["physicalLocation"]["region"]["startLine"]}"));
    }

    [Theory]
    [InlineData("JUnit.xsd"), InlineData("junit-10.xsd")]
    public void JUnit_follows_both_schemas_and_fails_what_fails_the_run(string schema)
    {
        string junit = Written("junit");
        var outcome = Programs.Run("xmllint", ["--nonet", "--noout", "--schema", Places.Corpus("reports/" + schema), "-"], input: junit);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        Assert.Equal([1, 2, 0, 1], XElement.Parse(junit).Elements().Select(suite => suite.Descendants("failure").Count()));
        Assert.Contains(Hostile, XElement.Parse(junit).Descendants("failure").First().Value);
        Assert.Equal(5, XElement.Parse(_checkout.Run("--format", "junit", "--fail-on", "info").Output).Descendants("failure").Count());
    }

    [Fact]
    public void GitHub_gets_one_command_for_each_finding_whatever_the_file_says()
    {
        string[] lines = Written("github").Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(["error", "error", "notice", "error", "error"], lines.Select(line => Regex.Match(line, "^::([a-z]+) title=[^,:]*,file=[^,:]*(,line=[0-9]+,col=[0-9]+)?::").Groups[1].Value));
        Assert.Contains("a%2Cb%3A <i>%25%0A%3A%3Aerror", lines[0]);
        Assert.Contains("]]>%250A::x", lines[0]);
    }

    [Fact]
    public void GitLabs_fingerprints_are_unique_and_survive_moved_lines()
    {
        var before = JsonNode.Parse(Written("gitlab")).AsArray();
        Assert.Equal(("X3D102", "major", 2), ((string)before[1]["check_name"], (string)before[1]["severity"], (int)before[1]["location"]["lines"]["begin"]));
        Assert.Distinct(before.Select(issue => (string)issue["fingerprint"]));
        _checkout.Write("a.x3d", File.ReadAllText(_checkout["a.x3d"]).Replace("\n", "\n\n"));
        Assert.Equal(before.Select(issue => (string)issue["fingerprint"]), JsonNode.Parse(Written("gitlab")).AsArray().Select(issue => (string)issue["fingerprint"]));
    }

    [Fact]
    public void A_page_has_the_verdict_needs_no_other_file_and_keeps_text_as_text()
    {
        string page = Written("html");
        Assert.Contains("<h1>3 of 4 files are not ready</h1>", page);
        Assert.Contains("&lt;/pre&gt;&lt;script&gt;a()", page);
        Assert.DoesNotMatch("<script|<i>|href=|src=\"(?!data:)", page);
    }

    [Theory]
    [InlineData("pretty"), InlineData("concise"), InlineData("github"), InlineData("junit"), InlineData("html")]
    public void No_control_character_reaches_a_terminal(string format) => Assert.DoesNotMatch("[\u001b\u009b\u202e]", Written(format));

    [Fact]
    public void Statistics_count_faults_by_rule() => Assert.StartsWith(
        "faults   files  rule    severity  name\n     2       1  X3D102  error     unknown-use\n     2       2  XSD006  error     invalid-value [--fix]\n", _checkout.Run("--statistics").Output);

    [Theory]
    [InlineData("r.json", "{\n  \"reportVersion"), InlineData("r.HTML", "<!DOCTYPE html>"), InlineData("r.sarif", "{\n  \"$schema"), InlineData("r.xml", "<?xml"), InlineData("r.txt", "error[")]
    public void An_outputs_extension_picks_its_format(string name, string start)
    {
        _checkout.Run("-o", _checkout[name]);
        Assert.StartsWith(start, File.ReadAllText(_checkout[name]));
    }

    [Theory]
    [InlineData("json"), InlineData("pretty"), InlineData("concise"), InlineData("sarif"), InlineData("github"), InlineData("gitlab"), InlineData("html"), InlineData("svrl")]
    public void Merged_shards_are_the_single_runs_report(string format) => Assert.Equal(_checkout.Run("--format", format), Programs.Assay(["merge", "--format", format, .. Shards(3).Reverse()]));

    [Fact]
    public void Shards_are_even_and_a_merge_refuses_any_but_one_whole_set()
    {
        string[] shards = Shards(3);
        Assert.Equal([1, 1, 2], shards.Select(path => (int)JsonNode.Parse(File.ReadAllText(path))["summary"]["files"]).Order());
        Assert.Contains("no report for 2", Programs.Assay("merge", shards[0], shards[2]).Error);
        Assert.Equal(1, Programs.Assay("merge", "--partial", shards[0], shards[2]).ExitCode);
        Assert.Contains("both shard 1/3", Programs.Assay(["merge", .. shards, shards[0]]).Error);

        _checkout.Write("late.x3d", "");
        _checkout.Run("--shard", "2/3", "-o", shards[1]);
        Assert.Contains("different runs", Programs.Assay(["merge", .. shards]).Error);
        File.WriteAllText(shards[1], "{ \"reportVersion\": 1, \"files\": [ { } ] }");
        Assert.Contains("`path` is missing", Programs.Assay(["merge", .. shards]).Error);
    }

    private static void AssertValid(JsonNode schema, string json)
    {
        // SARIF's schema names draft 4, which the library lacks; it uses nothing that differs in draft 7.
        schema.AsObject().Remove("id");
        if (((string)schema["$schema"]).Contains("draft-04", StringComparison.Ordinal))
            schema["$schema"] = "http://json-schema.org/draft-07/schema#";
        var built = JsonSchema.FromText(schema.ToJsonString(), new BuildOptions { SchemaRegistry = new SchemaRegistry() });
        var result = built.Evaluate(JsonDocument.Parse(json).RootElement, new EvaluationOptions { OutputFormat = OutputFormat.List });
        Assert.True(result.IsValid, string.Join('\n', result.Details?.Where(detail => detail.Errors is not null).Select(detail => $"{detail.InstanceLocation}: {detail.Errors.First()}") ?? []));
        Assert.False(built.Evaluate(JsonDocument.Parse("{}").RootElement).IsValid);
    }

    private string Written(string format) => _checkout.Run("--format", format).Output;

    private string[] Shards(int count) => [.. Enumerable.Range(1, count).Select(index =>
    {
        string path = _checkout.Write($"{index}.json", "");
        _checkout.Run("--shard", $"{index}/{count}", "-o", path);
        return path;
    })];
}
