using Assay.X3D;

namespace Assay.Semantics.X3D;

/// <summary>A node that lists coordinates, colours, normals or other values for vertices or faces.</summary>
internal sealed record VertexArray(SceneItem Node, string Noun, int Count)
{
    /// <summary>The arrays in one of a node's fields, as far as the document alone gives their lengths.</summary>
    public static List<VertexArray> In(SceneItem owner, string field, SceneIndex scene)
    {
        var arrays = new List<VertexArray>();
        for (int i = owner.Index + 1; i < owner.End && owner.IsStatic(field); i = scene.Items[i].End)
        {
            if (scene.Items[i] is not { Element: X3DNode node, Facts: not null } child || node.ContainerField != field || child.Resolve() is not { } array)
                continue;
            if (array.Name == "MultiTextureCoordinate" && owner.Name != array.Name)
                arrays.AddRange(In(array, field, scene));
            else if (SizeOf(array.Element) is ({ } list, var noun, var count) && array.IsStatic(list) && (count > 0 || ((X3DNode)array.Element).Def is null) && !scene.IsHandedOut(array))
                arrays.Add(new VertexArray(array, noun, count));
        }
        return arrays;
    }

    public override string ToString() => $"{Wording.Count(Count, Noun)} of {Node.Quoted}";

    private static (string? Field, string Noun, int Count) SizeOf(X3DElement node) => node.ElementName!.LocalName switch
    {
        "Coordinate" => ("point", "point", ((Coordinate)node).Point?.Length ?? 0),
        "Color" => ("color", "colour", ((Color)node).Colors?.Length ?? 0),
        "Normal" => ("vector", "vector", ((Normal)node).Vector?.Length ?? 0),
        "TextureCoordinate" => ("point", "point", ((TextureCoordinate)node).Point?.Length ?? 0),
        _ => SizeOfRare(node),
    };

    private static (string? Field, string Noun, int Count) SizeOfRare(X3DElement node) => node switch
    {
        CoordinateDouble n => ("point", "point", n.Point?.Length ?? 0),
        GeoCoordinate n => ("point", "point", n.Point?.Length ?? 0),
        ColorRGBA n => ("color", "colour", n.Colors?.Length ?? 0),
        TextureCoordinate3D n => ("point", "point", n.Point?.Length ?? 0),
        TextureCoordinate4D n => ("point", "point", n.Point?.Length ?? 0),
        Tangent n => ("vector", "vector", n.Vector?.Length ?? 0),
        FogCoordinate n => ("depth", "depth", n.Depth?.Length ?? 0),
        FloatVertexAttribute n when n.IsSound("numComponents") => ("value", "value", (n.Value?.Length ?? 0) / n.NumComponents),
        Matrix3VertexAttribute n => ("value", "value", n.Value?.Length ?? 0),
        Matrix4VertexAttribute n => ("value", "value", n.Value?.Length ?? 0),
        _ => (null, "", 0),
    };
}
