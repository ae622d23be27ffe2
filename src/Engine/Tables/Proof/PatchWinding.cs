namespace Assay.Tables;

/// <summary>Groups a patch's simplices into connected pieces, and measures which way each piece faces.</summary>
/// <remarks>A piece is judged as a whole, so that one oddly shaped simplex does not count as turned over.</remarks>
internal sealed class PatchWinding
{
    private readonly PatchTable _table;
    private readonly FacetAgreement _facets;
    private readonly int[] _digits;
    private readonly int _dimension;
    private readonly double[] _positions;
    private readonly double[] _edgeVectors;
    private readonly double[] _matrix;
    private readonly double _tiny;
    private readonly int _hullSide;
    private Node[] _nodes = [];
    private int _count;
    private bool _isTwisted;

    /// <param name="table">The table whose entries are measured.</param>
    /// <param name="facets">Says which facets hold a simplex.</param>
    /// <param name="digits">The current entry's, which the caller keeps up to date.</param>
    public PatchWinding(PatchTable table, FacetAgreement facets, int[] digits)
    {
        (_table, _facets, _digits, _dimension) = (table, facets, digits, table.Cell.Dimension);
        (_positions, _edgeVectors) = (new double[table.Sites.Length * _dimension], new double[table.Sites.Length * _dimension]);
        _matrix = new double[_dimension * _dimension];
        double extent = 0;
        for (int i = 0; i < _edgeVectors.Length; i++)
        {
            var site = table.Sites[i / _dimension];
            _edgeVectors[i] = table.Cell.Vertices[site.B][i % _dimension] - table.Cell.Vertices[site.A][i % _dimension];
            extent = Math.Max(extent, Math.Abs(_edgeVectors[i]));
        }
        _tiny = 1e-9 * Math.Pow(extent, _dimension);
        PlaceSites();

        // Equal vertices among negative ones have a patch only if the table's hulls hold the positive side.
        int equalFacet = 0;
        foreach (int vertex in table.Cell.Facets[0].Distinct())
            equalFacet += (int)Math.Pow(table.States, vertex);
        _hullSide = table.Kind == TableKind.Nep && table.Entries[equalFacet].Length == 0 && table.Entries[^(equalFacet + 1)].Length > 0 ? -1 : 1;
    }

    public void Reset(int simplices)
    {
        if (_nodes.Length < simplices)
            _nodes = new Node[2 * simplices];
        for (int i = 0; i < simplices; i++)
            _nodes[i] = new Node { Parent = i, Size = 1 };
        (_count, _isTwisted) = (simplices, false);
    }

    /// <summary>Notes that two simplices share a face. False if no winding could suit all that has been noted.</summary>
    public bool Join(int first, int second, bool areOpposed)
    {
        _isTwisted |= areOpposed;
        int a = Root(first, out bool isFirstTurned), b = Root(second, out bool isSecondTurned);
        bool isTurned = areOpposed ^ isFirstTurned ^ isSecondTurned;
        if (a == b)
            return !isTurned;
        if (_nodes[a].Size < _nodes[b].Size)
            (a, b) = (b, a);
        (_nodes[b].Parent, _nodes[b].IsTurned) = (a, isTurned);
        _nodes[a].Size += _nodes[b].Size;
        return true;
    }

