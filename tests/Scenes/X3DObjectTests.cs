using System.Numerics;
using System.Text;
using Assay.Values;
using Assay.X3D;

namespace Assay.Tests.Scenes;

public class X3DObjectTests
{
    [Fact]
    public void Fields_are_typed_and_absent_ones_have_their_defaults()
    {
        var document = X3DDocument.Load(Places.Sample("spinning-pyramid.x3d")).EnsureValid();
        var transform = document.Scene.Children.OfType<Transform>().Single();
        var faces = (IndexedFaceSet)transform.Descendants().OfType<Shape>().Single().NodesIn("geometry").Single();

        Assert.Equal((X3DVersion.V4_0, Profile.Immersive), (document.Version, document.Profile));
        Assert.Equal((new Vector3(0, -0.5f, 0), Vector3.One, new AxisAngle(0, 0, 1, 0)), (transform.Translation, transform.Scale, transform.Rotation));
        Assert.Equal([0, 1, 2, 3, -1], faces.CoordIndex[..5]);
        Assert.Equal(new Vector3(0, 1.5f, 0), ((Coordinate)faces.Children[0]).Point[^1]);
        Assert.Equal(["EXAMINE", "ANY"], document.Descendants().OfType<NavigationInfo>().Single().Type);
        Assert.Equal((8, 5), transform.SourcePosition);
    }

    [Theory]
    [InlineData("3.3", "metadata"), InlineData("4.0", "value")]
    public void A_default_is_that_of_the_documents_version(string version, string expected) =>
        Assert.Equal(expected, Load(Check.Scene("<MetadataString name='a'/>", version)).Document.Descendants().OfType<MetadataString>().Single().ContainerField);

    [Fact]
    public void A_scene_built_in_code_saves_only_what_was_set_and_keeps_text_as_text()
    {
        var document = new X3DDocument
        {
            Version = X3DVersion.V4_0,
            Profile = Profile.Full,
            Children = [new Scene { Children = [new WorldInfo { Title = "<a> & \"b\"\n", Info = ["say \"hi\"", @"C:\x"] }, new Script { Text = "a < b]]>" }, new Transform { Scale = new(1, 2, 3) }] }],
        };
        byte[] saved = X3DSchema.Instance.Saved(document);
        Sameness.AssertSameObjects(document, X3DDocument.Load(new MemoryStream(saved)).EnsureValid());
        Assert.Contains("<Transform scale=\"1 2 3\" />", Encoding.UTF8.GetString(saved));
    }

    [Fact]
    public void What_is_unknown_or_invalid_is_reported_and_kept()
    {
        string text = Check.Scene("<Teapot size='3'>hot<Group/></Teapot><Transform onclick='f()' scale='big'/>");
        var loaded = Load(text);
        Assert.Equal("XSD001 XSD004 XSD006", Check.Rules(loaded.Findings));
        Assert.Throws<InvalidDocumentException>(loaded.EnsureValid);

        var output = new MemoryStream();
        loaded.Document.Save(output, new SaveOptions { Validate = false, Indent = false });
        Assert.Contains("<Teapot size=\"3\"><Group />hot</Teapot><Transform onclick=\"f()\" scale=\"big\" />", Encoding.UTF8.GetString(output.ToArray()));
    }

    [Fact]
    public void A_refused_save_leaves_the_old_file_whole()
    {
        using var folder = new TempFolder();
        string path = folder.Write("a.x3dz", "old");
        var document = new X3DDocument { Version = X3DVersion.V3_3, Profile = Profile.Core };
        Assert.Equal("XSD003", Check.Rules(Assert.Throws<InvalidDocumentException>(() => document.Save(path)).Findings));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Path))));

        document.Children.Add(new Scene());
        document.Save(path);
        Assert.Equal((0x1F, true), (File.ReadAllBytes(path)[0], X3DDocument.Load(path).IsValid));
    }

    [Fact]
    public void A_node_that_contains_itself_cannot_be_saved()
    {
        var group = new Group();
        group.Children.Add(group);
        Assert.Throws<InvalidOperationException>(() => X3DSchema.Instance.Saved(group));
    }

    [Theory]
    [InlineData("<X3D profile='Full' version='4.0'><Scene>"), InlineData("<Group/>"), InlineData("<html/>"), InlineData("")]
    public void What_is_no_whole_scene_loads_as_nothing_with_a_finding(string text) => Assert.Equal((null, 1), (Load(text).Document, Load(text).Findings.Count));

    private static LoadResult<X3DDocument> Load(string text) => X3DDocument.Load(Check.Stream(text));
}
