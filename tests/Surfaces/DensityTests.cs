using System.Numerics;
using Assay.Surfaces;
using Assay.Tables;
using Assay.Values;
using Assay.Volumes;

namespace Assay.Tests.Surfaces;

public class DensityTests
{
    private static readonly AffineTransform Skewed = AffineTransform.FromRows([2, 1, 0.5, 10, 0, 1, 0.7, -20, 0, 0, 3, 30]);
    private static readonly AffineTransform Mirrored = Skewed with { RowStep = new Vector3d(-1, -1, 0) };

    [Theory]
    [InlineData(CellShape.Cube, TableKind.Isosurface, LevelSide.Negative), InlineData(CellShape.Cube, TableKind.Isosurface, LevelSide.Positive)]
    [InlineData(CellShape.Simplex, TableKind.Isosurface, LevelSide.Negative), InlineData(CellShape.Simplex, TableKind.Nep, LevelSide.Positive)]
    [InlineData(CellShape.Cube, TableKind.Interval, LevelSide.Negative), InlineData(CellShape.Simplex, TableKind.Interval, LevelSide.Negative)]
    public void Random_volumes_give_closed_manifolds_round_exactly_their_inside_samples(CellShape shape, TableKind kind, LevelSide separate)
    {
        var table = (shape, kind) == (CellShape.Cube, TableKind.Interval) ? LookupTable.DefaultInterval : LookupTable.Generate(new TableOptions { Shape = shape, Kind = kind, Separate = separate });
        for (int seed = 0; seed < 16; seed++)
        {
            var random = new Random(seed);
            int columns = random.Next(2, 8), rows = random.Next(2, 7);
            var size = (columns, rows, random.Next(1, 6));
            float[] samples = Meshes.Grid(size, (_, _, _) => random.Next(20) == 0 ? double.NaN : (random.Next(10) + 0.5) / 10);
            var transform = seed % 2 == 0 ? Skewed : Mirrored;
            double high = kind == TableKind.Interval ? 0.8 : double.MaxValue;
            var options = new MeshOptions { Levels = kind == TableKind.Interval ? [high, 0.3] : [0.3], Table = table, Close = true };
            var mesh = Assert.Single(Meshes.Of(samples, size, options, transform).Surfaces).Mesh;

            Meshes.AssertClosedManifold(mesh.Skin);
            foreach (int i in random.GetItems<int>([.. Enumerable.Range(0, samples.Length)], 6))
            {
                var point = transform.Apply(new Vector3d(i % columns, i / columns % rows, i / columns / rows)).ToSingle();
                Assert.Equal(samples[i] >= 0.3 && samples[i] < high ? 1 : 0, Meshes.WindingNumber(mesh, point), 0.01);
            }
        }
    }

    [Theory]
    [InlineData(false), InlineData(true)]
    public void Normals_are_square_to_the_surface_under_skew(bool mirrors)
    {
        // A ball in physical space, sampled on a skewed grid.
        var transform = mirrors ? Mirrored : Skewed;
        var centre = transform.Apply(new Vector3d(14, 20, 7));
        float[] samples = Meshes.Grid((29, 41, 15), (x, y, z) => -(transform.Apply(new Vector3d(x, y, z)) - centre).Length);
        var mesh = Meshes.Of(samples, (29, 41, 15), new MeshOptions { Levels = [-14] }, transform).Surfaces[0].Mesh;
        Assert.Equal(1, mesh.Volume.Value / (4 * Math.PI / 3 * 14 * 14 * 14), 0.02);
        Assert.Equal(1, mesh.Area / (4 * Math.PI * 14 * 14), 0.02);
        for (int i = 0; i < mesh.Vertices.Length; i++)
            Assert.InRange(Vector3.Dot(mesh.Normals[i], Vector3.Normalize(mesh.Vertices[i] - centre.ToSingle())), 0.98, 1.0001);
    }

    [Fact]
    public void A_sample_that_equals_the_level_is_inside()
    {
        float[] samples = Meshes.Grid((4, 4, 4), (x, y, z) => x is 1 or 2 && y is 1 or 2 && z is 1 or 2 ? 0.7 : 0);
        var binary = Meshes.Of(samples, (4, 4, 4), new MeshOptions { Levels = [0.7] }).Surfaces[0].Mesh;
        Meshes.AssertClosedManifold(binary);
        Assert.Equal((24, 6, 1), (binary.Vertices.Length, binary.Area, binary.Volume));
        Assert.All(binary.Normals.ToArray(), normal => Assert.Equal(1, normal.Length(), 1e-6));

        var nep = Meshes.Of(samples, (4, 4, 4), new MeshOptions { Levels = [0.7], Table = LookupTable.Generate(new TableOptions { Kind = TableKind.Nep }) }).Surfaces[0].Mesh;
        Meshes.AssertClosedManifold(nep);
        Assert.Equal((8, 12, 6, 1), (nep.Vertices.Length, nep.TriangleCount, nep.Area, nep.Volume));
    }

