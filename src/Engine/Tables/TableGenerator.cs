using Assay.IjkTable;
using Assay.Values;

namespace Assay.Tables;

/// <summary>Makes ijktable lookup tables by the convex-hull method, in exact integer arithmetic.</summary>
public static class TableGenerator
{
    /// <summary>Makes a table, dated today, to be saved or passed to <see cref="LookupTable.From"/>. The same options always give the same entries.</summary>
    /// <exception cref="ArgumentException">The dimension is out of range, or the table is a 4D cube's with three states, which has 3¹⁶ entries.</exception>
    /// <exception cref="OperationCanceledException">The work was cancelled.</exception>
    public static IsoTable Generate(TableOptions options, CancellationToken cancellation = default)
    {
        var table = MakePatches(options, cancellation);
        bool isVersion2 = options.FormatVersion == "2.0";
        var document = new IsoTable
        {
            Version = options.FormatVersion,
            CreationDate = new XsdDate(DateOnly.FromDateTime(DateTime.UtcNow)),
            TableType = !isVersion2 ? null : table.Kind == TableKind.Interval ? "IVOL" : "ISOSURFACE",
            Dimension = [options.Dimension, table.Corners - 1],
            Polytope = Describe(table.Cell, !isVersion2 ? null : options.Shape == CellShape.Prism ? "SimplexPrism" : options.Shape.ToString()),
            IsoVertices = new IsoVertexList { Count = table.Sites.Length },
            Table = new EntryTable { Encoding = table.States == 2 ? "BINARY" : "BASE3", Properties = isVersion2 ? Describe(options) : null, Count = table.Entries.Length },
        };
        document.IsoVertices.Items.AddRange(table.Sites.Select(site => new IsoVertex
        {
            Site = site.IsVertex ? new IsoVertex.SiteChoice.AtVertex(site.A) : new IsoVertex.SiteChoice.OnEdge(Array.IndexOf(table.Cell.Edges, (site.A, site.B))),
            Label = site.IsVertex || table.Kind != TableKind.Interval ? null : site.Level == 0 ? "0" : "1",
        }));
        document.Table.Entries.AddRange(table.Entries.Select(entry => (int[])[entry.Length / table.Corners, .. entry]));
        return document;
    }

    internal static PatchTable MakePatches(TableOptions options, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(options);
        if (options.Refusal is { } refusal)
            throw new ArgumentException($"There is no such table: {refusal}.", nameof(options));

        var table = new PatchTable(Cell.Of(options.Shape, options.Dimension), options.Kind);
        Workers.ForEach(table.Entries.Length, 256, () => new PatchMaker(table, options), (maker, entry) => table.Entries[entry] = maker.Make(entry), cancellation);
        return table;
    }

    private static Polytope Describe(Cell cell, string? shape)
    {
        var polytope = new Polytope
        {
            Shape = shape,
            Vertices = new VertexList { Count = cell.Vertices.Length },
            Edges = new EdgeList { Count = cell.Edges.Length },
            Facets = new FacetList { Count = cell.Facets.Length },
        };
        polytope.Vertices.Items.AddRange(cell.Vertices);
        polytope.Edges.Items.AddRange(cell.Edges.Select(edge => new[] { edge.A, edge.B }));
        polytope.Facets.Items.AddRange(cell.Facets.Select(facet => (int[])[facet.Length, .. facet]));
        return polytope;
    }

    private static TableProperties Describe(TableOptions options) => new()
    {
        PolyVertexLabelType = options.Kind switch { TableKind.Isosurface => "NegPos", TableKind.Nep => "NegEqualsPos", _ => "NegStarPos" },
        TriangulationType = "ConvexHull",
        SeparationType = options.Separate == LevelSide.Negative ? "SeparateNeg" : "SeparatePos",
        SeparateOpposite = !options.HasOppositeCorners ? null : options.SeparateOpposite ? "True" : "False",
        IsoPolyOrientation = options.Orientation switch { LevelSide.Negative => "NegativeOrient", LevelSide.Positive => "PositiveOrient", _ => "NoOrient" },
    };
}
