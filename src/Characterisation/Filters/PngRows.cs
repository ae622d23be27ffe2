using System.Runtime.CompilerServices;

namespace Assay.Characterisation.Filters;

/// <summary>Undoes PNG's row filters and its interlacing, and gives packed rows.</summary>
internal sealed class PngRows : Blob
{
    private static readonly Pass[] Adam7 = [new(0, 0, 8, 8), new(4, 0, 8, 8), new(0, 4, 4, 8), new(2, 0, 4, 4), new(0, 2, 2, 4), new(1, 0, 2, 2), new(0, 1, 1, 2)];

    private readonly Blob _input;
    private readonly long _width, _height;
    private readonly int _pixelBits, _rowSize;
    private readonly Pass[] _passes;
    private readonly Budget _budget;

    public PngRows(Blob input, long width, long height, int pixelBits, bool isInterlaced, Budget budget)
    {
        (_input, _width, _height, _pixelBits, _budget) = (input, width, height, pixelBits, budget);
        _passes = isInterlaced ? Adam7 : [new(0, 0, 1, 1)];
        _rowSize = PackedBits.RowSize(width, pixelBits);
        budget.Admit(_rowSize * height);
    }

    public override long? Length => _rowSize * _height;

    public override IEnumerable<ReadOnlyMemory<byte>> Chunks()
    {
        byte[]? whole = _passes == Adam7 ? _budget.Allocate(_rowSize * _height) : null;
        foreach (var (pass, y, row) in Stored(unfilters: true))
        {
            if (whole is null)
                yield return row;
            else
                Spread(row.Span, whole.AsSpan((int)(y * _rowSize), _rowSize), pass);
        }
        if (whole is not null)
            yield return whole;
    }

    // Any bytes can be unfiltered, so only their number and the filter types can be wrong.
    public override void Verify() => _ = Stored(unfilters: false).LastOrDefault();

    private static void Unfilter(int type, Span<byte> row, ReadOnlySpan<byte> above, int step)
    {
        above = above[..row.Length];
        switch (type)
        {
            case 1:
                for (int i = step; i < row.Length; i++)
                    row[i] += row[i - step];
                break;
            case 2:
                for (int i = 0; i < row.Length; i++)
                    row[i] += above[i];
                break;
            case 3:
                for (int i = 0; i < row.Length; i++)
                    row[i] += (byte)(((i < step ? 0 : row[i - step]) + above[i]) >> 1);
                break;
            case 4:
                for (int i = 0; i < row.Length; i++)
                    row[i] += (byte)(i < step ? above[i] : Paeth(row[i - step], above[i], above[i - step]));
                break;
        }
    }

    // Without branches, which noisy pictures would mispredict half of the time.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Paeth(int left, int up, int corner)
    {
        int toLeft = Size(up - corner), toUp = Size(left - corner), toCorner = Size(left + up - corner - corner);
        int upIsNearer = (toUp - toLeft) >> 31, best = left ^ ((left ^ up) & upIsNearer), distance = toLeft ^ ((toLeft ^ toUp) & upIsNearer);
        return best ^ ((best ^ corner) & ((toCorner - distance) >> 31));

        static int Size(int value) => (value ^ (value >> 31)) - (value >> 31);
    }

    private void Spread(ReadOnlySpan<byte> row, Span<byte> target, Pass pass)
    {
        for (int i = 0, x = pass.Left; x < _width; i++, x += pass.Across)
            PackedBits.Copy(row, i, target, x, _pixelBits);
    }

    private IEnumerable<(Pass Pass, long Y, ReadOnlyMemory<byte> Row)> Stored(bool unfilters)
    {
        using var stream = _input.Open();
        foreach (var pass in _passes.Where(pass => pass.Left < _width))
        {
            int size = PackedBits.RowSize((_width - pass.Left + pass.Across - 1) / pass.Across, _pixelBits);
            byte[] row = new byte[size + 1], above = new byte[size + 1];
            for (long y = pass.Top; y < _height; y += pass.Down)
            {
                if (!stream.Fill(row))
                    throw DataFault.Damaged($"the image data ends in row {y + 1} of {_height}{(_passes == Adam7 ? $", in pass {Array.IndexOf(Adam7, pass) + 1} of 7" : "")}");
                if (row[0] > 4)
                    throw DataFault.Damaged($"row {y + 1} has the filter type {row[0]}, but only 0 to 4 exist");
                if (unfilters)
                    Unfilter(row[0], row.AsSpan(1), above.AsSpan(1), (_pixelBits + 7) / 8);
                yield return (pass, y, row.AsMemory(1));
                (row, above) = (above, row);
            }
        }
        if (stream.HasMore())
            throw DataFault.Damaged($"there is more image data than {_width} × {_height} pixels need");
    }

    private sealed record Pass(int Left, int Top, int Across, int Down);
}
