using System.Numerics;

namespace Assay.Sff;

/// <summary>Decodes lattices. The voxel at (col, row, section) has the index <c>col + cols * (row + rows * section)</c>.</summary>
public static class LatticeDecoding
{
    /// <summary>Starts reading the voxels one block at a time, for a lattice of any size.</summary>
    /// <exception cref="PayloadException">The lattice lacks its mode, size or data.</exception>
    public static VoxelReader OpenVoxels(this Lattice lattice)
    {
        ArgumentNullException.ThrowIfNull(lattice);
        return new VoxelReader(lattice);
    }

    /// <summary>The inflated bytes as they are stored, in the lattice's own mode and byte order.</summary>
    /// <remarks>Reading throws <see cref="PayloadException"/> if the data is damaged or is not of the declared size.</remarks>
    /// <exception cref="PayloadException">The lattice lacks its mode, size or data.</exception>
    public static Stream OpenBytes(this Lattice lattice)
    {
        ArgumentNullException.ThrowIfNull(lattice);
        return new LatticeStream(lattice);
    }

    /// <summary>All the voxels, converted from the lattice's mode, with the extents to index them by.</summary>
    /// <typeparam name="T">A floating-point type rounds; an integer type must hold every value exactly.</typeparam>
    /// <exception cref="PayloadException">The data is damaged, is not of the declared size, has a value that does not fit, or is too large for an array.</exception>
    /// <exception cref="OperationCanceledException">The call was cancelled.</exception>
    public static VoxelGrid<T> ReadGrid<T>(this Lattice lattice, CancellationToken cancellation = default)
        where T : unmanaged, INumber<T>
    {
        using var reader = lattice.OpenVoxels();

        // Memory is never taken on the word of the declared size alone: data that cannot fill it fails here.
        if (reader.Bytes.DeclaredBytes > reader.Bytes.MostBytes || reader.Count == 0)
            reader.Bytes.CopyTo(Stream.Null);
        if (reader.Count > Array.MaxLength)
            throw new PayloadException(PayloadFault.WrongSize, $"{reader.Count} voxels are too many for one array; use {nameof(OpenVoxels)}");
        var voxels = GC.AllocateUninitializedArray<T>((int)reader.Count);
        for (int at = 0; at < voxels.Length; at += reader.Read(voxels.AsSpan(at, Math.Min(voxels.Length - at, 1 << 20))))
            cancellation.ThrowIfCancellationRequested();
        return new VoxelGrid<T>(voxels, int.CreateSaturating(lattice.Size.Cols), int.CreateSaturating(lattice.Size.Rows), int.CreateSaturating(lattice.Size.Sections));
    }
}
