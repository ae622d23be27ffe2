using System.Runtime.CompilerServices;

namespace Assay.Extraction;

/// <summary>One slab's share of one mesh. Its memory is used again for the next slab.</summary>
internal sealed class Piece(int dimension)
{
    private float[] _coordinates = [];
    private int[] _indices = [];
    private int _indexCount;

    /// <summary>Which of the extraction's meshes it belongs to.</summary>
    public int Mesh { get; private set; }

    public int VertexCount { get; private set; }

    /// <summary>How many of the vertices are its own. The rest lie in the slab's top plane, and are the next slab's first.</summary>
    public int OwnVertices { get; set; }

    public ReadOnlySpan<float> OwnCoordinates => _coordinates.AsSpan(0, OwnVertices * dimension);

    public ReadOnlySpan<int> Indices => _indices.AsSpan(0, _indexCount);

    public void Reset(int mesh) => (Mesh, VertexCount, OwnVertices, _indexCount) = (mesh, 0, 0, 0);

    /// <summary>Room for the coordinates of more vertices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<float> AddVertices(int count)
    {
        VertexCount += count;
        if (VertexCount * dimension > _coordinates.Length)
            Grow(ref _coordinates, VertexCount * dimension);
        return _coordinates.AsSpan((VertexCount - count) * dimension, count * dimension);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> AddIndices(int count)
    {
        _indexCount += count;
        if (_indexCount > _indices.Length)
            Grow(ref _indices, _indexCount);
        return _indices.AsSpan(_indexCount - count, count);
    }

    private static void Grow<T>(ref T[] array, int needed) => Array.Resize(ref array, needed < 1 << 30 ? Math.Max(2 * needed, 64) : throw MeshTooLargeException.Mesh());
}

/// <summary>The pieces that a slab has touched so far.</summary>
internal sealed class PieceSet(int meshes, int dimension)
{
    private readonly Piece?[] _byMesh = new Piece?[meshes];
    private readonly Stack<Piece> _spare = [];

    public List<Piece> Touched { get; } = [];

    public Piece this[int mesh] => _byMesh[mesh] ?? Start(mesh);

    public void OwnAllVertices() => Touched.ForEach(piece => piece.OwnVertices = piece.VertexCount);

    public void Clear()
    {
        foreach (var piece in Touched)
        {
            _byMesh[piece.Mesh] = null;
            _spare.Push(piece);
        }
        Touched.Clear();
    }

    private Piece Start(int mesh)
    {
        var piece = _spare.TryPop(out var spare) ? spare : new Piece(dimension);
        piece.Reset(mesh);
        Touched.Add(piece);
        return _byMesh[mesh] = piece;
    }
}
