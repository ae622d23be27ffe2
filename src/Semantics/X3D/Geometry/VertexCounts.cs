using Assay.Validation;
using Assay.X3D;

namespace Assay.Semantics.X3D;

/// <summary>How many values, faces and vertices a mesh must have.</summary>
internal sealed class VertexCounts(SceneIndex scene, CheckContext context) : SceneRule(scene, context)
{
    private static Rule TooFew => field ??= Error("X3D202", "too-few-values",
        "A node has fewer coordinates, colours, normals or texture coordinates than its geometry needs.",
        """
        Without an index list, the values are taken in order: one for each vertex or, where `colorPerVertex` or `normalPerVertex` is false,
        one for each face or line. `vertexCount`, `fanCount` and `stripCount` take their vertices in order too, so their sum cannot exceed the points.
        """);

    private static Rule Mismatch => field ??= Error("X3D203", "index-mismatch",
        "A `colorIndex`, `normalIndex` or `texCoordIndex` does not match `coordIndex`.",
        """
        For values at each vertex, the list must be at least as long as `coordIndex`, and have -1 in the same places.
        For values on each face or line, it has one index for each, and no -1.
        """);

    private static Rule ShortStrip => field ??= Error("X3D204", "short-strip",
        "A fan or a strip has fewer than three vertices.",
        """
        Between two -1 separators, `index` must list at least three vertices, since fewer make no triangle.
        """);

    private static Rule Leftover => field ??= Warning("X3D205", "incomplete-face",
        "Some vertices make no whole face or line, and are not drawn.",
        """
        A face needs three vertices and a line two. The vertices of a triangle set come in threes, and those of a quad set in fours.
        Viewers skip what is left over, which is usually the sign of a lost number.
        """);

    private static Rule Unfinished => field ??= Warning("X3D206", "geometry-draws-nothing",
        "A geometry has points but no indices, or indices but no points.",
        """
        An indexed geometry needs both its index list and a coordinate node; with only one of them, nothing is drawn.
        Nodes that `IS`, a ROUTE or a script can fill are not reported.
        """);

    public static IEnumerable<Rule> Rules => [TooFew, Mismatch, ShortStrip, Leftover, Unfinished];

    public static int[]? IndexOf(X3DComposedGeometryNode set) => set switch
    {
        IndexedTriangleSet triangles => triangles.Index,
        IndexedQuadSet quads => quads.Index,
        IndexedTriangleFanSet fans => fans.Index,
        IndexedTriangleStripSet strips => strips.Index,
        _ => null,
    };

    public override bool Wants(NodeFacts type) => type.Is("X3DGeometryNode") && (type.Fields.ContainsKey("coord") || type.Name == "TriangleSet2D");

    public override void Visit(SceneItem item)
    {
        switch (item.Element)
        {
            case IndexedFaceSet faces when Polygons(item, "coordIndex", faces.CoordIndex, 3, "face") is { } runs:
                CheckIndexed(item, runs, "color", faces.ColorIndex, faces.ColorPerVertex);
                CheckIndexed(item, runs, "normal", faces.NormalIndex, faces.NormalPerVertex);
                CheckIndexed(item, runs, "texCoord", faces.TexCoordIndex, perVertex: true);
                break;
            case IndexedLineSet lines when Polygons(item, "coordIndex", lines.CoordIndex, 2, "line") is { } runs:
                CheckIndexed(item, runs, "color", lines.ColorIndex, lines.ColorPerVertex);
                break;
            case not (IndexedFaceSet or IndexedLineSet):
                VisitOthers(item);
                break;
        }
    }

    private void VisitOthers(SceneItem item)
    {
        int corners = item.Name.Contains("Quad", StringComparison.Ordinal) ? 4 : 3;
        var set = item.Element as X3DComposedGeometryNode;
        switch (item.Name)
        {
            case "IndexedTriangleSet" or "IndexedQuadSet" when HasIndices(item, "index", IndexOf(set!)) && !IndexOf(set!)!.Contains(-1):
                CheckWhole(item, At(item, "index"), IndexOf(set!)!.Length, corners);
                NeedOnFaces(item, IndexOf(set!)!.Length / corners);
                break;
            case "IndexedTriangleFanSet" or "IndexedTriangleStripSet" when Polygons(item, "index", IndexOf(set!), 3, "strip") is { } runs:
                NeedOnFaces(item, runs.Count);
                break;
            case "TriangleSet" or "QuadSet" when VertexArray.In(item, "coord", Scene) is [var points]:
                CheckWhole(item, At(item), points.Count, corners);
                NeedOnVertices(item, points.Count - (points.Count % corners));
                NeedOnFaces(item, points.Count / corners);
                break;
            case "PointSet" when VertexArray.In(item, "coord", Scene) is [var points]:
                NeedOnVertices(item, points.Count);
                break;
            case "TriangleSet2D" when item.IsStatic("vertices"):
                CheckWhole(item, At(item, "vertices"), Tags.Count(item, "vertices"), corners);
                break;
            case "LineSet" or "TriangleFanSet" or "TriangleStripSet":
                string field = item.Name switch { "LineSet" => "vertexCount", "TriangleFanSet" => "fanCount", _ => "stripCount" };
                double[] counts = item.IsStatic(field) ? Tags.Numbers(item, field) : [];
                if (HasIndices(item, field, counts) && Need(item, "coord", (long)counts.Sum(), $"the sum of `{field}`"))
                    NeedOnVertices(item, (long)counts.Sum());
                NeedOnFaces(item, counts.Length);
                break;
        }
    }

