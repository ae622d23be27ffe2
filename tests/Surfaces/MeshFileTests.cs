using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using Assay.Sff;
using Assay.Surfaces;
using Assay.Tables;
using Assay.X3D;

namespace Assay.Tests.Surfaces;

public sealed class MeshFileTests : IDisposable
{
    private const string OddName = "<Normal <vertices \"a\" \\\nf 1 2 3 #é";

    private static readonly SurfaceSet Sample = Meshes.OfSample(null, "Small vesicle", OddName.Replace("<", "&lt;"), "</blue>", "</blue><alpha>0.5</alpha>");
    private static readonly SurfaceSet Empty = Meshes.Of(new float[8], (2, 2, 2), new MeshOptions { Levels = [1] });

    // Large enough to fill the output's buffer several times, with an open surface and samples that equal the level.
    private static readonly SurfaceSet Noise = Meshes.Of(new Random(1).GetItems<float>([0, 0.5f, 0.9f, 1], 8000), (20, 20, 20), new MeshOptions { Levels = [0.5] });
    private static readonly SurfaceSet Interval = Meshes.Of(Meshes.Grid((6, 6, 6), (x, y, z) => x + y + z), (6, 6, 6),
        new MeshOptions { Levels = [2.5, 9.5, 12.5], Table = LookupTable.Generate(new TableOptions { Shape = CellShape.Simplex, Kind = TableKind.Interval }) });

    private readonly TempFolder _folder = new();

