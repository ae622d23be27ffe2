using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Assay.Input;

/// <summary>Turns a document in any encoding into valid UTF-8 without a byte-order mark.</summary>
internal static class Transcoder
{
    private const string Advice = "save the file as UTF-8, or name its real encoding in the XML declaration, as in `encoding=\"windows-1252\"`";

    public static ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> bytes, FindingSink sink)
    {
        // A byte-order mark outranks the declaration, which editors leave as it was when they change the encoding.
        (Encoding? marked, int markLength) = bytes.Span switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [(byte)'<', 0, 0, 0, ..] => (Encoding.UTF32, 0),
            [0, 0, 0, (byte)'<', ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 0),
            [(byte)'<', 0, ..] => (Encoding.Unicode, 0),
            [0, (byte)'<', ..] => (Encoding.BigEndianUnicode, 0),
            _ => ((Encoding?)null, 0),
        };
        bytes = bytes[markLength..];
        var encoding = marked ?? Declared(bytes.Span, sink);
        return encoding is null or UTF8Encoding ? Repaired(bytes, sink) : Convert(bytes.Span, encoding, sink);
    }

    private static Encoding? Declared(ReadOnlySpan<byte> text, FindingSink sink)
    {
        if (!text.StartsWith("<?xml"u8) || text[..Math.Min(text.Length, 1024)].IndexOf("?>"u8) is not (> 0 and var end))
            return null;
        text = text[..end];
        if (text.IndexOf("encoding"u8) is not (> 0 and var key) || text[key..].IndexOfAny("\"'"u8) is not (> 0 and var quote))
            return null;
        int start = key + quote + 1;
        if (text[start..].IndexOf(text[start - 1]) is not (> 0 and var length) || Ascii.EqualsIgnoreCase(text.Slice(start, length), "utf-8"u8))
            return null;

        string name = Encoding.Latin1.GetString(text.Slice(start, length));
        var encoding = Find(name);
        if (encoding is null)
            sink.Report(XmlRules.BadEncoding, new Place(start, length), $"unknown encoding {Wording.Quote(name)}", Advice);
        else if (encoding.GetBytes("<?") is [(byte)'<', (byte)'?'])
            return encoding;
        else
            sink.Report(XmlRules.BadEncoding, new Place(start, length), $"the file declares {Wording.Quote(name)}, but is not saved in that encoding", "declare `UTF-8`");
        return null;
    }

    private static Encoding? Find(string name)
    {
        if (name.Equals("utf8", StringComparison.OrdinalIgnoreCase))
            return Encoding.UTF8;
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    private static byte[] Convert(ReadOnlySpan<byte> bytes, Encoding encoding, FindingSink sink)
    {
        if (bytes.Length > Array.MaxLength / 3)
            throw new FatalFault(InputRules.LimitExceeded, default, $"the file is too large to convert from {encoding.WebName}", "save it as UTF-8");

        // U+FFFF is no XML character, so in the result it can only be where decoding failed, or a fault anyway.
        var marking = (Encoding)encoding.Clone();
        marking.DecoderFallback = new DecoderReplacementFallback("\uFFFF");
        byte[] text = Encoding.UTF8.GetBytes(marking.GetString(bytes));
        for (int at = 0; text.AsSpan(at).IndexOf("\uFFFF"u8) is >= 0 and var next; at += 3)
        {
            at += next;
            "\uFFFD"u8.CopyTo(text.AsSpan(at));
            sink.Report(XmlRules.BadEncoding, new Place(at, 3), $"the bytes here are not {encoding.WebName} text", Advice);
        }
        return text;
    }

    private static ReadOnlyMemory<byte> Repaired(ReadOnlyMemory<byte> bytes, FindingSink sink)
    {
        if (Utf8.IsValid(bytes.Span))
            return bytes;

        // Each bad byte becomes one harmless character, so the rest can be checked and keeps its position.
        byte[] text = bytes.ToArray();
        int first = -1, count = 0;
        for (int at = 0; text.AsSpan(at).IndexOfAnyExceptInRange((byte)0, (byte)127) is >= 0 and var next;)
        {
            at += next;
            if (Rune.DecodeFromUtf8(text.AsSpan(at), out _, out int length) != OperationStatus.Done)
            {
                text.AsSpan(at, length).Fill((byte)'_');
                first = count++ == 0 ? at : first;
            }
            at += length;
        }
        sink.Report(XmlRules.BadEncoding, new Place(first, 1), $"byte 0x{bytes.Span[first]:X2} is not valid UTF-8", Advice, count);
        return text;
    }
}
