namespace Assay.Tables;

/// <summary>Where a patch can have a corner: on the edge from A to B, at one of the levels, or at the vertex A = B.</summary>
internal readonly record struct Site(int A, int B, int Level)
{
    public bool IsVertex => A == B;
}

/// <summary>A table in the form that is computed with. Whatever its file's numbering, entries index <see cref="Sites"/>.</summary>
internal sealed class PatchTable
{
    /// <summary>A set of sites, or of facets, is one machine word.</summary>
    public const int MostSites = 64;

    public PatchTable(Cell cell, TableKind kind)
    {
        (Cell, Kind) = (cell, kind);
        Sites = new Site[SiteCount(kind, cell.Vertices.Length, cell.Edges.Length)];
        for (int edge = 0; edge < cell.Edges.Length; edge++)
        {
            for (int level = 0; level < (kind == TableKind.Interval ? 2 : 1); level++)
                Sites[EdgeSite(edge, level)] = new Site(cell.Edges[edge].A, cell.Edges[edge].B, level);
        }
        for (int vertex = 0; vertex < cell.Vertices.Length && kind != TableKind.Isosurface; vertex++)
            Sites[VertexSite(vertex)] = new Site(vertex, vertex, 0);
        Entries = new byte[(int)Math.Pow(States, cell.Vertices.Length)][];
    }

    public Cell Cell { get; }

    public TableKind Kind { get; }

    public Site[] Sites { get; }

    /// <summary>For each entry, the sites of each simplex in turn.</summary>
    public byte[][] Entries { get; }

    /// <summary>The base of an entry's index, in which vertex 0 is the lowest digit.</summary>
    public int States => Kind == TableKind.Isosurface ? 2 : 3;

    /// <summary>The number of sites in one simplex.</summary>
    public int Corners => Cell.Dimension + (Kind == TableKind.Interval ? 1 : 0);

    public static int SiteCount(TableKind kind, int vertices, int edges) => kind switch
    {
        TableKind.Isosurface => edges,
        TableKind.Nep => vertices + edges,
        _ => vertices + 2 * edges,
    };

    /// <summary>Turns every simplex over.</summary>
    public static void Reverse<T>(Span<T> simplices, int corners)
    {
        for (int end = corners; end <= simplices.Length; end += corners)
            (simplices[end - 2], simplices[end - 1]) = (simplices[end - 1], simplices[end - 2]);
    }

    public int EdgeSite(int edge, int level) => Kind switch
    {
        TableKind.Isosurface => edge,
        TableKind.Nep => Cell.Vertices.Length + edge,
        _ => 2 * edge + level,
    };

    public int VertexSite(int vertex) => Kind == TableKind.Nep ? vertex : 2 * Cell.Edges.Length + vertex;

    /// <summary>The site between two vertices, given in either order; -1 if there is none.</summary>
    public int FindSite(int a, int b, int level) => Math.Max(Array.IndexOf(Sites, new Site(a, b, level)), Array.IndexOf(Sites, new Site(b, a, level)));

    public void DigitsOf(int entry, Span<int> digits)
    {
        for (int i = 0; i < digits.Length; i++)
            (entry, digits[i]) = Kind == TableKind.Isosurface ? (entry >> 1, entry & 1) : Math.DivRem(entry, 3);
    }
}
