using System.Buffers.Binary;
using Assay.Sff;
using Assay.Volumes;
using static Assay.Tests.Sff.Segmentations;

namespace Assay.Tests.Sff;

/// <summary>For each rule, an edit of the sample that gives that finding alone, and a like one that gives none.</summary>
public class RuleFixtureTests
{
    private const string Matrix = "2.5 0 0 0  0 2.5 0 0  0 0 2.5 0", Voxels = "eJxjYEAHjBgiWAEjIyOcZoLQTExMEDkmKqgn0j0AD9QAKQ==";
    private const string Points = "AACAQAAAAEAAAIA/AADAQAAAAEAAAIA/AACgQAAAgEAAAIA/AACgQAAAQEAAACBA";
    private const string Colour = "<colour><red>0.2</red><green>0.6</green><blue>0.8</blue></colour>";
    private const string Volume = "<three_d_volume><lattice_id>0</lattice_id><value>{0}</value></three_d_volume>";
    private const string Reference = "<ref id=\"0\" resource=\"go\" url=\"http://purl.obolibrary.org/obo/GO_0031982\" accession=\"GO_0031982\"/>";

    private static readonly (string Rule, string[] Fault, string[] NearMiss)[] Fixtures =
    [
        ("SFF001", ["0.8.0.dev1", "v0.8.0.dev1"], []),
        ("SFF101", Transform("id='0'"), Transform("id='1'")),
        ("SFF101", ["</mesh>", "</mesh>" + Mesh(0)], ["</mesh>", "</mesh>" + Mesh(1)]),
        ("SFF101", Shapes(Cone(1, 1) + Cone(1, 2)), Shapes(Cone(1, 1) + Cone(2, 1))),
        ("SFF101", [Reference, Reference + Reference.Replace("1982", "1983")], [Reference, Reference + Reference.Replace("1982", "1983").Replace("id=\"0\"", "id=\"1\"")]),
        ("SFF102", ["parent_id=\"1\"", "parent_id=\"3\""], ["parent_id=\"1\"", "parent_id=\"3\"", .. Segment(1, "")]),
        ("SFF103", ["parent_id=\"0\"", "parent_id=\"2\""], ["parent_id=\"1\"", "parent_id=\"3\"", .. Segment(1, "")]),
        ("SFF104", ["<lattice_id>0", "<lattice_id>1"], ["<lattice_id>0", "<lattice_id>00"]),
        ("SFF105", ["<transform_id>0", "<transform_id>1"], ["<transform_id>0", "<transform_id>1", .. Transform("id='1'")]),
        ("SFF106", Transform(""), ["<transformation_matrix id=\"0\"", "<transformation_matrix", "<transform_id>0</transform_id>", ""]),
        ("SFF107", Lattice(), [.. Lattice(), .. Shapes("<subtomogram_average><lattice_id>1</lattice_id><value>0.5</value></subtomogram_average>")]),
        ("SFF108", [">three_d_volume<", ">shape_primitive_list<"], [">three_d_volume<", ">mesh_list<"]),
        ("SFF109", Segment(1, ""), [.. Segment(1, ""), "id=\"2\" parent_id=\"1\"", "id=\"2\" parent_id=\"3\""]),
        ("SFF201", ["<data>eJ", "<data>e!"], ["<data>eJ", "<data>\n e\n J"]),
        ("SFF202", ["<cols>8", "<cols>9"], ["<cols>8</cols><rows>6", "<cols>6</cols><rows>8"]),
        ("SFF203", Segment(1, Volume.Replace("{0}", "3")), [.. Segment(1, Volume.Replace("{0}", "3")), .. Labels(1, 2, 3)]),
        ("SFF203", Density(0.5f, 1.9f), Density(0.5f, 2.1f)),
        ("SFF204", Labels(2), Labels(2, 1)),
        ("SFF205", Labels(1, 2, 7), Labels(1, 2, 0)),
        ("SFF206", ["<value>2", "<value>256"], ["<value>2", "<value>255", .. Labels(1, 255)]),
        ("SFF206", ["<value>2", "<value>2.5"], ["<value>2", "<value>2.0"]),
        ("SFF207", ["<value>2", "<value>1"], ["<value>2</value>", "<value>1</value><transform_id>1</transform_id>", .. Transform("id='1'"), .. Labels(1)]),
        ("SFF301", [Points, "*" + Points], [Points, " " + Points]),
        ("SFF302", ["num_vertices=\"4\"", "num_vertices=\"12\""], ["num_vertices=\"4\"", ""]),
        ("SFF303", Normals(3), Normals(4)),
        ("SFF304", Triangles(0, 2, 1, 0, 1, 3, 1, 2, 3, 2, 0, 4), Triangles(0, 2, 1, 0, 1, 3, 1, 2, 3, 2, 0, 3)),
        ("SFF305", Apex(5, 3, float.NaN), Apex(5, 3, 1e30f)),
        ("SFF306", Triangles(), []),
        ("SFF307", Normals(0), Normals(4)),
        ("SFF308", ["mode=\"uint8\" data=\"AAIBAAEDAQIDAgAD", "mode=\"float32\" data=\"" + Base64<float>(0, 2, 1, 0, 1, 3, 1, 2, 3, 2, 0, 3)], ["mode=\"uint8\"", "mode=\"int8\""]),
        ("SFF309", Triangles(0, 2, 1, 0, 1, 3, 1, 2, 3, 2, 0, 3, 1, 1, 2), Triangles(2, 1, 0, 0, 1, 3, 1, 2, 3, 2, 0, 3)),
        ("SFF310", Apex(5, 2, 1), Apex(5, 2, 1.001f)),
        ("SFF311", Triangles(0, 2, 1, 0, 1, 3, 1, 2, 3), Triangles(0, 2, 1, 0, 1, 3, 1, 2, 3, 0, 3, 2)),
        ("SFF312", Triangles(0, 1, 2, 0, 1, 3, 1, 2, 3, 2, 0, 3), Triangles(1, 0, 2, 0, 1, 3, 1, 2, 3, 2, 0, 3)),
        ("SFF313", Apex(5, 3, 0.9f), Apex(5, 3, 1.1f)),
        ("SFF401", ["<rows>3", "<rows>4"], ["<rows>3", "<rows>4", Matrix, Matrix + " 0 0 0 1"]),
        ("SFF402", ["<data>2.5", "<data>INF"], ["<data>2.5", "<data>25e-1"]),
        ("SFF403", ["<cols>4", "<cols>3", Matrix, "1 0 0 0 1 0 0 0 1"], ["<rows>3", "<rows>4", Matrix, Matrix + " 0 0 0 1"]),
        ("SFF404", ["<data>2.5", "<data>0"], ["<data>2.5", "<data>1e-9"]),
        ("SFF405", [Matrix, "1 0 0 1 0 1 0 1 0 0 1 1"], [Matrix, "1 0 0 0 0 1 0 0 0 0 1 0"]),
        ("SFF501", Box("xmin='30' xmax='20'"), Box("xmin='0' xmax='20'")),
        ("SFF502", Box("xmax='3'"), Box("xmax='8'")),
        ("SFF503", Shapes(Cone(0, 0)), Shapes(Cone(0, 0.001))),
        ("SFF601", [Colour, ""], ["</blue>", "</blue><alpha>0</alpha>"]),
        ("SFF602", ["Small vesicle", " "], ["Small vesicle", "S"]),
        ("SFF603", ["parent_id=\"1\"", "parent_id=\"0\""], []),
        ("SFF604", [Reference, Reference + Reference.Replace("id=\"0\"", "id=\"1\"")], ["<segment_list>", $"<global_external_references>{Reference}</global_external_references><segment_list>"]),
        ("SFF605", ["http://", "ftp://"], ["http://", "https://"]),
        ("SFF606", ["resource=\"go\"", "resource=\"\""], ["resource=\"go\"", "resource=\"go\" label=\"\""]),
        ("SFF607", Cite("EMDB", "https://www.ebi.ac.uk/emdb/EMD-1832", "1832"), Cite("emdb", "https://www.ebi.ac.uk/emdb/EMD-1832", "EMD-1832")),
        ("SFF607", Cite("PDB", "https://www.ebi.ac.uk/pdbe/entry/pdb/abcd", "abcd"), Cite("PDB", "https://www.ebi.ac.uk/pdbe/entry/pdb/1abc", "1abc")),
        ("SFF607", Cite("UniProt", "https://www.uniprot.org/uniprot/P4973", "P4973"), Cite("UniProt", "https://www.uniprot.org/uniprot/A0A024R161", "A0A024R161")),
        ("SFF608", ["obo/GO_0031982", "obo/GO_0031983"], ["obo/GO_0031982", "obo/GO%3A0031982", "resource=\"go\"", "resource=\"fypo\""]),
        ("SFF701", ["<cols>8</cols><rows>6", "<cols>6</cols><rows>8"], []),
        ("SFF702", ["<data>2.5", "<data>2.51"], ["<data>2.5", "<data>2.501"]),
        ("SFF703", ["<data>2.5 0 0 0", "<data>2.5 0 0 1.5"], ["<data>2.5 0 0 0", "<data>2.5 0 0 -2.5", "<start><cols>0", "<start><cols>1"]),
        ("SFF704", ["<sections>4", "<sections>2", Voxels, Convert.ToBase64String(Check.Zlib([1, 2, .. new byte[94]]))], Labels(1, 2)),
        ("SFF705", Apex(5, 3, 6), Apex(5, 3, 4.9f)),
    ];

