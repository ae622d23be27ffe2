using System.Numerics;
using System.Runtime.CompilerServices;

namespace Assay.Extraction;

/// <summary>The fast sweep, for binary cube tables. It keeps one bit for each edge, so empty space costs a word for 64 cells.</summary>
/// <remarks>Crossed edges are numbered in order. An edge's number is its word's first number plus the bits set below it.</remarks>
internal abstract class CubeSweep : Sweep
{
    private Edges _lowerX;
    private Edges _lowerY;
    private int _count;

    protected CubeSweep(int columns, int rows)
    {
        (RowWords, Rows) = ((columns + 63) / 64, rows);
        LastCells = (1UL << ((columns - 1) & 63)) - 1;
        (_lowerX, _lowerY, X, Y, Z) = (NewEdges(), NewEdges(), NewEdges(), NewEdges(), NewEdges());

        Edges NewEdges() => new(new ulong[RowWords * rows], new int[RowWords * rows]);
    }

    protected int RowWords { get; }

    protected int Rows { get; }

    /// <summary>In a row's last word, the columns that have another after them.</summary>
    protected ulong LastCells { get; }

    /// <summary>The crossed edges along the upper section's rows.</summary>
    protected Edges X { get; private set; }

    protected Edges Y { get; private set; }

    /// <summary>The crossed edges between the sections.</summary>
    protected Edges Z { get; }

    public sealed override void Rise(int section, bool hasLower)
    {
        (_lowerX, _lowerY, X, Y) = (X, Y, _lowerX, _lowerY);
        Mark(hasLower);
        if (hasLower)
            Number(Z, 2, section - 1);
        else
            _count = 0;
    }

    public sealed override void Fill(int section, bool hasLower)
    {
        Number(X, 0, section);
        Number(Y, 1, section);
        if (hasLower)
            VisitCells();
    }

    /// <summary>Sets the bits of <see cref="X"/>, <see cref="Y"/> and, if there is a lower section, <see cref="Z"/>.</summary>
    protected abstract void Mark(bool hasLower);

    /// <summary>Adds the vertices of one word's edges, which start at (x + bit, y, z) and are numbered from <paramref name="first"/>.</summary>
    protected abstract void AddVertices(int axis, int x, int y, int z, ulong edges, int first);

    /// <summary>Adds the triangles of the cells at (x + bit, y).</summary>
    protected abstract void AddTriangles(int x, int y, ulong cells, in CellEdges edges);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Number(Edges edges, int axis, int z)
    {
        var (bits, firsts) = edges;
        int count = _count;
        for (int y = 0, word = 0, words = RowWords; y < Rows; y++)
        {
            for (int column = 0; column < words; column++, word++)
            {
                firsts[word] = count;
                if (bits[word] == 0)
                    continue;
                AddVertices(axis, 64 * column, y, z, bits[word], count);
                count += BitOperations.PopCount(bits[word]);
            }
        }
        _count = count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void VisitCells()
    {
        ulong[] lowerX = _lowerX.Bits, upperX = X.Bits, lowerY = _lowerY.Bits, upperY = Y.Bits, z = Z.Bits;
        for (int y = 0, word = 0, words = RowWords; y < Rows - 1; y++)
        {
            for (int column = 0; column < words; column++, word++)
            {
                // These seven edges connect a cell's corners, so if none is crossed, no other is.
                int next = word + words;
                ulong cells = lowerX[word] | lowerX[next] | upperX[word] | upperX[next] | lowerY[word] | upperY[word] | z[word];
                if (cells != 0)
                {
                    AddTriangles(64 * column, y, column == words - 1 ? cells & LastCells : cells,
                        new CellEdges(_lowerX[word], _lowerX[next], X[word], X[next], _lowerY[word], Y[word], Z[word], Z[next]));
                }
            }
        }
    }

    /// <summary>The edges along one axis: which are crossed, and the number of each word's first.</summary>
    protected readonly record struct Edges(ulong[] Bits, int[] Firsts)
    {
        public EdgeWord this[int word] => new(Bits[word], Firsts[word]);
    }

    protected readonly record struct EdgeWord(ulong Bits, int First)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int After(ulong earlier) => First + BitOperations.PopCount(Bits & earlier);
    }

    /// <summary>The edges of a run of 64 cells. The digits are the offsets along the other axes.</summary>
    protected readonly record struct CellEdges(EdgeWord X00, EdgeWord X10, EdgeWord X01, EdgeWord X11, EdgeWord Y0, EdgeWord Y1, EdgeWord Z0, EdgeWord Z1)
    {
        /// <summary>The numbers of one cell's edges, in the order of <see cref="CubeCases"/>. Only those of crossed edges mean anything.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Number(int bit, ref EdgeNumbers numbers)
        {
            ulong before = (1UL << bit) - 1, through = 2 * before + 1;
            (numbers[0], numbers[1], numbers[2], numbers[3]) = (X00.After(before), X10.After(before), X01.After(before), X11.After(before));
            (numbers[4], numbers[5], numbers[6], numbers[7]) = (Y0.After(before), Y0.After(through), Y1.After(before), Y1.After(through));
            (numbers[8], numbers[9], numbers[10], numbers[11]) = (Z0.After(before), Z0.After(through), Z1.After(before), Z1.After(through));
        }
    }

    /// <summary>Twelve are used. With sixteen, a masked index needs no check.</summary>
    [InlineArray(16)]
    protected struct EdgeNumbers
    {
        private int _first;
    }
}
