using Assay.IjkTable;
using Assay.Validation;
using Assay.Xml;

namespace Assay.Semantics.IjkTable;

/// <summary>The length of one of a table's lists.</summary>
/// <param name="Bound">The larger of the declared and the actual length, so that a wrong count does not make every index wrong too.</param>
/// <param name="IsAgreed">Whether the two are the same.</param>
internal sealed record ListSize(int Bound, bool IsAgreed);

/// <summary>A size is null if its list is missing.</summary>
internal sealed record TableSizes(ListSize? Vertices, ListSize? Edges, ListSize? Facets, ListSize? IsoVertices, ListSize? Entries);

/// <summary>Every count that a table states, against what it holds.</summary>
internal static class TableCounts
{
    private static Rule ListLength { get; } = new("IJK101", "list-length", Layer.Semantic, Severity.Error,
        "A list is not as long as its count says.",
        """
        `numVertices`, `numEdges`, `numFacets` and `numEntries` each say how many elements follow them. Readers size their
        arrays by these counts. Correct the count, or restore the elements that were lost.
        """);

    private static Rule CoordinateCount { get; } = new("IJK102", "coordinate-count", Layer.Semantic, Severity.Error,
        "A point does not have one coordinate for each dimension.",
        """
        Every `c`, of a polytope vertex or of an iso vertex, has as many numbers as the first number of `dimension` says.
        """);

    private static Rule FacetLength { get; } = new("IJK103", "facet-length", Layer.Semantic, Severity.Error,
        "A facet does not list as many vertices as it announces.",
        """
        An `f` starts with its number of vertices, and then lists exactly that many: `<f> 3 0 1 2 </f>`.
        """);

    private static Rule EntryLength { get; } = new("IJK104", "entry-length", Layer.Semantic, Severity.Error,
        "An entry does not list the vertices of as many simplices as it announces.",
        """
        An `s` starts with its number of simplices, n. A simplex of dimension k (the second number of `dimension`) has k + 1
        vertices, so n × (k + 1) indices follow. The format's manual page says n × k, which its own examples contradict.
        """);

    public static IEnumerable<Rule> Rules => [ListLength, CoordinateCount, FacetLength, EntryLength];

    public static TableSizes Check(IsoTable table, CheckContext context)
    {
        var (vertices, edges, facets) = (table.Polytope?.Vertices, table.Polytope?.Edges, table.Polytope?.Facets);
        for (int i = 0; i < facets?.Items.Count; i++)
        {
            if (facets.Items[i] is var facet && facet[0] != facet.Length - 1)
                context.Report(FacetLength, context.Locate.Child(facets, "f", i), $"facet {context.Locate.Ordinal(facets, "f", i)} announces {Wording.Count(facet[0], "vertex", "vertices")}, but lists {facet.Length - 1}");
        }
        if (table.Dimension is [var dimension, var simplexDimension])
        {
            CheckPoints(table, dimension, context);
            CheckEntries(table.Table, simplexDimension + 1L, context);
        }

        return new TableSizes(
            vertices is null ? null : Size(vertices, "numVertices", vertices.Count, "c", vertices.Items.Count, context),
            edges is null ? null : Size(edges, "numEdges", edges.Count, "v", edges.Items.Count, context),
            facets is null ? null : Size(facets, "numFacets", facets.Count, "f", facets.Items.Count, context),
            table.IsoVertices is not { } iso ? null : Size(iso, "numVertices", iso.Count, "w", iso.Items.Count, context),
            table.Table is not { } entries ? null : Size(entries, "numEntries", entries.Count, "s", entries.Entries.Count, context));
    }

    private static ListSize Size(XmlObject list, string countName, int declared, string itemName, int loaded, CheckContext context)
    {
        int actual = loaded + (list.FaultsOf(itemName)?.Count ?? 0);
        if (list.IsSound(countName) && declared != actual)
            context.Report(ListLength, context.Locate.Child(list, countName), $"`{countName}` is {declared}, but `{list.ElementName!.LocalName}` has {Wording.Count(actual, $"`{itemName}` element")}");
        return new ListSize(Math.Max(declared, actual), declared == actual);
    }

    private static void CheckPoints(IsoTable table, int dimension, CheckContext context)
    {
        var vertices = table.Polytope?.Vertices;
        for (int i = 0; i < vertices?.Items.Count; i++)
            CheckPoint(vertices.Items[i], vertices, i);
        foreach (var vertex in table.IsoVertices?.Items ?? [])
        {
            if (vertex.Site is IsoVertex.SiteChoice.AtPoint point)
                CheckPoint(point.Value, vertex, 0);
        }

        void CheckPoint(double[] point, XmlObject owner, int index)
        {
            if (point.Length != dimension)
                context.Report(CoordinateCount, context.Locate.Child(owner, "c", index), $"a point has {Wording.Count(point.Length, "coordinate")}, but the dimension is {dimension}");
        }
    }

    private static void CheckEntries(EntryTable? table, long corners, CheckContext context)
    {
        for (int i = 0; i < table?.Entries.Count; i++)
        {
            if (table.Entries[i] is var entry && entry[0] * corners != entry.Length - 1)
            {
                context.Report(EntryLength, context.Locate.Child(table, "s", i),
                    $"an entry announces {Wording.Count(entry[0], "simplex", "simplices")}, but lists {Wording.Count(entry.Length - 1, "index", "indices")}",
                    $"with {corners} vertices to a simplex, entry {context.Locate.Ordinal(table, "s", i)} needs {entry[0] * corners}");
            }
        }
    }
}
