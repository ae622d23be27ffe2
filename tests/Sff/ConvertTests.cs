using System.Buffers.Binary;
using System.Numerics;
using System.Text.Json.Nodes;
using Assay.Sff;
using static Assay.Tests.Sff.Segmentations;

namespace Assay.Tests.Sff;

public sealed class ConvertTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("b.json"), InlineData("b.hff"), InlineData("b.h5.gz"), InlineData("b.XML.gz")]
    public void What_the_official_writer_drops_survives(string name)
    {
        string xml = Edited("Large vesicle", " A &amp; &lt;b&gt;&#13;\n😀 ", "<red>0.9", "<red>0.123456789012345", "<value>2", "<value>16777217", "resource=\"go\"", "resource=\"go\" label=\"\" description=\"a&#10;&quot;\"",
            "<mesh_list>", "<shape_primitive_list><cone><height>INF</height><bottom_radius>1e-30</bottom_radius><transform_id>0</transform_id><attribute>NaN</attribute></cone></shape_primitive_list><mesh_list>",
            "<triangles", "<triangles endianness='little'", "<vertices", "<vertices mode='float32' endianness='little'", "</blue>", "</blue><alpha>0.5</alpha>", "0.8</blue>", "0.8</blue><alpha>1</alpha>");
        string back = Converted(Converted(_folder.Write("a.sff", xml), _folder[name]), _folder["c.sff"]);
        Sameness.AssertSameObjects(Load(xml), SffFile.Load(back).EnsureValid());
        Assert.Contains("<red>0.123456789012345</red>", File.ReadAllText(back));
        Assert.Equal(name.EndsWith(".gz", StringComparison.Ordinal), File.ReadAllBytes(_folder[name]) is [0x1F, 0x8B, ..]);
    }

    [Theory]
    [InlineData("SFF901", "out.json", "<name>", "<!-- a remark --><name>")]
    [InlineData("", "out.sff", "<name>", "<!-- a remark --><name>")]
    [InlineData("SFF901", "out.sff", "</name>", "</name><author>A</author>")]
    [InlineData("SFF901", "out.sff", "<segment_list>", "<bounding_box xmax='3'/><segment_list>")]
    [InlineData("", "out.sff", "<segment_list>", "<bounding_box/><segment_list>")]
    [InlineData("SFF902", "out.hff", " parent_id=\"0\"", "")]
    [InlineData("SFF902", "out.hff", "</software>", "</software><software id='9'><name/><version/></software><software id='5'><name/><version/></software>")]
    [InlineData("", "out.hff", "</software>", "</software><software id='5'><name/><version/></software><software id='9'><name/><version/></software>")]
    public void What_is_left_out_or_supplied_is_reported(string rule, string output, string before, string after)
    {
        var outcome = Programs.Assay("convert", _folder.Write("in.sff", Edited(before, after)), "-o", _folder[output]);
        Assert.Equal(0, outcome.ExitCode);
        Assert.Matches(rule == "" ? "^$" : $@"^.*in\.sff:\d+:\d+: \w+\[{rule}\] .*\n$", outcome.Error);
        Assert.Empty(Validator.Default.Validate(_folder[output]).Findings);
        Assert.Equal(rule == "" && after.Contains("remark"), File.ReadAllText(_folder[output]).Contains("remark"));
    }

    [Fact]
    public void The_first_transform_stays_first_in_HDF5()
    {
        string xml = Edited("<transform_list>", "<transform_list><transformation_matrix id='7'><rows>3</rows><cols>4</cols><data>9 0 0 0 0 9 0 0 0 0 9 0</data></transformation_matrix>");
        Assert.Equal([7, 0], SffFile.Load(Converted(_folder.Write("a.sff", xml), _folder["a.hff"])).Document.TransformList.Items.Select(matrix => matrix.Id));
    }

    [Theory]
    [InlineData("lattice 0", "<data>eJ", "<data>AA")]
    [InlineData("lattice 0", "<cols>8", "<cols>9223372036854775807")]
    [InlineData("mesh 0", "num_vertices=\"4\" data=\"", "num_vertices=\"4\" data=\"*")]
    [InlineData("XML001", "</segment_list>", "")]
    [InlineData("INP002", "0.8.0.dev1", "0.6.0a4")]
    public void Damage_is_named_and_the_old_output_stays_whole(string named, string before, string after)
    {
        var outcome = Programs.Assay("convert", _folder.Write("in.sff", Edited(before, after)), "-o", _folder.Write("out.json", "old"));
        Assert.Equal((1, "old"), (outcome.ExitCode, File.ReadAllText(_folder["out.json"])));
        Assert.Contains(named, outcome.Error);
    }

    [Fact]
    public void An_error_that_needs_a_guess_is_carried_over_with_a_warning()
    {
        var outcome = Programs.Assay("convert", _folder.Write("in.sff", Edited("<transform_id>0", "<transform_id>4")), "-o", _folder["out.hff"]);
        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains("no transform has id 4", outcome.Error);
        Assert.Equal("SFF105", Check.Rules(Validator.Default.Validate(_folder["out.hff"]).Findings));
    }

    [Fact]
    public void Annotations_can_go_without_the_geometry()
    {
        var json = JsonNode.Parse(File.ReadAllText(Converted(Places.Sample(Sample), _folder["notes.json"], "--annotations-only")));
        Assert.Equal("Small vesicle", (string)json["segment_list"][1]["biological_annotation"]["name"]);
        Assert.Equal((null, 0, 0), (json["segment_list"][1]["three_d_volume"], json["segment_list"][1]["mesh_list"].AsArray().Count, json["lattice_list"].AsArray().Count));
        Assert.Equal("SFF108", Check.Rules(Validator.Default.Validate(_folder["notes.json"]).Findings));
    }

    [Fact]
    public void Interleaved_normals_are_taken_apart()
    {
        var mesh = SffFile.Load(Converted(Places.Sample(OldSample), _folder["new.sff"])).EnsureValid().SegmentList.Items[0].MeshList.Items[0];
        Assert.Equal([default, 4 * Vector3.UnitX, 4 * Vector3.UnitY, 4 * Vector3.UnitZ], mesh.ReadVertices());
        Assert.Equal([-Vector3.One, Vector3.UnitX, Vector3.UnitY, Vector3.UnitZ], mesh.ReadNormals());
        Assert.Equal([0, 2, 1, 0, 1, 3, 1, 2, 3, 2, 0, 3], mesh.ReadTriangles());
    }

    [Theory]
    [InlineData(0, "SFF901", "<colour>", "<complexesAndMacromolecules><complex><id>1abc</id></complex></complexesAndMacromolecules><colour>")]
    [InlineData(0, "SFF901", "<segmentList>", "<boundingBox xmax='3'/><segmentList>")]
    [InlineData(1, "SFF304", "<v>0</v>", "<v>8</v>")]
    [InlineData(1, "SFF101", "</vertexList>", "<v vID='0'><x>1</x><y>1</y><z>1</z></v></vertexList>")]
    [InlineData(1, "XSD006", "<x>4</x>", "<x>four</x>")]
    public void A_migration_hides_no_loss(int exitCode, string rule, string before, string after)
    {
        var outcome = Programs.Assay("convert", _folder.Write("old.sff", Check.Edited(OldSample, before, after)), "-o", _folder["new.sff"]);
        Assert.Contains(rule, outcome.Error);
        Assert.Equal((exitCode, exitCode == 0), (outcome.ExitCode, File.Exists(_folder["new.sff"])));
    }

    [Fact]
    public void A_mask_becomes_the_lattice_and_the_transform_that_the_official_converter_makes()
    {
        string mask = Places.Corpus("sff/maps/mask0_32x30x36.map");
        var ours = SffFile.Load(Converted(mask, _folder["mask.hff"])).EnsureValid();
        var official = SffFile.Load(Places.Corpus("sff/generated/masks_32x30x36.json")).EnsureValid();
        Assert.Equal(official.LatticeList.Items[0].ReadGrid<int>(TestContext.Current.CancellationToken).Voxels, ours.LatticeList.Items[0].ReadGrid<int>(TestContext.Current.CancellationToken).Voxels);
        Assert.All(official.TransformList.Items[0].Data.Zip(ours.TransformList.Items[0].Data), pair => Assert.Equal(pair.First, pair.Second, 1e-4));
        Assert.Equal(0, Programs.Assay("validate", _folder["mask.hff"], "--map", mask, "--fail-on", "warning").ExitCode);
    }

    [Fact]
    public void A_label_map_with_other_axes_and_a_start_lands_where_its_voxels_are()
    {
        // Columns run along z, rows along x and sections along y.
        byte[] map = File.ReadAllBytes(Places.Sample(Mask));
        foreach (var (at, value) in new[] { (64, 3), (68, 1), (72, 2), (16, -2), (20, 10), (24, 4) })
            BinaryPrimitives.WriteInt32LittleEndian(map.AsSpan(at), value);
        var result = SffFile.Load(Converted(_folder.Write("labels.mrc.gz", Check.Gzip(map)), _folder["labels.sff"])).EnsureValid();

        var grid = result.LatticeList.Items[0].ReadGrid<byte>();
        Assert.Equal((6, 4, 8), (grid.Cols, grid.Rows, grid.Sections));
        Assert.All(Enumerable.Range(0, 192), i => Assert.Equal(map[1024 + i], grid[i / 8 % 6, i / 48, i % 8]));
        Assert.Equal([2.5, 0, 0, 25, 0, 2.5, 0, 10, 0, 0, 2.5, -5], result.TransformList.Items[0].Data);
        Assert.Equal([1, 2], result.SegmentList.Items.Select(segment => segment.ThreeDVolume.Value));
    }

    [Fact]
    public void A_density_needs_a_level()
    {
        string map = Places.Corpus("sff/maps/EMD-1832.map");
        var outcome = Programs.Assay("convert", map, "-o", _folder["a.sff"]);
        Assert.Equal((1, true), (outcome.ExitCode, outcome.Error.Contains("--level")));

        float[] samples = new float[64 * 64 * 64];
        using (var reader = Volumes.MrcReader.Open(map))
            reader.Read<float>(samples);
        Assert.Equal(samples.Select(sample => sample >= 0.42 ? 1 : 0), SffFile.Load(Converted(map, _folder["a.sff"], "--level", "0.42")).Document.LatticeList.Items[0].ReadGrid<int>(TestContext.Current.CancellationToken).Voxels);
    }

    [Theory]
    [InlineData("spinning-pyramid.x3d", "a.x3dz", "b.x3d"), InlineData("spinning-pyramid.x3d", "a.x3d.gz", "b.x3d"), InlineData("triangle.xit", "a.xit.gz", "b.xit")]
    public void Scenes_and_tables_are_gzipped_and_gunzipped_byte_for_byte(string sample, string packed, string plain)
    {
        byte[] original = [0xEF, 0xBB, 0xBF, .. File.ReadAllBytes(Places.Sample(sample)), .. "<!-- kept -->\r\n"u8];
        Assert.Equal([0x1F, 0x8B], File.ReadAllBytes(Converted(_folder.Write(sample, original), _folder[packed]))[..2]);
        Assert.Equal(original, File.ReadAllBytes(Converted(_folder[packed], _folder[plain])));
    }

    [Theory]
    [InlineData("must end in", Sample, "a.obj")]
    [InlineData("must end in", Mask, "a.x3d")]
    [InlineData("only be gzipped", "spinning-pyramid.x3d", "a.sff")]
    [InlineData("--level is for maps", Sample, "a.sff", "--level", "1")]
    [InlineData("takes a number", Mask, "a.sff", "--level", "high")]
    [InlineData("folder does not exist", Sample, "absent/a.sff")]
    [InlineData("no such file", "absent.sff", "a.sff")]
    public void A_conversion_that_cannot_be_is_exit_2(string message, string input, string output, params string[] options)
    {
        var outcome = Programs.Assay(["convert", Places.Sample(input), "-o", _folder[output], .. options]);
        Assert.Contains(message, outcome.Error);
        Assert.Equal((2, 0), (outcome.ExitCode, Directory.GetFiles(_folder.Path).Length));
    }

    [Fact]
    public void The_input_is_never_replaced() =>
        Assert.Equal((2, Edited()), (Programs.Assay("convert", _folder.Write("a.sff", Edited()), "-o", _folder["a.sff"]).ExitCode, File.ReadAllText(_folder["a.sff"])));
}
