using System.Runtime.CompilerServices;

namespace Assay.Extraction;

/// <summary>One slab's share of one mesh.</summary>
internal sealed class Piece(int mesh, int dimension, Scratch scratch)
{
    private ScratchList<float> _coordinates = new(scratch);
    private ScratchList<int> _indices = new(scratch);

    /// <summary>Which of the extraction's meshes it belongs to.</summary>
    public int Mesh => mesh;

    public int VertexCount { get; private set; }

    /// <summary>How many of the vertices are its own. The rest lie in the slab's top plane, and are the next slab's first.</summary>
    public int OwnVertices { get; set; }

    public long IndexCount => _indices.Count;

    /// <summary>Where it starts in its whole mesh, once that is known.</summary>
    public (int Vertex, int Index) Start { get; set; }

    /// <summary>Room for the coordinates of more vertices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<float> AddVertices(int count)
    {
        VertexCount += count;
        return _coordinates.Add(count * dimension);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> AddIndices(int count) => _indices.Add(count);

    public void MoveTo(RawMesh whole)
    {
        _coordinates.MoveTo(whole.Coordinates.Span.Slice(Start.Vertex * dimension, OwnVertices * dimension), 0);
        _indices.MoveTo(whole.Indices.Span.Slice(Start.Index, (int)IndexCount), Start.Vertex);
    }
}

/// <summary>The pieces that one thread's current slab has touched.</summary>
internal sealed class PieceSet(int meshes, int dimension, Scratch scratch)
{
    private readonly Piece?[] _byMesh = new Piece?[meshes];
    private readonly List<Piece> _touched = [];

    public Piece this[int mesh]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _byMesh[mesh] ?? Start(mesh);
    }

    public void OwnAllVertices() => _touched.ForEach(piece => piece.OwnVertices = piece.VertexCount);

    /// <summary>Hands the pieces over, and is empty for the next slab.</summary>
    public Piece[] Take()
    {
        Piece[] pieces = [.. _touched];
        _touched.ForEach(piece => _byMesh[piece.Mesh] = null);
        _touched.Clear();
        return pieces;
    }

    private Piece Start(int mesh)
    {
        _touched.Add(new Piece(mesh, dimension, scratch));
        return _byMesh[mesh] = _touched[^1];
    }
}
