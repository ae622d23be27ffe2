using System.Numerics;
using Assay.IjkTable;

namespace Assay.Tables;

/// <summary>Turns a document into a <see cref="PatchTable"/>.</summary>
internal static class TableReader
{
    /// <summary>Stands for an iso vertex that no entry of its kind of table may use.</summary>
    public const byte NoSite = byte.MaxValue;

    /// <summary>Whether every count and index is right. Validation says where they are not.</summary>
    public static bool IsWhole(IsoTable table)
    {
        if (table is not { Dimension: [var dimension, >= 0 and var simplex], Polytope: { Vertices: { } vertices, Edges: { } edges, Facets: { } facets }, IsoVertices: { } sites, Table: { Encoding: not null } entries })
            return false;
        return vertices.Count == vertices.Items.Count && edges.Count == edges.Items.Count && facets.Count == facets.Items.Count
            && sites.Count == sites.Items.Count && entries.Count == entries.Entries.Count
            && vertices.Items.TrueForAll(point => point.Length == dimension)
            && edges.Items.TrueForAll(edge => edge.Length == 2 && AreBelow(edge, vertices.Count))
            && facets.Items.TrueForAll(facet => facet.Length > 0 && facet[0] == facet.Length - 1 && AreBelow(facet.AsSpan(1), vertices.Count))
            && entries.Entries.TrueForAll(entry => entry.Length > 0 && entry[0] * (simplex + 1L) == entry.Length - 1 && AreBelow(entry.AsSpan(1), sites.Count))
            && sites.Items.TrueForAll(site => site.Site switch
            {
                IsoVertex.SiteChoice.AtVertex vertex => AreBelow([vertex.Value], vertices.Count),
                IsoVertex.SiteChoice.OnEdge edge => AreBelow([edge.Value], edges.Count),
                IsoVertex.SiteChoice.InFacet facet => AreBelow([facet.Value], facets.Count),
                var other => other is IsoVertex.SiteChoice.AtPoint point && point.Value.Length == dimension,
            });
    }

    /// <summary>Whether a whole table's dimensions and number of entries are the usual ones. Other rules warn if they are not.</summary>
    public static bool IsUsual(IsoTable table) => table.Dimension[0] - table.Dimension[1] is 0 or 1
        && (table.Table.Encoding is not ("BINARY" or "BASE3") || table.Table.Count == Math.Pow(table.Table.Encoding == "BINARY" ? 2 : 3, table.Polytope.Vertices.Count));

    /// <summary>Why a whole table can be neither proved nor used; null if it can.</summary>
    public static string? Obstacle(IsoTable table) =>
        !IsUsual(table) ? "its dimensions or its number of entries do not fit its polytope"
        : KindOf(table) is not { } kind ? $"the meaning of the encoding {Wording.Quote(table.Table.Encoding)} with these dimensions is not defined"
        : table.Dimension[0] < 2 ? "it has fewer than two dimensions"
        : table.Polytope.Facets.Count == 0 ? "it lists no facets"
        : table.IsoVertices.Items.Exists(vertex => vertex.Site is IsoVertex.SiteChoice.InFacet or IsoVertex.SiteChoice.AtPoint) ? "it has iso vertices that lie on no edge (`inF` or `c`)"
        : Math.Max(table.Polytope.Facets.Count, PatchTable.SiteCount(kind, table.Polytope.Vertices.Count, table.Polytope.Edges.Count)) > PatchTable.MostSites
            ? $"it needs more than {PatchTable.MostSites} iso vertices or facets"
        : null;

    /// <summary>Reads a whole table that has no <see cref="Obstacle"/>.</summary>
    public static PatchTable Read(IsoTable document)
    {
        var polytope = document.Polytope;
        var edges = new (int, int)[polytope.Edges.Count];
        for (int i = 0; i < edges.Length; i++)
            edges[i] = (polytope.Edges.Items[i][0], polytope.Edges.Items[i][1]);
        var table = new PatchTable(new Cell(document.Dimension[0], [.. polytope.Vertices.Items], edges, [.. polytope.Facets.Items.Select(facet => facet[1..])]), KindOf(document)!.Value);

        byte[] sites = new byte[document.IsoVertices.Count];
        for (int i = 0; i < sites.Length; i++)
            sites[i] = SiteOf(document.IsoVertices.Items[i], table);
        for (int i = 0; i < table.Entries.Length; i++)
        {
            int[] listed = document.Table.Entries[i];
            byte[] entry = table.Entries[i] = new byte[listed.Length - 1];
            for (int k = 0; k < entry.Length; k++)
                entry[k] = sites[listed[k + 1]];
        }
        return table;
    }

    /// <summary>What makes the cell no polytope; null if nothing does.</summary>
    public static string? CellFault(Cell cell)
    {
        if (cell.Vertices.Length <= cell.Dimension)
            return $"a polytope of dimension {cell.Dimension} has more than {Wording.Count(cell.Vertices.Length, "vertex", "vertices")}";
        for (int i = 0; i < cell.Edges.Length; i++)
        {
            var (a, b) = cell.Edges[i];
            if (a == b)
                return $"edge {i} joins vertex {a} to itself";
            if (Array.FindIndex(cell.Edges, edge => (edge.A == a && edge.B == b) || (edge.A == b && edge.B == a)) is var first && first < i)
                return $"edges {first} and {i} both join vertices {a} and {b}";
            if (BitOperations.PopCount(cell.FacetsHolding(a, b)) is var facets && facets < cell.Dimension - 1)
                return $"edge {i}, from vertex {a} to {b}, lies in {Wording.Count(facets, "facet")}, but must lie in at least {cell.Dimension - 1}";
        }
        for (int vertex = 0; vertex < cell.Vertices.Length; vertex++)
        {
            if (Array.FindAll(cell.Edges, edge => edge.A == vertex || edge.B == vertex).Length is var edges && edges < cell.Dimension)
                return $"vertex {vertex} has {Wording.Count(edges, "edge")}, but must have at least {cell.Dimension}";
            if (Array.FindIndex(cell.Vertices, point => point.AsSpan().SequenceEqual(cell.Vertices[vertex])) is var first && first < vertex)
                return $"vertices {first} and {vertex} are the same point";
        }
        return null;
    }

    public static LevelSide? DeclaredOrientation(IsoTable table) =>
        table.Table.Properties?.IsoPolyOrientation switch { "NegativeOrient" => LevelSide.Negative, "PositiveOrient" => LevelSide.Positive, _ => null };

    private static TableKind? KindOf(IsoTable table) => (table.Table.Encoding, table.Dimension[0] - table.Dimension[1]) switch
    {
        ("BINARY", 1) => TableKind.Isosurface,
        ("BASE3", 1) => TableKind.Nep,
        ("BASE3", 0) => TableKind.Interval,
        _ => null,
    };

    private static byte SiteOf(IsoVertex vertex, PatchTable table) => vertex.Site switch
    {
        IsoVertex.SiteChoice.AtVertex corner when table.Kind != TableKind.Isosurface => (byte)table.VertexSite(corner.Value),
        IsoVertex.SiteChoice.OnEdge edge when table.Kind != TableKind.Interval || vertex.Label is "0" or "1" => (byte)table.EdgeSite(edge.Value, vertex.Label == "1" ? 1 : 0),
        _ => NoSite,
    };

    private static bool AreBelow(ReadOnlySpan<int> indices, int count) => indices.IsEmpty || (count > 0 && !indices.ContainsAnyExceptInRange(0, count - 1));
}
