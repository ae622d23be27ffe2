using System.Numerics;
using System.Runtime.CompilerServices;

namespace Assay.Extraction;

/// <summary>The surfaces of all labels at once. An edge between two labels has a vertex for each, at its midpoint.</summary>
internal sealed class LabelSweep<T>(SectionWindow<T> window, CubeCases cases, LabelIndex labels, PieceSet pieces) : CubeSweep(window.Columns, window.Rows)
    where T : unmanaged, INumber<T>
{
    /// <summary>For each crossed edge of the slab, the vertex in the mesh of its low end's label, and then in its high end's.</summary>
    private int[] _vertices = [];

    protected override void Mark(bool hasLower)
    {
        Kernels.Differ(window.Upper, window.Upper[1..], X.Bits);
        Kernels.Differ(window.Upper, window.Upper[window.Stride..], Y.Bits);
        if (hasLower)
            Kernels.Differ(window.Lower, window.Upper, Z.Bits);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void AddVertices(int axis, int x, int y, int z, ulong edges, int first)
    {
        if (2 * (first + 64) > _vertices.Length)
            Array.Resize(ref _vertices, first < 1 << 28 ? 4 * (first + 64) : throw MeshTooLargeException.Mesh());
        int start = y * window.Stride + x;
        var from = (axis == 2 ? window.Lower : window.Upper)[start..];
        var to = window.Upper[(start + (axis == 0 ? 1 : axis == 1 ? window.Stride : 0))..];
        var corner = new Vector3(x + (axis == 0 ? 0.5f : 0), y + (axis == 1 ? 0.5f : 0), z + (axis == 2 ? 0.5f : 0));
        for (int at = 2 * first; edges != 0; edges &= edges - 1, at += 2)
        {
            int bit = BitOperations.TrailingZeroCount(edges);
            var point = corner + new Vector3(bit, 0, 0);
            (_vertices[at], _vertices[at + 1]) = (AddVertex(from[bit], point), AddVertex(to[bit], point));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void AddTriangles(int x, int y, ulong cells, in CellEdges edges)
    {
        int stride = window.Stride;
        ReadOnlySpan<T> lower = window.Lower[(y * stride + x)..], upper = window.Upper[(y * stride + x)..];
        int[] vertices = _vertices;
        var numbers = default(EdgeNumbers);
        for (; cells != 0; cells &= cells - 1)
        {
            int bit = BitOperations.TrailingZeroCount(cells), behind = bit + stride;
            ReadOnlySpan<T> corners = [lower[bit], lower[bit + 1], lower[behind], lower[behind + 1], upper[bit], upper[bit + 1], upper[behind], upper[behind + 1]];
            edges.Number(bit, ref numbers);
            for (int left = 0xFF; left != 0;)
            {
                var label = corners[BitOperations.TrailingZeroCount(left)];
                int inside = Bit(corners[0] == label) | Bit(corners[1] == label) << 1 | Bit(corners[2] == label) << 2 | Bit(corners[3] == label) << 3
                    | Bit(corners[4] == label) << 4 | Bit(corners[5] == label) << 5 | Bit(corners[6] == label) << 6 | Bit(corners[7] == label) << 7;
                left &= ~inside;
                if (labels.MeshOf(ulong.CreateTruncating(label)) is not (>= 0 and var mesh))
                    continue;
                byte[] ends = cases.Triangles[inside];
                var indices = pieces[mesh].AddIndices(ends.Length);
                for (int i = 0; i < ends.Length; i++)
                    indices[i] = vertices[2 * numbers[ends[i] >> 1 & 15] + (ends[i] & 1)];
            }
        }

        static int Bit(bool isSet) => isSet ? 1 : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AddVertex(T label, Vector3 point)
    {
        if (labels.MeshOf(ulong.CreateTruncating(label)) is not (>= 0 and var mesh))
            return -1;
        var piece = pieces[mesh];
        point.CopyTo(piece.AddVertices(1));
        return piece.VertexCount - 1;
    }
}
