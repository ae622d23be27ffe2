using System.Numerics;

namespace Assay.Tables;

/// <summary>
/// Makes one entry by the method of Bhaniramka, Wenger and Crawfis: the part of the hull of the positive vertices and the
/// crossed edges' midpoints that does not lie in the cell's facets.
/// </summary>
internal sealed class PatchMaker
{
    private readonly PatchTable _table;
    private readonly TableOptions _options;
    private readonly Cell _cell;
    private readonly ConvexHull _hull;
    private readonly Point[] _vertices;
    private readonly Point[] _midpoints;
    private readonly List<Point> _points = [];
    private readonly List<byte> _patch = [];

    public PatchMaker(PatchTable table, TableOptions options)
    {
        (_table, _options) = (table, options);

        // An interval volume is an isosurface in the prism over the cell, seen from above.
        _cell = table.Kind == TableKind.Interval ? table.Cell.Prism() : table.Cell;
        _hull = new ConvexHull(_cell.Dimension);
        int edges = table.Cell.Edges.Length;
        _vertices = [.. _cell.Vertices.Select((_, vertex) => Between(vertex, vertex, table.VertexSite(vertex)))];
        _midpoints = [.. _cell.Edges.Select((edge, i) => Between(edge.A, edge.B, i < 2 * edges ? table.EdgeSite(i % edges, i / edges) : table.VertexSite(i - 2 * edges)))];
    }

    public byte[] Make(int entry)
    {
        int count = _table.Cell.Vertices.Length;
        Span<int> digits = stackalloc int[count], signs = stackalloc int[_cell.Vertices.Length];
        _table.DigitsOf(entry, digits);
        for (int i = 0; i < signs.Length; i++)
            signs[i] = _table.Kind == TableKind.Nep ? digits[i] - 1 : digits[i % count] > i / count ? 1 : -1;

        // The hull joins the vertices that it holds, so to keep those apart it is built round the others.
        int side = _options.Separate == LevelSide.Negative ? 1 : -1;
        if (_options is { HasOppositeCorners: true, SeparateOpposite: true } && signs.Count(side) == 2 && signs.IndexOf(side) + signs.LastIndexOf(side) == count - 1)
            side = -side;

        _patch.Clear();
        Collect(signs, side);
        bool isReversed = (side < 0) != (_options.Orientation == LevelSide.Positive);
        int spanned = _hull.Build();
        if (spanned == _cell.Dimension)
        {
            AddFaces(corners => SharedFacets(corners) == 0);
        }
        else if (spanned == _cell.Dimension - 1 && SharedFacets((1UL << _points.Count) - 1) is not 0 and var facet)
        {
            // Equal vertices fill part of a facet. That is the base of a pyramid into the cell, seen from the other side.
            int apex = _points.Count;
            Add(Array.Find(_vertices, vertex => (vertex.Facets & facet) == 0)!);
            _hull.Build();
            AddFaces(corners => corners >> apex == 0);
            isReversed = !isReversed;
        }

        byte[] patch = [.. _patch];
        if (isReversed)
            PatchTable.Reverse<byte>(patch, _table.Corners);
        return patch;
    }

    private Point Between(int a, int b, int site) =>
        new([.. _cell.Vertices[a].Zip(_cell.Vertices[b], (x, y) => (long)(x + y) / 2)], _cell.FacetsHolding(a, b), (byte)site);

    private void Collect(ReadOnlySpan<int> signs, int side)
    {
        _points.Clear();
        _hull.Clear();
        for (int vertex = 0; vertex < signs.Length; vertex++)
        {
            if (signs[vertex] != -side)
                Add(_vertices[vertex]);
        }
        for (int edge = 0; edge < _midpoints.Length; edge++)
        {
            if (signs[_cell.Edges[edge].A] * signs[_cell.Edges[edge].B] < 0)
                Add(_midpoints[edge]);
        }
    }

    private void Add(Point point)
    {
        _points.Add(point);
        _hull.Add(point.Coordinates);
    }

    private ulong SharedFacets(ulong points)
    {
        ulong facets = ulong.MaxValue;
        for (; points != 0; points &= points - 1)
            facets &= _points[BitOperations.TrailingZeroCount(points)].Facets;
        return facets;
    }

    private void AddFaces(Func<ulong, bool> isWanted)
    {
        Span<int> corners = stackalloc int[_cell.Dimension];
        for (int face = 0; face < _hull.FaceCount; face++)
        {
            if (!isWanted(_hull.CornersOf(face)))
                continue;
            _hull.Wind(face, corners);
            foreach (int corner in corners)
                _patch.Add(_points[corner].Site);
        }
    }

    private sealed record Point(long[] Coordinates, ulong Facets, byte Site);
}
