using Assay.Validation;
using Assay.X3D;

namespace Assay.Semantics.X3D;

/// <summary>Which field of its parent each node is a value of.</summary>
internal sealed class Containers(SceneIndex scene, CheckContext context) : SceneRule(scene, context)
{
    private readonly Dictionary<string, SceneItem> _filled = [];

    private static Rule Wrong => field ??= Error("X3D301", "wrong-container",
        "A node's `containerField` names no field of its parent that takes such a node.",
        """
        A child element is the value of one of its parent's fields, and `containerField` says which. Each type of node has a default, such as `geometry`
        or `coord`. Where the parent has no such field, or that field takes other types, viewers drop the node.
        A prototype instance counts as the first node of its prototype's body.

            <NurbsCurve><Coordinate containerField='controlPoint' .../></NurbsCurve>
        """);

    private static Rule Crowded => field ??= Error("X3D302", "too-many-children",
        "A field that holds one node is given several.",
        """
        An SFNode field, such as an Appearance's `material`, keeps only one of them. Remove the others, or give them their own `containerField`.
        Several textures go in a `MultiTexture`, and several metadata nodes in a `MetadataSet`.
        """);

    private static Rule Implied => field ??= Warning("X3D303", "implied-container",
        "A prototype instance or a metadata node leaves viewers to guess its field.",
        """
        The default `containerField` of a `ProtoInstance` is `children`, and from X3D 4 on that of a metadata node is `value`. This parent has no such field.
        Most viewers pick the field that fits, but strict ones drop the node. Write `containerField`.
        """);

    public static IEnumerable<Rule> Rules => [Wrong, Crowded, Implied];

    public override bool Wants(NodeFacts type) => type.Is("X3DNode");

    public override void Visit(SceneItem item)
    {
        _filled.Clear();
        for (int i = item.Index + 1; i < item.End; i = Scene.Items[i].End)
        {
            if (Scene.Items[i] is not { Element: X3DNode node, Facts: { } facts } child || !node.IsSound("containerField") || Context.WasRefused(node))
                continue;
            var kind = facts.Name == "ProtoInstance" ? (child.Resolve() ?? child).Prototype?.Kind : facts;
            if (!item.Facts!.Fields.TryGetValue(node.ContainerField, out var field) || !Takes(item, field, kind))
                Refuse(item, child, kind);
            else if (field.Type == "SFNode" && !_filled.TryAdd(field.Name, child))
                Report(Crowded, At(child), $"{item.Quoted} already has a node in `{field.Name}`, which holds one", $"the other is the {_filled[field.Name].Quoted} on {Line(_filled[field.Name])}");
        }
    }

    private static bool Takes(SceneItem parent, FieldFacts field, NodeFacts? kind) => field is { HoldsNodes: true, HasValue: true } && (kind is null || parent.Facts!.Takes(field, kind));

    private void Refuse(SceneItem parent, SceneItem child, NodeFacts? kind)
    {
        string named = ((X3DNode)child.Element).ContainerField;
        bool isWritten = Tags.Has(child, "containerField");
        List<string> fitting = [.. parent.Facts!.Fields.Values.Where(field => Takes(parent, field, kind) && (kind is not null || field.Name != "metadata")).Select(field => field.Name)];
        string? meant = fitting.Count == 1 ? fitting[0] : isWritten ? fitting.Find(name => name.Equals(named, StringComparison.OrdinalIgnoreCase) || name == named + "Texture" || name + "Texture" == named) : null;
        string help = meant is not null ? $"write `containerField='{meant}'`" : fitting.Count > 0 ? $"set `containerField` to {Wording.AnyOf(fitting)}" : "none of its fields takes such a node";
        var fix = meant is null || kind is null ? null : X3DFixes.SetContainer(child, meant, Scene);

        if (!isWritten && fitting.Count > 0 && (child.Name == "ProtoInstance" || child.Is("X3DMetadataObject")))
            Report(Implied, At(child), $"{child.Quoted} is put in `{named}` by default, which {parent.Quoted} {(parent.Facts.Fields.ContainsKey(named) ? "has for other nodes" : "lacks")}", help, fix: fix);
        else if (parent.Facts.Fields.TryGetValue(named, out var field) && field.HoldsNodes && kind is not null)
            Report(Wrong, At(child, "containerField"), $"`{named}` of {parent.Quoted} cannot hold {child.Quoted}{(kind == child.Facts ? "" : $", which is a `{kind.Name}`")}", help, fix: fix);
        else
            Report(Wrong, At(child, "containerField"), $"{parent.Quoted} has no field {Wording.Quote(named)} for its {child.Quoted}", help, fix: fix);
    }
}
