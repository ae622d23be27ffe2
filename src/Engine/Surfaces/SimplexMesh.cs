using Assay.Extraction;

namespace Assay.Surfaces;

/// <summary>Simplices that share their vertices, in any dimension: line segments in 2, tetrahedra in 4. It is immutable.</summary>
public sealed class SimplexMesh
{
    private readonly RawMesh _mesh;

    internal SimplexMesh(RawMesh mesh, int dimension, int corners) => (_mesh, Dimension, Corners) = (mesh, dimension, corners);

    /// <summary>The number of coordinates of a vertex.</summary>
    public int Dimension { get; }

    /// <summary>The number of vertices of a simplex: <see cref="Dimension"/> for a surface, and one more for an interval volume.</summary>
    public int Corners { get; }

    /// <summary>Each vertex in turn, in grid steps from the first sample.</summary>
    public ReadOnlySpan<float> Coordinates => _mesh.Coordinates.Span;

    /// <summary>The vertex indices of each simplex in turn. A surface faces the lower values, and a volume's determinants are positive unless its table folds.</summary>
    public ReadOnlySpan<int> Simplices => _mesh.Indices.Span;
}
