using Assay.Sff;
using Assay.Validation;

namespace Assay.Semantics.Sff;

internal static class MatrixData
{
    private static Rule WrongSize { get; } = new("SFF401", "matrix-size", Layer.Semantic, Severity.Error,
        "A transform does not have rows × cols numbers.",
        """
        `data` lists the matrix row by row, separated by white space. The usual 3 × 4 matrix has twelve numbers,
        with the translation last in each row:

            <data>1 0 0 0  0 1 0 0  0 0 1 0</data>
        """);

    private static Rule NotFinite { get; } = new("SFF402", "matrix-not-finite", Layer.Semantic, Severity.Error,
        "A transform holds NaN or an infinity.",
        """
        Such a matrix sends geometry nowhere. It usually comes from dividing by a voxel size of 0, so look at the header of the map.
        """);

    public static IEnumerable<Rule> Rules => [WrongSize, NotFinite];

    public static void Check(Segmentation segmentation, CheckContext context)
    {
        foreach (var matrix in segmentation.Transforms())
        {
            if (matrix.Data is not { } data)
                continue;
            string name = SegmentationParts.Called("transform", matrix.Id);
            if (matrix.IsSound("rows") && matrix.IsSound("cols") && (double)matrix.Rows * matrix.Cols != data.Length)
                context.Report(WrongSize, context.Locate.Child(matrix, "data"), $"{name} has {Wording.Count(data.Length, "number")}, but {matrix.Rows} × {matrix.Cols} makes {(Int128)matrix.Rows * matrix.Cols}");
            for (int i = 0; i < data.Length; i++)
            {
                if (double.IsFinite(data[i]))
                    continue;
                context.Report(NotFinite, context.Locate.Item(context.Locate.Child(matrix, "data"), i), $"{name} has a number that is not finite");
                break;
            }
        }
    }
}
