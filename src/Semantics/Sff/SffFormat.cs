using Assay.Input;
using Assay.Schemas;
using Assay.Sff;
using Assay.Validation;
using Assay.Volumes;
using Assay.Xml;
using Old = Assay.Sff.Legacy;

namespace Assay.Semantics.Sff;

internal sealed class SffFormat : DocumentFormat
{
    public override string Id => "sff";

    public override string Title => "EMDB-SFF";

    public override string RootName => "segmentation";

    public override IEnumerable<string> Extensions => [".sff", ".hff"];

    public override CompiledSchema Schema => SffSchema.Instance;

    /// <summary>The map that segmentations must fit.</summary>
    public MrcHeader? Map { get; init; }

    /// <summary>Whether version 0.7 is migrated to be used, and not just to be checked.</summary>
    public bool MigratesForKeeps { get; init; }

    public override IEnumerable<Rule> Rules =>
    [
        SffVersions.Rule, DuplicateId.Rule, .. Parents.Rules, .. GeometryReferences.Rules, .. PrimaryGeometry.Rules, .. LatticeData.Rules, .. LatticeLabels.Rules,
        .. MeshData.Rules, .. MeshSurface.Rules, .. MatrixData.Rules, .. MatrixMeaning.Rules, .. Extents.Rules, .. Annotations.Rules, .. ExternalReferences.Rules,
        .. MapFit.Rules, .. ConversionRules.All,
    ];

    public override string? RefuseVersion(string version) => SffVersions.IsTooOld(version)
        ? "Assay reads versions 0.7 and 0.8; a file this old keeps its voxels in another file, so convert the original segmentation again"
        : null;

    public override BoundDocument? Bind(SourceText source, StatedVersion? stated, FindingSink sink, Limits limits) =>
        SffVersions.IsLegacy(stated?.Text ?? source.SchemaVersion) ? Migrate(source, stated, sink, limits) : base.Bind(source, stated, sink, limits);

    public override Fix? Suggest(SchemaFault fault, SourceText source, StatedVersion? stated) => SffFixes.For(fault, source, stated);

    public override void Check(XmlObject root, CheckContext context)
    {
        var segmentation = (Segmentation)root;
        SffVersions.Check(segmentation, context);
        DuplicateId.Check(segmentation, context);
        Parents.Check(segmentation, context);
        bool latticesResolve = GeometryReferences.Check(segmentation, context);
        PrimaryGeometry.Check(segmentation, context);
        MatrixData.Check(segmentation, context);
        MatrixMeaning.Check(segmentation, context);
        Annotations.Check(segmentation, context);
        ExternalReferences.Check(segmentation, context);

        var meshes = MeshData.Check(segmentation, context);
        var lattices = LatticeLabels.Check(segmentation, latticesResolve, context);
        Extents.Check(segmentation, lattices, meshes, context);
        if (Map is not null)
            MapFit.Check(segmentation, lattices, meshes, MapGrid.Of(Map), context);
    }

    // The file is judged by its own version's schema, so what the newer one says of the translation is dropped.
    private BoundDocument? Migrate(SourceText source, StatedVersion? stated, FindingSink sink, Limits limits)
    {
        if (!Old.LegacySchema.Instance.Check(source, stated, sink, limits, makeObjects: true, out var old) || old is null)
            return null;
        var migrated = new Migrator(source, (Old.Segmentation)old, sink, MigratesForKeeps).Run();
        return base.Bind(migrated, null, new FindingSink(limits), limits);
    }
}
