using Assay.Sff;
using Assay.Values;
using Assay.Volumes;

namespace Assay.Surfaces;

/// <summary>Decides which of a segmentation's matrices places each piece of geometry, and says so.</summary>
internal sealed class TransformChoice
{
    private readonly List<TransformationMatrix> _matrices;
    private readonly Dictionary<long, TransformationMatrix> _byId = [];
    private readonly HashSet<TransformationMatrix> _ofShapes = [];
    private readonly TransformationMatrix? _forced;
    private readonly TransformationMatrix? _image;
    private readonly Remarks _remarks;

    public TransformChoice(Segmentation segmentation, long? forcedId, Remarks remarks)
    {
        (_matrices, _remarks) = (segmentation.TransformList?.Items ?? [], remarks);
        foreach (var matrix in _matrices.Where(matrix => matrix.Id is not null))
            _byId.TryAdd(matrix.Id!.Value, matrix);
        foreach (var shape in (segmentation.SegmentList?.Items ?? []).SelectMany(segment => segment.ShapePrimitiveList?.Items ?? []))
        {
            if (CitedBy(shape) is { } id && _byId.TryGetValue(id, out var own))
                _ofShapes.Add(own);
        }
        if (forcedId is { } wanted && !_byId.TryGetValue(wanted, out _forced))
            throw new MeshOptionException($"no transform has id {wanted}; the file has {(_byId.Count == 0 ? "none" : Wording.List([.. _byId.Keys.Select(id => $"{id}")], "and"))}");

        // Older converters put a placeholder first, and the real matrix, which nothing cites, after it.
        _image = _forced ?? (_matrices is [var first, ..] && IsPlaceholder(first)
            ? _matrices.Skip(1).FirstOrDefault(matrix => !_ofShapes.Contains(matrix) && !IsPlaceholder(matrix) && Read(matrix) is { Determinant: not 0 }) ?? first
            : _matrices.FirstOrDefault());
    }

    /// <summary>For a volume or a mesh: the matrix that it cites or, if it cites none, the one that takes the image to physical space.</summary>
    public AffineTransform ForImage(long? cited)
    {
        if (_forced is null && cited is { } missing && !_byId.ContainsKey(missing))
        {
            _remarks.Warn($"no transform has id {missing}, so what cites it is placed as if it cited none");
            cited = null;
        }
        var matrix = _forced ?? (cited is { } id ? _byId[id] : _image);
        if (matrix is null)
        {
            _remarks.Warn("the file has no transform, so coordinates are in voxels");
            return AffineTransform.Identity;
        }
        if (_forced is null && IsPlaceholder(_matrices[0]) && (matrix == _matrices[0] || cited is null))
        {
            _remarks.HasPlaceholder = true;
            _remarks.Warn("the first transform looks like a placeholder (a scale of 1 and a shift of 1, 1, 1), " +
                (matrix == _matrices[0] ? "so coordinates are probably in voxels, not ångströms" : $"so {Called(matrix)} is used in its place"));
        }
        var transform = Usable(matrix);
        _remarks.NoteTransform($"{Called(matrix)}: {Figures.Of(transform)}");
        return transform;
    }

    /// <summary>For a shape or an average: its own matrix, which places it in the image, and then the image's.</summary>
    public AffineTransform ForShape(long? cited)
    {
        if (cited is not { } id)
            return ForImage(null);
        var own = _byId.GetValueOrDefault(id) ?? throw new GeometryException($"no transform has id {id}");

        // If a shape cites the first matrix, the file keeps no matrix for the image.
        if (own == _forced || (_forced is null && _ofShapes.Contains(_image!)))
        {
            _remarks.NoteTransform("each shape's own transform alone");
            return Usable(own);
        }
        var transform = Usable(own).Then(ForImage(null));
        _remarks.NoteTransform($"each shape's own transform, and then {Called(_image!)}");
        return transform;
    }

    /// <summary>Adds a lattice's start, unless the transform's translation is that start already, as the mask converter writes it.</summary>
    public AffineTransform WithStart(Lattice lattice, AffineTransform transform)
    {
        if (lattice.Start is not { } start || (start.Cols, start.Rows, start.Sections) == (0, 0, 0))
            return transform;
        var shift = transform.ApplyToDirection(new Vector3d(start.Cols, start.Rows, start.Sections));
        bool isIncluded = (shift - transform.Origin).Length <= 1e-4 * shift.Length;
        string named = $"the lattice's start ({start.Cols}, {start.Rows}, {start.Sections})";
        _remarks.NoteTransform(isIncluded ? $"the translation alone, which holds {named} already" : $"{named}, added to its indices");
        return isIncluded ? transform : transform with { Origin = transform.Origin + shift };
    }

    private static long? CitedBy(Shape shape) => shape switch
    {
        Cuboid cuboid => cuboid.TransformId,
        Ellipsoid ellipsoid => ellipsoid.TransformId,
        Cylinder cylinder => cylinder.TransformId,
        Cone cone => cone.TransformId,
        _ => (shape as SubtomogramAverage)?.TransformId,
    };

    private static string Called(TransformationMatrix matrix) => matrix.Id is { } id ? $"transform {id}" : "a transform without an id";

    private static bool IsPlaceholder(TransformationMatrix matrix) => Read(matrix) == Placing.Shift(1, 1, 1);

    private static AffineTransform? Read(TransformationMatrix matrix) => matrix.Data is not { } data || !data.All(double.IsFinite) ? null : (matrix.Rows, matrix.Cols, data) switch
    {
        (3, 4, { Length: 12 }) or (4, 4, [_, _, _, _, _, _, _, _, _, _, _, _, 0, 0, 0, 1]) => AffineTransform.FromRows(data.AsSpan(0, 12)),
        (3, 3, { Length: 9 }) => AffineTransform.FromRows([.. data[..3], 0, .. data[3..6], 0, .. data[6..], 0]),
        _ => null,
    };

    private AffineTransform Usable(TransformationMatrix matrix)
    {
        var transform = Read(matrix) ?? throw new GeometryException($"{Called(matrix)} is no affine 3 × 4 matrix of finite numbers");
        if (Math.Abs(transform.Determinant) <= 1e-12 * transform.ColumnStep.Length * transform.RowStep.Length * transform.SectionStep.Length)
            _remarks.Warn("a transform is singular, so what it places is flat");
        return transform;
    }
}
