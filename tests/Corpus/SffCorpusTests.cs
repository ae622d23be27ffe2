using System.Globalization;
using System.Security.Cryptography;
using Assay.Sff;

namespace Assay.Tests.Corpus;

public class SffCorpusTests
{
    private static List<Dictionary<string, string>> Files => Places.Table("sff/expected.tsv").FindAll(row => row["encoding"] == "xml" && row["version"].Contains("0.8"));

    [Fact]
    public void Every_file_gets_the_official_schemas_verdict_and_its_known_defects()
    {
        Assert.Equal(20, Files.Count);
        Assert.All(Files, row =>
        {
            var findings = Validator.Default.Validate(Places.Corpus("sff/" + row["file"])).Findings;
            Assert.Equal(row["xsd"] == "valid", findings.All(finding => finding.Rule.Layer == Layer.Semantic));
            Assert.Equal(row["defects"].Contains("dangling-transform-id") ? "SFF105" : "",
                Check.Rules(findings.Where(finding => finding is { Rule.Layer: Layer.Semantic, Severity: Severity.Error })));
        });
    }

    [Fact]
    public void Every_valid_file_loads_saves_and_reloads_equal() => Assert.All(Files.Where(row => row["xsd"] == "valid"), row =>
    {
        var loaded = Segmentation.Load(Places.Corpus("sff/" + row["file"])).EnsureValid();
        byte[] saved = SffSchema.Instance.Saved(loaded);
        Sameness.AssertSameObjects(loaded, Segmentation.Load(new MemoryStream(saved)).EnsureValid());
        Sameness.AssertSameContent(Sameness.ReadXml(File.ReadAllBytes(Places.Corpus("sff/" + row["file"]))), Sameness.ReadXml(saved), mayAdd: true);
    });

    [Fact]
    public void Every_lattice_has_its_hash_and_its_values()
    {
        var rows = RowsOf("sff/lattices.tsv");
        Assert.Equal(20, rows.Select(row => (row["mode"], row["endianness"])).Distinct().Count());
        Assert.All(rows, row =>
        {
            var lattice = Load(row).LatticeList.Items.Single(item => $"{item.Id}" == row["lattice_id"]);
            Assert.Equal(row["raw_sha256"], Convert.ToHexStringLower(SHA256.HashData(lattice.OpenBytes())));
            double[] voxels = lattice.ReadVoxels<double>();
            Assert.Equal((Number("min"), Number("max"), Number("nonzero_voxels")), (voxels.Min(), voxels.Max(), voxels.Count(voxel => voxel != 0)));

            double Number(string column) => double.Parse(row[column], CultureInfo.InvariantCulture);
        });
    }

    [Fact]
    public void Every_mesh_has_its_counts_and_its_hash()
    {
        var rows = RowsOf("sff/meshes.tsv").FindAll(row => row["vertices"] is not ("0" or "-"));
        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            var mesh = Load(row).SegmentList.Items.Single(item => $"{item.Id}" == row["segment_id"]).MeshList.Items.Single(item => $"{item.Id}" == row["mesh_id"]);
            Assert.Equal($"{row["vertices"]} {row["normals"]} {row["triangles"]} {row["max_index"]}",
                $"{mesh.ReadVertices().Length} {mesh.ReadNormals().Length} {mesh.ReadTriangles().Length / 3} {mesh.ReadTriangles().Max()}");
            Assert.Equal(row["vertices_sha256"], Convert.ToHexStringLower(SHA256.HashData(mesh.Vertices.Data.ToBytes())));
        });
    }

    private static List<Dictionary<string, string>> RowsOf(string table)
    {
        var names = Files.Select(row => row["file"]).ToHashSet();
        return Places.Table(table).FindAll(row => names.Contains(row["file"]));
    }

    private static Segmentation Load(Dictionary<string, string> row) => Segmentation.Load(Places.Corpus("sff/" + row["file"])).Document;
}
