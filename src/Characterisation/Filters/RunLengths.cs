namespace Assay.Characterisation.Filters;

/// <summary>The small run-length codecs. Where the data ends early they just stop, and their callers say how much is missing.</summary>
internal static class RunLengths
{
    public static IEnumerable<ReadOnlyMemory<byte>> PackBits(Blob input)
    {
        using var packed = input.Open();
        byte[] run = new byte[128];
        for (int head; (head = packed.ReadByte()) >= 0;)
        {
            int count = head < 128 ? head + 1 : head == 128 ? 0 : 257 - head;
            if (!packed.Fill(run.AsSpan(0, head > 128 ? 1 : count)))
                break;
            if (head > 128)
                run.AsSpan(0, count).Fill(run[0]);
            yield return run.AsMemory(0, count);
        }
    }

    /// <summary>Rows of 4-bit pixels, coded as runs and small differences.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> ThunderScan(Blob input, int width)
    {
        using var packed = input.Open();
        byte[] row = new byte[(width + 1) / 2];
        int[] small = [0, 1, 0, -1], large = [0, 1, 2, 3, 0, -3, -2, -1];
        int x = 0, last = 0;
        for (int code; (code = packed.ReadByte()) >= 0;)
        {
            switch (code >> 6)
            {
                case 0:
                    for (int i = 0; i < (code & 63); i++)
                        Put(last);
                    break;
                case 1:
                    Steps(code, 2, small);
                    break;
                case 2:
                    Steps(code, 3, large);
                    break;
                default:
                    Put(code);
                    break;
            }
            if (x >= width)
            {
                yield return row;
                (x, last) = (0, 0);
            }
        }

        void Steps(int code, int bits, int[] steps)
        {
            for (int shift = 6 - bits; shift >= 0; shift -= bits)
            {
                if (((code >> shift) & (steps.Length - 1)) is var step && step != steps.Length / 2)
                    Put(last + steps[step]);
            }
        }

        void Put(int pixel)
        {
            last = pixel & 15;
            if (x < width)
                PackedBits.Write(row, x++, 4, (ulong)last);
        }
    }

    /// <summary>Rows of big-endian words, whose bytes are coded one plane after another.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> SgiLog(Blob input, int width, int planes)
    {
        using var packed = input.Open();
        byte[] row = new byte[width * planes];
        while (true)
        {
            for (int plane = 0; plane < planes; plane++)
            {
                for (int x = 0; x < width;)
                {
                    int head = packed.ReadByte(), value = head >= 128 ? packed.ReadByte() : 0;
                    for (int left = head >= 128 ? head - 126 : head; left > 0 && x < width && value >= 0; left--)
                        row[(x++ * planes) + plane] = (byte)(value = head >= 128 ? value : packed.ReadByte());
                    if (head < 0 || value < 0)
                        yield break;
                }
            }
            yield return row;
        }
    }

    /// <summary>One byte for each pixel, in the stored order of rows. Pixels that are skipped are 0.</summary>
    public static Blob ForBmp(Blob input, FilterCall call, Budget budget)
    {
        var (width, height, bits) = (call.Small("width", int.MaxValue), call.Small("height", int.MaxValue), call.Small("bits", 8));
        budget.Inflate((long)width * height);
        return new DecodedBlob(() => [DecodeBmp(input, budget.Allocate((long)width * height), width, height, bits == 4)], (long)width * height);
    }

    private static byte[] DecodeBmp(Blob input, byte[] pixels, int width, int height, bool areNibbles)
    {
        using var packed = input.Open();
        long x = 0, y = 0;
        while (y < height && !(y == height - 1 && x >= width && !packed.HasMore()))
        {
            int count = Next(), value = Next();
            if (count > 0)
            {
                for (int i = 0; i < count; i++)
                    Put(value, i);
            }
            else if (value > 2)
            {
                int size = areNibbles ? (value + 1) / 2 : value;
                for (int i = 0, pair = 0; i < value; i++)
                    Put(pair = areNibbles && i % 2 == 1 ? pair : Next(), i);
                if (size % 2 == 1)
                    Next();
            }
            else
            {
                (x, y) = value switch { 0 => (0, y + 1), 1 => (0, height), _ => (x + Next(), y + Next()) };
            }
        }
        return pixels;

        int Next() => packed.ReadByte() is >= 0 and var next ? next : throw DataFault.Damaged($"the run-length data ends in row {y + 1} of {height}");

        // Writers code a row's padding too.
        void Put(int value, int index)
        {
            if (x < width)
                pixels[(y * width) + x] = (byte)(!areNibbles ? value : index % 2 == 0 ? value >> 4 : value & 15);
            else if (x >= width + 8L)
                throw DataFault.Damaged($"a run goes past the end of row {y + 1}");
            x++;
        }
    }
}
