using Assay.Validation;
using Assay.X3D;

namespace Assay.Semantics.X3D;

/// <summary>Nodes that need, or cannot have, certain nodes around or inside them.</summary>
internal sealed class Surroundings(SceneIndex scene, CheckContext context) : SceneRule(scene, context)
{
    private const string CadOrder = "CADLayer CADAssembly CADPart CADFace";

    // The elements around the one in hand that matter to those inside them, outermost first.
    private readonly List<SceneItem> _open = [];

    private static Rule Nested => field ??= Error("X3D304", "wrong-nesting",
        "A node is inside one that cannot contain it at any depth.",
        """
        CAD nodes nest in the order `CADLayer`, `CADAssembly`, `CADPart`, `CADFace`, and only assemblies and layers nest in their own kind.
        A `MultiTexture`, `MultiTextureCoordinate` or `MultiTextureTransform` cannot hold another.
        """);

    private static Rule Switched => field ??= Warning("X3D305", "bindable-in-switch",
        "A viewpoint, background, fog or NavigationInfo is inside an LOD or a Switch.",
        """
        The standard leaves undefined what happens when such a node is bound while its branch is not shown. Move it out.
        To offer viewpoints only nearby, use a `ViewpointGroup`.
        """);

    private static Rule Hollow => field ??= Note("X3D306", "empty-node",
        "A node lacks the child that gives it a purpose.",
        """
        A `Shape` without geometry draws nothing, a `Sound` without a source is silent, a `ComposedShader` without parts does nothing,
        a `CollisionSensor` without a collider senses nothing, and an empty `Scene` shows nothing.
        Nodes that `IS`, a ROUTE or a script can fill are not reported.
        """);

    public static IEnumerable<Rule> Rules => [Nested, Switched, Hollow];

    public override bool Wants(NodeFacts type) =>
        type.Is("X3DBindableNode") || NeededBy(type.Name) is not null || type.Name is "LOD" or "Switch" or "ProtoDeclare" or "field" or "Scene" || CadRank(type.Name) >= 0 || type.Name.StartsWith("MultiTexture", StringComparison.Ordinal);

    public override void Visit(SceneItem item)
    {
        while (_open.Count > 0 && !_open[^1].Contains(item))
            _open.RemoveAt(_open.Count - 1);

        if (item.Is("X3DBindableNode") && Around(outer => outer.Name is "LOD" or "Switch") is { } chooser)
            Report(Switched, At(item), $"{item.Quoted} is inside a {chooser.Quoted}", $"that begins on {Line(chooser)}");
        else if (CadRank(item.Name) >= 0)
            CheckCad(item);
        else if (item.Name.StartsWith("MultiTexture", StringComparison.Ordinal) && item.Parent!.Name == item.Name && !Context.WasRefused(item.Element))
            Report(Nested, At(item), $"{item.Quoted} is inside another", "put its children in the outer one");
        else if (item.Name == "Scene" && item.End == item.Index + 1)
            Report(Hollow, At(item), "the scene is empty");
        else if (NeededBy(item.Name) is { } field && !HasContent(item) && item.IsStatic(field) && !Scene.IsHandedOut(item))
            Report(Hollow, At(item), $"{item.Quoted} has no `{field}`");

        if (item.Name is "LOD" or "Switch" or "ProtoDeclare" or "field" || CadRank(item.Name) >= 0)
            _open.Add(item);
    }

    private static string? NeededBy(string name) => name switch { "Shape" => "geometry", "Sound" => "source", "ComposedShader" => "parts", "CollisionSensor" => "collider", _ => null };

    private static int CadRank(string name) => name.StartsWith("CAD", StringComparison.Ordinal) ? CadOrder.IndexOf(name, StringComparison.Ordinal) : -1;

    private bool HasContent(SceneItem item)
    {
        for (int i = item.Index + 1; i < item.End; i = Scene.Items[i].End)
        {
            if (Scene.Items[i] is var child && child.Name is not ("Appearance" or "IS" or "field") && !child.Is("X3DMetadataObject"))
                return true;
        }
        return false;
    }

    private void CheckCad(SceneItem item)
    {
        if (Around(outer => CadRank(outer.Name) > CadRank(item.Name) || (outer.Name == item.Name && item.Name is "CADPart" or "CADFace")) is { } outer && !Context.WasRefused(item.Element))
            Report(Nested, At(item), $"{item.Quoted} is inside a {outer.Quoted}", $"that begins on {Line(outer)}");
    }

    // A prototype's body and a field's value are not part of what is around them.
    private SceneItem? Around(Predicate<SceneItem> test) => _open.FindLast(outer => outer.Element is not X3DNode || test(outer)) is { Element: X3DNode } found ? found : null;
}
