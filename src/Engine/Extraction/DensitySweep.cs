using System.Numerics;
using System.Runtime.CompilerServices;

namespace Assay.Extraction;

/// <summary>The surface at one level. Each crossed edge has one vertex, so an edge's number is its vertex's.</summary>
internal sealed class DensitySweep<T> : CubeSweep
    where T : unmanaged, INumber<T>
{
    private readonly SectionWindow<T> _window;
    private readonly byte[][] _triangles;
    private readonly PieceSet _pieces;
    private readonly int _mesh;
    private readonly double _level;
    private ulong[] _lowerInside;
    private ulong[] _upperInside;

    public DensitySweep(SectionWindow<T> window, CubeCases cases, double level, PieceSet pieces, int mesh)
        : base(window.Columns, window.Rows)
    {
        (_window, _triangles, _level, _pieces, _mesh) = (window, cases.Triangles, level, pieces, mesh);
        (_lowerInside, _upperInside) = (new ulong[RowWords * Rows], new ulong[RowWords * Rows]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Mark(bool hasLower)
    {
        (_lowerInside, _upperInside) = (_upperInside, _lowerInside);
        ulong[] inside = _upperInside, below = _lowerInside, alongX = X.Bits, alongY = Y.Bits, alongZ = Z.Bits;
        var samples = _window.Upper;
        for (int y = 0, word = 0, words = RowWords; y < Rows; y++)
        {
            // With a border, rows fill their last word.
            Kernels.AtOrAbove(samples.Slice(y * _window.Stride, _window.Stride), T.CreateTruncating(_level), inside.AsSpan(word, words));
            for (int column = 0; column < words; column++, word++)
            {
                ulong here = inside[word];
                alongX[word] = column + 1 < words ? here ^ (here >> 1 | inside[word + 1] << 63) : (here ^ here >> 1) & LastCells;
                alongZ[word] = here ^ below[word];
                if (y > 0)
                    alongY[word - words] = here ^ inside[word - words];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void AddVertices(int axis, int x, int y, int z, ulong edges, int first)
    {
        int start = y * _window.Stride + x;
        var from = (axis == 2 ? _window.Lower : _window.Upper)[start..];
        var to = _window.Upper[(start + (axis == 0 ? 1 : axis == 1 ? _window.Stride : 0))..];
        var coordinates = _pieces[_mesh].AddVertices(BitOperations.PopCount(edges));
        for (int at = 0; edges != 0; edges &= edges - 1, at += 3)
        {
            int bit = BitOperations.TrailingZeroCount(edges);
            (coordinates[at], coordinates[at + 1], coordinates[at + 2]) = (x + bit, y, z);
            coordinates[at + axis] += (float)Crossing(double.CreateTruncating(from[bit]), double.CreateTruncating(to[bit]), _level);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void AddTriangles(int x, int y, ulong cells, in CellEdges edges)
    {
        int word = y * RowWords + x / 64;
        ulong c0 = _lowerInside[word], c2 = _lowerInside[word + RowWords], c4 = _upperInside[word], c6 = _upperInside[word + RowWords];
        ulong c1 = c0 ^ edges.X00.Bits, c3 = c2 ^ edges.X10.Bits, c5 = c4 ^ edges.X01.Bits, c7 = c6 ^ edges.X11.Bits;
        var piece = _pieces[_mesh];
        var numbers = default(EdgeNumbers);
        for (; cells != 0; cells &= cells - 1)
        {
            int bit = BitOperations.TrailingZeroCount(cells);
            byte[] ends = _triangles[(c0 >> bit & 1) | (c1 >> bit & 1) << 1 | (c2 >> bit & 1) << 2 | (c3 >> bit & 1) << 3
                | (c4 >> bit & 1) << 4 | (c5 >> bit & 1) << 5 | (c6 >> bit & 1) << 6 | (c7 >> bit & 1) << 7];
            edges.Number(bit, ref numbers);
            var indices = piece.AddIndices(ends.Length);
            for (int i = 0; i < ends.Length; i++)
                indices[i] = numbers[ends[i] >> 1 & 15];
        }
    }
}
