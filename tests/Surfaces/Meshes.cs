using System.Numerics;
using Assay.Sff;
using Assay.Surfaces;
using Assay.Volumes;

namespace Assay.Tests.Surfaces;

/// <summary>Checks of meshes that share no code with the product's own measures.</summary>
internal static class Meshes
{
    public static CancellationToken Token => TestContext.Current.CancellationToken;

    public static SurfaceSet Of(float[] samples, (int, int, int) size, MeshOptions options, AffineTransform? transform = null) =>
        Mesher.Extract(samples, size, transform ?? AffineTransform.Identity, options, Token);

    public static SurfaceSet Of(byte[] file, MeshOptions options = null) => Mesher.Extract(new MemoryStream(file), "test", options, Token);

    /// <summary>The sample segmentation, edited as by <see cref="Check.Edited"/>.</summary>
    public static SurfaceSet OfSample(MeshOptions options, params string[] edits) => Of(Check.Stream(Check.Edited("two-vesicles.sff", edits)).ToArray(), options);

    public static float[] Grid((int Columns, int Rows, int Sections) size, Func<int, int, int, double> sample) =>
        [.. Enumerable.Range(0, size.Columns * size.Rows * size.Sections).Select(i => (float)sample(i % size.Columns, i / size.Columns % size.Rows, i / size.Columns / size.Rows))];

    /// <summary>A segment for each value, in one lattice of floats with voxels of 1 Å.</summary>
    public static Segmentation Segmentation(float[] voxels, (int Columns, int Rows, int Sections) size, params double[] values) => new()
    {
        Version = "0.8.0.dev1",
        Name = "test",
        PrimaryDescriptor = GeometryKind.ThreeDVolume,
        TransformList = new TransformList { Items = [new TransformationMatrix { Id = 0, Rows = 3, Cols = 4, Data = AffineTransform.Identity.ToRows() }] },
        SegmentList = new SegmentList { Items = [.. values.Select((value, i) => new Segment { Id = i + 1, ParentId = 0, ThreeDVolume = new ThreeDVolume { LatticeId = 0, Value = value } })] },
        LatticeList = new LatticeList
        {
            Items =
            [
                new Lattice
                {
                    Id = 0,
                    Mode = NumberMode.Float32,
                    Endianness = Endianness.Little,
                    Size = new LatticeSize { Cols = size.Columns, Rows = size.Rows, Sections = size.Sections },
                    Start = new LatticeStart { Cols = 0, Rows = 0, Sections = 0 },
                    Data = Assay.Values.Base64Text.FromBytes(Check.Zlib([.. voxels.SelectMany(BitConverter.GetBytes)])),
                },
            ],
        },
    };

    /// <summary>Each edge is used once in each direction, and the triangles round each vertex make one ring.</summary>
    public static void AssertClosedManifold(SurfaceMesh mesh)
    {
        var rings = Enumerable.Range(0, mesh.Vertices.Length).Select(_ => new Dictionary<int, int>()).ToList();
        var triangles = mesh.Triangles;
        for (int i = 0; i < triangles.Length; i++)
            Assert.True(rings[triangles[i]].TryAdd(triangles[i - i % 3 + (i + 1) % 3], triangles[i - i % 3 + (i + 2) % 3]), "an edge is used twice in one direction");
        foreach (var ring in rings)
        {
            int start = ring.Keys.First(), steps = 1;
            for (int next = ring[start]; next != start; steps++)
                Assert.True(steps <= ring.Count && ring.TryGetValue(next, out next), "an edge has one triangle");
            Assert.Equal(ring.Count, steps);
        }
        Assert.True(mesh.IsClosed);
    }

    /// <summary>How many times the surface wraps a point: 1 inside a closed surface that faces outward, and 0 outside.</summary>
    public static double WindingNumber(SurfaceMesh mesh, Vector3 point)
    {
        double angle = 0;
        for (int at = 0; at < mesh.Triangles.Length; at += 3)
        {
            Vector3 a = Towards(at), b = Towards(at + 1), c = Towards(at + 2);
            angle += 2 * Math.Atan2(Vector3.Dot(a, Vector3.Cross(b, c)), 1 + Vector3.Dot(a, b) + Vector3.Dot(b, c) + Vector3.Dot(c, a));
        }
        return angle / (4 * Math.PI);

        Vector3 Towards(int at) => Vector3.Normalize(mesh.Vertices[mesh.Triangles[at]] - point);
    }

    public static void AssertBounds(SurfaceMesh mesh, Vector3 min, Vector3 max, double tolerance = 1e-4) =>
        Assert.True(Vector3.Distance(mesh.Bounds.Min, min) <= tolerance && Vector3.Distance(mesh.Bounds.Max, max) <= tolerance, $"the bounds are {mesh.Bounds}, not {(min, max)}");

    public static byte[] Bytes(SurfaceSet set, MeshFormat format = MeshFormat.Ply)
    {
        var output = new MemoryStream();
        set.WriteTo(output, format, Token);
        return output.ToArray();
    }
}
