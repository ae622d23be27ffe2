using Assay.Validation;
using Assay.X3D;

namespace Assay.Semantics.X3D;

/// <summary>Indices into coordinates, colours, normals and texture coordinates.</summary>
internal sealed class IndexRange(SceneIndex scene, CheckContext context) : SceneRule(scene, context)
{
    private const int Separator = -1;

    private static Rule OutOfRange => field ??= Error("X3D201", "index-out-of-range",
        "An index lies outside the array that it refers to.",
        """
        Indices count from 0, and -1 only ends a face, a line, a fan or a strip. Where `colorIndex`, `normalIndex` or
        `texCoordIndex` is absent and the values are given for each vertex, the coordinate indices serve for those too.
        Viewers drop such geometry, or draw whatever lies beyond the array.

        Arrays that are only known as the scene runs are not checked: those of a prototype instance, those that `IS` or a ROUTE sets,
        those that a script is given, and empty ones with a DEF name.
        """);

    public static IEnumerable<Rule> Rules => [OutOfRange];

    public override bool Wants(NodeFacts type) => type.Fields.ContainsKey("coordIndex") || type.Fields.ContainsKey("index") || type.Name == "HAnimJoint";

    public override void Visit(SceneItem item)
    {
        switch (item.Element)
        {
            case IndexedFaceSet faces:
                var corners = Checked(new(item, "coordIndex", faces.CoordIndex, Separator), item, "coord");
                CheckValues(new(item, "colorIndex", faces.ColorIndex, Separator), "color", faces.ColorPerVertex, corners);
                CheckValues(new(item, "normalIndex", faces.NormalIndex, Separator), "normal", faces.NormalPerVertex, corners);
                CheckValues(new(item, "texCoordIndex", faces.TexCoordIndex, Separator), "texCoord", true, corners);
                CheckShared(corners, "fogCoord", "attrib");
                break;
            case IndexedLineSet lines:
                var points = Checked(new(item, "coordIndex", lines.CoordIndex, Separator), item, "coord");
                CheckValues(new(item, "colorIndex", lines.ColorIndex, Separator), "color", lines.ColorPerVertex, points);
                CheckShared(points, "normal", "fogCoord", "attrib");
                break;
            default:
                VisitOthers(item);
                break;
        }
    }

    private void VisitOthers(SceneItem item)
    {
        switch (item.Element)
        {
            case X3DComposedGeometryNode set:
                var shared = Checked(new(item, "index", VertexCounts.IndexOf(set), set is IndexedTriangleSet or IndexedQuadSet ? 0 : Separator), item, "coord");
                CheckValues(null, "color", set.ColorPerVertex, shared);
                CheckValues(null, "normal", set.NormalPerVertex, shared);
                CheckShared(shared, "texCoord", "fogCoord", "attrib");
                break;
            case HAnimJoint joint:
                Checked(new(item, "skinCoordIndex", joint.SkinCoordIndex, 0), item.Humanoid, "skinCoord");
                break;
            case HAnimDisplacer displacer:
                bool inSegment = item.Parent!.Element is HAnimSegment;
                Checked(new(item, "coordIndex", displacer.CoordIndex, Separator), inSegment ? item.Parent : item.Humanoid, inSegment ? "coord" : "skinCoord");
                break;
            case PolylineEmitter or VolumeEmitter:
                Checked(new(item, "coordIndex", (item.Element as PolylineEmitter)?.CoordIndex ?? (item.Element as VolumeEmitter)?.CoordIndex, Separator), item, "coord");
                break;
        }
    }

    // Coordinate indices that are wrong already are not held against the other arrays as well.
    private void CheckValues(Indices? own, string field, bool perVertex, Indices? coordinates)
    {
        if (own?.Values is { Length: > 0 })
            Checked(own, own.Owner, field);
        else if (perVertex && coordinates?.Owner is { } owner && owner.IsStatic(field + "Index") && owner.IsStatic(field + "PerVertex"))
            Checked(coordinates, owner, field);
    }

    private void CheckShared(Indices? coordinates, params string[] fields)
    {
        foreach (string field in coordinates is null ? [] : fields)
            Checked(coordinates!, coordinates!.Owner, field);
    }

    /// <summary>The indices; null if one of them was reported.</summary>
    private Indices? Checked(Indices indices, SceneItem? owner, string field)
    {
        if (indices.Values is not { Length: > 0 } || owner is null || !indices.Owner.IsStatic(indices.Attribute))
            return indices;
        var arrays = VertexArray.In(owner, field, Scene);
        if (arrays.Count == 0 && field == "coord" && indices.Range.Least < indices.Lowest)
            return Refuse(indices, null);
        foreach (var array in arrays)
        {
            if (indices.Range.Least < indices.Lowest || indices.Range.Most >= array.Count)
                return Refuse(indices, array);
        }
        return indices;
    }

    private Indices? Refuse(Indices indices, VertexArray? array)
    {
        int[] values = indices.Values!;
        int first = Array.FindIndex(values, IsOutside);
        Report(OutOfRange, At(indices.Owner, indices.Attribute, first), $"index {values[first]} in `{indices.Attribute}` is {(array is null ? "negative" : $"outside the {array}")}",
            values[first] == Separator ? $"{indices.Owner.Quoted} takes no -1 separators" : array is null ? null : Wording.IndexRange(array.Count), values.Count(IsOutside));
        return null;

        bool IsOutside(int index) => index < indices.Lowest || index >= array?.Count;
    }

    private sealed record Indices(SceneItem Owner, string Attribute, int[]? Values, int Lowest)
    {
        private (int, int)? _range;

        /// <summary>Found once, however many arrays the indices serve.</summary>
        public (int Least, int Most) Range => _range ??= (Values!.Min(), Values!.Max());
    }
}
