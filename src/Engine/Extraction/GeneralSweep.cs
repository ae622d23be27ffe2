using Assay.Tables;

namespace Assay.Extraction;

/// <summary>The plain sweep: any table, in any dimension, in scalar code. Tests hold the fast sweeps to it.</summary>
/// <remarks>A section has one dimension less than the grid. A corner or a direction has bit j set for a step along axis j.</remarks>
internal sealed class GeneralSweep : Sweep
{
    private readonly SectionWindow<double> _window;
    private readonly PatchTable _table;
    private readonly Tile[] _tiles;
    private readonly Classifier _classifier;
    private readonly PieceSet _pieces;
    private readonly int[] _sizes;
    private readonly int[] _offsets;
    private readonly int[] _directions;
    private readonly (int Start, int[] Position, int LastOn)[] _rows;
    private readonly int _up;
    private readonly Dictionary<long, int> _between = [];
    private Section _lower;
    private Section _upper;

    public GeneralSweep(SectionWindow<double> window, int[] sectionSizes, PatchTable table, Tiling tiling, Classifier classifier, PieceSet pieces)
    {
        (_window, _sizes, _table, _tiles, _classifier, _pieces) = (window, sectionSizes, table, tiling.Tiles, classifier, pieces);
        int[] strides = new int[_sizes.Length];
        for (int axis = 0; axis < strides.Length; axis++)
            strides[axis] = axis == 0 ? 1 : axis == 1 && window.Margin > 0 ? window.Stride : strides[axis - 1] * _sizes[axis - 1];
        _up = 1 << _sizes.Length;
        _offsets = [.. Enumerable.Range(0, 2 * _up).Select(corner => strides.Where((_, axis) => (corner >> axis & 1) == 1).Sum())];
        _directions = [.. _tiles.SelectMany(tile => table.Sites.Select(site => tile.Corners[site.A] ^ tile.Corners[site.B])).Distinct().Order()];

        List<int[]> positions = [[0]];
        foreach (int size in _sizes.Skip(1))
            positions = [.. Enumerable.Range(0, size).SelectMany(last => positions.Select(position => (int[])[.. position, last]))];
        _rows = [.. positions.Select(position => (
            position.Zip(strides, (index, stride) => index * stride).Sum(), position, position.Select((index, axis) => axis > 0 && index == _sizes[axis] - 1 ? 1 << axis : 0).Sum()))];
        (_lower, _upper) = (new Section(new int[window.Stride * window.Rows], []), new Section(new int[window.Stride * window.Rows], []));
    }

    public override void Rise(int section, bool hasLower)
    {
        (_lower, _upper) = (_upper, _lower);
        _upper.Vertices.Clear();
        _between.Clear();
        _classifier.Classify(_window.Upper, _upper.States);
        foreach (int direction in _directions.Where(direction => hasLower && direction >= _up))
            AddCrossings(direction, section - 1);
    }

    public override void Fill(int section, bool hasLower)
    {
        if (_directions[0] == 0)
            AddGridPoints(section);
        foreach (int direction in _directions.Where(direction => direction > 0 && direction < _up))
            AddCrossings(direction, section);
        foreach (var (start, _, lastOn) in _rows)
        {
            if (hasLower && lastOn == 0)
                AddCells(start);
        }
    }

    // Of an edge's two vertices, the second is that of the high level or of the label at its high end.
    private long Key(int point, int direction, bool isSecond) => ((long)point * 2 * _up + direction) * 2 + (isSecond ? 1 : 0);

    private void AddGridPoints(int section)
    {
        foreach (var (start, position, _) in _rows)
        {
            for (int x = 0; x < _sizes[0]; x++)
            {
                if (IsBetween(_upper.States[start + x]))
                    _upper.Vertices[Key(start + x, 0, false)] = AddVertex(_classifier.MeshOf(_upper.States[start + x]), x, position, section, 0, 0);
            }
        }
    }

    private bool IsBetween(int state) => _table.Kind != TableKind.Isosurface && _classifier.MeshOf(state) is >= 0 and var mesh && _classifier.DigitOf(state, mesh) == 1;

