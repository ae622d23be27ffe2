using System.Runtime.InteropServices;

namespace Assay.Extraction;

/// <summary>Holds pieces until their meshes' sizes are known.</summary>
/// <remarks>Its memory is native, and is given back block by block as the pieces are joined. So a mesh is never held twice.</remarks>
internal sealed unsafe class Scratch : IDisposable
{
    // Allocators take a large block straight from the system, and return it when it is freed. A small job needs only the first.
    private const int FirstBlockSize = 1 << 18, BlockSize = 33 << 20;

    private readonly List<Block> _blocks = [];
    private readonly Lock _gate = new();

    /// <summary>The memory is good until the block is released, or this is disposed.</summary>
    public byte* Take(int bytes, out Block block)
    {
        lock (_gate)
        {
            if (_blocks.Count == 0 || _blocks[^1].Free < bytes)
                _blocks.Add(new Block(Math.Max(bytes, _blocks.Count == 0 ? FirstBlockSize : BlockSize)));
            return (block = _blocks[^1]).Take(bytes);
        }
    }

    public void Dispose() => _blocks.ForEach(block => block.Dispose());

    public sealed class Block : IDisposable
    {
        private byte* _start;
        private int _users;

        public Block(int size)
        {
            _start = (byte*)NativeMemory.Alloc((nuint)size);
            HugePages.Advise(_start, size);
            Size = Free = size;
        }

        public int Free { get; private set; }

        private int Size { get; }

        public byte* Take(int bytes)
        {
            (Free, _users) = (Free - bytes, _users + 1);
            return _start + Size - Free - bytes;
        }

        /// <summary>Called once for each taking, after all of them.</summary>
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
}
