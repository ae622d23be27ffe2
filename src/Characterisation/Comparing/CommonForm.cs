namespace Assay.Characterisation.Comparing;

/// <summary>Brings two objects' content into one form, where that loses nothing.</summary>
internal static class CommonForm
{
    /// <summary>Each side's bytes. Reading them reports faults to its extraction.</summary>
    public static (Blob Source, Blob Target) Of(ExtractedFile source, ExtractedObject first, ExtractedFile target, ExtractedObject second)
    {
        Blob a = Guarded(source, first.Content!), b = Guarded(target, second.Content!);
        (a, b) = (b.Layout?.Model == Layout.Rgba ? AsRgba(a, first) : a, a.Layout?.Model == Layout.Rgba ? AsRgba(b, second) : b);
        return (a.Layout?.Sample, b.Layout?.Sample) switch
        {
            (SampleType.UInt16, SampleType.UInt32) => (Widened(a), b),
            (SampleType.UInt32, SampleType.UInt16) => (a, Widened(b)),
            _ => (a, b),
        };
    }

    private static DecodedBlob Guarded(ExtractedFile extraction, Content content) => new(() => extraction.Read(content), content.Bytes.Length, layout: content.Bytes.Layout);

    // Other extractors give 8- or 16-bit grey or RGB, with or without alpha. The number of bytes tells which.
    private static Blob AsRgba(Blob bytes, ExtractedObject item)
    {
        long width = Number("imageWidth"), height = Number("imageHeight");
        string colour = item.ValueOf("colourSpaceName") ?? item.ValueOf("imageType") ?? "";
        if (bytes.Layout is not null || item.Content!.Text is not null || width is < 1 or > 1 << 22 || height is < 1 or > int.MaxValue || colour is "CMYK" or "YCbCr" or "CIELab")
            return bytes;
        int size = Number("bitsPerSample") == 16 && colour != "palette" ? 2 : 1;
        long channels = Math.DivRem(bytes.Length ?? bytes.Chunks().Sum(chunk => (long)chunk.Length), width * height * size, out long rest);
        if (rest != 0 || channels is < 1 or > 4)
            return bytes;

        var call = new Filters.FilterCall("pixels", Value.Of(channels > 2 ? "rgb" : colour == "whiteIsZero" ? "inverseGrey" : "grey"),
            new() { ["width"] = Value.Of(width), ["height"] = Value.Of(height), ["bits"] = Value.Of(8 * size), ["samples"] = Value.Of(channels) });
        return call.Apply(bytes, new Filters.FilterContext(new ByteSource([]), new Budget(Limits.Default, default), (_, _, _) => { }));

        long Number(string name) => Value.Of(item.ValueOf(name) ?? "").ToOffset() ?? 0;
    }

    // Repeating a 16-bit sample scales it to 32 bits exactly.
    private static DecodedBlob Widened(Blob narrow)
    {
        return new DecodedBlob(Chunks, narrow.Length * 2, layout: narrow.Layout! with { Sample = SampleType.UInt32 });

        IEnumerable<ReadOnlyMemory<byte>> Chunks()
        {
            using var stream = narrow.Open();
            byte[] block = new byte[Blob.ChunkSize], wide = new byte[2 * Blob.ChunkSize];
            for (int count; (count = stream.ReadAtLeast(block, block.Length, throwOnEndOfStream: false)) > 0;)
            {
                for (int i = 0; i < 2 * count; i++)
                    wide[i] = block[(i / 4 * 2) + (i % 2)];
                yield return wide.AsMemory(0, 2 * count);
            }
        }
    }
}
