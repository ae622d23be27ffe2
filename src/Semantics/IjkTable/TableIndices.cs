using Assay.IjkTable;
using Assay.Validation;
using Assay.Xml;

namespace Assay.Semantics.IjkTable;

internal static class TableIndices
{
    public static Rule Rule { get; } = new("IJK201", "table-index", Layer.Semantic, Severity.Error,
        "An index refers to a vertex, edge, facet or iso vertex that the table does not have.",
        """
        Indices count from 0, so each must be less than its list's length. That holds for iso vertices too, although the format's
        manual page allows one more. Edges, facets and `inV` index the polytope's vertices; `inE` and `inF` its edges and facets;
        entries index `isoVertices`. The format's own reader does not check entries, and reads beyond its array.
        """);

    public static void Check(IsoTable table, TableSizes sizes, CheckContext context)
    {
        var vertices = new Target("polytope vertex", sizes.Vertices);
        if (table.Polytope?.Edges is { } edges)
            CheckLists(edges, "v", edges.Items, 0, vertices, context);
        if (table.Polytope?.Facets is { } facets)
            CheckLists(facets, "f", facets.Items, 1, vertices, context);
        if (table.Table is { } entries)
            CheckLists(entries, "s", entries.Entries, 1, new Target("iso vertex", sizes.IsoVertices), context);

        foreach (var vertex in table.IsoVertices?.Items ?? [])
        {
            if (vertex.Site is IsoVertex.SiteChoice.AtVertex corner)
                CheckLists(vertex, "inV", [[corner.Value]], 0, vertices, context);
            else if (vertex.Site is IsoVertex.SiteChoice.OnEdge edge)
                CheckLists(vertex, "inE", [[edge.Value]], 0, new Target("edge", sizes.Edges), context);
            else if (vertex.Site is IsoVertex.SiteChoice.InFacet facet)
                CheckLists(vertex, "inF", [[facet.Value]], 0, new Target("facet", sizes.Facets), context);
        }
    }

    // The schema has refused negative indices.
    private static void CheckLists(XmlObject owner, string name, List<int[]> lists, int firstIndex, Target target, CheckContext context)
    {
        if (target.Size is not { Bound: var bound })
            return;
        for (int i = 0; i < lists.Count; i++)
        {
            int[] list = lists[i];
            int at = firstIndex;
            while (at < list.Length && list[at] < bound)
                at++;
            if (at < list.Length)
                Report(context.Locate.Item(context.Locate.Child(owner, name, i), at), name, list[at..], target, context);
        }
    }

    private static void Report(Place place, string name, int[] rest, Target target, CheckContext context) =>
        context.Report(Rule, place, $"`{name}` refers to {target.Noun} {rest[0]}, but the table has {target.Size!.Bound}", Wording.IndexRange(target.Size.Bound), rest.Count(index => index >= target.Size.Bound));

    private sealed record Target(string Noun, ListSize? Size);
}
