using System.IO.Compression;

namespace Assay.Sff.Hdf5;

/// <summary>Finds a dataset's bytes. Only lists can be chunked and compressed, and only repacking makes them so.</summary>
internal sealed class Storage(Hdf5File file, ObjectHeader header, long elementSize, long count)
{
    private const int Deflate = 1, Shuffle = 2, Fletcher = 3;

    /// <summary>Null if nothing was ever written to it.</summary>
    public Cursor? Read(Cursor layout)
    {
        var (version, kind) = (layout.Byte(), layout.Byte());
        if (kind == 3 || header.Find(MessageType.ExternalFiles) is not null)
            throw new InvalidDataException("it takes its data from another file");
        if (version < 3 || kind > 3)
            throw Unsupported("a layout from before 2004");
        if (kind == 0)
            return layout.Part(layout.Short());
        if (kind == 1)
            return layout.Address() is not Hdf5File.Undefined and var address ? file.At(address).Part(layout.Length()) : null;

        var chunks = version == 3 ? InOldTree(layout, out long perChunk) : InNewIndex(layout, out perChunk);
        return chunks.Count == 0 ? null : Join(chunks, perChunk);
    }

    private static InvalidDataException Unsupported(string what) => new($"it uses {what}, which Assay does not read; `h5repack -l CONTI` rewrites it plainly");

    private static void RequireList(int dimensions)
    {
        if (dimensions != 2)
            throw Unsupported("chunks of several dimensions");
    }

    private List<Chunk> InOldTree(Cursor layout, out long perChunk)
    {
        RequireList(layout.Byte());
        long tree = layout.Address();
        perChunk = layout.Number(4);
        return tree == Hdf5File.Undefined ? [] : OldTree.Leaves(file, tree, keySize: 24).ConvertAll(leaf => new Chunk(leaf.Address, leaf.Key.Number(4), leaf.Key.Number(4)));
    }

    private List<Chunk> InNewIndex(Cursor layout, out long perChunk)
    {
        bool isFiltered = (layout.Byte() & 2) != 0;
        RequireList(layout.Byte());
        int size = layout.Byte();
        perChunk = layout.Number(size);
        layout.Skip(size);
        int index = layout.Byte();
        if (index == 1)
        {
            var (length, skipped) = isFiltered ? (layout.Length(), layout.Number(4)) : (perChunk * elementSize, 0);
            return layout.Address() is not Hdf5File.Undefined and var only ? [new Chunk(only, length, skipped)] : [];
        }
        if (index != 3)
            throw Unsupported("a list that can grow");

        layout.Skip(1);
        var array = file.At(layout.Address(), "FAHD"u8, "index");
        array.Skip(2);
        var (entrySize, pageBits, entries) = (array.Byte(), array.Byte(), array.Length());
        if (entries > 1L << pageBits)
            throw Unsupported("a paged index of chunks");
        var block = file.At(array.Address(), "FADB"u8, "index");
        block.Skip(2 + file.AddressSize);
        var chunks = new List<Chunk>();
        for (file.Spend(entries); chunks.Count < entries;)
        {
            chunks.Add(entrySize == file.AddressSize
                ? new Chunk(block.Address(), perChunk * elementSize, 0)
                : new Chunk(block.Address(), block.Number(entrySize - file.AddressSize - 4), block.Number(4)));
        }
        return chunks;
    }

    private Cursor Join(List<Chunk> chunks, long perChunk)
    {
        if (perChunk is < 1 or > int.MaxValue || chunks.Count != (count + perChunk - 1) / perChunk)
            throw new InvalidDataException("some of its chunks are missing");
        var filters = Filters();
        var all = new MemoryStream();
        foreach (var chunk in chunks)
        {
            var bytes = file.At(chunk.Address).Take(chunk.Length);
            for (int i = filters.Count - 1; i >= 0; i--)
                bytes = ((chunk.SkippedFilters >> i) & 1) != 0 ? bytes : Undo(filters[i], bytes);
            file.Spend(bytes.Length);
            if (bytes.Length != perChunk * elementSize || all.Length + bytes.Length > Array.MaxLength)
                throw new InvalidDataException($"the chunk at byte {chunk.Address} has the wrong size");
            all.Write(bytes.Span);
        }
        return new Cursor(file, all.GetBuffer(), 0, (int)all.Length);
    }

    private List<int> Filters()
    {
        var filters = new List<int>();
        if (header.Find(MessageType.Filters) is not { } pipeline)
            return filters;
        var (isOld, length) = (pipeline.Byte() == 1, pipeline.Byte());
        pipeline.Skip(isOld ? 6 : 0);
        while (filters.Count < length)
        {
            filters.Add(pipeline.Short());
            int name = isOld || filters[^1] >= 256 ? pipeline.Short() : 0;
            pipeline.Skip(2);
            int values = pipeline.Short();
            pipeline.Skip(name + (4 * (isOld ? values + (values & 1) : values)));
        }
        return filters;
    }

    private ReadOnlyMemory<byte> Undo(int filter, ReadOnlyMemory<byte> bytes) => filter switch
    {
        Deflate => Inflate(bytes),
        Shuffle => Unshuffle(bytes.Span),
        Fletcher => bytes[..Math.Max(0, bytes.Length - 4)],
        _ => throw Unsupported($"filter {filter}"),
    };

    private byte[] Inflate(ReadOnlyMemory<byte> packed)
    {
        using var zlib = new ZLibStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress);
        var inflated = new MemoryStream();
        byte[] block = new byte[1 << 12];
        while (Next() is > 0 and var read)
        {
            file.Spend(read);
            inflated.Write(block, 0, read);
        }
        return inflated.ToArray();

        int Next()
        {
            try
            {
                return zlib.Read(block);
            }
            catch (Exception e) when (e is InvalidDataException or IOException)
            {
                throw new InvalidDataException("a compressed chunk is corrupt");
            }
        }
    }

    private byte[] Unshuffle(ReadOnlySpan<byte> planes)
    {
        byte[] bytes = planes.ToArray();
        long elements = bytes.Length / elementSize;
        for (int i = 0; i < elements * elementSize; i++)
            bytes[(i % elements * elementSize) + (i / elements)] = planes[i];
        return bytes;
    }

    private sealed record Chunk(long Address, long Length, long SkippedFilters);
}
