using System.Globalization;
using System.Numerics;
using Assay.Surfaces;
using Assay.Tables;
using Assay.Volumes;

namespace Assay.Tests.Surfaces;

public class MapTests
{
    private static readonly MeshOptions Level = new() { Levels = [7.5], Close = true };
    private static readonly MapFile Noise = new(19, 4, 3, (x, y, z) => new Random(x + 100 * y + 10000 * z).Next(16));

    [Theory]
    [InlineData(0), InlineData(1), InlineData(2), InlineData(6), InlineData(12), InlineData(101)]
    public void Every_mode_gives_the_same_mesh_in_either_byte_order_from_a_file_or_gzip(int mode)
    {
        using var folder = new TempFolder();
        byte[] expected = Meshes.Bytes(Meshes.Of(Noise.ToBytes(), Level));
        foreach (bool isBigEndian in new[] { false, true })
        {
            byte[] map = (Noise with { Mode = mode, IsBigEndian = isBigEndian, ExtendedHeader = 1500 }).ToBytes();
            Assert.Equal(expected, Meshes.Bytes(Mesher.Extract(folder.Write("map", map), Level, Meshes.Token)));
            Assert.Equal(expected, Meshes.Bytes(Meshes.Of(Check.Gzip(map), Level)));
        }
    }

    [Theory]
    [InlineData(1, 3, 2), InlineData(2, 1, 3), InlineData(2, 3, 1), InlineData(3, 1, 2), InlineData(3, 2, 1)]
    public void The_axis_order_does_not_change_the_surface(params int[] axes)
    {
        var plain = Noise with { Angles = [80, 100, 110] };
        int[] size = [19, 4, 3];
        var stored = plain with
        {
            Axes = axes,
            Columns = size[axes[0] - 1],
            Rows = size[axes[1] - 1],
            Sections = size[axes[2] - 1],
            Sample = (c, r, s) => new[] { c, r, s } is var at ? plain.Sample(at[Array.IndexOf(axes, 1)], at[Array.IndexOf(axes, 2)], at[Array.IndexOf(axes, 3)]) : 0,
        };
        SurfaceMesh expected = Meshes.Of(plain.ToBytes(), Level).Surfaces[0].Mesh, actual = Meshes.Of(stored.ToBytes(), Level).Surfaces[0].Mesh;
        Assert.Equal(expected.Volume.Value, actual.Volume.Value, 1e-3);
        Assert.Equal(expected.Area, actual.Area, 1e-3);
        Meshes.AssertBounds(actual, expected.Bounds.Min, expected.Bounds.Max);
    }

    [Fact]
    public void A_damaged_map_says_what_is_wrong()
    {
        byte[] map = Noise.ToBytes(), zipped = Check.Gzip(map), corrupt = [.. zipped];
        corrupt[^6] ^= 1;
        Assert.Contains("cut short", Fault(map[..^1]));
        Assert.Contains("cut short", Fault(zipped[..^40]));
        Assert.Contains("checksum", Fault(corrupt));
        Assert.Contains("complex numbers", Fault((Noise with { Mode = 4 }).ToBytes()));
        Assert.Contains("axis order", Fault((Noise with { Axes = [1, 1, 2] }).ToBytes()));
        Assert.Contains("cell angles", Fault((Noise with { Angles = [10, 10, 170] }).ToBytes()));
        Assert.Contains("cut short", Fault((Noise with { Sections = 1 << 23 }).Header()));

        static string Fault(byte[] file) => Assert.Throws<MrcException>(() => Meshes.Of(file, Level)).Message;
    }

    [Fact]
    public void Samples_beyond_the_first_four_billion_are_found()
    {
        // The file is sparse. The benchmark meshes the whole of such a map.
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Files are not sparse by default.");
        using var folder = new TempFolder();
        string path = folder.Write("large.mrc", (Noise with { Mode = 0, Columns = 100, Rows = 100, Sections = 500_000 }).Header());
        using (var file = File.OpenHandle(path, FileMode.Open, FileAccess.Write))
            RandomAccess.Write(file, [42], 1024 + 5_000_000_000 - 1);
        using var map = MrcReader.Open(path);
        byte[] section = new byte[10_000];
        Assay.Extraction.Volume.Of(map).Read(499_999, section);
        Assert.Equal(42, section[^1]);
    }

