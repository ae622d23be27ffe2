using System.Text;
using System.Text.Json;
using Snapshooter.Xunit3;

namespace Assay.Tests.Cli;

public sealed class ValidateCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_samples_pass()
    {
        var outcome = Programs.Assay("validate", Places.Sample(""));
        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Error));
        Assert.Matches(@"^Checked [3-9] files: no findings\.\n$", outcome.Output);
    }

    [Theory]
    [InlineData("valdate a.x3d", "there is no command `valdate`; did you mean `validate`?"), InlineData("table generat", "did you mean `generate`?"), InlineData(".", "put `validate` before it")]
    public void A_mistaken_command_is_named(string line, string message)
    {
        var outcome = Programs.Assay(line.Split(' '));
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Error);
    }

    [Theory]
    [InlineData("pretty"), InlineData("concise"), InlineData("json")]
    public void Findings_match_their_snapshot(string format)
    {
        string indices = string.Join(' ', Enumerable.Repeat("0 1 2 -1", 40));
        _folder.Write("a.x3d", Check.Edited("spinning-pyramid.x3d", "diffuseColor", "diffusecolor", "0 1 2 3 -1", $"{indices} 0 1 9 -1 {indices}", "loop=\"true\"", "loop=\"TRUE\"",
            "<Scene>", "<Scene>\n\t<WorldInfo title='日本語' size='1'/>\n\t<WorldInfo size='2'/>"));
        _folder.Write("b.xit", Check.Edited("triangle.xit", "BINARY", "BASE3"));
        _folder.Write("c.sff", Check.Edited("two-vesicles.sff")[..300]);
        var outcome = Programs.Assay("validate", _folder.Path, "--format", format);
        Assert.Equal(1, outcome.ExitCode);
        Snapshot.Match(outcome.Output.Replace(_folder.Path + Path.DirectorySeparatorChar, ""), $"findings.{format}");
    }

    [Fact]
    public void A_folder_is_walked_in_order_and_unrelated_files_are_skipped()
    {
        byte[] scene = Encoding.UTF8.GetBytes(Check.Scene(""));
        foreach (string name in new[] { "b/z.X3D", "b/no extension", "a.xml", ".git/hidden.x3d" })
            _folder.Write(name, scene);
        _folder.Write("packed.bin", Check.Gzip(scene));
        _folder.Write("empty.sff", "");
        _folder.Write("pom.xml", "<project/>");
        _folder.Write("notes.txt", "a < b");
        if (!OperatingSystem.IsWindows())
            Directory.CreateSymbolicLink(_folder["b/circle"], _folder.Path);

        Assert.Equal(["a.xml x3d", "b/no extension x3d", "b/z.X3D x3d", "empty.sff ", "packed.bin x3d"], Files(_folder.Path, _folder["a.xml"]));
        Assert.Equal(["a.xml x3d"], Files(_folder["**/*.xml"]));
        Assert.Equal(["pom.xml "], Files(_folder["pom.xml"]));
    }

    [Theory]
    [InlineData(0), InlineData(1, "--fail-on", "warning"), InlineData(0, "--fail-on", "warning", "--ignore", "IJK3,XSD"), InlineData(1, "--max-depth", "2"), InlineData(0, "--max-depth", "2", "--fail-on", "never")]
    public void Flags_set_what_fails(int expected, params string[] flags) =>
        Assert.Equal(expected, Programs.Assay(["validate", _folder.Write("a.xit", Check.Edited("triangle.xit", "BINARY", "BASE3")), .. flags]).ExitCode);

    [Theory]
    [InlineData("no such file", "validate", "absent.x3d")]
    [InlineData("no file matches", "validate", "absent/*.x3d")]
    [InlineData("--bogus", "validate", ".", "--bogus")]
    [InlineData("pretty, concise, json", "validate", ".", "--format", "yaml")]
    [InlineData("positive whole number", "validate", ".", "--max-depth", "0")]
    [InlineData("matches no rule", "validate", ".", "--ignore", "ZZZ")]
    [InlineData("folder does not exist", "validate", ".", "-o", "absent/report.json")]
    [InlineData("validate", "validate")]
    [InlineData("frobnicate", "frobnicate")]
    [InlineData("did you mean `unknown-lattice`", "explain", "unknown-latice")]
    public void What_cannot_run_exits_with_2_and_says_why(string cause, params string[] arguments)
    {
        var outcome = Programs.Assay(arguments);
        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(cause, outcome.Error);
    }

    [Fact]
    public void An_outputs_extension_picks_its_format_and_an_input_is_never_replaced()
    {
        string scene = _folder.Write("a.x3d", Check.Scene(""));
        Assert.Equal(new Outcome(0, "", $"Wrote {_folder["report.json"]}: 1 warning and 1 note in 1 file.\n"), Programs.Assay("validate", scene, "-o", _folder["report.json"]));
        Assert.Equal(1, JsonDocument.Parse(File.ReadAllText(_folder["report.json"])).RootElement.GetProperty("reportVersion").GetInt32());
        Assert.Equal((2, Check.Scene("")), (Programs.Assay("validate", scene, "-o", scene).ExitCode, File.ReadAllText(scene)));
    }

    [Fact]
    public void A_files_text_cannot_act_on_the_terminal()
    {
        string output = Programs.Assay("validate", _folder.Write("a.x3d", Check.Scene("<Transform scale='\e[2J\u009B1m\u202E'/>"))).Output;
        Assert.Contains("[2J", output);
        Assert.DoesNotContain(output, c => c is '\e' or '\u009B' or '\u202E');
    }

    [Fact]
    public void The_executable_reads_standard_input()
    {
        var outcome = Programs.Run("dotnet", [Programs.AssayDll, "validate", "-", "--format", "concise"], input: Check.SceneFile("<Group USE='A'/>"));
        Assert.Equal(1, outcome.ExitCode);
        Assert.StartsWith("-:1:75: error[X3D102]", outcome.Output);
    }

    [Fact]
    public void Every_rule_has_a_manual_page_by_id_and_by_name()
    {
        string catalogue = Programs.Assay("rules").Output;
        Assert.Distinct(Validator.Rules.SelectMany(rule => new[] { rule.Id, rule.Name }));
        Assert.All(Validator.Rules, rule =>
        {
            Assert.Contains($"{rule.Id}  {rule.Name}", catalogue);
            Assert.Contains(rule.Explanation, Programs.Assay("explain", rule.Id.ToLowerInvariant()).Output);
            Assert.StartsWith($"# {rule.Id} ", Programs.Assay("explain", rule.Name).Output);
        });
    }

    private IEnumerable<string> Files(params string[] paths) =>
        JsonDocument.Parse(Programs.Assay(["validate", "--format", "json", .. paths]).Output).RootElement.GetProperty("files").EnumerateArray()
            .Select(file => $"{Path.GetRelativePath(_folder.Path, file.GetProperty("path").GetString()).Replace('\\', '/')} {file.GetProperty("format")}");
}
