using System.Text;

namespace Assay.Tests.Scenes;

public sealed class SceneFixTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("<WorldInfo info='a b'/>", "<WorldInfo info='\"a b\"'/>")]
    [InlineData("<NavigationInfo type=\"WALK\"/>", "<NavigationInfo type='\"WALK\"'/>")]
    [InlineData("<WorldInfo info=\"it's c:\\\"/>", "<WorldInfo info=\"&quot;it's c:\\\\&quot;\"/>")]
    [InlineData("<Shape><Text><FontStyle justify='MIDDLE'/></Text></Shape>", "<Shape><Text><FontStyle justify='\"MIDDLE\"'/></Text></Shape>")]
    [InlineData("<Viewpoint jump='FALSE'/>", "<Viewpoint jump='false'/>")]
    [InlineData("<MetadataBoolean value='TRUE, False'/>", "<MetadataBoolean value='true, false'/>")]
    [InlineData("<transform Scale='1 1 1'>\n</transform>", "<Transform scale='1 1 1'>\n</Transform>")]
    [InlineData("<Group DEF='Wheel'/><Group USE='wheel'/>", "<Group DEF='Wheel'/><Group USE='Wheel'/>")]
    [InlineData("<Transform translation='1, 2, 3' scale='1,1,2'/>", "<Transform translation='1 2 3' scale='1 1 2'/>")]
    [InlineData("<Shape><PointSet><Coordinate point='0,0,0, 1,1,1,'/></PointSet></Shape>", "<Shape><PointSet><Coordinate point='0 0 0, 1 1 1,'/></PointSet></Shape>")]
    [InlineData("<Script url='\"urn:s\"'><field name='f' type='SFBool' accessType='inputOutput' value='TRUE'/></Script>", "<Script url='\"urn:s\"'><field name='f' type='SFBool' accessType='inputOutput' value='true'/></Script>")]
    public void A_safe_fix_changes_only_the_fault(string wrong, string right) => Assert.Equal(Check.SceneFile(right), Fixed(Check.SceneFile(wrong)));

    [Theory]
    [InlineData("<NavigationInfo type='WALK ANY'/>", "<NavigationInfo type='\"WALK\" \"ANY\"'/>")]
    [InlineData("<WorldInfo info=\"'a' 'b c'\"/>", "<WorldInfo info='\"a\" \"b c\"'/>")]
    [InlineData("<Shape><PointSet><Coordinate point='0,5 1,5 2,5'/></PointSet></Shape>", "<Shape><PointSet><Coordinate point='0 5 1,5 2 5'/></PointSet></Shape>")]
    [InlineData("<Group><MetadataSet name='m'/></Group>", "<Group><MetadataSet name='m' containerField='metadata'/></Group>")]
    public void A_guess_is_only_made_when_asked_for(string wrong, string right) =>
        Assert.Equal((Check.SceneFile(wrong), Check.SceneFile(right)), (Fixed(Check.SceneFile(wrong)), Fixed(Check.SceneFile(wrong), "--unsafe-fixes")));

    [Theory]
    [InlineData("", "<head>{0}</head>\n  ")]
    [InlineData("<head/>", "<head>{0}</head>")]
    [InlineData("<head></head>", "<head>{0}</head>")]
    [InlineData("<head><meta name='a' content='b'/></head>", "<head>{0}<meta name='a' content='b'/></head>")]
    [InlineData("<head><component name='Grouping' level='1'/></head>", "<head>{0}</head>")]
    public void A_missing_component_is_asked_for(string head, string mended)
    {
        static string Scene(string head) => $"<?xml version='1.0'?>\n<X3D profile='Core' version='3.3'>\n  {head}<Scene><Group/><Switch/></Scene></X3D>";
        Assert.Equal(Scene(mended.Replace("{0}", "<component name='Grouping' level='2'/>")), Fixed(Scene(head)));
    }

    [Fact]
    public void The_schema_instance_namespace_is_respelt()
    {
        string scene = Check.SceneFile("<Group/>").Replace("<X3D", "<X3D xmlns:xsd='https://www.w3.org/2001/XMLSchema-instance' xsd:noNamespaceSchemaLocation='https://example.org/x3d-4.0.xsd'");
        Assert.Equal(scene.Replace("https://www.w3", "http://www.w3"), Fixed(scene));
    }

    [Fact]
    public void An_address_is_spelt_as_its_file_is()
    {
        _folder.Write("Maps/Sky.PNG", "");
        Assert.Equal(Check.SceneFile("<Background topUrl='\"Maps/Sky.PNG#a\"'/>"), Fixed(Check.SceneFile("<Background topUrl='\"maps/sky.png#a\"'/>")));
    }

    [Fact]
    public void A_gzipped_UTF16_scene_stays_so()
    {
        static byte[] Stored(string jump) => [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(Check.SceneFile($"<Viewpoint description='é'\r\n jump='{jump}'/>"))];
        File.WriteAllBytes(_folder["a.x3dz"], Check.Gzip(Stored("TRUE")));
        Assert.Equal(0, Programs.Assay("validate", "--fix", _folder["a.x3dz"]).ExitCode);
        using var content = new MemoryStream();
        using (var packed = new System.IO.Compression.GZipStream(File.OpenRead(_folder["a.x3dz"]), System.IO.Compression.CompressionMode.Decompress))
            packed.CopyTo(content);
        Assert.Equal(Stored("true"), content.ToArray());
    }

    [Fact]
    public void A_diff_shows_the_change_and_makes_none()
    {
        string scene = Check.SceneFile("\n<Viewpoint jump='TRUE'/>\n");
        _folder.Write("a.x3d", scene);
        var outcome = Programs.Assay("validate", "--diff", _folder["a.x3d"]);
        Assert.Equal((1, scene), (outcome.ExitCode, File.ReadAllText(_folder["a.x3d"])));
        Assert.Contains("\n-<Viewpoint jump='TRUE'/>\n+<Viewpoint jump='true'/>\n", outcome.Output);
    }

    [Fact]
    public void Fixing_the_corpus_adds_no_finding_and_settles_at_once()
    {
        string corpus = Places.Corpus("x3d/files");
        foreach (string path in Directory.EnumerateFiles(corpus, "*", SearchOption.AllDirectories))
        {
            string copy = _folder[Path.GetRelativePath(corpus, path)];
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.WriteAllBytes(copy, File.ReadAllBytes(path));
        }
        string[] all = [_folder[""]];
        var (before, after, again) = (Validator.Default.ValidateAll(all), Validator.Default.FixAll(all), Validator.Default.FixAll(all));
        Assert.InRange(after.Files.Count(file => file.FixCount > 0), 80, 410);
        Assert.Equal(0, again.Files.Sum(file => file.FixCount));
        Assert.Empty(from pair in before.Files.Zip(again.Files)
                     from found in pair.Second.Findings.GroupBy(finding => finding.Rule)
                     where found.Sum(finding => finding.Count) > pair.First.Findings.Where(finding => finding.Rule == found.Key).Sum(finding => finding.Count)
                     select $"{pair.First.Path} {found.First()}");
    }

    private string Fixed(string document, params string[] flags)
    {
        _folder.Write("scene.x3d", document);
        Programs.Assay(["validate", "--fix", .. flags, _folder["scene.x3d"]]);
        return File.ReadAllText(_folder["scene.x3d"]);
    }
}
