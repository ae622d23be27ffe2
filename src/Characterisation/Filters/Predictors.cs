namespace Assay.Characterisation.Filters;

/// <summary>TIFF's differencing between neighbouring pixels.</summary>
internal static class Predictors
{
    /// <summary>Restores a row's samples in place, and leaves them big-endian.</summary>
    public static void Undo(Span<byte> row, long predictor, int bits, int samples, bool isBigEndian)
    {
        int size = bits / 8;
        if (predictor == 3)
        {
            // The top bytes of all the samples come first, then the next bytes, and so on.
            AddBytes(row, samples);
            byte[] planes = row.ToArray();
            for (int i = 0, count = row.Length / size; i < row.Length; i++)
                row[i] = planes[(i % size * count) + (i / size)];
            return;
        }

        for (int at = 0; !isBigEndian && bits % 8 == 0 && size > 1 && at < row.Length; at += size)
            row.Slice(at, size).Reverse();
        if (predictor == 2 && size == 1)
            AddBytes(row, samples);
        for (int i = samples; predictor == 2 && size > 1 && i < row.Length / size; i++)
            PackedBits.Write(row, i, bits, PackedBits.Read(row, i, bits) + PackedBits.Read(row, i - samples, bits));
    }

    private static void AddBytes(Span<byte> row, int step)
    {
        for (int i = step; i < row.Length; i++)
            row[i] += row[i - step];
    }
}
