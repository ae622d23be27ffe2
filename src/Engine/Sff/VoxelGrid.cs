namespace Assay.Sff;

/// <summary>A lattice's voxels in memory.</summary>
/// <typeparam name="T">The type of a voxel.</typeparam>
public sealed class VoxelGrid<T>
    where T : unmanaged
{
    /// <summary>Wraps an array, without copying it.</summary>
    /// <param name="voxels">Columns (x) run fastest, then rows (y), then sections (z).</param>
    /// <param name="cols">The extent along x.</param>
    /// <param name="rows">The extent along y.</param>
    /// <param name="sections">The extent along z.</param>
    /// <exception cref="ArgumentException">An extent is negative, or their product is not the array's length.</exception>
    public VoxelGrid(T[] voxels, int cols, int rows, int sections)
    {
        ArgumentNullException.ThrowIfNull(voxels);
        if (cols < 0 || rows < 0 || sections < 0 || (double)cols * rows * sections != voxels.Length)
            throw new ArgumentException($"The array has {voxels.Length} voxels, not {cols} × {rows} × {sections}.", nameof(voxels));
        (Voxels, Cols, Rows, Sections) = (voxels, cols, rows, sections);
    }

    /// <summary>Columns run fastest, then rows, then sections.</summary>
    public T[] Voxels { get; }

    /// <summary>The extent along x.</summary>
    public int Cols { get; }

    /// <summary>The extent along y.</summary>
    public int Rows { get; }

    /// <summary>The extent along z.</summary>
    public int Sections { get; }

    /// <summary>The voxel at (x, y, z), counted from 0 whatever the lattice's <c>start</c>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The position is outside the grid.</exception>
    public ref T this[int col, int row, int section]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)col, (uint)Cols, nameof(col));
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)row, (uint)Rows, nameof(row));
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)section, (uint)Sections, nameof(section));
            return ref Voxels[col + (Cols * (row + (Rows * section)))];
        }
    }
}
