using System.Numerics;
using System.Runtime.CompilerServices;
using Assay.Tables;
using Assay.Volumes;

namespace Assay.Surfaces;

/// <summary>The volume is signed, and is taken about the middle of the box, so for an open mesh it tells which way most of it faces.</summary>
internal sealed record MeshMeasures(double Area, double Volume, bool IsClosed, Vector3 Min, Vector3 Max)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static MeshMeasures Of(ReadOnlySpan<Vector3> vertices, ReadOnlySpan<int> triangles)
    {
        Vector3 min = vertices.IsEmpty ? default : vertices[0], max = min;
        foreach (var vertex in vertices)
            (min, max) = (Vector3.MinNative(min, vertex), Vector3.MaxNative(max, vertex));

        var middle = (min / 2 + max / 2).ToDouble();
        double area = 0, volume = 0;
        ulong unmatched = 0;
        for (int at = 0; at < triangles.Length; at += 3)
        {
            int a = triangles[at], b = triangles[at + 1], c = triangles[at + 2];
            Vector3 corner = vertices[a], u = vertices[b] - corner, v = vertices[c] - corner;
            double x = (double)u.Y * v.Z - (double)u.Z * v.Y, y = (double)u.Z * v.X - (double)u.X * v.Z, z = (double)u.X * v.Y - (double)u.Y * v.X;
            area += Math.Sqrt(x * x + y * y + z * z);
            volume += x * (corner.X - middle.X) + y * (corner.Y - middle.Y) + z * (corner.Z - middle.Z);
            unmatched += Edge(a, b) + Edge(b, c) + Edge(c, a);
        }
        return new MeshMeasures(area / 2, volume / 6, unmatched == 0, min, max);
    }

    // An edge and its reverse cancel, so no table of edges is needed. Open edges cancel by chance once in 2⁶⁴ meshes.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Edge(int from, int to) => Fingerprint.Of((ulong)from << 32 | (uint)to) - Fingerprint.Of((ulong)to << 32 | (uint)from);
}
