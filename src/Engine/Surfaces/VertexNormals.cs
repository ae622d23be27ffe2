using System.Numerics;
using System.Runtime.CompilerServices;
using Assay.Extraction;

namespace Assay.Surfaces;

internal static class VertexNormals
{
    /// <summary>The mean of the triangles' normals, weighted by area. They come from the placed vertices, so they are right under any transform.</summary>
    public static Vector3[] Of(ReadOnlySpan<Vector3> vertices, ReadOnlySpan<int> triangles)
    {
        var normals = HugePages.NewArray<Vector3>(vertices.Length);
        Array.Clear(normals);
        Sum(vertices, triangles, normals);
        foreach (ref var normal in normals.AsSpan())
            normal = Unit(normal) ?? Vector3.UnitZ;
        return normals;
    }

    /// <summary>Adds to each vertex twice the area vectors of its triangles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sum(ReadOnlySpan<Vector3> vertices, ReadOnlySpan<int> triangles, Span<Vector3> sums)
    {
        for (int at = 0; at < triangles.Length; at += 3)
        {
            int a = triangles[at], b = triangles[at + 1], c = triangles[at + 2];
            var normal = Vector3.Cross(vertices[b] - vertices[a], vertices[c] - vertices[a]);
            sums[a] += normal;
            sums[b] += normal;
            sums[c] += normal;
        }
    }

    /// <summary>Null for a vector that has no direction.</summary>
    public static Vector3? Unit(Vector3 vector)
    {
        double length = Math.Sqrt((double)vector.X * vector.X + (double)vector.Y * vector.Y + (double)vector.Z * vector.Z);
        return length > 0 && double.IsFinite(length) ? new Vector3((float)(vector.X / length), (float)(vector.Y / length), (float)(vector.Z / length)) : null;
    }
}
