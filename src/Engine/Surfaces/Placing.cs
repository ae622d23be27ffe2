using System.Numerics;
using System.Runtime.CompilerServices;
using Assay.Extraction;
using Assay.Tables;
using Assay.Values;
using Assay.Volumes;

namespace Assay.Surfaces;

/// <summary>Moves meshes into physical space.</summary>
internal static class Placing
{
    public static AffineTransform Shift(double x, double y, double z) => AffineTransform.Identity with { Origin = new Vector3d(x, y, z) };

    /// <summary>Transforms the arrays in place, and turns the simplices over if the transform mirrors.</summary>
    public static SurfaceMesh Place(RawMesh mesh, int corners, AffineTransform transform, CancellationToken cancellation, Vector3[]? normals = null)
    {
        if (!Move(mesh.Coordinates.Span, transform))
            throw new MeshTooLargeException("the transform gives coordinates that are too large for 32-bit numbers");
        if (transform.Determinant < 0)
            PatchTable.Reverse(mesh.Indices.Span, corners);
        return corners == 4 ? new SurfaceMesh(mesh.Coordinates, Boundary.Of(mesh.Indices.Span, mesh.Coordinates.Length / 3, cancellation), mesh.Indices)
            : new SurfaceMesh(mesh.Coordinates, mesh.Indices, normals: normals is null ? null : Turn(normals, transform));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Move(Span<float> coordinates, AffineTransform transform)
    {
        var (column, row, section, origin) = transform;
        bool fits = true;
        for (int at = 0; at < coordinates.Length; at += 3)
        {
            double x = coordinates[at], y = coordinates[at + 1], z = coordinates[at + 2];
            fits &= Fits(coordinates[at] = (float)(origin.X + x * column.X + y * row.X + z * section.X))
                & Fits(coordinates[at + 1] = (float)(origin.Y + x * column.Y + y * row.Y + z * section.Y))
                & Fits(coordinates[at + 2] = (float)(origin.Z + x * column.Z + y * row.Z + z * section.Z));
        }
        return fits;

        // With room for the products that areas need.
        static bool Fits(float coordinate) => Math.Abs(coordinate) < 1e18f;
    }

    // By the inverse transpose, which keeps them square to the surface. Null if one has no direction, so that all are made afresh.
    private static Vector3[]? Turn(Vector3[] normals, AffineTransform transform)
    {
        var (column, row, section, _) = transform;
        var cofactors = new AffineTransform(row.Cross(section), section.Cross(column), column.Cross(row), default);
        int sign = transform.Determinant < 0 ? -1 : 1;
        for (int i = 0; i < normals.Length; i++)
        {
            if (VertexNormals.Unit((cofactors.ApplyToDirection(normals[i].ToDouble()) * sign).ToSingle()) is not { } unit)
                return null;
            normals[i] = unit;
        }
        return normals;
    }
}
