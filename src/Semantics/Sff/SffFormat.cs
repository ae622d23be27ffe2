using Assay.Sff;
using Assay.Validation;
using Assay.Xml;

namespace Assay.Semantics.Sff;

internal sealed class SffFormat : DocumentFormat
{
    public override string Id => "sff";

    public override string Title => "EMDB-SFF";

    public override string RootName => "segmentation";

    public override IEnumerable<string> Extensions => [".sff"];

    public override CompiledSchema Schema => SffSchema.Instance;

    public override IEnumerable<Rule> Rules => [DuplicateId.Rule, .. Parents.Rules, .. GeometryReferences.Rules, .. LatticeData.Rules, .. MeshData.Rules, .. MatrixData.Rules];

    // The version is free text, so only one that is plainly older is refused.
    public override string? RefuseVersion(string version) => version.TrimStart('v', 'V') is ['0', '.', >= '0' and <= '7', .. [] or ['.', ..]]
        ? "Assay checks version 0.8; export or migrate the segmentation to it"
        : null;

    public override void Check(XmlObject root, CheckContext context)
    {
        var segmentation = (Segmentation)root;
        DuplicateId.Check(segmentation, context);
        Parents.Check(segmentation, context);
        GeometryReferences.Check(segmentation, context);
        MatrixData.Check(segmentation, context);
        MeshData.Check(segmentation, context);
        LatticeData.Check(segmentation, context);
    }
}

/// <summary>A segmentation's lists, empty where the file lacks them.</summary>
internal static class SegmentationParts
{
    public static List<Segment> Segments(this Segmentation segmentation) => segmentation.SegmentList?.Items ?? [];

    public static List<TransformationMatrix> Transforms(this Segmentation segmentation) => segmentation.TransformList?.Items ?? [];

    public static List<Lattice> Lattices(this Segmentation segmentation) => segmentation.LatticeList?.Items ?? [];

    public static long? SoundId(this Segment segment) => segment.IsSound("id") ? segment.Id : null;

    /// <summary>"lattice 3", or "a lattice" if it has no id.</summary>
    public static string Called(string noun, long? id) => id is null ? $"a {noun}" : $"{noun} {id}";
}
