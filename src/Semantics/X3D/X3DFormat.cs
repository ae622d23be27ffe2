using Assay.Fields;
using Assay.Input;
using Assay.Schemas;
using Assay.Validation;
using Assay.X3D;
using Assay.Xml;

namespace Assay.Semantics.X3D;

internal sealed class X3DFormat : DocumentFormat
{
    public override string Id => "x3d";

    public override string Title => "X3D";

    public override string RootName => "X3D";

    public override IEnumerable<string> Extensions => [".x3d", ".x3dz"];

    public override CompiledSchema Schema => X3DSchema.Instance;

    public override IEnumerable<Rule> Rules => ((Rule[])
    [
        .. FieldRules.All, .. NumberFields.Rules, .. TextFields.Rules, .. RelatedFields.Rules, .. NodeNames.Rules, .. NameSpelling.Rules, .. Reuse.Rules,
        .. IndexRange.Rules, .. VertexCounts.Rules, .. Grids.Rules, .. Containers.Rules, .. Surroundings.Rules, .. Prototypes.Rules, .. FieldValues.Rules, .. Connections.Rules,
        .. Routes.Rules, .. Scripts.Rules, .. Header.Rules, .. Coverage.Rules, .. Addresses.Rules, .. OtherScenes.Rules, .. Humanoids.Rules, .. Geospatial.Rules,
    ]).OrderBy(rule => rule.Id, StringComparer.Ordinal);

    public override Fix? Suggest(SchemaFault fault, SourceText source, StatedVersion? stated) => X3DFixes.For(fault, source);

    public override string? Advise(SchemaFault fault, SourceText source) => Vendors.Explain(fault, source);

    public override void Check(XmlObject root, CheckContext context)
    {
        var scene = new SceneIndex((X3DDocument)root, context.Source);
        var files = context.File is null ? null : new LocalFiles(context.File);
        SceneRule[] rules =
        [
            new Header(scene, context), new Coverage(scene, context), new NodeNames(scene, context), new NameSpelling(scene, context), new Reuse(scene, context),
            new NumberFields(scene, context), new TextFields(scene, context), new RelatedFields(scene, context),
            new IndexRange(scene, context), new VertexCounts(scene, context), new Grids(scene, context), new Containers(scene, context), new Surroundings(scene, context),
            new Prototypes(scene, context), new FieldValues(scene, context), new Connections(scene, context), new Routes(scene, context), new Scripts(scene, context),
            new Addresses(scene, context, files), new OtherScenes(scene, context, files), new Humanoids(scene, context), new Geospatial(scene, context),
        ];

        var wanted = new Dictionary<NodeFacts, SceneRule[]>();
        foreach (var item in scene.Items)
        {
            if (item.Facts is not { } type || item.IsUse)
                continue;
            if (!wanted.TryGetValue(type, out var visitors))
                wanted[type] = visitors = Wanting(type, rules);
            foreach (var rule in visitors)
                rule.Visit(item);
        }
        foreach (var rule in rules)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            rule.Finish();
        }
    }

    private static SceneRule[] Wanting(NodeFacts type, SceneRule[] rules) => Array.FindAll(rules, rule => rule.Wants(type));
}