    [Theory]
    [InlineData(CellShape.Cube, LevelSide.Negative), InlineData(CellShape.Cube, LevelSide.Positive), InlineData(CellShape.Simplex, LevelSide.Negative)]
    public void An_NEP_table_gives_manifolds_without_flat_triangles_however_many_samples_equal_the_level(CellShape shape, LevelSide separate)
    {
        var options = new MeshOptions { Levels = [1], Close = true, Table = LookupTable.Generate(new TableOptions { Shape = shape, Kind = TableKind.Nep, Separate = separate }) };
        for (int seed = 0; seed < 20; seed++)
        {
            float[] samples = new Random(seed).GetItems<float>([0, 0, 1, 1, 1, 2], 120);
            var sides = Meshes.Of(samples, (6, 5, 4), options with { Close = false }).Surfaces[0].Mesh.Triangles.ToArray().Chunk(3).SelectMany(t => new[] { (t[0], t[1]), (t[1], t[2]), (t[2], t[0]) });
            Assert.Distinct(sides);
            var mesh = Meshes.Of(samples, (6, 5, 4), options).Surfaces[0].Mesh;
            Meshes.AssertClosedManifold(mesh);
            Assert.True(mesh.Volume > 0);
            var vertices = mesh.Vertices.ToArray();
            Assert.All(mesh.Triangles.ToArray().Chunk(3), t => Assert.True(Vector3.Cross(vertices[t[1]] - vertices[t[0]], vertices[t[2]] - vertices[t[0]]).Length() > 0.01));
        }
    }

    [Theory]
    [InlineData(float.NaN, 1), InlineData(float.NegativeInfinity, 1), InlineData(0, float.PositiveInfinity)]
    public void Beside_a_sample_that_is_not_finite_the_surface_lies_halfway(float outside, float inside) => Meshes.AssertBounds(
        Meshes.Of(Meshes.Grid((3, 3, 3), (x, y, z) => (x, y, z) == (1, 1, 1) ? inside : outside), (3, 3, 3), new MeshOptions { Levels = [0.1] }).Surfaces[0].Mesh, new Vector3(0.5f), new Vector3(1.5f));

    [Fact]
    public void A_surface_is_open_at_the_border_unless_it_is_capped()
    {
        float[] ramp = Meshes.Grid((5, 3, 2), (x, _, _) => x);
        var open = Meshes.Of(ramp, (5, 3, 2), new MeshOptions { Levels = [2.25] }).Surfaces[0].Mesh;
        Assert.Equal((false, null, 2, -Vector3.UnitX), (open.IsClosed, open.Volume, open.Area, open.Normals[0]));
        var capped = Meshes.Of(ramp, (5, 3, 2), new MeshOptions { Levels = [2.25], Close = true }).Surfaces[0].Mesh;
        Meshes.AssertClosedManifold(capped);
        Meshes.AssertBounds(capped, new Vector3(2.25f, -0.5f, -0.5f), new Vector3(4.5f, 2.5f, 1.5f));
    }

    [Theory]
    [InlineData(1, 2, 2), InlineData(2, 1, 2), InlineData(2, 2, 1)]
    public void One_slice_has_a_surface_only_if_it_is_capped(int columns, int rows, int sections)
    {
        var set = Meshes.Of([0, 1, 1, 1], (columns, rows, sections), new MeshOptions { Levels = [0.5] });
        Assert.Empty(set.Surfaces);
        Assert.Contains("a single slice", Assert.Single(set.Warnings));
        Meshes.AssertClosedManifold(Meshes.Of([0, 1, 1, 1], (columns, rows, sections), new MeshOptions { Levels = [0.5], Close = true }).Surfaces[0].Mesh);
    }