    public static TheoryData<string, int> Cases => [.. Fixtures.Select((fixture, index) => (fixture.Rule, index))];

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_rule_fires_on_its_fixture_and_not_on_a_near_miss_in_every_encoding(string rule, int index)
    {
        using var map = MrcReader.Open(Places.Sample(Mask));
        var validator = new Validator { Map = rule[3] == '7' ? map.Header : null };
        Assert.All(Enum.GetValues<SffEncoding>(), encoding =>
        {
            Assert.Equal(rule, Rules(Fixtures[index].Fault));
            Assert.Equal("", Rules(Fixtures[index].NearMiss));

            string Rules(string[] edits) => Check.Rules(validator.Validate(new MemoryStream(Encoded(Edited(edits), encoding)), "test").Findings);
        });
    }

    [Fact]
    public void Every_rule_of_validation_has_a_fixture() => Assert.Equal(
        Validator.Rules.Select(rule => rule.Id).Where(id => id.StartsWith("SFF", StringComparison.Ordinal) && id[3] != '9').Order(),
        Fixtures.Select(fixture => fixture.Rule).Distinct());

    [Theory]
    [InlineData(NumberMode.Int8), InlineData(NumberMode.UInt16), InlineData(NumberMode.Int32), InlineData(NumberMode.Int64)]
    public void The_census_agrees_with_counting_one_by_one(NumberMode mode)
    {
        var random = new Random(5);
        long[] voxels = [.. Enumerable.Range(0, 9000).SelectMany(_ => Enumerable.Repeat((long)random.Next(mode == NumberMode.UInt16 ? 0 : -9, 9), random.Next(1, 40)))];
        int size = PackedNumbers.SizeOf(mode);
        byte[] bytes = new byte[(voxels.Length * size) + 8];
        for (int i = 0; i < voxels.Length; i++)
            BinaryPrimitives.WriteInt64LittleEndian(bytes.AsSpan(i * size), voxels[i]);

        var census = new LatticeCensus(mode, voxels.Length, []);
        foreach (byte[] block in bytes[..^8].Chunk(size * 1001))
            census.Add(block);
        Assert.Equal(voxels.CountBy(voxel => (double)voxel).ToDictionary(pair => pair.Key, pair => (long)pair.Value), census.Labels);
    }

