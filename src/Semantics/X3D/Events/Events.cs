using Assay.X3D;

namespace Assay.Semantics.X3D;

/// <summary>Finds the field that a ROUTE or a connect names.</summary>
internal static class Events
{
    /// <summary>The <c>x</c> of <c>set_x</c> or <c>x_changed</c>; null for any other name.</summary>
    public static string? Stem(string name) =>
        name.StartsWith("set_", StringComparison.Ordinal) ? name[4..] : name.EndsWith("_changed", StringComparison.Ordinal) ? name[..^8] : null;

    /// <summary>Whether the document alone says which fields the node has.</summary>
    public static bool AreKnown(SceneItem node) => node is { Element: X3DNode, Facts: not null } && (node.Element is not ProtoInstance || node.Prototype is not null);

    /// <summary>The field of this name, or the one half of an <c>inputOutput</c> field that the name stands for.</summary>
    public static FieldFacts? Find(string name, Func<string, FieldFacts?> lookUp) => lookUp(name)
        ?? (Stem(name) is { } stem && lookUp(stem) is { Access: Access.All } whole ? whole with { Access = name.StartsWith("set_", StringComparison.Ordinal) ? Access.Input : Access.Output } : null);

    public static FieldFacts? Find(SceneItem node, string name, SceneIndex scene) => Find(name, each => Own(node, each, scene));

    public static IEnumerable<FieldFacts> AllOf(SceneItem node, SceneIndex scene) => node.Facts!.Fields.Values.Concat(scene.DeclaredBy(node).Values).Where(field => field.Name is not null);

    // Where editions differ on a field's access type, viewers follow the widest.
    private static FieldFacts? Own(SceneItem node, string name, SceneIndex scene)
    {
        if ((node.Element is ProtoInstance || node.Is("X3DScriptNode") || node.Is("X3DProgrammableShaderObject")) && scene.DeclaredBy(node).TryGetValue(name, out var declared))
            return declared;
        return node.Facts!.Fields.TryGetValue(name, out var field) && field.Access == Access.Initialize
            ? node.Facts.AllFields.Find(form => form.Name == name && form.Access == Access.All) ?? field
            : field;
    }
}
