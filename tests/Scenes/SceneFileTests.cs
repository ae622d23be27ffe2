using System.Text;

namespace Assay.Tests.Scenes;

public sealed class SceneFileTests : IDisposable
{
    private const string Library = "<Group DEF='G'/><EXPORT localDEF='G' AS='Wheel'/>"
        + "<ProtoDeclare name='P'><ProtoInterface><field name='on' type='SFBool' accessType='inputOnly'/></ProtoInterface><ProtoBody><Group/></ProtoBody></ProtoDeclare>";

    private readonly TempFolder _folder = new();

    public SceneFileTests()
    {
        _folder.Write("project/Parts/my lib.x3d", Check.SceneFile(Library));
        _folder.Write("outside.x3d", Check.SceneFile("<Group/>"));
    }

    /// <summary>A rule, a scene that fires it, and the edit that makes a near miss.</summary>
    public static IEnumerable<TheoryDataRow<string, string, string, string>> Fixtures =>
    [
        new("X3D604", "<WorldInfo title='gzip me'/>", "gzip me", "plain"),
        new("X3D701", "<Inline url='\"gone.x3d\" \"https://example.org/a.x3d\" \"lost.x3d\"'/>", "lost.x3d", "Parts/my%20lib.x3d"),
        new("X3D701", "<Background topUrl='\"sky.png\"'/>", "sky.png", "data:image/png;base64,AAAA"),
        new("X3D702", "<Inline url='\"./parts/my lib.x3d\"'/>", "parts", "Parts"),
        new("X3D703", "<Inline url='\"../outside.x3d\"'/>", "../outside.x3d", "Parts/../Parts/my lib.x3d"),
        new("X3D705", "<Inline url='\"scene.x3d\"'/>", "Inline", "Anchor"),
        new("X3D706", "<Inline DEF='I' url='\"Parts/my lib.x3d\"'/><IMPORT inlineDEF='I' importedDEF='G'/>", "'G'", "'Wheel'"),
        new("X3D707", "<ExternProtoDeclare name='E' url='\"Parts/my lib.x3d#Q\"'/>", "#Q", "#P"),
        new("X3D707", "<ExternProtoDeclare name='E' url='\"Parts/my lib.x3d\"'><field name='on' type='SFTime' accessType='inputOnly'/></ExternProtoDeclare>", "SFTime", "SFBool"),
        new("X3D707", "<ExternProtoDeclare name='E' url='\"Parts/my lib.x3d#P\"'><field name='off' type='SFBool' accessType='inputOnly'/></ExternProtoDeclare>", "off", "on"),
    ];

    public void Dispose() => _folder.Dispose();

    [Theory, MemberData(nameof(Fixtures))]
    public void A_fixture_fires_its_rule_alone_and_its_near_miss_nothing(string rule, string scene, string wrong, string right) =>
        Assert.Equal((rule, ""), (RulesOf(scene), RulesOf(scene.Replace(wrong, right))));

    [Fact]
    public void A_link_does_not_lead_out_of_the_root()
    {
        File.CreateSymbolicLink(_folder["project/link.x3d"], "../outside.x3d");
        Directory.CreateSymbolicLink(_folder["project/up"], "..");
        Directory.CreateSymbolicLink(_folder["project/same"], "Parts");
        Assert.Equal("X3D703", RulesOf("<ExternProtoDeclare name='E' url='\"link.x3d#P\"'/>"));
        Assert.Equal("X3D703", RulesOf("<Inline url='\"up/outside.x3d\"'/>"));
        Assert.Equal("", RulesOf("<Inline url='\"same/my lib.x3d\"'/>"));
    }

    [Fact]
    public void A_stream_has_no_folder_to_look_in() => Assert.Equal("", Check.Rules(Check.SceneFile("<Inline url='\"gone.x3d\"'/>")));

    private string RulesOf(string scene)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(Check.SceneFile(scene));
        File.WriteAllBytes(_folder["project/scene.x3d"], scene.Contains("gzip me", StringComparison.Ordinal) ? Check.Gzip(bytes) : bytes);
        return Check.Rules(Validator.Default.Validate(_folder["project/scene.x3d"]).Findings);
    }
}
