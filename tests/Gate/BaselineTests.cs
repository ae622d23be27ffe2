namespace Assay.Tests.Gate;

public sealed class BaselineTests : IDisposable
{
    private readonly Checkout _checkout = new Checkout().With("baseline = 'known.json'");

    public BaselineTests() => _checkout.Write("scenes/a.x3d", Checkout.Faulty);

    public void Dispose() => _checkout.Dispose();

    [Fact]
    public void Only_new_faults_fail_and_lines_may_move()
    {
        Assert.Equal((2, 0, 0), (_checkout.Run().ExitCode, _checkout.Run("--update-baseline").ExitCode, _checkout.Run().ExitCode));
        string moved = Checkout.Faulty.Replace("\n<Group USE='A'/>", "\n<Group/>\r\n<Group>\n\t\t<Group\n  USE=\"A\"></Group></Group>");
        _checkout.Write("scenes/a.x3d", moved);
        Assert.Equal("Left out 2 faults that the baseline knows.\nChecked 1 file: no findings.\n", _checkout.Run().Output);

        _checkout.Write("scenes/a.x3d", moved.Replace("<Scene>", "<Scene><Shape USE='A'/>"));
        Assert.Matches(@"^\S*a\.x3d:1:\d+: error\[X3D102\] [^(\n]*\nLeft out 2", _checkout.Run("--format", "concise").Output);
        _checkout.Write("scenes/a.x3d", moved.Replace("</Scene>", "<Group USE='A'/></Scene>"));
        _checkout.Write("scenes/b.x3d", Checkout.Faulty);
        Assert.Equal(["error X3D102", "error X3D102, warning X3D006"], _checkout.Check().Select(file => file.Findings));
    }

    [Fact]
    public void Faults_beyond_the_folding_limit_are_each_known()
    {
        static string Scene(int first) => Check.SceneFile(string.Concat(Enumerable.Range(first, 100).Select(i => $"<Group USE='N{i}'/>")));
        _checkout.Write("scenes/a.x3d", Scene(1));
        _checkout.Run("--update-baseline");
        _checkout.Write("scenes/a.x3d", Scene(0));
        Assert.Matches("^[^\n]*`N0`[^\n]*\nLeft out 99 faults", _checkout.Run("--format", "concise").Output);
    }

    [Fact]
    public void Updating_for_some_files_keeps_the_others_and_drops_those_that_are_gone()
    {
        _checkout.Write("b.x3d", Checkout.Faulty);
        _checkout.Write("c.x3d", Checkout.Faulty);
        _checkout.Run("--update-baseline");
        File.Delete(_checkout["c.x3d"]);
        Programs.Assay("validate", _checkout["scenes/a.x3d"], "--update-baseline");
        Assert.Equal(0, _checkout.Run().ExitCode);
        Assert.DoesNotContain("c.x3d", File.ReadAllText(_checkout["known.json"]));
    }

    [Fact]
    public void A_JSON_report_serves_as_a_baseline()
    {
        _checkout.Run("--isolated", "-o", _checkout["known.json"]);
        _checkout.Write("scenes/a.x3d", Checkout.Faulty.Replace("<Scene>", "<Scene>\n\n<Group USE='B'/>"));
        Assert.Equal("error X3D102", Assert.Single(_checkout.Check()).Findings);
    }

    // Never change this text: it is what users have stored.
    [Fact]
    public void A_baseline_of_version_1_still_holds()
    {
        _checkout.Write("known.json", """{ "baselineVersion": 1, "files": { "scenes/a.x3d": { "X3D006 d4eed8ecca811db8": 1, "X3D102 ae85111124ab8d3d": 1 } } }""");
        Assert.Equal(2, new Validator { Baseline = Baseline.Load(_checkout["known.json"]) }.Validate(_checkout["scenes/a.x3d"]).BaselineCount);
    }

    [Theory]
    [InlineData("{\n  \"files\": [", "known.json:2:")]
    [InlineData("[]", "not a baseline")]
    [InlineData("{ \"baselineVersion\": 2 }", "newer Assay")]
    public void A_damaged_baseline_is_named_and_never_replaced(string text, string cause)
    {
        _checkout.Write("known.json", text);
        var outcome = _checkout.Run("--update-baseline");
        Assert.Equal((2, text), (outcome.ExitCode, File.ReadAllText(_checkout["known.json"])));
        Assert.Contains(cause, outcome.Error);
    }
}
