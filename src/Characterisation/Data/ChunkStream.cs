namespace Assay.Characterisation.Data;

/// <summary>Reads a sequence of chunks as a stream.</summary>
internal sealed class ChunkStream(IEnumerable<ReadOnlyMemory<byte>> chunks) : ReadOnlyStream
{
    private readonly IEnumerator<ReadOnlyMemory<byte>> _chunks = chunks.GetEnumerator();
    private ReadOnlyMemory<byte> _rest;

    /// <summary>Whether more was asked for than there is.</summary>
    public bool WasExhausted { get; private set; }

    public override int Read(Span<byte> buffer)
    {
        if (buffer.IsEmpty || !HasMore())
            return 0;
        int count = Math.Min(buffer.Length, _rest.Length);
        _rest.Span[..count].CopyTo(buffer);
        _rest = _rest[count..];
        return count;
    }

    /// <summary>False if the data ends first.</summary>
    public bool Fill(Span<byte> buffer) => ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false) == buffer.Length;

    public bool HasMore()
    {
        while (_rest.IsEmpty && !(WasExhausted = !_chunks.MoveNext()))
            _rest = _chunks.Current;
        return !_rest.IsEmpty;
    }

    /// <summary>Reads to the end, where decoders make their last checks.</summary>
    public void Drain()
    {
        while (HasMore())
            _rest = default;
    }

    protected override void Dispose(bool disposing)
    {
        _chunks.Dispose();
        base.Dispose(disposing);
    }
}

internal abstract class ReadOnlyStream : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public abstract override int Read(Span<byte> buffer);

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int ReadByte()
    {
        byte value = 0;
        return Read(new Span<byte>(ref value)) == 0 ? -1 : value;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
