using System.Diagnostics;
using Assay.Extraction;
using Assay.Sff;
using Assay.Tables;
using Assay.Xml;

namespace Assay.Surfaces;

/// <summary>Meshes all the geometry of a segmentation. A piece that is damaged is reported, and the rest is still made.</summary>
internal sealed class SegmentationMesher(Segmentation segmentation, MeshOptions options, Work work, Remarks remarks)
{
    private readonly TransformChoice _transforms = new(segmentation, options.TransformId, remarks);
    private readonly ILookup<long?, Lattice> _lattices = (segmentation.LatticeList?.Items ?? []).ToLookup(lattice => lattice.Id);
    private readonly List<Item> _items = [];

    public SurfaceSet Run()
    {
        var table = options.Table ?? LookupTable.Default;
        long start = Stopwatch.GetTimestamp();
        var groups = SegmentTree.Of(segmentation.SegmentList?.Items ?? [], options.Segments, remarks);
        groups.ForEach(Collect);
        if (options.Levels.Count > 0)
            ApplyLevels();
        MeshLattices(table);

        var surfaces = new List<Surface>();
        foreach (var item in _items)
        {
            if ((item.Mesh ?? item.Request?.Mesh) is not { TriangleCount: > 0 } mesh)
                continue;
            var (source, kind) = Describe(item);
            surfaces.Add(new Surface(item.Group, source, kind, item.Group?.Colour ?? Palette.At(surfaces.Count), mesh));
        }
        WarnOfEmpty(groups, surfaces);
        return new SurfaceSet(segmentation.Name ?? "", surfaces, groups, remarks) { ReadTime = work.ReadTime, ExtractTime = Stopwatch.GetElapsedTime(start) - work.ReadTime };
    }

    private static void Require(XmlObject element, params string[] members)
    {
        if (Array.Find(members, member => !element.IsSound(member)) is { } faulty)
            throw new GeometryException($"`{faulty}` is missing or invalid");
    }

    private void Collect(SurfaceGroup group)
    {
        var segment = group.Source;
        if (segment.ThreeDVolume is { } volume)
            Try($"the volume of segment {group.Id}", () => AddVoxels(group, volume, volume.LatticeId, volume.Value, volume.TransformId, null));
        foreach (var (index, shape) in (segment.ShapePrimitiveList?.Items ?? []).Index())
        {
            Try($"shape {index} of segment {group.Id}", () =>
            {
                if (shape is SubtomogramAverage average)
                    AddVoxels(group, average, average.LatticeId, average.Value, average.TransformId, $"average {index}");
                else
                    AddShape(group, shape, index);
            });
        }
        foreach (var (index, mesh) in (segment.MeshList?.Items ?? []).Index())
        {
            Try($"mesh {mesh.Id ?? index} of segment {group.Id}", () =>
            {
                Require(mesh, "transform_id");
                _items.Add(new Item(group, $"mesh {mesh.Id ?? index}", SurfaceKind.Mesh) { Mesh = StoredMeshes.Place(mesh, _transforms.ForImage(mesh.TransformId)) });
            });
        }
    }

    private void AddShape(SurfaceGroup group, Shape shape, int index)
    {
        Require(shape, "transform_id");
        var (mesh, name, transformId) = Primitives.Of(shape) ?? throw new GeometryException("one of its sizes is missing or invalid");
        _items.Add(new Item(group, $"{name} {index}", SurfaceKind.Shape) { Mesh = Placing.Place(mesh, 3, _transforms.ForShape(transformId), work.Cancellation) });
    }

    private void AddVoxels(SurfaceGroup group, XmlObject element, long latticeId, double value, long? transformId, string? average)
    {
        Require(element, "lattice_id", "value", "transform_id");
        var lattice = _lattices[latticeId].ToList() switch
        {
            [var only] => only,
            var found => throw new GeometryException(found.Count == 0 ? $"no lattice has id {latticeId}" : $"{found.Count} lattices have id {latticeId}"),
        };
        if (lattice.Start is { } start)
            Require(start, "cols", "rows", "sections");
        if (!double.IsFinite(value))
            throw new GeometryException("its value is not finite");
        var placement = average is null ? _transforms.WithStart(lattice, _transforms.ForImage(transformId))
            : Placing.Shift(lattice.Start?.Cols ?? 0, lattice.Start?.Rows ?? 0, lattice.Start?.Sections ?? 0).Then(_transforms.ForShape(transformId));
        _items.Add(new Item(group, average, SurfaceKind.Average) { Lattice = lattice, Request = new LatticeRequest(value, average is not null, placement) });
    }