    [Theory]
    [InlineData("cube", "pub2.iso.cube.3D.xit"), InlineData("noSepOpp", "gen2.iso.cube.chull.noSepOpp.3D.xit"), InlineData("sepPos", "gen2.iso.cube.chull.sepPos.3D.xit")]
    [InlineData("noSepOpp", "pub1.iso.cube.3D.xit"), InlineData("cube", "gen2.iso.cube.posOrient.3D.xit")]
    public void Real_maps_give_the_figures_of_an_independent_extraction(string column, string file)
    {
        var table = LookupTable.Load(Places.Corpus("ijktable/files/" + file));
        Assert.All(Places.Table("volumes/expected.tsv"), row =>
        {
            var mesh = MeshOf(row, table);
            Assert.Equal(Number(row[column + "_triangles"]), mesh.TriangleCount);
            AssertFigures(row, column, mesh, 2e-6, 2e-6);
        });
    }

    [Theory]
    [InlineData(null), InlineData("gen2.iso.cube.orderA.3D.xit"), InlineData("gen2.iso.cube.noOrient.3D.xit"), InlineData("pub2.iso.nep.cube.3D.xit")]
    public void Real_maps_give_the_figures_of_VTK(string file)
    {
        var table = file is null ? null : LookupTable.Load(Places.Corpus("ijktable/files/" + file));
        Assert.All(Places.Table("volumes/expected.tsv"), row => AssertFigures(row, "vtk", MeshOf(row, table), 0.025, 0.012));
    }

    [Theory]
    [InlineData("spec.iso.simplex.3D.xit"), InlineData("spec.iso.nep.simplex.3D.xit"), InlineData("pub2.iso.simplex.3D.xit")]
    [InlineData("spec.ivol.simplex.3D.xit"), InlineData("gen2.ivol.simplex.3D.xit"), InlineData("pub2.ivol.cube.3D.xit")]
    public void Other_published_tables_enclose_the_same_volume(string file)
    {
        var table = LookupTable.Load(Places.Corpus("ijktable/files/" + file));
        var options = new MeshOptions { Table = table, Levels = table.Kind == TableKind.Interval ? [0.5, 1] : [0.5] };
        var mesh = Mesher.Extract(Places.Corpus("volumes/files/emd_1832.map"), options, Meshes.Token).Surfaces[0].Mesh;
        Meshes.AssertClosedManifold(mesh.Skin);
        Assert.Equal(1, mesh.Volume.Value / (975964.0 - (table.Kind == TableKind.Interval ? 334614.2 : 0)), 0.01);
    }

    private static SurfaceMesh MeshOf(Dictionary<string, string> row, LookupTable table) =>
        Mesher.Extract(Places.Corpus("volumes/files/" + row["file"]), new MeshOptions { Levels = [Number(row["level"])], Table = table }, Meshes.Token).Surfaces[0].Mesh;

    private static void AssertFigures(Dictionary<string, string> row, string column, SurfaceMesh mesh, double areaShare, double volumeShare)
    {
        Assert.Equal((Number(row["crossed_edges"]), row["closed"] == "yes"), (mesh.Vertices.Length, mesh.IsClosed));
        Assert.Equal(Number(row[column + "_area_A2"]), mesh.Area, 0.006 + areaShare * mesh.Area);
        if (mesh.Volume is { } volume)
            Assert.Equal(Number(row[column + "_volume_A3"]), volume, volumeShare * volume);
        Meshes.AssertBounds(mesh, Point(row["bounds_min_A"]), Point(row["bounds_max_A"]), 0.01);

        static Vector3 Point(string text) => new([.. text.Split(' ').Select(part => (float)Number(part))]);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