    [Theory]
    [InlineData(CellShape.Cube), InlineData(CellShape.Simplex)]
    public void Intervals_are_filled_with_positive_tetrahedra(CellShape shape)
    {
        var options = new MeshOptions { Levels = [0.25, 0.75, 3.5], Table = shape == CellShape.Cube ? LookupTable.DefaultInterval : LookupTable.Generate(new TableOptions { Shape = shape, Kind = TableKind.Interval }) };
        var surfaces = Meshes.Of(Meshes.Grid((5, 3, 2), (x, _, _) => x), (5, 3, 2), options, Mirrored).Surfaces;
        Assert.Equal(["interval 0.25 to 0.75", "interval 0.75 to 3.5"], surfaces.Select(surface => surface.Name));
        foreach (var (surface, width) in surfaces.Zip([0.5, 2.75]))
        {
            var v = surface.Mesh.Vertices.ToArray();
            double[] volumes = [.. surface.Mesh.Tetrahedra.ToArray().Chunk(4).Select(t => Vector3.Dot(v[t[1]] - v[t[0]], Vector3.Cross(v[t[2]] - v[t[0]], v[t[3]] - v[t[0]])) / 6.0)];
            Assert.All(volumes, volume => Assert.True(volume > 0));
            Assert.Equal(width * 2 * 6, volumes.Sum(), 1e-3);
            Assert.Equal(width * 2 * 6, surface.Mesh.Volume.Value, 1e-3);
        }
    }

    [Theory]
    [InlineData(CellShape.Cube, 2, TableKind.Isosurface, Math.PI), InlineData(CellShape.Simplex, 2, TableKind.Nep, Math.PI), InlineData(CellShape.Cube, 2, TableKind.Interval, Math.PI)]
    [InlineData(CellShape.Simplex, 4, TableKind.Isosurface, Math.PI * Math.PI / 2), InlineData(CellShape.Cube, 4, TableKind.Isosurface, Math.PI * Math.PI / 2)]
    public void A_ball_in_another_dimension_has_its_volume(CellShape shape, int dimension, TableKind kind, double unitBall)
    {
        int[] size = [.. Enumerable.Range(9, dimension)];
        double[] samples = [.. Enumerable.Range(0, size.Aggregate((a, b) => a * b)).Select(i =>
            -Math.Sqrt(size.Select((length, axis) => i / size[..axis].Aggregate(1, (a, b) => a * b) % length - 4.1).Sum(x => x * x)))];
        var table = LookupTable.Generate(new TableOptions { Shape = shape, Dimension = dimension, Kind = kind });
        var mesh = Mesher.ExtractSimplices(samples, size, table, kind == TableKind.Interval ? [-3.7, 1] : [-3.7], Meshes.Token);

        // Cones from a far point add up to the volume only if the surface is closed and faces outward.
        float[] coordinates = mesh.Coordinates.ToArray();
        double volume = mesh.Simplices.ToArray().Chunk(mesh.Corners).Sum(simplex => Determinant.Of<double>([.. simplex.TakeLast(dimension).SelectMany(vertex =>
            Enumerable.Range(0, dimension).Select(axis => coordinates[vertex * dimension + axis] - (kind == TableKind.Interval ? coordinates[simplex[0] * dimension + axis] : -100.0)))], dimension));
        Assert.InRange(volume / (dimension == 2 ? 2 : 24) / (unitBall * Math.Pow(3.7, dimension)), 0.9, 1);
    }

    [Fact]
    public void The_manuals_contour_line_is_a_diamond()
    {
        double[] samples = [0, 0, 0, 0, 1, 0, 0, 0, 0];
        var line = Mesher.ExtractSimplices(samples, [3, 3], LookupTable.Generate(new TableOptions { Dimension = 2 }), [0.5], Meshes.Token);
        Assert.Equal([1, 0.5f, 0.5f, 1, 1.5f, 1, 1, 1.5f], line.Coordinates.ToArray());
        Assert.Equal(8, line.Simplices.Length);
    }

    [Fact]
    public void Progress_rises_to_the_end_and_cancelling_stops_the_work()
    {
        float[] samples = Meshes.Grid((3, 3, 100), (x, _, _) => x);
        List<double> shares = [];
        Meshes.Of(samples, (3, 3, 100), new MeshOptions { Levels = [1], Progress = new Listener(shares.Add) });
        Assert.Equal(shares.Order(), shares);
        Assert.Equal((true, 1), (shares.Count > 3, shares[^1]));

        using var stop = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() => Mesher.Extract(samples, (3, 3, 100), Skewed, new MeshOptions { Levels = [1], Progress = new Listener(_ => stop.Cancel()) }, stop.Token));
    }
}

internal sealed class Listener(Action<double> hear) : IProgress<double>
{
    public void Report(double value) => hear(value);
}
