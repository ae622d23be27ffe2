using System.Buffers;

namespace Assay.Characterisation.Data;

/// <summary>Bytes that are read or decoded only when asked for, a chunk at a time. Reading may throw <see cref="DataFault"/>.</summary>
internal abstract class Blob
{
    public const int ChunkSize = 1 << 16;

    /// <summary>Null if only decoding can tell.</summary>
    public virtual long? Length => null;

    /// <summary>What the bytes mean, if they are normalised content.</summary>
    public virtual Layout? Layout => null;

    public static Blob Of(byte[] bytes) => new RangeBlob(new ByteSource(bytes), 0, bytes.Length);

    public static Blob Join(IReadOnlyList<Blob> parts) => parts is [var only] ? only
        : new DecodedBlob(() => parts.SelectMany(part => part.Chunks()), parts.All(part => part.Length is not null) ? parts.Sum(part => part.Length) : null);

    /// <summary>Each chunk is good until the next is asked for.</summary>
    public abstract IEnumerable<ReadOnlyMemory<byte>> Chunks();

    /// <summary>Finds every fault that reading would, with as little work as it can.</summary>
    public virtual void Verify()
    {
        using var stream = Open();
        stream.Drain();
    }

    public ChunkStream Open() => new(Chunks());

    public byte[] ToArray(long most)
    {
        most = Math.Min(most, Array.MaxLength);
        var all = new MemoryStream(Length <= Math.Min(most, ChunkSize) ? (int)Length : 0);
        foreach (var chunk in Chunks())
        {
            if (all.Length + chunk.Length > most)
                throw DataFault.Limit($"a single value is larger than {most} bytes");
            all.Write(chunk.Span);
        }
        return all.Length == all.Capacity ? all.GetBuffer() : all.ToArray();
    }
}

/// <summary>Bytes as they are stored.</summary>
internal sealed class RangeBlob(ByteSource source, long start, long length) : Blob
{
    public ByteSource Source => source;

    public long Start => start;

    public override long? Length => length;

    public override IEnumerable<ReadOnlyMemory<byte>> Chunks() => source.InMemory(start, length) is { } all ? [all] : FromFile();

    public override void Verify()
    {
    }

    private IEnumerable<ReadOnlyMemory<byte>> FromFile()
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent((int)Math.Min(length, ChunkSize));
        for (long done = 0; done < length; done += ChunkSize)
        {
            var chunk = buffer.AsMemory(0, (int)Math.Min(ChunkSize, length - done));
            source.CopyTo(start + done, chunk.Span);
            yield return chunk;
        }
        ArrayPool<byte>.Shared.Return(buffer);
    }
}

/// <summary>What a filter makes.</summary>
/// <param name="decode">Makes the bytes.</param>
/// <param name="length">If given, decoding gives exactly this many bytes or fails.</param>
/// <param name="verify">A cheaper way than decoding to find the same faults.</param>
/// <param name="layout">What the bytes mean.</param>
internal sealed class DecodedBlob(Func<IEnumerable<ReadOnlyMemory<byte>>> decode, long? length = null, Action? verify = null, Layout? layout = null) : Blob
{
    public override long? Length => length;

    public override Layout? Layout => layout;

    public override IEnumerable<ReadOnlyMemory<byte>> Chunks() => decode();

    public override void Verify() => (verify ?? base.Verify)();
}
