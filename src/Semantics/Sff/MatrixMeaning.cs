using Assay.Sff;
using Assay.Validation;
using Assay.Volumes;

namespace Assay.Semantics.Sff;

/// <summary>Matrices that are well-formed, but cannot be what was meant.</summary>
internal static class MatrixMeaning
{
    private static Rule Shape { get; } = new("SFF403", "matrix-shape", Layer.Semantic, Severity.Warning,
        "A transform is not an affine 3 × 4 matrix.",
        """
        The schema allows any size, but readers know only 3 × 4, and 4 × 4 with a last row of `0 0 0 1`.
        Write a 3 × 3 matrix with a fourth column of zeros. If the translation is in the last row, transpose the matrix.
        """);

    private static Rule Singular { get; } = new("SFF404", "singular-matrix", Layer.Semantic, Severity.Warning,
        "A transform flattens space.",
        """
        Its first three columns have a determinant of 0, so geometry collapses into a plane, a line or a point.
        Look for a voxel size of 0, or for numbers that were written column by column.
        """);

    private static Rule Placeholder { get; } = new("SFF405", "placeholder-transform", Layer.Semantic, Severity.Warning,
        "The first transform is a placeholder.",
        """
        In version 0.8, the first matrix maps voxel indices to ångströms. Older converters put one there that has a voxel size of 1
        and a translation of 1, 1, 1, with the real one after it. Readers that obey the format show the segmentation at the wrong scale.

        Put the map's voxel size and origin into the first matrix.
        """);

    public static IEnumerable<Rule> Rules => [Shape, Singular, Placeholder];

    public static void Check(Segmentation segmentation, CheckContext context)
    {
        var (matrices, singular) = (segmentation.Transforms(), new Tally(Singular, context));
        foreach (var matrix in matrices)
        {
            if (matrix.Data is not { } data || !matrix.IsSound("rows") || !matrix.IsSound("cols") || (double)matrix.Rows * matrix.Cols != data.Length || !Array.TrueForAll(data, double.IsFinite))
                continue;
            string name = SegmentationParts.Called("transform", matrix.Id);
            if (Placements.ToAffine(matrix) is not { } affine)
                context.Report(Shape, context.Locate.Element(matrix), $"{name} is {matrix.Rows} × {matrix.Cols}, not 3 × 4");
            else if (matrix.Rows == 4 && data is not [.., 0, 0, 0, 1])
                context.Report(Shape, context.Locate.Child(matrix, "data"), $"the last row of {name} is not `0 0 0 1`");
            else if (IsSingular(affine))
                singular.Report(context.Locate.Child(matrix, "data"), $"{name} is singular");
        }
        if (!context.IsMigrated && matrices is [var first, ..] && Placements.IsPlaceholder(first))
            ReportPlaceholder(first, new Placements(segmentation).Default!, context);
    }

    // Against the columns' lengths, so that the unit does not matter.
    public static bool IsSingular(AffineTransform affine) => Math.Abs(affine.Determinant) <= 1e-12 * affine.ColumnStep.Length * affine.RowStep.Length * affine.SectionStep.Length;

    private static void ReportPlaceholder(TransformationMatrix first, TransformationMatrix real, CheckContext context)
    {
        var place = context.Locate.Child(first, "data");
        var affine = Placements.IsPlaceholder(real) || !context.IsVerbatim(place) ? null : Placements.ToAffine(real);
        string other = SegmentationParts.Called("transform", real.Id);
        context.Report(Placeholder, place, "the first transform, which should map voxels to ångströms, is a placeholder",
            affine is null ? "give it the map's voxel size and origin" : $"{other}, with voxels of {Figures.Short(affine.Value.ColumnStep.Length)} Å, is probably the real one",
            fix: affine is null ? null : Fix.Unsafe($"copy the numbers of {other}", new Edit(EditKind.Replace, place, string.Join(' ', affine.Value.ToRows().Select(Wording.Number)))));
    }
}