    private static string[] Transform(string id) => ["</transform_list>", $"<transformation_matrix {id}><rows>3</rows><cols>4</cols><data>{Matrix}</data></transformation_matrix></transform_list>"];

    private static string[] Segment(int parent, string geometry) =>
        ["</segment_list>", $"<segment id='3' parent_id='{parent}'><biological_annotation><name>Third</name></biological_annotation>{Colour}{geometry}</segment></segment_list>"];

    private static string[] Lattice() => ["</lattice_list>", $"""
        <lattice id='1'><mode>uint8</mode><endianness>big</endianness><size><cols>8</cols><rows>6</rows><sections>4</sections></size>
        <start><cols>0</cols><rows>0</rows><sections>0</sections></start><data>{Voxels}</data></lattice></lattice_list>
        """];

    private static string[] Labels(params byte[] first) => [Voxels, Convert.ToBase64String(Check.Zlib([.. first, .. new byte[192 - first.Length]]))];

    private static string[] Density(params float[] first) =>
        ["<mode>uint8", "<mode>float32", Voxels, Convert.ToBase64String(Check.Zlib(Convert.FromBase64String(Base64([.. first, .. new float[192 - first.Length]]))))];

    private static string Mesh(int id) => $"<mesh id='{id}'><vertices data='{Points}'/><triangles mode='uint8' data='AAIBAAEDAQIDAgAD'/></mesh>";

    private static string[] Normals(int count) => ["<triangles", $"<normals data='{Base64(new float[3 * count])}'/><triangles"];

    private static string[] Triangles(params byte[] indices) => ["num_triangles=\"4\"", "", "AAIBAAEDAQIDAgAD", Base64(indices)];

    private static string[] Apex(float x, float y, float z) => [Points, Base64(4, 2, 1, 6, 2, 1, 5, 4, 1, x, y, z)];

    private static string[] Shapes(string shapes) => ["<mesh_list>", $"<shape_primitive_list>{shapes}</shape_primitive_list><mesh_list>"];

    private static string Cone(int id, double height) => FormattableString.Invariant($"<cone id='{id}'><height>{height}</height><bottom_radius>1</bottom_radius><transform_id>0</transform_id></cone>");

    private static string[] Box(string x) => ["<segment_list>", $"<bounding_box {x} ymax='15' zmax='10'/><segment_list>"];

    private static string[] Cite(string resource, string url, string accession) => [Reference, $"<ref resource='{resource}' url='{url}' accession='{accession}'/>"];
}
