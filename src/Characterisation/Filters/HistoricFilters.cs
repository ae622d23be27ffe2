namespace Assay.Characterisation.Filters;

/// <summary>The image filters of XCEL 2009. They give 8-bit samples, except that PNG's 16-bit ones stay.</summary>
internal static class HistoricFilters
{
    public static Blob Adaptive(Blob input, FilterCall call, Budget budget)
    {
        string colour = call.Required("colourSpaceName").Text;
        var (width, height, bits) = (call.Small("imageWidth", int.MaxValue), call.Small("imageHeight", int.MaxValue), call.Small("bitsPerSample", 16));
        int samples = colour switch { "greyscaleAlpha" => 2, "truecolour" => 3, "truecolourAlpha" => 4, _ => 1 };
        if (!int.IsPow2(bits) || (bits < 8 && samples > 1))
            throw call.Unusable("bitsPerSample");
        var rows = new PngRows(input, width, height, bits * samples, call["interlace"]?.Text == "adam7", budget);
        int scale = bits >= 8 || colour == "palette" ? 1 : 255 / ((1 << bits) - 1);
        return bits >= 8 ? rows : new DecodedBlob(() => Unpacked(rows, width, height, bits, scale), (long)width * height, rows.Verify);
    }

    /// <summary>A chunky palette is RGB triples. A planar one is all reds, then greens, then blues, of 16 bits, and its indices are still packed.</summary>
    public static Blob Palette(Blob input, FilterCall call)
    {
        bool isPlanar = call.Class == "planarPalette";
        decimal[] entries = call.Second.Numbers();
        int count = entries.Length / 3, width = call.Small("imageWidth", 1 << 24), bits = isPlanar ? call.Small("bitsPerSample", 16) : 8;
        byte[] colours = [.. Enumerable.Range(0, 3 * count).Select(i => (byte)(isPlanar ? Math.Clamp(entries[(i % 3 * count) + (i / 3)], 0, 65535) / 256 : Math.Clamp(entries[i], 0, 255)))];
        return new DecodedBlob(Coloured);

        IEnumerable<ReadOnlyMemory<byte>> Coloured()
        {
            using var stream = input.Open();
            byte[] row = new byte[PackedBits.RowSize(width, bits)], output = new byte[3 * width];
            for (int size; (size = stream.ReadAtLeast(row, row.Length, throwOnEndOfStream: false)) > 0;)
            {
                int pixels = Math.Min(width, 8 * size / bits);
                for (int x = 0; x < pixels; x++)
                {
                    int index = (int)PackedBits.Read(row, x, bits);
                    colours.AsSpan(index < count ? 3 * index : throw Pixels.OutsidePalette(index, count), 3).CopyTo(output.AsSpan(3 * x));
                }
                yield return output.AsMemory(0, 3 * pixels);
            }
        }
    }

    private static IEnumerable<ReadOnlyMemory<byte>> Unpacked(Blob rows, int width, int height, int bits, int scale)
    {
        byte[] output = new byte[PackedBits.RowSize(width, 8)];
        foreach (byte[] row in Rows.Split(rows.Chunks(), PackedBits.RowSize(width, bits), height))
        {
            for (int x = 0; x < width; x++)
                output[x] = (byte)((int)PackedBits.Read(row, x, bits) * scale);
            yield return output;
        }
    }
}
