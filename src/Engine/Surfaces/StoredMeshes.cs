using System.Numerics;
using System.Runtime.InteropServices;
using Assay.Extraction;
using Assay.Sff;
using Assay.Tables;
using Assay.Volumes;

namespace Assay.Surfaces;

/// <summary>The meshes that a segmentation holds. Files do not agree on winding, so each is turned to face outward.</summary>
internal static class StoredMeshes
{
    public static SurfaceMesh Place(Mesh stored, AffineTransform transform)
    {
        var vertices = stored.ReadVertices();
        var normals = stored.ReadNormals();
        int[] triangles = stored.ReadTriangles();
        if (triangles.Length > 0 && (vertices.Length == 0 ? 0 : triangles.AsSpan().IndexOfAnyExceptInRange(0, vertices.Length - 1)) is >= 0 and var at)
            throw new GeometryException($"triangle {at / 3} refers to vertex {triangles[at]}, but the mesh has {vertices.Length}");
        if (Array.FindIndex(vertices, vertex => !vertex.ToDouble().IsFinite) is >= 0 and var bad)
            throw new GeometryException($"vertex {bad} is not finite");

        triangles = WithoutCollapsed(triangles);
        if (!MeshMeasures.Of(vertices, triangles).IsClosed)
            Rewinding.MakeAlike(triangles);
        if (MeshMeasures.Of(vertices, triangles).Volume < 0)
            PatchTable.Reverse<int>(triangles, 3);
        return Placing.Place(new RawMesh(MemoryMarshal.Cast<Vector3, float>(vertices).ToArray(), triangles), 3, transform, default,
            normals.Length == vertices.Length ? Agreeing(normals, VertexNormals.Of(vertices, triangles)) : null);
    }

    private static int[] WithoutCollapsed(int[] triangles)
    {
        int kept = 0;
        for (int at = 0; at < triangles.Length; at += 3)
        {
            int a = triangles[at], b = triangles[at + 1], c = triangles[at + 2];
            if (a != b && b != c && c != a)
                (triangles[kept++], triangles[kept++], triangles[kept++]) = (a, b, c);
        }
        return kept == triangles.Length ? triangles : triangles[..kept];
    }

    private static Vector3[] Agreeing(Vector3[] stored, Vector3[] wound) =>
        stored.Zip(wound, Vector3.Dot).Count(cosine => cosine < 0) > stored.Length / 2 ? Array.ConvertAll(stored, normal => -normal) : stored;
}

/// <summary>One piece of a segment's geometry cannot be meshed. The others still are.</summary>
internal sealed class GeometryException(string message) : Exception(message);
