using System.Numerics;
using System.Runtime.InteropServices;
using Assay.Surfaces;
using Assay.Validation;

namespace Assay;

/// <summary>Makes surfaces coarse enough for a page, by merging the vertices in each cell of a grid.</summary>
internal sealed class Simplifier
{
    private const int MostPoints = 40_000, MostTriangles = 100_000;

    // The sum of each cell's vertices, and in W their number.
    private readonly List<Vector4> _sums = [];
    private readonly List<ushort> _triangles = [];
    private readonly List<(int Colour, int Triangles)> _parts = [];

    public static PicturedModel? Run(List<Surface> surfaces, CancellationToken cancellation)
    {
        var (min, max) = (surfaces.Select(surface => surface.Mesh.Bounds.Min).Aggregate(Vector3.Min), surfaces.Select(surface => surface.Mesh.Bounds.Max).Aggregate(Vector3.Max));
        for (float cells = 1000; ; cells *= 0.7f)
        {
            cancellation.ThrowIfCancellationRequested();

            // At the coarsest, as many surfaces are shown as fit.
            var attempt = new Simplifier();
            if (surfaces.TrueForAll(surface => attempt.TryAdd(surface, (max - min).Length() / cells)) || cells < 4)
                return attempt._triangles.Count == 0 ? null : attempt.Finish((min + max) / 2);
        }
    }

    private bool TryAdd(Surface surface, float cell)
    {
        // A small surface gets smaller cells, or it would vanish.
        var (min, max) = surface.Mesh.Bounds;
        cell = Math.Max(Math.Min(cell, (max - min).Length() / 4), float.Epsilon);
        var cells = new Dictionary<(int, int, int), int>();
        var points = surface.Mesh.Vertices;
        int[] merged = new int[points.Length];
        for (int i = 0; i < points.Length; i++)
        {
            var at = (points[i] - min) / cell;
            ref int index = ref CollectionsMarshal.GetValueRefOrAddDefault(cells, ((int)at.X, (int)at.Y, (int)at.Z), out bool isKnown);
            if (!isKnown && _sums.Count == MostPoints)
                return false;
            if (!isKnown)
            {
                index = _sums.Count;
                _sums.Add(default);
            }
            _sums[merged[i] = index] += new Vector4(points[i], 1);
        }

        var kept = new HashSet<(int, int, int)>();
        var triangles = surface.Mesh.Triangles;
        for (int i = 0; i < triangles.Length && kept.Count <= MostTriangles; i += 3)
        {
            var (a, b, c) = (merged[triangles[i]], merged[triangles[i + 1]], merged[triangles[i + 2]]);
            var (low, high) = (Math.Min(a, Math.Min(b, c)), Math.Max(a, Math.Max(b, c)));
            if (a != b && b != c && a != c)
                kept.Add((low, a + b + c - low - high, high));
        }
        if ((_triangles.Count / 3) + kept.Count > MostTriangles)
            return false;
        foreach (var (a, b, c) in kept)
            _triangles.AddRange([(ushort)a, (ushort)b, (ushort)c]);
        _parts.Add((Illustrator.Packed(surface.Colour), kept.Count));
        return true;
    }

    private PicturedModel Finish(Vector3 centre)
    {
        var points = _sums.ConvertAll(sum => (sum.AsVector3() / sum.W) - centre);
        float scale = short.MaxValue / points.Max(point => point.Length());
        return new PicturedModel([.. points.SelectMany(point => new[] { (short)(point.X * scale), (short)(point.Y * scale), (short)(point.Z * scale) })], [.. _triangles], _parts);
    }
}
