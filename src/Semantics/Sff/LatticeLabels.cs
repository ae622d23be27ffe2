using Assay.Sff;
using Assay.Validation;

namespace Assay.Semantics.Sff;

/// <summary>A lattice whose data is whole, and what is taken from it.</summary>
internal sealed record SoundLattice(Lattice Lattice, List<LatticeUse> Uses);

/// <summary>Holds the values that segments name against the census of their lattice.</summary>
internal static class LatticeLabels
{
    private static Rule Empty { get; } = new("SFF203", "empty-segment", Layer.Semantic, Severity.Warning,
        "A segment's value does not occur in its lattice.",
        """
        The segment has no voxels, so it cannot be seen. In a lattice of whole numbers, `value` is a label, and voxels must equal it.
        In any other, it is a contour level, and voxels must reach it.

        Correct the value, or remove the segment. Segger's hierarchies label only their topmost segments, and so leave all others empty.
        """);

    private static Rule EmptyParent { get; } = new("SFF204", "empty-parent", Layer.Semantic, Severity.Info,
        "The value of a segment that has children does not occur in its lattice.",
        """
        This is normal in a hierarchy: another level holds the voxels. To say so, leave the segment's `three_d_volume` out.
        """);

    private static Rule Unclaimed { get; } = new("SFF205", "unclaimed-label", Layer.Semantic, Severity.Warning,
        "A lattice has a label that no segment names.",
        """
        Its voxels belong to no segment, so they have no name and are not drawn. Only 0 stands for the background.
        Add a segment for the label, or set its voxels to 0. Very many such labels mean that this is the wrong lattice, or a density.
        """);

    private static Rule OutsideMode { get; } = new("SFF206", "value-outside-mode", Layer.Semantic, Severity.Warning,
        "A segment's value is one that its lattice's mode cannot hold.",
        """
        No voxel can equal 300 in a lattice of `uint8`, or 0.5 in one of integers. Readers that take the value for a label find nothing.
        Correct the value. Labels that were stored in too narrow a mode have wrapped round, and must be exported again.
        """);

    private static Rule Shared { get; } = new("SFF207", "shared-value", Layer.Semantic, Severity.Warning,
        "Two segments name the same voxels.",
        """
        They have the same lattice, value and transform, so one hides the other. Correct one of the values, or merge the segments.
        """);

    public static IEnumerable<Rule> Rules => [Empty, EmptyParent, Unclaimed, OutsideMode, Shared];

    /// <param name="segmentation">The document.</param>
    /// <param name="allResolve">False if some segment's lattice is unknown, so that it may be the one to claim a label.</param>
    /// <param name="context">Where findings go.</param>
    public static List<SoundLattice> Check(Segmentation segmentation, bool allResolve, CheckContext context)
    {
        var (sound, uses, parents) = (new List<SoundLattice>(), segmentation.LatticeUses(), segmentation.ParentIds());
        var (decoder, empty, emptyParent) = (new LatticeData(context), new Tally(Empty, context), new Tally(EmptyParent, context));
        var ids = new HashSet<long>();
        foreach (var lattice in segmentation.Lattices())
        {
            if (lattice.Id is { } id && !ids.Add(id))
                uses.Remove(id);
        }

        foreach (var lattice in segmentation.Lattices())
        {
            var own = lattice.Id is { } id ? uses.GetValueOrDefault(id) ?? [] : [];
            var valued = own.FindAll(use => use.HasValue);
            if (decoder.TakeCensus(lattice, valued.ConvertAll(use => use.Value)) is not { } census)
                continue;
            sound.Add(new SoundLattice(lattice, own));

            // A value that is wrong in itself leaves its label unclaimed, which is not a second fault.
            var fitting = valued.FindAll(use => FitsMode(use, lattice, context));
            bool isUnshared = CheckShared(fitting, context);
            string? labels = null;
            foreach (var use in fitting.FindAll(use => census.CountOf(use.Value) == 0 && (use.IsVolume || !census.Labels.Keys.Any(label => label >= use.Value))))
            {
                (parents.Contains(use.Segment.Id) ? emptyParent : empty).Report(context.Locate.Child(use.Element, "value"),
                    $"{use.Segment.Called()} has no voxels: none in lattice {lattice.Id} {(census.IsDensity ? "reaches" : "is")} {Wording.Number(use.Value)}",
                    census.IsDensity ? null : labels ??= Describe(census));
            }
            if (allResolve && isUnshared && fitting.Count == own.Count && own.Exists(use => use.IsVolume))
                CheckUnclaimed(lattice, own, census, context);
        }
        return sound;
    }

    private static string Describe(LatticeCensus census)
    {
        var (count, least, most) = (0, double.MaxValue, double.MinValue);
        foreach (double label in census.Labels.Keys)
            (count, least, most) = label == 0 ? (count, least, most) : (count + 1, Math.Min(least, label), Math.Max(most, label));
        return count == 0 ? "the lattice has no labels"
            : count == 1 ? $"the lattice's only label is {Wording.Number(least)}"
            : $"the lattice has {(census.IsPartial ? "more than " : "")}{count} labels, from {Wording.Number(least)} to {Wording.Number(most)}";
    }

    private static bool FitsMode(LatticeUse use, Lattice lattice, CheckContext context)
    {
        double span = Math.Pow(256, PackedNumbers.SizeOf(lattice.Mode));
        double least = lattice.Mode is NumberMode.Int8 or NumberMode.Int16 or NumberMode.Int32 or NumberMode.Int64 ? -span / 2 : 0;

        // An average is drawn at a contour level, which may lie between whole numbers.
        bool fits = lattice.Mode is NumberMode.Float32 or NumberMode.Float64
            ? double.IsFinite(use.Value)
            : use.Value >= least && use.Value < least + span && (double.IsInteger(use.Value) || !use.IsVolume);
        if (!fits)
            context.Report(OutsideMode, context.Locate.Child(use.Element, "value"), $"lattice {lattice.Id} is of {PackedNumbers.NameOf(lattice.Mode)}, so none of its voxels can be {Wording.Number(use.Value)}");
        return fits;
    }

    private static bool CheckShared(List<LatticeUse> uses, CheckContext context)
    {
        var first = new Dictionary<string, LatticeUse>();
        bool isUnshared = true;
        foreach (var use in uses)
        {
            string key = $"{Wording.Number(use.Value)} {use.TransformId}";
            if (!use.IsVolume || first.TryAdd(key, use))
                continue;
            context.Report(Shared, context.Locate.Child(use.Element, "value"), $"{use.Segment.Called()} has the same voxels as {first[key].Segment.Called()}");
            isUnshared = false;
        }
        return isUnshared;
    }

    private static void CheckUnclaimed(Lattice lattice, List<LatticeUse> uses, LatticeCensus census, CheckContext context)
    {
        var claimed = new HashSet<double>(uses.ConvertAll(use => use.Value)) { 0 };
        var (count, least) = (0, double.MaxValue);
        foreach (double label in census.Labels.Keys)
            (count, least) = claimed.Contains(label) ? (count, least) : (count + 1, Math.Min(least, label));
        if (count > 0 && !uses.Exists(use => census.IsLevel(use.Value)))
        {
            context.Report(Unclaimed, context.Locate.Element(lattice), $"no segment claims label {Wording.Number(least)} of lattice {lattice.Id} ({Wording.Count(census.Labels[least], "voxel")})",
                count == 1 ? null : Describe(census), count);
        }
    }
}
