using System.Numerics;
using System.Runtime.CompilerServices;

namespace Assay.Extraction;

/// <summary>Numbers that are appended in chunks of scratch space, and so are never moved until they go to their mesh.</summary>
internal unsafe struct ScratchList<T>(Scratch scratch)
    where T : unmanaged, INumber<T>
{
    // A chunk is a fraction of what came before it, so that little is wasted on a large piece or on a tiny one.
    private const int LeastChunk = 96, MostChunk = 1 << 14;

    private Chunk? _last;
    private T* _next;
    private T* _end;

    public readonly long Count => _last is null ? 0 : _last.Before + (_next - _last.Start);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Add(int count)
    {
        if (_next + count > _end)
            Grow(count);
        _next += count;
        return new Span<T>(_next - count, count);
    }

    /// <summary>Copies as many as <paramref name="target"/> holds, adds an offset to each, and gives up its memory.</summary>
    public void MoveTo(Span<T> target, T offset)
    {
        for (long end = Count; _last is { } chunk; (end, _last) = (chunk.Before, chunk.Previous))
        {
            if (Math.Min(end, target.Length) - chunk.Before is > 0 and var length)
                Kernels.Add(new ReadOnlySpan<T>(chunk.Start, (int)length), offset, target[(int)chunk.Before..]);
            chunk.Block.Release();
        }
    }

    private void Grow(int needed)
    {
        long before = Count <= Array.MaxLength - needed ? Count : throw MeshTooLargeException.Mesh();
        int length = Math.Max(needed, (int)Math.Clamp(before / 8, LeastChunk, MostChunk));
        _next = (T*)scratch.Take(length * sizeof(T), out var block);
        _end = _next + length;
        _last = new Chunk(_last, block, before) { Start = _next };
    }

    private sealed class Chunk(Chunk? previous, Scratch.Block block, long before)
    {
        public Chunk? Previous => previous;

        public Scratch.Block Block => block;

        /// <summary>How many numbers the earlier chunks hold.</summary>
        public long Before => before;

        public T* Start { get; init; }
    }
}
