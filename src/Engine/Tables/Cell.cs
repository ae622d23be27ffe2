namespace Assay.Tables;

/// <summary>A convex polytope. A facet is a set of vertices.</summary>
internal sealed record Cell(int Dimension, double[][] Vertices, (int A, int B)[] Edges, int[][] Facets)
{
    public bool IsSimplex => Vertices.Length == Dimension + 1;

    /// <summary>The shapes, numbered as the format's own tables number them. Coordinates are even, so midpoints are whole.</summary>
    public static Cell Of(CellShape shape, int dimension) => shape switch
    {
        CellShape.Cube => Cube(dimension),
        CellShape.Simplex => Simplex(dimension),
        CellShape.Pyramid => Cube(dimension - 1).Pyramid(),
        _ => Simplex(dimension - 1).Prism(),
    };

    /// <summary>Bottom vertices, then top ones; bottom edges, top edges, then upright ones.</summary>
    public Cell Prism()
    {
        int count = Vertices.Length;
        int[] bottom = [.. Enumerable.Range(0, count)];
        return new Cell(
            Dimension + 1,
            [.. Vertices.Select(point => (double[])[.. point, 0]), .. Vertices.Select(point => (double[])[.. point, 2])],
            [.. Edges, .. Edges.Select(edge => (edge.A + count, edge.B + count)), .. bottom.Select(vertex => (vertex, vertex + count))],
            [.. Facets.Select(facet => (int[])[.. facet, .. facet.Select(vertex => vertex + count)]), bottom, [.. bottom.Select(vertex => vertex + count)]]);
    }

    /// <summary>For a box along the axes, each vertex's corner: bit j is set on the high side of axis j. Null for any other shape.</summary>
    public int[]? CubeCorners()
    {
        if (Dimension > 16 || Vertices.Length != 1 << Dimension)
            return null;
        int[] corners = new int[Vertices.Length];
        for (int axis = 0; axis < Dimension; axis++)
        {
            double low = Vertices.Min(point => point[axis]), high = Vertices.Max(point => point[axis]);
            for (int i = 0; i < corners.Length; i++)
            {
                if (Vertices[i][axis] != low && Vertices[i][axis] != high)
                    return null;
                corners[i] |= Vertices[i][axis] == low ? 0 : 1 << axis;
            }
        }
        return corners.Distinct().Count() == corners.Length ? corners : null;
    }

    /// <summary>Bit f is set if facet f holds both vertices.</summary>
    public ulong FacetsHolding(int a, int b)
    {
        ulong facets = 0;
        for (int f = 0; f < Facets.Length; f++)
            facets |= Array.IndexOf(Facets[f], a) >= 0 && Array.IndexOf(Facets[f], b) >= 0 ? 1UL << f : 0;
        return facets;
    }

    private static Cell Cube(int dimension)
    {
        if (dimension == 1)
            return Simplex(1);

        // A cube lists the edges that join its halves before those of its upper half.
        var half = Cube(dimension - 1);
        var prism = half.Prism();
        int edges = half.Edges.Length;
        return prism with { Edges = [.. half.Edges, .. prism.Edges[(2 * edges)..], .. prism.Edges[edges..(2 * edges)]] };
    }

    private static Cell Simplex(int dimension)
    {
        int[] all = [.. Enumerable.Range(0, dimension + 1)];
        return new Cell(
            dimension,
            [.. all.Select(vertex => all[1..].Select(axis => axis == vertex ? 2.0 : 0).ToArray())],
            [.. all.SelectMany(a => all[(a + 1)..].Select(b => (a, b)))],
            [.. all.Select(facet => Array.FindAll(all, vertex => vertex != (facet + dimension) % all.Length))]);
    }

    private Cell Pyramid()
    {
        int apex = Vertices.Length;
        int[] bottom = [.. Enumerable.Range(0, apex)];
        return new Cell(
            Dimension + 1,
            [.. Vertices.Select(point => (double[])[.. point.Select(x => 2 * x), 0]), [.. Enumerable.Repeat(2.0, Dimension + 1)]],
            [.. Edges, .. bottom.Select(vertex => (vertex, apex))],
            [.. Facets.Select(facet => (int[])[.. facet, apex]), bottom]);
    }
}