    private void AddCrossings(int direction, int section)
    {
        bool rises = direction >= _up;
        var vertices = rises ? _between : _upper.Vertices;
        int length = _sizes[0] - (direction & 1), offset = _offsets[direction];
        foreach (var (start, position, lastOn) in _rows)
        {
            if ((direction & lastOn) != 0)
                continue;
            ReadOnlySpan<int> from = (rises ? _lower : _upper).States.AsSpan(start, length), to = _upper.States.AsSpan(start + offset, length);
            for (int x = 0; (x += from[x..].CommonPrefixLength(to[x..])) < length; x++)
            {
                for (int which = 0; which < 2; which++)
                {
                    int mesh = _classifier.MeshOf(which == 0 ? from[x] : to[x]);
                    if (mesh >= 0 && Along(mesh, which, from[x], to[x], (rises ? _window.Lower : _window.Upper)[start + x], _window.Upper[start + x + offset]) is { } along)
                        vertices[Key(start + x, direction, which == 1)] = AddVertex(mesh, x, position, section, direction, along);
                }
            }
        }
    }

    // Where an edge's first or second vertex lies; null if it has none.
    private double? Along(int mesh, int which, int fromState, int toState, double from, double to)
    {
        if (_classifier.LevelAt(which) is not { } level)
            return 0.5;
        int a = _classifier.DigitOf(fromState, mesh), b = _classifier.DigitOf(toState, mesh);
        if (_table.Kind == TableKind.Nep)
            return which == 0 && Math.Abs(a - b) == 2 ? Crossing(from, to, level) : null;
        return a > which == b > which ? null : Crossing(from, to, level, Math.Abs(a - b) == 1 ? 0.5 : a < b == (which == 0) ? 1.0 / 3 : 2.0 / 3);
    }

    private int AddVertex(int mesh, int x, int[] position, int section, int direction, double along)
    {
        var coordinates = _pieces[mesh].AddVertices(1);
        for (int axis = 0; axis < coordinates.Length; axis++)
            coordinates[axis] = (axis == 0 ? x : axis < position.Length ? position[axis] : section) + (direction >> axis & 1) * (float)along;
        return _pieces[mesh].VertexCount - 1;
    }

    private void AddCells(int start)
    {
        int first = _lower.States[start];
        bool isEmpty = !IsBetween(first);
        for (int corner = 0; corner < 2 * _up && isEmpty; corner += 2)
            isEmpty = !(corner < _up ? _lower : _upper).States.AsSpan(start + _offsets[corner], _sizes[0]).ContainsAnyExcept(first);

        Span<int> states = stackalloc int[2 * _up];
        for (int point = start; point < start + _sizes[0] - 1 && !isEmpty; point++)
        {
            for (int corner = 0; corner < states.Length; corner++)
                states[corner] = (corner < _up ? _lower : _upper).States[point + _offsets[corner]];
            if (!states.ContainsAnyExcept(states[0]) && !IsBetween(states[0]))
                continue;
            for (int corner = 0; corner < states.Length; corner++)
            {
                // Each label of the cell once; a level has one mesh, whatever the states.
                bool isNew = corner == 0 || (_classifier.LevelAt(0) is null && !states[..corner].Contains(states[corner]));
                if (isNew && _classifier.MeshOf(states[corner]) is >= 0 and var mesh)
                    AddSimplices(point, states, mesh);
            }
        }
    }

    private void AddSimplices(int point, ReadOnlySpan<int> states, int mesh)
    {
        Span<int> vertices = stackalloc int[_table.Sites.Length];
        foreach (var (corners, isMirrored) in _tiles)
        {
            int entry = 0;
            for (int vertex = corners.Length - 1; vertex >= 0; vertex--)
                entry = entry * _table.States + _classifier.DigitOf(states[corners[vertex]], mesh);
            byte[] sites = _table.Entries[entry];
            var indices = _pieces[mesh].AddIndices(sites.Length);
            vertices.Fill(-1);
            for (int i = 0; i < sites.Length; i++)
            {
                if (vertices[sites[i]] < 0)
                {
                    var site = _table.Sites[sites[i]];
                    int low = corners[site.A] & corners[site.B], direction = corners[site.A] ^ corners[site.B];
                    var known = direction >= _up ? _between : (low < _up ? _lower : _upper).Vertices;
                    vertices[sites[i]] = known[Key(point + _offsets[low], direction, site.Level == 1 || _classifier.MeshOf(states[low]) != mesh)];
                }
                indices[i] = vertices[sites[i]];
            }
            if (isMirrored)
                PatchTable.Reverse(indices, _table.Corners);
        }
    }

    private sealed record Section(int[] States, Dictionary<long, int> Vertices);
}
