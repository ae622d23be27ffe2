namespace Assay.Characterisation.Data;

/// <summary>Reads a sequence of chunks as a stream.</summary>
internal sealed class ChunkStream(IEnumerable<ReadOnlyMemory<byte>> chunks) : ForwardStream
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
