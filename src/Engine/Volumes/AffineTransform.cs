using Assay.Values;

namespace Assay.Volumes;

/// <summary>Takes (column, row, section) to <c>Origin + column × ColumnStep + row × RowStep + section × SectionStep</c>.</summary>
/// <param name="ColumnStep">From one column to the next.</param>
/// <param name="RowStep">From one row to the next.</param>
/// <param name="SectionStep">From one section to the next.</param>
/// <param name="Origin">Where the first sample lies.</param>
public readonly record struct AffineTransform(Vector3d ColumnStep, Vector3d RowStep, Vector3d SectionStep, Vector3d Origin)
{
    /// <summary>The transform that changes nothing.</summary>
    public static AffineTransform Identity => new(new(1, 0, 0), new(0, 1, 0), new(0, 0, 1), default);

    /// <summary>The signed volume of one voxel. It is negative if the transform mirrors.</summary>
    public double Determinant => ColumnStep.Dot(RowStep.Cross(SectionStep));

    /// <summary>Makes a transform from the 12 numbers of a 3 × 4 matrix, row by row.</summary>
    /// <exception cref="ArgumentException">There are not 12 numbers.</exception>
    public static AffineTransform FromRows(ReadOnlySpan<double> matrix) => matrix.Length == 12
        ? new(new(matrix[0], matrix[4], matrix[8]), new(matrix[1], matrix[5], matrix[9]), new(matrix[2], matrix[6], matrix[10]), new(matrix[3], matrix[7], matrix[11]))
        : throw new ArgumentException("A 3 × 4 matrix has 12 numbers.", nameof(matrix));

    /// <summary>The 12 numbers of its 3 × 4 matrix, row by row.</summary>
    public double[] ToRows() =>
    [
        ColumnStep.X, RowStep.X, SectionStep.X, Origin.X,
        ColumnStep.Y, RowStep.Y, SectionStep.Y, Origin.Y,
        ColumnStep.Z, RowStep.Z, SectionStep.Z, Origin.Z,
    ];

    /// <summary>Where a point goes.</summary>
    public Vector3d Apply(Vector3d point) => ApplyToDirection(point) + Origin;

    /// <summary>The transform that does this one, and then <paramref name="next"/>.</summary>
    public AffineTransform Then(AffineTransform next) =>
        new(next.ApplyToDirection(ColumnStep), next.ApplyToDirection(RowStep), next.ApplyToDirection(SectionStep), next.Apply(Origin));

    internal Vector3d ApplyToDirection(Vector3d direction) => ColumnStep * direction.X + RowStep * direction.Y + SectionStep * direction.Z;
}
