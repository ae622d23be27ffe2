using System.Runtime.InteropServices;

namespace Assay.Extraction;

/// <summary>Vertices of some dimension, and simplices that index them.</summary>
internal sealed record RawMesh(float[] Coordinates, int[] Indices);

/// <summary>Keeps finished pieces until their meshes' sizes are known, and then joins them.</summary>
/// <remarks>Its memory is native, and is given back block by block during the join. So a mesh is never held twice.</remarks>
internal sealed unsafe class PieceStore(int meshes, int dimension) : IDisposable
{
    // Allocators take a block of this size straight from the system, and return it when it is freed.
    private const long BlockSize = 33 << 20;

    private readonly List<Block> _blocks = [];
    private readonly SortedList<int, List<Stored>> _slabs = [];
    private readonly Lock _gate = new();

    public void Add(int slab, List<Piece> pieces)
    {
        long size = 0;
        foreach (var piece in pieces)
            size += (long)piece.OwnCoordinates.Length + piece.Indices.Length;
        if (size == 0)
            return;

        var stored = new List<Stored>(pieces.Count);
        Block block;
        int* at;
        lock (_gate)
        {
            if (_blocks.Count == 0 || _blocks[^1].Free < size)
                _blocks.Add(new Block(Math.Max(size, BlockSize / sizeof(int))));
            block = _blocks[^1];
            at = block.Take(size, pieces.Count);
            _slabs.Add(slab, stored);
        }
        foreach (var piece in pieces)
        {
            stored.Add(new Stored(piece.Mesh, block, at, piece.OwnCoordinates.Length, piece.Indices.Length));
            piece.OwnCoordinates.CopyTo(stored[^1].Coordinates);
            piece.Indices.CopyTo(stored[^1].Indices);
            at += piece.OwnCoordinates.Length + piece.Indices.Length;
        }
    }

    public RawMesh[] Join(int threads, CancellationToken cancellation)
    {
        long[] coordinates = new long[meshes], indices = new long[meshes];
        foreach (var piece in _slabs.Values.SelectMany(slab => slab))
        {
            (piece.FirstCoordinate, piece.FirstIndex) = ((int)coordinates[piece.Mesh], (int)indices[piece.Mesh]);
            if (Math.Max(coordinates[piece.Mesh] += piece.Coordinates.Length, indices[piece.Mesh] += piece.Indices.Length) > Array.MaxLength)
                throw MeshTooLargeException.Mesh();
        }

        var joined = new RawMesh[meshes];
        for (int i = 0; i < meshes; i++)
            joined[i] = new RawMesh(GC.AllocateUninitializedArray<float>((int)coordinates[i]), GC.AllocateUninitializedArray<int>((int)indices[i]));
        Workers.ForEach([.. _slabs.Values], slab => slab.ForEach(piece => piece.MoveTo(joined[piece.Mesh], dimension)), threads, cancellation);
        return joined;
    }

    public void Dispose() => _blocks.ForEach(block => block.Dispose());

    private sealed class Block(long size) : IDisposable
    {
        private int* _start = (int*)NativeMemory.Alloc((nuint)size, sizeof(int));
        private long _taken;
        private int _users;

        public long Free => size - _taken;

        public int* Take(long count, int users)
        {
            (_taken, _users) = (_taken + count, _users + users);
            return _start + _taken - count;
        }

        public void Release()
        {
            if (Interlocked.Decrement(ref _users) == 0)
                Dispose();
        }

        public void Dispose()
        {
            NativeMemory.Free(_start);
            _start = null;
        }
    }

    private sealed class Stored(int mesh, Block block, int* start, int coordinates, int indices)
    {
        public int Mesh => mesh;

        public Span<float> Coordinates => new(start, coordinates);

        public Span<int> Indices => new(start + coordinates, indices);

        public int FirstCoordinate { get; set; }

        public int FirstIndex { get; set; }

        public void MoveTo(RawMesh whole, int dimension)
        {
            Coordinates.CopyTo(whole.Coordinates.AsSpan(FirstCoordinate));
            Kernels.Add(Indices, FirstCoordinate / dimension, whole.Indices.AsSpan(FirstIndex));
            block.Release();
        }
    }
}
