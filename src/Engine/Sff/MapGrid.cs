using Assay.Values;
using Assay.Volumes;

namespace Assay.Sff;

/// <summary>A grid's extents and steps along x, y and z, in whatever order its file stores them.</summary>
internal sealed record MapGrid(long[] Size, Vector3d[] Steps, Vector3d Origin)
{
    public AffineTransform Placement => new(Steps[0], Steps[1], Steps[2], Origin);

    public static MapGrid Of(MrcHeader map) =>
        Sorted([map.AxisOrder.Columns, map.AxisOrder.Rows, map.AxisOrder.Sections], [map.Columns, map.Rows, map.Sections], map.GridToAngstroms);

    /// <summary>Each of a lattice's axes counts as the one that it is closest to.</summary>
    public static MapGrid Of(LatticeSize size, AffineTransform placement)
    {
        int[] axes = [AxisOf(placement.ColumnStep), AxisOf(placement.RowStep), AxisOf(placement.SectionStep)];
        return Sorted(axes.Distinct().Count() == 3 ? axes : [1, 2, 3], [size.Cols, size.Rows, size.Sections], placement);
    }

    /// <summary>A position in voxels from the first.</summary>
    public double[] IndicesOf(Vector3d point) =>
        [.. Enumerable.Range(0, 3).Select(axis => (point - Origin).Dot(Steps[(axis + 1) % 3].Cross(Steps[(axis + 2) % 3])) / Placement.Determinant)];

    private static int AxisOf(Vector3d step) => Math.Abs(step.X) >= Math.Max(Math.Abs(step.Y), Math.Abs(step.Z)) ? 1 : Math.Abs(step.Y) >= Math.Abs(step.Z) ? 2 : 3;

    private static MapGrid Sorted(int[] axes, long[] size, AffineTransform placement)
    {
        Vector3d[] steps = [placement.ColumnStep, placement.RowStep, placement.SectionStep];
        int[] order = [Array.IndexOf(axes, 1), Array.IndexOf(axes, 2), Array.IndexOf(axes, 3)];
        return new MapGrid(Array.ConvertAll(order, i => size[i]), Array.ConvertAll(order, i => steps[i]), placement.Origin);
    }
}
