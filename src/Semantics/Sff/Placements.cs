using Assay.Sff;
using Assay.Volumes;

namespace Assay.Semantics.Sff;

/// <summary>Which matrix places a piece of geometry.</summary>
internal sealed class Placements
{
    private readonly Dictionary<long, TransformationMatrix> _byId = [];

    public Placements(Segmentation segmentation)
    {
        var matrices = segmentation.Transforms();
        foreach (var matrix in matrices)
        {
            if (matrix.Id is { } id)
                _byId.TryAdd(id, matrix);
        }
        Default = matrices is [var first, var second] && IsPlaceholder(first) ? second : matrices.FirstOrDefault();
    }

    /// <summary>The first, unless that is the placeholder that Segger conversions put before the real one.</summary>
    public TransformationMatrix? Default { get; }

    public static bool IsPlaceholder(TransformationMatrix matrix) => matrix.Data is [1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1];

    /// <summary>Null unless it is a finite 3 × 4 or 4 × 4 matrix.</summary>
    public static AffineTransform? ToAffine(TransformationMatrix? matrix) =>
        matrix is { Rows: 3 or 4, Cols: 4, Data: { } data } && data.Length == 4 * matrix.Rows && Array.TrueForAll(data, double.IsFinite) ? AffineTransform.FromRows(data.AsSpan(0, 12)) : null;

    public TransformationMatrix? Matrix(long? id) => id is null ? Default : _byId.GetValueOrDefault(id.Value);

    public AffineTransform? Of(long? id) => ToAffine(Matrix(id));
}
