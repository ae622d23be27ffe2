using Assay.Sff;
using Assay.Xml;

namespace Assay.Semantics.Sff;

/// <summary>A segmentation's lists, empty where the file lacks them.</summary>
internal static class SegmentationParts
{
    public static List<Segment> Segments(this Segmentation segmentation) => segmentation.SegmentList?.Items ?? [];

    public static List<TransformationMatrix> Transforms(this Segmentation segmentation) => segmentation.TransformList?.Items ?? [];

    public static List<Lattice> Lattices(this Segmentation segmentation) => segmentation.LatticeList?.Items ?? [];

    public static long? SoundId(this Segment segment) => segment.IsSound("id") ? segment.Id : null;

    public static bool CanBeOpened(this Lattice lattice) =>
        lattice is { Size: { } size, Data: not null } && lattice.IsSound("mode") && lattice.IsSound("data") && size.IsSound("cols") && size.IsSound("rows") && size.IsSound("sections");

    public static string Called(this Segment segment) => Called("segment", segment.SoundId());

    /// <summary>"lattice 3", or "a lattice" if it has no id.</summary>
    public static string Called(string noun, long? id) => id is null ? $"a {noun}" : $"{noun} {id}";

    /// <summary>The ids of the segments that have children.</summary>
    public static HashSet<long> ParentIds(this Segmentation segmentation)
    {
        var ids = new HashSet<long>();
        foreach (var segment in segmentation.Segments())
            ids.Add(segment.ParentId);
        ids.Remove(0);
        return ids;
    }

    public static long? TransformId(this Shape shape) => shape switch
    {
        Cuboid s => s.TransformId,
        Ellipsoid s => s.TransformId,
        Cylinder s => s.TransformId,
        Cone s => s.TransformId,
        SubtomogramAverage s => s.TransformId,
        _ => null,
    };

    /// <summary>What volumes and subtomogram averages take from each lattice, by its id.</summary>
    public static Dictionary<long, List<LatticeUse>> LatticeUses(this Segmentation segmentation)
    {
        var uses = new Dictionary<long, List<LatticeUse>>();
        foreach (var segment in segmentation.Segments())
        {
            if (segment.ThreeDVolume is { } volume)
                Add(volume.LatticeId, new LatticeUse(segment, volume, volume.Value, volume.TransformId));
            foreach (var shape in segment.ShapePrimitiveList?.Items ?? [])
            {
                if (shape is SubtomogramAverage average)
                    Add(average.LatticeId, new LatticeUse(segment, average, average.Value, average.TransformId));
            }
        }
        return uses;

        void Add(long id, LatticeUse use)
        {
            if (use.Element.IsSound("lattice_id") && !uses.TryAdd(id, [use]))
                uses[id].Add(use);
        }
    }
}

/// <summary>A volume or a subtomogram average.</summary>
internal sealed record LatticeUse(Segment Segment, XmlObject Element, double Value, long? TransformId)
{
    public bool IsVolume => Element is ThreeDVolume;

    public bool HasValue => Element.IsSound("value");
}
