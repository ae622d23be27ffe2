namespace Assay.Tests.Gate;

public class SuppressionTests
{
    private const string Bad = "<Group USE='A'/>";

    [Theory]
    [InlineData($"\n<!-- assay: ignore X3D102 -->{Bad}\n{Bad}", "3:X3D102")]
    [InlineData($"\n<!--assay: ignore XSD, unknown-use: until the library is merged-->\n<!-- a remark -->\n<Group bogus=''>\n{Bad}</Group>\n{Bad}", "6:X3D102")]
    [InlineData($"\n{Bad} <!-- assay: ignore X3D1 -->\n{Bad}", "3:X3D102")]
    [InlineData($"{Bad}\n{Bad}\n<!-- assay: ignore-file X3D102 -->", "")]
    [InlineData($"\n<!-- assay: ignore X3D103 -->\n{Bad}", "3:X3D102")]
    [InlineData($"<Group>\n<!-- assay: ignore X3D102 -->\n</Group>{Bad}", "3:X3D102")]
    [InlineData($"<Script><![CDATA[ecmascript: <!-- assay: ignore-file X3D102 -->]]></Script>\n{Bad}", "2:X3D102")]
    [InlineData($"\n<!-- assay: ignore X3D999 -->\n{Bad}", "2:INP008 3:X3D102")]
    [InlineData($"\n<!-- assay: skip -->\n{Bad}", "2:INP008 3:X3D102")]
    [InlineData("<!-- assay: ignore-file ALL -->\n<Group a='&x;'/>", "2:XML005")]
    public void A_comment_covers_its_place_and_no_more(string content, string expected) => Assert.Equal(expected, Findings(Check.SceneFile(content)));

    [Fact]
    public void A_comment_works_behind_an_internal_subset() =>
        Assert.Equal("4:X3D102", Findings(Check.SceneFile($"\n<!-- assay: ignore X3D102 -->\n<Group USE='&e;'/>\n{Bad}").Replace("<X3D", "<!DOCTYPE X3D [<!ENTITY e 'LongerThanItsName'>]><X3D")));

    [Fact]
    public void The_command_obeys_comments_unless_told_not_to_and_the_SDK_only_if_told_to()
    {
        using var checkout = new Checkout();
        string path = checkout.Write("a.x3d", Checkout.Faulty + "<!-- assay: ignore-file X3D -->");
        Assert.Equal((0, 1, false), (checkout.Run().ExitCode, checkout.Run("--no-suppressions").ExitCode, Validator.Default.Validate(path).IsValid));
        Assert.Equal(1, checkout.With("suppressions = false").Run().ExitCode);
    }

    private static string Findings(string scene) => string.Join(' ',
        from finding in new Validator { HonoursSuppressions = true }.Validate(Check.Stream(scene), "test").Findings
        from location in finding.OtherLocations.Prepend(finding.Location)
        select $"{location.Line}:{finding.Rule.Id}");
}
