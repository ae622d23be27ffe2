using System.Buffers;
using System.Buffers.Text;
using System.Text;
using Assay.Xml;

namespace Assay.Values;

/// <summary>Binary data as base64, kept as it stands in the document and decoded on demand.</summary>
public sealed class Base64Text
{
    internal Base64Text(ReadOnlyMemory<byte> utf8) => Utf8 = utf8;

    internal ReadOnlyMemory<byte> Utf8 { get; }

    /// <summary>Encodes <paramref name="bytes"/>.</summary>
    public static Base64Text FromBytes(ReadOnlySpan<byte> bytes)
    {
        byte[] text = new byte[Base64.GetMaxEncodedToUtf8Length(bytes.Length)];
        Base64.EncodeToUtf8(bytes, text, out _, out _);
        return new Base64Text(text);
    }

    /// <summary>Takes text that is base64 already. It is not checked until it is decoded.</summary>
    public static Base64Text FromString(string base64) => new(Encoding.UTF8.GetBytes(base64));

    /// <summary>The decoded bytes as a stream, in constant memory. White space in the text is skipped.</summary>
    /// <remarks>Reading throws <see cref="FormatException"/> on reaching text that is not base64.</remarks>
    public Stream OpenRead() => new DecodingStream(Utf8);

    /// <summary>All the decoded bytes.</summary>
    /// <exception cref="FormatException">The text is not base64.</exception>
    public byte[] ToBytes()
    {
        using var bytes = new MemoryStream(Base64.GetMaxDecodedFromUtf8Length(Utf8.Length));
        OpenRead().CopyTo(bytes);
        return bytes.ToArray();
    }

    /// <summary>The base64 text.</summary>
    public override string ToString() => Encoding.UTF8.GetString(Utf8.Span);

    private sealed class DecodingStream(ReadOnlyMemory<byte> text) : ForwardStream
    {
        private const int BlockSize = 1 << 14;

        private readonly byte[] _block = new byte[Math.Min(BlockSize, text.Length + 4)];
        private Memory<byte> _decoded;
        private int _position;

        public override int Read(Span<byte> buffer)
        {
            if (_decoded.IsEmpty)
                DecodeBlock();
            int count = Math.Min(buffer.Length, _decoded.Length);
            _decoded.Span[..count].CopyTo(buffer);
            _decoded = _decoded[count..];
            return count;
        }

        private void DecodeBlock()
        {
            var source = text.Span;
            int start = _position, length = 0;
            while (length < _block.Length && (_position = XmlText.SkipSpace(source, _position)) < source.Length)
            {
                var run = source.Slice(_position, Math.Min(source.Length - _position, _block.Length - length));
                run = run.IndexOfAnyInRange((byte)0, (byte)' ') is >= 0 and var space ? run[..space] : run;
                run.CopyTo(_block.AsSpan(length));
                (length, _position) = (length + run.Length, _position + run.Length);
            }

            bool paddedEarly = length > 0 && _block[length - 1] == '=' && !XmlText.IsBlank(source[_position..]);
            if (paddedEarly || Base64.DecodeFromUtf8InPlace(_block.AsSpan(0, length), out int written) != OperationStatus.Done)
                throw Explain(source, start);
            _decoded = _block.AsMemory(0, written);
        }

        private static Base64Exception Explain(ReadOnlySpan<byte> source, int start)
        {
            int end = source.TrimEnd("= \t\r\n"u8).Length;
            for (int at = start; at < end; at++)
            {
                if (!char.IsAsciiLetterOrDigit((char)source[at]) && source[at] is not (<= (byte)' ' or (byte)'+' or (byte)'/'))
                    return new Base64Exception(source[at] == '=' ? "padding (`=`) comes before the end" : $"{Wording.Quote(XmlText.FirstRune(source[at..]).ToString())} is not a base64 character", at);
            }
            return new Base64Exception("its last group of four characters is incomplete or wrongly padded", Math.Max(0, end - 1));
        }
    }
}

/// <summary>Text that is not base64, with the byte of the text at which that shows.</summary>
internal sealed class Base64Exception(string message, int offset) : FormatException(message)
{
    public int Offset => offset;
}
