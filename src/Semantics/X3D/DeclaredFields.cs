using Assay.X3D;

namespace Assay.Semantics.X3D;

/// <summary>The fields that <c>field</c> statements declare.</summary>
internal static class DeclaredFields
{
    private static readonly string[] Bases =
        ["Bool", "Color", "ColorRGBA", "Double", "Float", "Image", "Int32", "Matrix3d", "Matrix3f", "Matrix4d", "Matrix4f", "Node", "Quaternion", "Rotation", "String", "Time", "Vec2d", "Vec2f", "Vec3d", "Vec3f", "Vec4d", "Vec4f"];

    public static IEnumerable<string> Types => Bases.SelectMany(name => new[] { "SF" + name, "MF" + name });

    public static bool IsType(string? name) => name is ['S' or 'M', 'F', .. var rest] && Array.IndexOf(Bases, rest) >= 0;

    public static FieldFacts FactsOf(Field field) => new(field.Name, IsType(field.Type?.Trim()) ? field.Type!.Trim() : null, !field.IsSound("accessType") ? Access.All : field.AccessType switch
    {
        AccessType.InitializeOnly => Access.Initialize,
        AccessType.InputOnly => Access.Input,
        AccessType.OutputOnly => Access.Output,
        _ => Access.All,
    });

    /// <summary>The first of each name among an element's children.</summary>
    public static Dictionary<string, FieldFacts> Of(X3DElement? owner)
    {
        var fields = new Dictionary<string, FieldFacts>();
        foreach (var child in owner is null ? [] : owner.ChildSpan)
        {
            if (child is Field field && (field.Name ?? SceneIndex.Kept(field, "name")) is { } name)
                fields.TryAdd(name, FactsOf(field));
        }
        return fields;
    }
}
