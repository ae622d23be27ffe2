namespace Assay.Tests.Gate;

public sealed class ConfigurationTests : IDisposable
{
    private readonly Checkout _checkout = new();

    public ConfigurationTests() => Array.ForEach(["a.x3d", "legacy/b.x3d", "legacy/new/c.x3d"], name => _checkout.Write(name, Checkout.Faulty));

    public void Dispose() => _checkout.Dispose();

    [Theory]
    [InlineData("exclude = ['legacy/']", "a.x3d")]
    [InlineData("exclude = ['*.x3d', '!b.x3d']", "legacy/b.x3d")]
    [InlineData("include = ['legacy']\nexclude = '**/new'", "legacy/b.x3d")]
    [InlineData("include = ['/*.x3d', './legacy/*/?.x3d']", "a.x3d legacy/new/c.x3d")]
    public void Globs_choose_the_files(string settings, string expected) => Assert.Equal(expected, string.Join(' ', _checkout.With(settings).Check().Select(file => file.Path)));

    [Theory]
    [InlineData("", "", "error X3D102, warning X3D006")]
    [InlineData("select = ['X3D1']", "", "error X3D102")]
    [InlineData("ignore = ['X3D']\nselect = ['zero-vector']", "", "warning X3D006")]
    [InlineData("select = ['ALL']\nignore = ['x3d0']", "", "error X3D102")]
    [InlineData("select = ['X3D102']", "--ignore X3D", "")]
    [InlineData("ignore = ['X3D102']", "--select X3D", "error X3D102, warning X3D006")]
    [InlineData("ignore = ['ALL']", "--isolated", "error X3D102, warning X3D006")]
    [InlineData("[severity]\nX3D = 'info'\nzero-vector = 'error'", "", "info X3D102, error X3D006")]
    [InlineData("severity.X3D102 = 'warning'\nper-file-ignores = { '/a.x3d' = 'X3D006', 'legacy/' = ['X3D102'] }", "", "warning X3D102")]
    [InlineData("[limits]\nmax-depth = 2", "", "error INP005")]
    [InlineData("[limits]\nmax-depth = 2", "--max-depth 1000", "error X3D102, warning X3D006")]
    public void Settings_and_flags_choose_the_rules(string settings, string flags, string expected) =>
        Assert.Equal(expected, _checkout.With(settings).Check(flags.Split(' ', StringSplitOptions.RemoveEmptyEntries))[0].Findings);

    [Fact]
    public void Selecting_rules_does_not_let_a_broken_file_pass()
    {
        _checkout.Write("a.x3d", Checkout.Faulty[..70]);
        Assert.Equal("error XML002", _checkout.Check("--select", "X3D7")[0].Findings);
    }

    [Fact]
    public void Each_file_has_its_nearest_configuration()
    {
        _checkout.With("select = ['X3D102']").Write("legacy/assay.toml", "select = ['X3D006']");
        Assert.Equal(["error X3D102", "warning X3D006", "warning X3D006"], _checkout.Check().Select(file => file.Findings));
        Assert.Equal(0, Programs.Assay("validate", _checkout["legacy/new/c.x3d"]).ExitCode);
        Assert.Equal(1, Programs.Assay("validate", _checkout["legacy/new/c.x3d"], "--config", _checkout["assay.toml"]).ExitCode);
    }

    [Fact]
    public void Fail_on_is_the_configurations_unless_a_flag_gives_it()
    {
        _checkout.With("fail-on = 'warning'\nignore = ['X3D102']");
        Assert.Equal((1, 0), (_checkout.Run().ExitCode, _checkout.Run("--fail-on", "error").ExitCode));
    }

    [Fact]
    public void A_named_file_is_checked_even_if_excluded_unless_that_is_forced()
    {
        string[] named = ["validate", _checkout.With("exclude = ['legacy']")["legacy/new/c.x3d"], _checkout.Write("notes.txt", "unrelated")];
        Assert.Equal((1, 0), (Programs.Assay(named).ExitCode, Programs.Assay([.. named, "--force-exclude"]).ExitCode));
    }