    // A lattice that segments share is contoured once, and belongs to none of them.
    private void ApplyLevels()
    {
        if (!_items.Exists(item => item.Lattice is not null) && remarks.Errors.Count == 0)
            throw new MeshOptionException("a level needs a lattice, and no segment has one");
        int count = options.DistinctLevels.Length - (options.MakesVolumes ? 1 : 0);
        var sharers = _items.Where(item => item.Lattice is not null).ToLookup(item => (item.Lattice, item.Request!.Placement));
        var items = _items.SelectMany(item => item.Request is not { } request ? [item]
            : sharers[(item.Lattice, request.Placement)] is var all && !ReferenceEquals(all.First(), item) ? []
            : Enumerable.Range(0, count).Select(level => item with { Group = all.Count() == 1 ? item.Group : null, Request = request with { Value = level } })).ToList();
        _items.Clear();
        _items.AddRange(items);
    }

    private void MeshLattices(LookupTable table)
    {
        var jobs = new List<(Lattice Lattice, List<LatticeRequest> Requests, long Size)>();
        double total = 0, done = 0;
        foreach (var users in _items.Where(item => item.Lattice is not null).GroupBy(item => item.Lattice!))
        {
            Try($"lattice {users.Key.Id}", () =>
            {
                long size = LatticeMesher.CheckedSize(users.Key);
                if (total + size > options.Limits.MaxLatticeSize)
                    throw new GeometryException($"the lattices would inflate to more than the limit of {Wording.Count(options.Limits.MaxLatticeSize, "byte")}");
                jobs.Add((users.Key, [.. users.Select(item => item.Request!)], size));
                total += size;
            });
        }
        foreach (var (lattice, requests, size) in jobs)
        {
            work.BeginPart(done / Math.Max(total, 1), size / Math.Max(total, 1));
            Try($"lattice {lattice.Id}", () => new LatticeMesher(lattice, options, table, work).Run(requests));
            done += size;
        }
    }

    private (string Source, SurfaceKind Kind) Describe(Item item)
    {
        if (item.Request is not { } request)
            return (item.Source!, item.Kind);
        string value = options.Levels.Count > 0 ? Figures.OfLevel(options.DistinctLevels, (int)request.Value, options.MakesVolumes)
            : $"{(request.IsLabel ? "label" : "level")} {Wording.Number(request.Value)}";
        return request.IsAverage ? ($"{item.Source}, {value}", SurfaceKind.Average)
            : (item.Group is null ? $"lattice {item.Lattice!.Id}, {value}" : value, request.IsLabel ? SurfaceKind.Label : options.MakesVolumes ? SurfaceKind.Interval : SurfaceKind.Level);
    }

    // In a hierarchy it is usual for only the leaves, or only the roots, to own voxels.
    private void WarnOfEmpty(List<SurfaceGroup> groups, List<Surface> surfaces)
    {
        var related = SegmentTree.LinesOf(groups, surfaces.Select(surface => surface.Segment).OfType<SurfaceGroup>());
        var empty = _items.Where(item => (item.Mesh ?? item.Request?.Mesh) is { TriangleCount: 0 } && (item.Group is null || !related.Contains(item.Group)))
            .Select(item => item.Group is null ? Describe(item).Source : $"segment {item.Group.Id} ({Describe(item).Source})").ToList();
        if (empty.Count > 0)
            remarks.Warn($"there is no surface for {Wording.List(empty, "or", most: 5)}");
        else if (surfaces.Count == 0 && remarks.Errors.Count == 0)
            remarks.Warn("no segment has any geometry");
        if (options.Smooth && !_items.Exists(item => item.Request is { IsLabel: true }))
            remarks.Warn("nothing was smoothed, since there is no label surface");
    }

    private void Try(string what, Action make)
    {
        work.Cancellation.ThrowIfCancellationRequested();
        try
        {
            make();
        }
        catch (Exception e) when (e is GeometryException or PayloadException or MeshTooLargeException)
        {
            remarks.Fail($"{what}: {e.Message}");
        }
    }

    /// <summary>A surface to be: it has a mesh already, or waits for its lattice's pass.</summary>
    private sealed record Item(SurfaceGroup? Group, string? Source, SurfaceKind Kind)
    {
        public SurfaceMesh? Mesh { get; init; }

        public Lattice? Lattice { get; init; }

        public LatticeRequest? Request { get; init; }
    }
}
