using System.Numerics;
using Assay.Surfaces;
using Assay.Validation;

namespace Assay;

/// <summary>Cuts surfaces across each axis. A closed surface is filled with its colour, and an open one leaves a line.</summary>
internal sealed class Slicer(List<Surface> surfaces)
{
    private const int Pixels = 480, Candidates = 48;

    private readonly Vector3 _min = surfaces.Select(surface => surface.Mesh.Bounds.Min).Aggregate(Vector3.Min);
    private readonly Vector3 _size = surfaces.Select(surface => surface.Mesh.Bounds.Max).Aggregate(Vector3.Max) - surfaces.Select(surface => surface.Mesh.Bounds.Min).Aggregate(Vector3.Min);

    public List<Slice> Cut(CancellationToken cancellation) => _size == Vector3.Zero ? [] : [Cut(2, 0, 1, cancellation), Cut(1, 0, 2, cancellation), Cut(0, 1, 2, cancellation)];

    private Slice Cut(int axis, int right, int up, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        float level = BestLevel(axis), scale = (Pixels - 16) / Math.Max(Math.Max(_size[right], _size[up]), _size[axis] / 100);
        var image = new Raster((int)(_size[right] * scale) + 16, (int)(_size[up] * scale) + 16);

        // The largest go first, so that a segment inside another stays visible.
        foreach (var surface in surfaces.Where(each => each.Mesh.Bounds.Min[axis] <= level && level < each.Mesh.Bounds.Max[axis]).OrderByDescending(each => each.Mesh.Volume ?? 0))
        {
            var edges = Crossings(surface.Mesh, axis, level).ConvertAll(edge => (ToPixel(edge.From), ToPixel(edge.To)));
            if (surface.Mesh.IsClosed)
                image.Fill(edges, Illustrator.Packed(surface.Colour));
            image.Outline(edges, Illustrator.Packed(surface.Colour));
        }
        return new Slice($"Cut at {"xyz"[axis]} = {Wording.Number(Math.Round(level, _size[axis] < 10 ? 3 : 1))} Å; {"xyz"[right]} to the right, {"xyz"[up]} up", image.ToPng(), (double)image.Width / image.Height);

        Vector2 ToPixel(Vector3 point) => new(8 + ((point[right] - _min[right]) * scale), image.Height - 8 - ((point[up] - _min[up]) * scale));
    }

    /// <summary>The middle may well be empty, so this is the plane that meets the most of the most surfaces.</summary>
    private float BestLevel(int axis)
    {
        double[] scores = new double[Candidates], areas = new double[Candidates];
        float step = Math.Max(_size[axis] / Candidates, float.Epsilon);
        foreach (var mesh in surfaces.Select(surface => surface.Mesh))
        {
            Array.Clear(areas);
            var triangles = mesh.Triangles;
            var points = mesh.Vertices;
            for (int i = 0; i < triangles.Length; i += 3)
            {
                var (a, b, c) = (points[triangles[i]], points[triangles[i + 1]], points[triangles[i + 2]]);
                var (low, high) = (Vector3.Min(a, Vector3.Min(b, c)), Vector3.Max(a, Vector3.Max(b, c)));
                for (int plane = (int)MathF.Ceiling(((low[axis] - _min[axis]) / step) - 0.5f); plane < Candidates && LevelOf(plane) < high[axis]; plane++)
                    areas[plane] += (high - low).Length();
            }
            for (int plane = 0; plane < Candidates; plane++)
                scores[plane] += Math.Sqrt(areas[plane]);
        }
        return LevelOf(Enumerable.Range(0, Candidates).OrderBy(plane => Math.Abs((2 * plane) - Candidates + 1)).MaxBy(plane => scores[plane]));

        float LevelOf(int plane) => _min[axis] + ((plane + 0.5f) * step);
    }

    private static List<(Vector3 From, Vector3 To)> Crossings(SurfaceMesh mesh, int axis, float level)
    {
        var edges = new List<(Vector3, Vector3)>();
        var triangles = mesh.Triangles;
        var points = mesh.Vertices;
        for (int i = 0; i < triangles.Length; i += 3)
        {
            Vector3? rising = null, falling = null;
            for (int corner = 0; corner < 3; corner++)
            {
                var (a, b) = (points[triangles[i + corner]], points[triangles[i + ((corner + 1) % 3)]]);

                // Always from below, so that the two triangles at an edge find the very same point.
                if (a[axis] <= level && b[axis] > level)
                    rising = Vector3.Lerp(a, b, (level - a[axis]) / (b[axis] - a[axis]));
                else if (b[axis] <= level && a[axis] > level)
                    falling = Vector3.Lerp(b, a, (level - b[axis]) / (a[axis] - b[axis]));
            }
            if (rising is { } from && falling is { } to)
                edges.Add((from, to));
        }
        return edges;
    }
}
