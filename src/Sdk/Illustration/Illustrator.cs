using Assay.Sff;
using Assay.Surfaces;
using Assay.Validation;
using Assay.Values;

namespace Assay;

/// <summary>Makes the pictures of a segmentation. They all come from its surfaces, so lattices, meshes and shapes are shown alike, and in place.</summary>
internal static class Illustrator
{
    /// <summary>Lets a report on a segmentation be illustrated later, by reading the file again.</summary>
    /// <param name="report">On any file.</param>
    /// <param name="limits">Those that it was checked under.</param>
    /// <param name="open">Null to open the report's path.</param>
    /// <param name="cancellation">Looked at while the pictures are made.</param>
    public static FileReport Attach(FileReport report, Limits limits, Func<Stream>? open, CancellationToken cancellation)
    {
        if (report.Format == "sff")
            report.Illustrate = () => Make(open ?? (() => OpenAgain(report.Path)), limits, cancellation);
        return report;
    }

    public static int Packed(Rgba colour) => (Channel(colour.R) << 16) | (Channel(colour.G) << 8) | Channel(colour.B);

    private static int Channel(float value) => (int)MathF.Round(255 * Math.Clamp(value, 0, 1));

    // A pipe has no length, and cannot be read twice.
    private static Stream OpenAgain(string path) => new InputFile(path, WasNamed: true) is var file && file.IsEmpty() ? Stream.Null : file.Open();

    private static Pictures? Make(Func<Stream> open, Limits limits, CancellationToken cancellation)
    {
        using var guard = new MemoryGuard(cancellation);
        try
        {
            using var input = open();
            if (SffFile.Load(input, limits, cancellation).Document is not { } segmentation)
                return null;
            var set = Mesher.Extract(segmentation, new MeshOptions { Close = true, Limits = limits, Progress = guard }, guard.Token);
            List<Surface> surfaces = [.. set.Surfaces.Where(surface => surface.Mesh.TriangleCount > 0 && float.IsFinite((surface.Mesh.Bounds.Max - surface.Mesh.Bounds.Min).LengthSquared()))];
            string? remark = set.Errors.Count > 0 ? $"Some of the geometry cannot be drawn: {set.Errors[0]}." : surfaces.Count == 0 ? "The file has no geometry to draw." : null;
            return new Pictures(Tree(set), surfaces.Count == 0 ? [] : new Slicer(surfaces).Cut(cancellation), surfaces.Count == 0 ? null : Simplifier.Run(surfaces, cancellation), remark?.Replace("`", ""));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return new Pictures([], [], null, "The file could not be read again to draw it.");
        }
        catch (Exception e) when (e is OutOfMemoryException or NotSupportedException || (e is OperationCanceledException && !cancellation.IsCancellationRequested))
        {
            return new Pictures([], [], null, "The segmentation is too large to draw here.");
        }
    }

    private static List<PicturedSegment> Tree(SurfaceSet set)
    {
        var (children, surfaces) = (set.Segments.ToLookup(segment => segment.Parent), set.Surfaces.ToLookup(surface => surface.Segment));
        var rows = new List<PicturedSegment>();
        var pending = new Stack<(SurfaceGroup Segment, int Depth)>(children[null].Reverse().Select(segment => (segment, 0)));
        while (pending.TryPop(out var next))
        {
            List<string> sources = [.. surfaces[next.Segment].Select(surface => surface.Source)];
            rows.Add(new PicturedSegment(next.Segment.Id, Wording.Clip(next.Segment.Name, 200), Packed(next.Segment.Colour), next.Depth, sources.Count > 2 ? $"{sources.Count} surfaces" : string.Join(", ", sources)));
            foreach (var child in children[next.Segment].Reverse())
                pending.Push((child, next.Depth + 1));
        }
        return rows;
    }

    /// <summary>Stops the meshing when it has taken too much: a small file of noise can have billions of triangles.</summary>
    private sealed class MemoryGuard(CancellationToken cancellation) : IProgress<double>, IDisposable
    {
        private readonly CancellationTokenSource _source = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        private readonly long _most = Environment.WorkingSet + Math.Min(2L << 30, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4);

        public CancellationToken Token => _source.Token;

        public void Report(double value)
        {
            if (Environment.WorkingSet > _most)
                _source.Cancel();
        }

        public void Dispose() => _source.Dispose();
    }
}