    private static SurfaceSet[] All => [Sample, Empty, Noise, Interval];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(MeshFormat.X3D), InlineData(MeshFormat.Sff), InlineData(MeshFormat.Glb), InlineData(MeshFormat.Ply), InlineData(MeshFormat.Stl), InlineData(MeshFormat.Obj)]
    public void Every_triangle_reads_back_exactly(MeshFormat format) => Assert.All(All, set =>
        Assert.Equal(set.Surfaces.SelectMany(surface => Corners(surface.Mesh.Vertices.ToArray(), surface.Mesh.Triangles.ToArray())), ReadBack(Meshes.Bytes(set, format), format)));

    [Fact]
    public void Tetrahedra_read_back_exactly()
    {
        var arrays = XElement.Load(new MemoryStream(Meshes.Bytes(Interval, MeshFormat.Vtu))).Descendants("DataArray").ToDictionary(array => (string)array.Attribute("Name"), array => Convert.FromBase64String(array.Value));
        Assert.All(arrays.Values, bytes => Assert.Equal(bytes.Length - 8, BitConverter.ToInt64(bytes)));
        Assert.Equal(Interval.Surfaces.SelectMany(surface => Corners(surface.Mesh.Vertices.ToArray(), surface.Mesh.Tetrahedra.ToArray())),
            Corners(As<Vector3>(arrays["points"].AsSpan(8)), As<long>(arrays["connectivity"].AsSpan(8)).Select(index => (int)index)));
        Assert.Equal(Enumerable.Range(1, arrays["types"].Length - 8).Select(cell => 4L * cell), As<long>(arrays["offsets"].AsSpan(8)));
        Assert.Equal([10], arrays["types"][8..].Distinct());
        Assert.Equal([0, 1], As<int>(arrays["surface"].AsSpan(8)).Distinct());
    }

    [Fact]
    public void Names_and_the_hierarchy_are_kept()
    {
        var outer = X3DDocument.Load(new MemoryStream(Meshes.Bytes(Sample, MeshFormat.X3D))).EnsureValid().Scene.Children.OfType<Group>().Single();
        Assert.Equal([OddName], outer.Children.OfType<Group>().Single().Children.OfType<MetadataString>().Single().Value);
        Assert.Equal(0.5f, outer.Descendants().OfType<Material>().First().Transparency);

        var segments = Segmentation.Load(new MemoryStream(Meshes.Bytes(Sample, MeshFormat.Sff))).EnsureValid().SegmentList.Items;
        Assert.Equal((1, OddName, "GO_0031982"), (segments[1].ParentId, segments[1].BiologicalAnnotation.Name, segments[0].BiologicalAnnotation.ExternalReferences.Items[0].Accession));

        var nodes = GltfOf(Meshes.Bytes(Sample, MeshFormat.Glb)).GetProperty("nodes");
        Assert.Equal(OddName, nodes[nodes[1].GetProperty("children")[0].GetInt32()].GetProperty("name").GetString());
    }

    [Fact]
    public void A_hierarchy_of_any_depth_can_be_written()
    {
        var segmentation = Meshes.Segmentation([1], (1, 1, 1), [.. Enumerable.Range(1, 3000).Reverse()]);
        segmentation.SegmentList.Items.ForEach(segment => segment.ParentId = segment.Id - 1);
        Assert.True(Check.Report(Meshes.Bytes(Mesher.Extract(segmentation, null, Meshes.Token), MeshFormat.X3D)).IsValid);
    }

    [Theory]
    [InlineData("x3d", "x3d/schemas/x3d-3.3.xsd"), InlineData("sff", "sff/schemas/segmentation_da_v0.8.0.dev1.xsd")]
    public void XML_passes_our_rules_and_the_official_schema(string extension, string schema)
    {
        string[] files = SaveAll(extension);
        Assert.All(files, file => Assert.True(Validator.Default.Validate(file).IsValid));
        Assert.DoesNotContain(Validator.Default.Validate(files[0]).Findings, finding => finding.Severity != Severity.Info);
        var outcome = Programs.Run("xmllint", ["--nonet", "--noout", "--schema", Places.Corpus(schema), .. files], variables: new() { ["XML_CATALOG_FILES"] = Places.Corpus("x3d/schemas/catalog.xml") });
        Assert.True(outcome.ExitCode == 0, outcome.Error);
    }

    [Fact]
    public void Khronos_validator_accepts_the_glTF()
    {
        Places.Require(Programs.Run("node", ["-e", "require.resolve('gltf-validator')"]).ExitCode == 0, "the npm package gltf-validator, on NODE_PATH");
        var outcome = Programs.Run("node", ["-e", """
            for (const file of process.argv.slice(1))
                require('gltf-validator').validateBytes(new Uint8Array(require('fs').readFileSync(file)))
                    .then(report => console.log(JSON.stringify(report.issues.messages.filter(message => message.severity < 2))));
            """, .. SaveAll("glb")]);
        Assert.Equal("[]\n[]\n[]\n[]\n", outcome.Output + outcome.Error);
    }

    [Theory]
    [InlineData("a.x3d"), InlineData("a.ply.gz")]
    public void A_cancelled_save_leaves_the_old_file_and_no_other(string name)
    {
        string path = _folder.Write(name, "old");
        using var stop = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() => Noise.Save(path, new Listener(_ => stop.Cancel()), stop.Token));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(_folder.Path))));
    }

    private static T[] As<T>(ReadOnlySpan<byte> bytes)
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(bytes).ToArray();

    private static IEnumerable<Vector3> Corners(Vector3[] vertices, IEnumerable<int> indices) => indices.Select(index => vertices[index]);

    private static JsonElement GltfOf(byte[] file) => JsonDocument.Parse(file.AsMemory(20, BitConverter.ToInt32(file, 12))).RootElement;

    private static IEnumerable<Vector3> ReadBack(byte[] file, MeshFormat format)
    {
        switch (format)
        {
            case MeshFormat.X3D:
                return X3DDocument.Load(new MemoryStream(file)).EnsureValid().Descendants().OfType<IndexedTriangleSet>().SelectMany(set => Corners(((Coordinate)set.Children[0]).Point, set.Index));
            case MeshFormat.Sff:
                return Segmentation.Load(new MemoryStream(file)).EnsureValid().SegmentList.Items.SelectMany(segment => segment.MeshList?.Items ?? []).SelectMany(mesh => Corners(mesh.ReadVertices(), mesh.ReadTriangles()));
            case MeshFormat.Glb:
                return !GltfOf(file).TryGetProperty("bufferViews", out var views) ? [] : views.EnumerateArray()
                    .Select(view => file.AsSpan(28 + BitConverter.ToInt32(file, 12) + view.GetProperty("byteOffset").GetInt32(), view.GetProperty("byteLength").GetInt32()).ToArray())
                    .Chunk(3).SelectMany(arrays => Corners(As<Vector3>(arrays[0]), As<int>(arrays[2])));
            case MeshFormat.Ply:
                int start = file.AsSpan().IndexOf("end_header\n"u8) + 11;
                int[] counts = [.. Encoding.ASCII.GetString(file, 0, start).Split('\n').Where(line => line.StartsWith("element", StringComparison.Ordinal)).Select(line => int.Parse(line.Split(' ')[2], CultureInfo.InvariantCulture))];
                Assert.Equal(start + 28 * counts[0] + 17 * counts[1], file.Length);
                return Corners([.. file.Skip(start).Take(28 * counts[0]).Chunk(28).Select(vertex => As<Vector3>(vertex)[0])], file[(start + 28 * counts[0])..].Chunk(17).SelectMany(face => As<int>(face.AsSpan(1, 12))));
            case MeshFormat.Stl:
                Assert.Equal(84 + 50 * BitConverter.ToInt32(file, 80), file.Length);
                return file[84..].Chunk(50).SelectMany(facet => As<Vector3>(facet.AsSpan(12, 36)));
            default:
                var lines = Encoding.UTF8.GetString(file).Split('\n').Select(line => line.Split(' ')).ToLookup(words => words[0], words => words[1..]);
                return Corners([.. lines["v"].Select(words => new Vector3([.. words[..3].Select(word => float.Parse(word, CultureInfo.InvariantCulture))]))],
                    lines["f"].SelectMany(words => words).Select(word => int.Parse(word.Split('/')[0], CultureInfo.InvariantCulture) - 1));
        }
    }

    private string[] SaveAll(string extension) => [.. All.Select((set, i) =>
    {
        set.Save(_folder[$"{i}.{extension}"], null, Meshes.Token);
        return _folder[$"{i}.{extension}"];
    })];
}
