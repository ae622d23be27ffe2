using System.Text.RegularExpressions;

namespace Assay.Tests.Scenes;

public partial class SceneRuleTests
{
    private static IEnumerable<(string Rule, string Document)> Fixtures => RuleFixtures.InScene.Select(fixture => (fixture.Rule, Check.SceneFile(fixture.Scene))).Concat(RuleFixtures.Whole);

    public static TheoryData<string, string> All => [.. Fixtures];

    [Theory, MemberData(nameof(All))]
    public void A_fixture_fires_its_rule_alone_and_its_near_miss_nothing(string rule, string document)
    {
        Assert.Equal(rule, Check.Rules(Validator.Default.Validate(Check.Stream(Alternatives().Replace(document, "$1")), "wrong").Findings));
        Assert.Empty(Validator.Default.Validate(Check.Stream(Alternatives().Replace(document, "$2")), "right").Findings);
    }

    [Fact]
    public void Every_rule_has_a_fixture() => Assert.Empty(Validator.Rules.Select(rule => rule.Id).Where(id => id.StartsWith("X3D", StringComparison.Ordinal))
        .Except(Fixtures.Select(fixture => fixture.Rule)).Except(SceneFileTests.Fixtures.Select(row => row.Data.Item1)));

    [Fact]
    public void Every_rule_is_in_the_manuals_tables()
    {
        string manual = File.ReadAllText(Path.Combine(Places.Root, "docs/x3d.md"));
        Assert.DoesNotContain(Validator.Rules, rule => rule.Id.StartsWith("X3D", StringComparison.Ordinal) && !manual.Contains(rule.Id, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("<Shape><Teapot/></Shape>", "it is an extension of Castle Game Engine, not part of the standard; other viewers ignore it")]
    [InlineData("<Shape><Box onclick='go()'/></Shape>", "it is an extension of X3DOM, not part of the standard; other viewers ignore it")]
    [InlineData("<InstancedShape/>", "it is an extension of X_ITE, not part of the standard; other viewers ignore it")]
    [InlineData("<Shape><NurbsCurve controlPoint='0 0 0'/></Shape>", "it holds a node: give that as a child, with `containerField='controlPoint'`")]
    [InlineData("<Viewpoint isBound='true'/>", "it is an `outputOnly` event, which only a ROUTE or `IS` can name")]
    public void What_the_schema_refuses_is_named_for_what_it_is(string scene, string help) => Assert.Equal(help, Check.Only(Check.SceneFile(scene)).Help);

    [Fact]
    public void A_missing_component_comes_with_the_smallest_change_and_the_smallest_profile() => Assert.Equal(
        "add `<component name='Text' level='1'/>` to `head`, or use the profile `Immersive`",
        Check.Only(Check.SceneFile("<Shape><Text/></Shape>").Replace("Full", "Interchange")).Help);

    [Theory]
    [InlineData("#X3D V3.0 utf8\nPROFILE Core", "Classic VRML")]
    [InlineData("{ \"X3D\": { \"@version\": \"4.0\" } }", "JSON")]
    public void Another_encoding_is_named(string text, string name) => Assert.Contains(name, Check.Only(text).Message);

    [Fact]
    public void An_angle_unit_lifts_the_bounds_that_are_in_radians() => Assert.Empty(Check.Report(Check.SceneFile("<Background skyAngle='90' skyColor='0 0 0 1 1 1'/>")
        .Replace("<Scene>", "<head><unit category='angle' name='degree' conversionFactor='0.0174533'/></head><Scene>")).Findings);

    [GeneratedRegex(@"\{([^{}|]*)\|([^{}|]*)\}")]
    private static partial Regex Alternatives();
}
