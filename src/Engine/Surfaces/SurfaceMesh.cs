using System.Numerics;
using System.Runtime.InteropServices;
using Assay.Extraction;

namespace Assay.Surfaces;

/// <summary>Triangles that share their vertices, in ångströms. An interval volume has tetrahedra too. It is immutable.</summary>
public sealed class SurfaceMesh
{
    private readonly Memory<float> _coordinates;
    private readonly Memory<int> _triangles;
    private readonly Memory<int> _tetrahedra;
    private Vector3[]? _normals;

    internal SurfaceMesh(Memory<float> coordinates, Memory<int> triangles, Memory<int> tetrahedra = default, Vector3[]? normals = null) =>
        (_coordinates, _triangles, _tetrahedra, _normals) = (coordinates, triangles, tetrahedra, normals);

    /// <summary>The points.</summary>
    public ReadOnlySpan<Vector3> Vertices => MemoryMarshal.Cast<float, Vector3>(_coordinates.Span);

    /// <summary>Three vertex indices for each triangle, anticlockwise seen from outside. For an interval volume, its boundary.</summary>
    public ReadOnlySpan<int> Triangles => _triangles.Span;

    /// <summary>Four vertex indices for each tetrahedron of an interval volume; empty for a surface.</summary>
    public ReadOnlySpan<int> Tetrahedra => _tetrahedra.Span;

    /// <summary>An outward unit normal for each vertex, made on first use. That of a vertex with no area round it is (0, 0, 1).</summary>
    public ReadOnlySpan<Vector3> Normals => _normals ??= VertexNormals.Of(Vertices, Triangles);

    /// <summary>The number of triangles.</summary>
    public int TriangleCount => _triangles.Length / 3;

    /// <summary>In Å².</summary>
    public double Area => Measures.Area;

    /// <summary>What it encloses, in Å³; null unless it is closed.</summary>
    public double? Volume => IsClosed ? Measures.Volume : null;

    /// <summary>Whether each edge is used as often in one direction as in the other. An empty mesh is closed.</summary>
    public bool IsClosed => Measures.IsClosed;

    /// <summary>The corners of the box round its vertices; zero if it has none.</summary>
    public (Vector3 Min, Vector3 Max) Bounds => (Measures.Min, Measures.Max);

    internal MeshMeasures Measures => field ??= MeshMeasures.Of(Vertices, Triangles);

    /// <summary>The triangles and their vertices alone, for formats that have no tetrahedra.</summary>
    internal SurfaceMesh Skin => _tetrahedra.Length == 0 ? this
        : field ??= Of(Simplices.WithoutUnusedVertices(new RawMesh(_coordinates, _triangles), 3));

    private static SurfaceMesh Of(RawMesh mesh) => new(mesh.Coordinates, mesh.Indices);
}
