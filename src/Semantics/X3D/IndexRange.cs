using Assay.Validation;
using Assay.X3D;

namespace Assay.Semantics.X3D;

/// <summary>Indices into coordinates, colours, normals and texture coordinates.</summary>
internal sealed class IndexRange(IndexedNode at, CheckContext context)
{
    private const int Separator = -1;

    public static Rule Rule { get; } = new("X3D201", "index-out-of-range", Layer.Semantic, Severity.Error,
        "An index lies outside the array that it refers to.",
        """
        Indices count from 0, and -1 only ends a face, a line, a fan or a strip. Where `colorIndex`, `normalIndex` or
        `texCoordIndex` is absent and the values are given for each vertex, the coordinate indices serve for those too.
        Viewers drop such geometry, or draw whatever lies beyond the array.

        Arrays that are only known as the scene runs are not checked: those of a prototype instance, those connected with `IS`,
        those of a node that a ROUTE leads to, and empty ones with a DEF name, which a script may fill.
        """);

    public static void Check(SceneIndex scene, CheckContext context)
    {
        foreach (var indexed in scene.Indexed)
            new IndexRange(indexed, context).Check();
    }

    private void Check()
    {
        switch (at.Node)
        {
            case IndexedFaceSet faces:
                var corners = new Indices("coordIndex", faces.CoordIndex, Separator);
                bool inRange = Check(corners, faces, "coord");
                CheckAttribute(new("colorIndex", faces.ColorIndex, Separator), "color", faces.ColorPerVertex, inRange ? corners : null);
                CheckAttribute(new("normalIndex", faces.NormalIndex, Separator), "normal", faces.NormalPerVertex, inRange ? corners : null);
                CheckAttribute(new("texCoordIndex", faces.TexCoordIndex, Separator), "texCoord", true, inRange ? corners : null);
                break;
            case IndexedLineSet lines:
                var points = new Indices("coordIndex", lines.CoordIndex, Separator);
                CheckAttribute(new("colorIndex", lines.ColorIndex, Separator), "color", lines.ColorPerVertex, Check(points, lines, "coord") ? points : null);
                break;
            case X3DComposedGeometryNode set when SharedIndices(set) is { } shared && Check(shared, set, "coord"):
                CheckAttribute(null, "color", set.ColorPerVertex, shared);
                CheckAttribute(null, "normal", set.NormalPerVertex, shared);
                CheckAttribute(null, "texCoord", true, shared);
                break;
            case HAnimJoint joint:
                Check(new("skinCoordIndex", joint.SkinCoordIndex, 0), at.Humanoid, "skinCoord");
                break;
            case HAnimDisplacer displacer:
                Check(new("coordIndex", displacer.CoordIndex, Separator), at.Parent as HAnimSegment ?? (X3DNode?)at.Humanoid, at.Parent is HAnimSegment ? "coord" : "skinCoord");
                break;
        }
    }

    private static Indices? SharedIndices(X3DComposedGeometryNode set) => set switch
    {
        IndexedTriangleSet triangles => new("index", triangles.Index, 0),
        IndexedQuadSet quads => new("index", quads.Index, 0),
        IndexedTriangleFanSet fans => new("index", fans.Index, Separator),
        IndexedTriangleStripSet strips => new("index", strips.Index, Separator),
        _ => null,
    };

    // Coordinate indices that are wrong already are not held against the other arrays as well.
    private void CheckAttribute(Indices? own, string field, bool perVertex, Indices? coordinates)
    {
        if (own?.Values is { Length: > 0 })
            Check(own, at.Node, field);
        else if (perVertex && coordinates is not null && IsStatic(at.Node, field + "Index") && IsStatic(at.Node, field + "PerVertex"))
            Check(coordinates, at.Node, field);
    }

    /// <summary>False if an index was reported.</summary>
    private bool Check(Indices indices, X3DNode? owner, string field)
    {
        if (indices.Values is not { Length: > 0 } values || owner is null || !IsStatic(at.Node, indices.Attribute) || !IsStatic(owner, field))
            return true;
        bool inRange = true;
        foreach (var child in owner.ChildSpan)
        {
            if (child is X3DNode node && node.ContainerField == field && Resolve(node) is { } array)
                inRange &= Check(indices, values, array);
        }
        return inRange;
    }

    private bool Check(Indices indices, int[] values, X3DNode array)
    {
        if (array is MultiTextureCoordinate)
            return array.Children.OfType<X3DNode>().Select(Resolve).All(part => part is null or MultiTextureCoordinate || Check(indices, values, part));
        if (SizeOf(array) is not { } size || !IsStatic(array, size.Field) || (array.Def is { } name && (size.Count == 0 || at.Scope.RouteTargets.Contains(name))))
            return true;

        int first = size.Count == 0 && indices.Lowest == 0 ? 0 : values.AsSpan().IndexOfAnyExceptInRange(indices.Lowest, size.Count - 1);
        if (first < 0)
            return true;
        context.Report(Rule, context.Locate.Item(context.Locate.Attribute(at.Node, indices.Attribute), first),
            $"index {values[first]} in `{indices.Attribute}` is outside the {Wording.Count(size.Count, size.Field == "color" ? "colour" : size.Field)} of `{array.ElementName!.LocalName}`",
            values[first] == Separator ? $"`{at.Node.ElementName!.LocalName}` takes no -1 separators" : Wording.IndexRange(size.Count),
            values.Count(index => index < indices.Lowest || index >= size.Count));
        return false;
    }

    private X3DNode? Resolve(X3DNode node) => !node.IsSound("USE") ? null : node.Use is null ? node : at.Scope.Find(node.Use) as X3DNode is { Use: null } defined ? defined : null;

    private static ArraySize? SizeOf(X3DNode node) => node switch
    {
        Coordinate n => new("point", n.Point?.Length ?? 0),
        CoordinateDouble n => new("point", n.Point?.Length ?? 0),
        GeoCoordinate n => new("point", n.Point?.Length ?? 0),
        Color n => new("color", n.Colors?.Length ?? 0),
        ColorRGBA n => new("color", n.Colors?.Length ?? 0),
        Normal n => new("vector", n.Vector?.Length ?? 0),
        TextureCoordinate n => new("point", n.Point?.Length ?? 0),
        TextureCoordinate3D n => new("point", n.Point?.Length ?? 0),
        TextureCoordinate4D n => new("point", n.Point?.Length ?? 0),
        _ => null,
    };

    // Whether the document alone gives the field's value.
    private static bool IsStatic(X3DNode node, string field)
    {
        foreach (var child in node.ChildSpan)
        {
            if (child is IsStatement connections && connections.Children.Exists(link => link is Connect connect && (connect.NodeField == field || connect.NodeField == "set_" + field)))
                return false;
        }
        return node.IsSound(field);
    }

    private sealed record Indices(string Attribute, int[]? Values, int Lowest);

    private sealed record ArraySize(string Field, int Count);
}
