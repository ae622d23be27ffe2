using System.Numerics;
using Assay.Sff;
using Assay.Validation;
using Assay.Volumes;

namespace Assay.Semantics.Sff;

/// <summary>The surface that a well-formed mesh makes. One instance serves one document.</summary>
internal sealed class MeshSurface(CheckContext context)
{
    private readonly Tally _open = new(Open, context), _insideOut = new(InsideOut, context);

    private static Rule Degenerate { get; } = new("SFF309", "degenerate-triangle", Layer.Semantic, Severity.Warning,
        "A triangle uses one vertex twice.",
        """
        It has no area and no normal, which upsets smoothing and simplification. Merging close vertices leaves such triangles behind.
        Remove them; mesh editors call this "remove degenerate faces".
        """);

    private static Rule Flat { get; } = new("SFF310", "flat-triangle", Layer.Semantic, Severity.Info,
        "A triangle's three vertices lie on one line.",
        """
        It has no area, though it may hold a surface together. Marching cubes makes a few wherever a voxel equals the level.
        Very many of them suggest a wrong `mode` for the vertices.
        """);

    private static Rule Open { get; } = new("SFF311", "open-surface", Layer.Semantic, Severity.Info,
        "A mesh has edges that belong to just one triangle.",
        """
        It has holes or a rim, and so encloses no volume. That is right for a membrane, or where the surface meets the edge of the map.
        If nearly all edges are open, the triangles do not share their vertices: merge the duplicates.
        """);

    private static Rule Winding { get; } = new("SFF312", "inconsistent-winding", Layer.Semantic, Severity.Warning,
        "Neighbouring triangles of a mesh face opposite ways.",
        """
        Two triangles that share an edge must run along it in opposite directions. Otherwise one faces in and the other out,
        which shows as dark patches or holes. Mesh editors call the repair "orient faces coherently".
        """);

    private static Rule InsideOut { get; } = new("SFF313", "inside-out", Layer.Semantic, Severity.Info,
        "The triangles of a closed mesh face inwards.",
        """
        EMDB-SFF prescribes no winding, but most viewers expect vertices to run anticlockwise as seen from outside.
        To turn the mesh round, swap two indices of every triangle.
        """);

    public static IEnumerable<Rule> Rules => [Degenerate, Flat, Open, Winding, InsideOut];

    public void Check(Vector3[] vertices, int[] triangles, string name, Place place)
    {
        (int First, int Count) degenerate = default, flat = default;
        double volume = 0;
        for (int t = 0; t < triangles.Length; t += 3)
        {
            var (a, b, c) = (triangles[t], triangles[t + 1], triangles[t + 2]);
            var corner = vertices[a].ToDouble();
            var normal = (vertices[b].ToDouble() - corner).Cross(vertices[c].ToDouble() - corner);
            volume += corner.Dot(normal);
            if (a == b || b == c || a == c)
                degenerate = (degenerate.Count == 0 ? t / 3 : degenerate.First, degenerate.Count + 1);
            else if (normal.Dot(normal) == 0)
                flat = (flat.Count == 0 ? t / 3 : flat.First, flat.Count + 1);
        }
        if (degenerate.Count > 0)
            context.Report(Degenerate, place, $"triangle {degenerate.First} of {name} uses one vertex twice", count: degenerate.Count);
        if (flat.Count > 0)
            context.Report(Flat, place, $"triangle {flat.First} of {name} has no area", count: flat.Count);

        if (!context.IsEnabled(Open) && !context.IsEnabled(Winding) && !context.IsEnabled(InsideOut))
            return;
        var edges = MeshEdges.Of(triangles);
        if (edges.Open > 0)
            _open.Report(place, $"{name} is open at {Wording.Count(edges.Open, "edge")}");
        if (edges.Clashing > 0)
            context.Report(Winding, place, $"in {name}, the triangles on the edge between vertices {edges.FirstClash.From} and {edges.FirstClash.To} face opposite ways", count: edges.Clashing);
        if (edges is { Open: 0, Clashing: 0, Branching: 0 } && volume < 0)
            _insideOut.Report(place, $"the triangles of {name} face inwards");
    }
}
