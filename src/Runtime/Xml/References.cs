using System.Buffers;
using System.Text;

namespace Assay.Xml;

/// <summary>How a run of source text becomes a value.</summary>
internal enum TextKind : byte
{
    Content,
    CData,
    Attribute,
}

/// <summary>Character references, the five predefined entities, and line-end normalisation.</summary>
internal static class References
{
    /// <summary>Reads the reference at the start of <paramref name="text"/>.</summary>
    /// <returns>Its length, or 0 if it is not shaped like one. The character is -1 if the reference stands for none.</returns>
    public static int Read(ReadOnlySpan<byte> text, out int character)
    {
        character = -1;
        bool numeric = text is [_, (byte)'#', ..];
        int start = numeric ? 2 : 1, end = XmlText.SkipNameCharacters(text, start);
        if (end == start || end == text.Length || text[end] != ';')
            return 0;

        var name = text[start..end];
        character = numeric ? Number(name) : name switch
        {
            [(byte)'l', (byte)'t'] => '<',
            [(byte)'g', (byte)'t'] => '>',
            [(byte)'a', (byte)'m', (byte)'p'] => '&',
            [(byte)'q', (byte)'u', (byte)'o', (byte)'t'] => '"',
            [(byte)'a', (byte)'p', (byte)'o', (byte)'s'] => '\'',
            _ => -1,
        };
        return end + 1;
    }

    public static bool NeedsDecoding(ReadOnlySpan<byte> raw, TextKind kind) => kind switch
    {
        TextKind.Attribute => raw.Contains((byte)'&') || raw.ContainsAnyInRange((byte)'\t', (byte)'\r'),
        TextKind.Content => raw.ContainsAny((byte)'&', (byte)'\r'),
        _ => raw.Contains((byte)'\r'),
    };

    /// <summary>Appends the value of a run. A bad reference, which has been reported, stays as it is.</summary>
    public static void Decode(ReadOnlySpan<byte> raw, TextKind kind, ArrayBufferWriter<byte> output)
    {
        var target = output.GetSpan(raw.Length + 4);
        int written = 0;
        for (int at = 0; at < raw.Length;)
        {
            at += Step(raw[at..], kind, target[written..], out int length);
            written += length;
        }
        output.Advance(written);
    }

    public static string ToString(ReadOnlySpan<byte> raw, TextKind kind)
    {
        if (!NeedsDecoding(raw, kind))
            return Encoding.UTF8.GetString(raw);
        var decoded = new ArrayBufferWriter<byte>();
        Decode(raw, kind, decoded);
        return Encoding.UTF8.GetString(decoded.WrittenSpan);
    }

    /// <summary>Where in a run the given byte of its value comes from.</summary>
    public static int RawOffset(ReadOnlySpan<byte> raw, TextKind kind, int decodedOffset)
    {
        Span<byte> ignored = stackalloc byte[4];
        int at = 0;
        while (decodedOffset > 0 && at < raw.Length)
        {
            at += Step(raw[at..], kind, ignored, out int length);
            decodedOffset -= length;
        }
        return at;
    }

    private static int Step(ReadOnlySpan<byte> raw, TextKind kind, Span<byte> target, out int written)
    {
        byte b = raw[0];
        if (b == '&' && kind != TextKind.CData && Read(raw, out int character) is > 0 and var length && character >= 0)
        {
            written = new Rune(character).EncodeToUtf8(target);
            return length;
        }
        written = 1;
        target[0] = b < ' ' && kind == TextKind.Attribute ? (byte)' ' : b == '\r' ? (byte)'\n' : b;
        return raw is [(byte)'\r', (byte)'\n', ..] ? 2 : 1;
    }

    private static int Number(ReadOnlySpan<byte> digits)
    {
        bool hex = digits[0] == 'x';
        int value = 0;
        foreach (byte b in hex ? digits[1..] : digits)
        {
            if (value > 0x10FFFF || !(hex ? char.IsAsciiHexDigit((char)b) : XmlText.IsDigit(b)))
                return -1;
            value = (value * (hex ? 16 : 10)) + (XmlText.IsDigit(b) ? b - '0' : (b | 0x20) - 'a' + 10);
        }
        return XmlText.IsCharacter(value) ? value : -1;
    }
}