    [Fact]
    public void Schemas_and_rules_apply_by_glob()
    {
        _checkout.Write("n.xsd", "<schema xmlns='http://www.w3.org/2001/XMLSchema'><element name='n' type='int'/></schema>");
        _checkout.Write("p.sch", "<schema xmlns='http://purl.oclc.org/dsdl/schematron'><pattern><rule context='n'><assert id='BIG-1' test='. &gt; 5'>small</assert></rule></pattern></schema>");
        _checkout.Write("data/1.num", "<n>x</n>");
        _checkout.Write("data/2.num", "<n>3</n>");
        _checkout.Write("other/3.num", "<n>x</n>");
        _checkout.With("include = '*.num'\n[severity]\nBIG = 'warning'\n[[check]]\nfiles = 'data/'\nschema = 'n.xsd'\n[[check]]\nfiles = ['2.*']\nrules = ['p.sch']");
        Assert.Equal([("data/1.num", "error XSD006"), ("data/2.num", "warning BIG-1")], _checkout.Check());
    }

    [Theory]
    [InlineData("exclde = []", "1:1: unknown key `exclde`; did you mean `exclude`?")]
    [InlineData("\nignore = ['X3D102', 'unknown-us']", "2:21: `unknown-us` matches no rule; did you mean `unknown-use`?")]
    [InlineData("fail-on = 'fatal'", "1:11: expected \"error\", \"warning\", \"info\" or \"never\"")]
    [InlineData("select = [1]", "1:11: expected text in quotes")]
    [InlineData("[limits]\nmax-depth = -1", "2:13: expected a positive whole number")]
    [InlineData("[[check]]\nfiles = '*'\nschema = 'gone.xsd'", "3:10: expected a file, but `gone.xsd` does not exist")]
    [InlineData("\n[[check]]\nfiles = '*'", "2:3: a [[check]] needs `schema` or `rules`")]
    [InlineData("exclude = ['[z-a]']", "1:12: expected a glob")]
    [InlineData("ignore = ['a'\nselect = 1", "2:1: ")]
    public void A_mistake_is_located(string settings, string expected)
    {
        var outcome = _checkout.With(settings).Run();
        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains("assay.toml:" + expected, outcome.Error);
    }

    [Fact]
    public void Init_writes_settings_that_work_with_every_example_switched_on_and_replaces_nothing()
    {
        Assert.Equal((0, 1), (Programs.Assay("init", _checkout[""]).ExitCode, _checkout.Run().ExitCode));
        string written = File.ReadAllText(_checkout["assay.toml"]);
        _checkout.Write("schemas/mets.xsd", "<schema xmlns='http://www.w3.org/2001/XMLSchema'/>");
        _checkout.Write("policy.sch", "<schema xmlns='http://purl.oclc.org/dsdl/schematron'><pattern/></schema>");
        _checkout.With(string.Join('\n', written.Split('\n').Select(line => line is ['#', not ' ', ..] ? line[1..] : line)));
        Assert.Equal((0, 2), (_checkout.Run("--update-baseline").ExitCode, Programs.Assay("init", _checkout[""]).ExitCode));
        Assert.True(File.Exists(_checkout["assay-baseline.json"]));
    }

    [Fact]
    public void The_SDK_takes_a_configuration_and_its_own_settings_go_first()
    {
        _checkout.With("ignore = ['X3D006']\nseverity.X3D102 = 'info'");
        var validator = new Validator { Configuration = Configuration.Find(_checkout["legacy/new"]), Severities = new Dictionary<string, Severity> { ["X3D102"] = Severity.Warning } };
        var finding = Assert.Single(validator.Validate(_checkout["a.x3d"]).Findings);
        Assert.Equal((Severity.Warning, Severity.Error), (finding.Severity, finding.Rule.Severity));
    }
}
