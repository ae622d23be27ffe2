namespace Assay.Input;

/// <summary>A stream that cannot seek, with the bytes that were taken from its start put back.</summary>
internal sealed class PeekedStream(ReadOnlyMemory<byte> start, Stream rest) : ForwardStream
{
    /// <summary>The first bytes, and a stream that still gives them.</summary>
    public static ReadOnlyMemory<byte> Peek(ref Stream input, int length)
    {
        byte[] buffer = new byte[length];
        var start = buffer.AsMemory(0, input.ReadAtLeast(buffer, length, throwOnEndOfStream: false));
        if (input.CanSeek)
            input.Position -= start.Length;
        else
            input = new PeekedStream(start, input);
        return start;
    }

    public override int Read(Span<byte> buffer)
    {
        if (start.IsEmpty)
            return rest.Read(buffer);
        int count = Math.Min(start.Length, buffer.Length);
        start.Span[..count].CopyTo(buffer);
        start = start[count..];
        return count;
    }
}
