namespace Assay.Characterisation.Filters;

/// <summary>Filters that only move bytes about.</summary>
internal static class Rows
{
    /// <summary>Each row is in the same buffer, which the caller may change.</summary>
    public static IEnumerable<byte[]> Split(IEnumerable<ReadOnlyMemory<byte>> chunks, int size, long count, bool readsToEnd = true)
    {
        using var stream = new ChunkStream(chunks);
        byte[] row = new byte[size];
        for (long y = 0; y < count; y++)
            yield return stream.Fill(row) ? row : throw DataFault.Damaged($"the data ends after {y} of {Wording.Count(count, "row")}");
        if (readsToEnd)
            stream.Drain();
    }

    public static IEnumerable<ReadOnlyMemory<byte>> Exactly(IEnumerable<ReadOnlyMemory<byte>> chunks, long size)
    {
        long left = size;
        foreach (var chunk in chunks)
        {
            yield return chunk[..(int)Math.Min(left, chunk.Length)];
            if ((left -= chunk.Length) <= 0)
                yield break;
        }
        if (left > 0)
            throw DataFault.Damaged($"the data ends after {size - left} of {Wording.Count(size, "byte")}");
    }

    /// <summary>Joins blocks that each start with their length in one byte, up to an empty one.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> Unframed(Blob input)
    {
        using var stream = input.Open();
        byte[] block = new byte[byte.MaxValue];
        for (int size; (size = stream.ReadByte()) > 0;)
            yield return stream.Fill(block.AsSpan(0, size)) ? block.AsMemory(0, size) : throw DataFault.Damaged("a block is shorter than its length says");
    }

    public static Blob Reordered(Blob input, FilterCall call, Budget budget)
    {
        if (call.Name == "topDown")
            return input;
        var (size, height) = (PackedBits.RowSize(call.Small("rowSize", int.MaxValue), 8), call.Small("height", int.MaxValue));
        long total = (long)size * height;
        if (input.Length < total)
            throw DataFault.Damaged($"{Wording.Count(height, "row")} need {total} bytes, but there are only {input.Length}");
        return new DecodedBlob(InOrder, total, input.Length is null ? null : input.Verify);

        IEnumerable<ReadOnlyMemory<byte>> InOrder()
        {
            var stored = input as RangeBlob ?? (RangeBlob)Blob.Of(input.ToArray(budget.Limits.MaxInflatedSize));
            if (stored.Length < total)
                throw DataFault.Damaged($"the data ends after {stored.Length / size} of {Wording.Count(height, "row")}");
            byte[] row = new byte[size];
            for (long y = 0; y < height; y++)
            {
                stored.Source.CopyTo(stored.Start + (size * (call.Name == "bottomUp" ? height - 1 - y : Interlaced(y, height))), row);
                yield return row;
            }
        }
    }

    // GIF stores every eighth row, then those halfway between, and so on.
    private static long Interlaced(long y, long height) =>
        y % 8 == 0 ? y / 8 : y % 4 == 0 ? ((height + 7) / 8) + (y / 8) : y % 2 == 0 ? ((height + 3) / 4) + (y / 4) : ((height + 1) / 2) + (y / 2);
}