    /// <summary>False if there are none, or if they are only known as the scene runs.</summary>
    private bool HasIndices(SceneItem item, string field, Array? indices)
    {
        if (!item.IsStatic(field))
            return false;
        if (indices is not { Length: > 0 } && VertexArray.In(item, "coord", Scene) is [{ Count: > 0 }] && item.Element.KeptAttributes is null && !Scene.IsHandedOut(item))
            Report(Unfinished, At(item), $"{item.Quoted} has points, but no `{field}`");
        else if (indices is { Length: > 0 } && item.End == item.Index + 1 && item.IsStatic("coord") && !Scene.IsHandedOut(item))
            Report(Unfinished, At(item), $"{item.Quoted} has `{field}`, but no coordinates", "add a `Coordinate` child");
        return indices is { Length: > 0 };
    }

    private Runs? Polygons(SceneItem item, string field, int[]? indices, int fewest, string noun)
    {
        if (!HasIndices(item, field, indices))
            return null;
        int count = 0, tooShort = 0, first = 0;
        for (int i = 0, start = 0; i <= indices!.Length; i++)
        {
            if (i < indices.Length && indices[i] >= 0)
                continue;
            if (i > start && i - start < fewest && tooShort++ == 0)
                first = start;
            (count, start) = (count + (i > start ? 1 : 0), i + 1);
        }
        if (tooShort > 0)
            Report(noun == "strip" ? ShortStrip : Leftover, At(item, field, first), $"a {(item.Name.Contains("Fan", StringComparison.Ordinal) ? "fan" : noun)} in `{field}` has fewer than {fewest} vertices", count: tooShort);
        return new Runs(indices, count, noun);
    }

    private void CheckIndexed(SceneItem item, Runs runs, string field, int[]? own, bool perVertex)
    {
        string name = field + "Index";
        if ((perVertex && own is not { Length: > 0 }) || !item.IsStatic(name) || !item.IsStatic(field + "PerVertex") || Scene.NodeIn(item, field) is null or { Name: "TextureCoordinateGenerator" })
            return;
        if (own is not { Length: > 0 })
            Need(item, field, runs.Count, $"one for each {runs.Noun}");
        else if (!perVertex && own.Length < runs.Count)
            Report(Mismatch, At(item, name), $"`{name}` has {Wording.Count(own.Length, "index", "indices")} for {Wording.Count(runs.Count, runs.Noun)}", $"with `{field}PerVertex` false, each {runs.Noun} needs one");
        else if (!perVertex && Array.IndexOf(own, -1, 0, runs.Count) is >= 0 and var separator)
            Report(Mismatch, At(item, name, separator), $"`{name}` has a -1, but `{field}PerVertex` is false", $"give one index for each {runs.Noun}, without separators");
        else if (perVertex)
            CheckParallel(item, runs, name, own);
    }

    private void CheckParallel(SceneItem item, Runs runs, string name, int[] own)
    {
        // The last separator is optional in both lists.
        int length = runs.Indices.AsSpan().LastIndexOfAnyExcept(-1) + 1, at = 0;
        while (at < length && at < own.Length && (own[at] < 0) == (runs.Indices[at] < 0))
            at++;
        if (at == own.Length && at < length)
            Report(Mismatch, At(item, name), $"`{name}` has {Wording.Count(own.Length, "index", "indices")}, but `coordIndex` has {runs.Indices.Length}", "it needs one for each vertex, and the same separators");
        else if (at < length)
            Report(Mismatch, At(item, name, at), $"`{name}` and `coordIndex` end a {runs.Noun} at different places", $"at position {at}, counted from 0, they have {own[at]} and {runs.Indices[at]}");
    }

    private void CheckWhole(SceneItem item, Place place, int vertices, int corners)
    {
        if (vertices % corners != 0)
            Report(Leftover, place, $"{item.Quoted} has {Wording.Count(vertices, "vertex", "vertices")}, which is no multiple of {corners}");
    }

    private void NeedOnVertices(SceneItem item, long vertices)
    {
        foreach (string field in (string[])["color", "normal", "texCoord", "fogCoord", "attrib"])
        {
            if (IsPerVertex(item, field) == true)
                Need(item, field, vertices, "one for each vertex");
        }
    }

    private void NeedOnFaces(SceneItem item, long faces)
    {
        foreach (string field in (string[])["color", "normal"])
        {
            if (IsPerVertex(item, field) == false)
                Need(item, field, faces, "one for each face");
        }
    }

    private static bool? IsPerVertex(SceneItem item, string field) => !item.IsStatic(field + "PerVertex") ? null
        : item.Element is not X3DComposedGeometryNode set || field switch { "color" => set.ColorPerVertex, "normal" => set.NormalPerVertex, _ => true };

    private bool Need(SceneItem item, string field, long needed, string reason) => Need(item, field, needed, reason, Scene, Context);

    /// <summary>False if an array in the field was reported as too short.</summary>
    public static bool Need(SceneItem item, string field, long needed, string reason, SceneIndex scene, CheckContext context)
    {
        if (VertexArray.In(item, field, scene).Find(array => array.Count < needed) is not { } array)
            return true;
        context.Report(TooFew, context.Locate.Element(item.Element), $"{item.Quoted} needs {Wording.Count(needed, array.Noun)} in {array.Node.Quoted}, which has {array.Count}", $"it takes {reason}");
        return false;
    }

    private sealed record Runs(int[] Indices, int Count, string Noun);
}
