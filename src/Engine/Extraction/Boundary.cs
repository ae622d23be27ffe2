using System.Collections;
using System.Runtime.CompilerServices;
using Assay.Tables;

namespace Assay.Extraction;

internal static class Boundary
{
    /// <summary>The faces that belong to one tetrahedron only, facing out of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Of(ReadOnlySpan<int> tetrahedra, int vertices, CancellationToken cancellation)
    {
        // Tetrahedra come in the order of the sweep, so an inner face soon meets its twin and leaves the set.
        var isOuter = OuterVertices(tetrahedra, vertices, cancellation);
        var faces = new HashSet<Face>();
        for (int at = 0; at < tetrahedra.Length; at += 4)
        {
            cancellation.ThrowIfCancellationRequested();
            int a = tetrahedra[at], b = tetrahedra[at + 1], c = tetrahedra[at + 2], d = tetrahedra[at + 3];
            if (!isOuter[a] && !isOuter[b])
                continue;
            foreach (var face in (ReadOnlySpan<Face>)[Face.Of(b, c, d), Face.Of(a, d, c), Face.Of(a, b, d), Face.Of(a, c, b)])
            {
                if (isOuter[face.A] && isOuter[face.B] && isOuter[face.C] && !faces.Remove(new Face(face.A, face.C, face.B)))
                    faces.Add(face);
            }
        }

        int[] triangles = new int[3 * faces.Count];
        int next = 0;
        foreach (var face in faces)
            (triangles[next++], triangles[next++], triangles[next++]) = face;
        return triangles;
    }

    // A face's fingerprint changes sign when it is turned over, so round an inner vertex they all cancel. That spares the set most faces.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static BitArray OuterVertices(ReadOnlySpan<int> tetrahedra, int vertices, CancellationToken cancellation)
    {
        ulong[] sums = new ulong[vertices];
        for (int at = 0; at < tetrahedra.Length; at += 4)
        {
            cancellation.ThrowIfCancellationRequested();
            var corners = tetrahedra.Slice(at, 4);
            ulong a = Fingerprint.Of((ulong)corners[0]), b = Fingerprint.Of((ulong)corners[1]), c = Fingerprint.Of((ulong)corners[2]), d = Fingerprint.Of((ulong)corners[3]);
            ulong bcd = Signed(b, c, d), adc = Signed(a, d, c), abd = Signed(a, b, d), acb = Signed(a, c, b);
            sums[corners[0]] += adc + abd + acb;
            sums[corners[1]] += bcd + abd + acb;
            sums[corners[2]] += bcd + adc + acb;
            sums[corners[3]] += bcd + adc + abd;
        }
        var isOuter = new BitArray(vertices);
        for (int vertex = 0; vertex < vertices; vertex++)
            isOuter[vertex] = sums[vertex] != 0;
        return isOuter;

        static ulong Signed(ulong a, ulong b, ulong c) => Fingerprint.Of(a + b + c) * (a < b ^ b < c ^ c < a ? 1 : ulong.MaxValue);
    }

    /// <summary>A triangle that starts at its lowest index.</summary>
    private readonly record struct Face(int A, int B, int C)
    {
        public static Face Of(int a, int b, int c) => a < b && a < c ? new(a, b, c) : b < c ? new(b, c, a) : new(c, a, b);
    }
}