    public EntryShape Measure(byte[] patch, bool mends)
    {
        int corners = _table.Corners;
        if (_table.Kind == TableKind.Interval)
            PlaceSites();
        for (int i = 0; i < _count; i++)
        {
            double measure = _nodes[i].Measure = Measure(patch.AsSpan(i * corners, corners), out bool isByHull);
            ref var root = ref _nodes[Root(i, out bool isTurned)];
            (isByHull ? ref root.HullTotal : ref root.Total) += isTurned ? -measure : measure;
        }

        var facing = Facing.None;
        int inverted = 0, flat = 0;
        for (int i = 0; i < _count; i++)
        {
            ref var root = ref _nodes[Root(i, out bool isTurned)];
            double total = Math.Abs(root.Total) > _tiny ? root.Total : root.HullTotal;
            bool isInward = total < 0 != isTurned;
            facing |= Math.Abs(total) <= _tiny ? Facing.None : isInward ? Facing.Inward : Facing.Outward;
            if (_table.Kind == TableKind.Interval && Math.Abs(_nodes[i].Measure) <= _tiny)
                flat++;
            else if (_table.Kind == TableKind.Interval && _nodes[i].Measure < 0 != isInward)
                inverted++;
            if (mends && isInward)
                PatchTable.Reverse(patch.AsSpan(i * corners, corners), corners);
        }
        return new EntryShape(_isTwisted ? Facing.Twisted : facing, inverted, flat);
    }

    // Crossings lie at midpoints, but the two on one edge at a third and two thirds.
    private void PlaceSites()
    {
        for (int i = 0; i < _table.Sites.Length; i++)
        {
            var site = _table.Sites[i];
            int rise = _digits[site.B] - _digits[site.A];
            double along = _table.Kind != TableKind.Interval || Math.Abs(rise) != 2 ? 0.5 : rise > 0 == (site.Level == 0) ? 1.0 / 3 : 2.0 / 3;
            for (int axis = 0; axis < _dimension; axis++)
                _positions[i * _dimension + axis] = _table.Cell.Vertices[site.A][axis] + along * _edgeVectors[i * _dimension + axis];
        }
    }

    // A volume's determinant, or a surface's normal times a direction that leads to the negative side.
    private double Measure(ReadOnlySpan<byte> simplex, out bool isByHull)
    {
        int size = _dimension, at = _matrix.Length - (simplex.Length - 1) * size;
        double[] matrix = _matrix, positions = _positions;
        for (int corner = 1; corner < simplex.Length; corner++)
        {
            for (int axis = 0; axis < size; axis++)
                matrix[at++] = positions[simplex[corner] * size + axis] - positions[simplex[0] * size + axis];
        }

        isByHull = _table.Kind != TableKind.Interval;
        if (isByHull)
        {
            matrix.AsSpan(0, size).Clear();
            foreach (byte site in simplex)
            {
                int fall = _digits[_table.Sites[site].A] - _digits[_table.Sites[site].B];
                isByHull &= fall == 0;
                for (int axis = 0; axis < size; axis++)
                    matrix[axis] += fall * _edgeVectors[site * size + axis];
            }
        }
        if (isByHull)
            AimOutOfHull(simplex);
        return Determinant.Of<double>(matrix, size);
    }

    // A simplex of equal vertices crosses no edge. It faces out of the hull or, lying in a facet, towards the negative vertices.
    private void AimOutOfHull(ReadOnlySpan<byte> simplex)
    {
        ulong sites = 0;
        foreach (byte site in simplex)
            sites |= 1UL << site;
        bool isInFacet = _facets.Holding(sites) != 0;
        int sign = !isInFacet ? _hullSide : _digits.Contains(0) ? -1 : 1;
        for (int i = 0; i < _table.Sites.Length; i++)
        {
            var site = _table.Sites[i];
            if (site.IsVertex ? !isInFacet && _digits[site.A] - 1 == -_hullSide : Math.Abs(_digits[site.A] - _digits[site.B]) != 2)
                continue;
            for (int axis = 0; axis < _dimension; axis++)
                _matrix[axis] += sign * (_positions[simplex[0] * _dimension + axis] - _positions[i * _dimension + axis]);
        }
    }

    private int Root(int simplex, out bool isTurned)
    {
        for (isTurned = false; _nodes[simplex].Parent != simplex; simplex = _nodes[simplex].Parent)
            isTurned ^= _nodes[simplex].IsTurned;
        return simplex;
    }

    private struct Node
    {
        public int Parent;
        public int Size;

        /// <summary>Whether it is wound against its parent.</summary>
        public bool IsTurned;
        public double Measure;
        public double Total;
        public double HullTotal;
    }
}
