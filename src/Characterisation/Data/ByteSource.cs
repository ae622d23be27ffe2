namespace Assay.Characterisation.Data;

/// <summary>Bytes at 64-bit offsets. A large file is seen through a small window, so memory does not grow with it.</summary>
internal sealed class ByteSource
{
    private const int WholeUpTo = 1 << 15, WindowSize = 1 << 12, SearchSize = 1 << 16;

    private readonly Stream? _stream;
    private readonly long _origin;
    private byte[] _window;
    private long _windowStart;
    private int _windowLength;

    public ByteSource(byte[] bytes) => (_window, _windowLength, Length) = (bytes, bytes.Length, bytes.Length);

    private ByteSource(Stream stream) => (_stream, _origin, Length, _window) = (stream, stream.Position, stream.Length - stream.Position, new byte[WindowSize]);

    public long Length { get; }

    /// <summary>What messages call it; null for the input itself.</summary>
    public string? Name { get; init; }

    /// <summary>Where it comes from in the input, if it is not the input.</summary>
    public long Anchor { get; init; }

    /// <summary>The stream must stay open while the source is in use.</summary>
    public static ByteSource Of(Stream input)
    {
        if (input.CanSeek && input.Length - input.Position > WholeUpTo)
            return new ByteSource(input);
        var copy = new MemoryStream(input.CanSeek ? (int)Math.Max(0, input.Length - input.Position) : 0);
        input.CopyTo(copy);
        return new ByteSource(copy.Length == copy.Capacity ? copy.GetBuffer() : copy.ToArray());
    }

    public long InputOffset(long offset) => Name is null ? offset : Anchor;

    /// <summary>Good until the next call.</summary>
    public ReadOnlySpan<byte> Peek(long offset, int count)
    {
        if (offset < _windowStart || offset + count > _windowStart + _windowLength)
        {
            if (count > _window.Length)
                _window = new byte[count];
            (_windowStart, _windowLength) = (offset, (int)Math.Min(Math.Max(count, WindowSize), Length - offset));
            CopyTo(offset, _window.AsSpan(0, _windowLength));
        }
        return _window.AsSpan((int)(offset - _windowStart), count);
    }

    public ReadOnlyMemory<byte>? InMemory(long offset, long count) => _stream is null ? _window.AsMemory((int)offset, (int)count) : default(ReadOnlyMemory<byte>?);

    public void CopyTo(long offset, Span<byte> target)
    {
        if (_stream is null)
        {
            _window.AsSpan((int)offset, target.Length).CopyTo(target);
            return;
        }
        _stream.Position = _origin + offset;
        _stream.ReadExactly(target);
    }

    public bool Holds(long offset, long end, ReadOnlySpan<byte> pattern) => offset >= 0 && end - offset >= pattern.Length && Peek(offset, pattern.Length).SequenceEqual(pattern);

    /// <summary>-1 if the pattern is not between the two offsets.</summary>
    public long IndexOf(ReadOnlySpan<byte> pattern, long from, long end)
    {
        for (long size = 256; end - from >= pattern.Length; from += size, size = Math.Min(2 * size, SearchSize))
        {
            if (Peek(from, (int)Math.Min(size + pattern.Length, end - from)).IndexOf(pattern) is >= 0 and var found)
                return from + found;
        }
        return -1;
    }

    public long LastIndexOf(ReadOnlySpan<byte> pattern, long end)
    {
        for (; end >= pattern.Length; end -= WindowSize)
        {
            long from = Math.Max(0, end - WindowSize - pattern.Length);
            if (Peek(from, (int)(end - from)).LastIndexOf(pattern) is >= 0 and var found)
                return from + found;
        }
        return -1;
    }

    public Stream OpenSeekable() => new SourceStream(this);

    private sealed class SourceStream(ByteSource source) : ForwardStream
    {
        public override bool CanSeek => true;

        public override long Length => source.Length;

        public override long Position { get; set; }

        public override long Seek(long offset, SeekOrigin origin) => Position = offset + origin switch { SeekOrigin.Begin => 0, SeekOrigin.Current => Position, _ => Length };

        public override int Read(Span<byte> buffer)
        {
            int count = Position < 0 ? 0 : (int)Math.Clamp(Length - Position, 0, buffer.Length);
            if (count > 0)
                source.CopyTo(Position, buffer[..count]);
            Position += count;
            return count;
        }
    }
}
