using System.Numerics;

namespace Assay.Sff;

/// <summary>Reads a lattice's voxels in order, in constant memory: columns fastest, then rows, then sections.</summary>
public sealed class VoxelReader : IDisposable
{
    // Large enough to keep the inflater on its fast path, small enough to stay in the processor's cache.
    private const int BlockSize = 1 << 18;

    private readonly NumberMode _mode;
    private readonly Endianness _order;
    private readonly int _itemSize;
    private readonly byte[] _block;

    internal VoxelReader(Lattice lattice)
    {
        Bytes = new LatticeStream(lattice);
        (_mode, _order, _itemSize) = (lattice.Mode, lattice.Endianness, PackedNumbers.SizeOf(lattice.Mode));
        _block = GC.AllocateUninitializedArray<byte>((int)Math.Clamp(Bytes.DeclaredBytes, sizeof(double), BlockSize));
    }

    /// <summary>How many voxels the lattice declares.</summary>
    public long Count => Bytes.DeclaredBytes / _itemSize;

    internal LatticeStream Bytes { get; }

    /// <summary>Fills <paramref name="voxels"/> with the next voxels, converted from the lattice's mode.</summary>
    /// <typeparam name="T">A floating-point type rounds; an integer type must hold every value exactly.</typeparam>
    /// <returns>How many were read: fewer than asked for only at the end.</returns>
    /// <exception cref="PayloadException">The data is damaged, is not of the declared size, or has a value that does not fit.</exception>
    public int Read<T>(Span<T> voxels)
        where T : unmanaged, INumber<T>
    {
        int count = 0;
        while (count < voxels.Length && ReadBlock(voxels.Length - count) is { IsEmpty: false } block)
        {
            PackedNumbers.Convert(block, _mode, voxels[count..]);
            count += block.Length / _itemSize;
        }
        return count;
    }

    /// <inheritdoc/>
    public void Dispose() => Bytes.Dispose();

    /// <summary>The next voxels in their own mode and this machine's byte order; empty at the end.</summary>
    internal ReadOnlySpan<byte> ReadBlock(int mostVoxels = int.MaxValue)
    {
        var block = _block.AsSpan(0, (int)Math.Min(_block.Length, (long)mostVoxels * _itemSize));
        block = block[..Bytes.ReadAtLeast(block, block.Length, throwOnEndOfStream: false)];
        PackedNumbers.ToNativeOrder(block, _mode, _order);
        return block;
    }
}
