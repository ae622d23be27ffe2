using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace Assay.Xml;

/// <summary>XML's character classes, on UTF-8 that is known to be valid and free of control characters.</summary>
internal static class XmlText
{
    // Inclusive ranges, from XML 1.0 (fifth edition), section 2.3.
    public static ReadOnlySpan<int> NameStartRanges =>
    [
        ':', ':', 'A', 'Z', '_', '_', 'a', 'z', 0xC0, 0xD6, 0xD8, 0xF6, 0xF8, 0x2FF, 0x370, 0x37D, 0x37F, 0x1FFF, 0x200C, 0x200D,
        0x2070, 0x218F, 0x2C00, 0x2FEF, 0x3001, 0xD7FF, 0xF900, 0xFDCF, 0xFDF0, 0xFFFD, 0x10000, 0xEFFFF,
    ];

    public static ReadOnlySpan<int> OtherNameRanges => ['-', '.', '0', '9', 0xB7, 0xB7, 0x300, 0x36F, 0x203F, 0x2040];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsSpace(byte b) => b <= ' ';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsDigit(byte b) => (uint)(b - '0') <= 9;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipSpace(ReadOnlySpan<byte> text, int at)
    {
        while ((uint)at < (uint)text.Length && IsSpace(text[at]))
            at++;
        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipDigits(ReadOnlySpan<byte> text, int at)
    {
        while ((uint)at < (uint)text.Length && IsDigit(text[at]))
            at++;
        return at;
    }

    /// <summary>The end of the list item that starts at <paramref name="at"/>.</summary>
    public static int SkipItem(ReadOnlySpan<byte> text, int at, bool commasSeparate = false)
    {
        while ((uint)at < (uint)text.Length && !IsSpace(text[at]) && !(commasSeparate && text[at] == ','))
            at++;
        return at;
    }

    public static bool IsBlank(ReadOnlySpan<byte> text) => SkipSpace(text, 0) == text.Length;

    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> text)
    {
        int start = SkipSpace(text, 0), end = text.Length;
        while (end > start && IsSpace(text[end - 1]))
            end--;
        return text[start..end];
    }

    public static bool IsCharacter(int c) => c is '\t' or '\n' or '\r' or (>= 0x20 and <= 0xD7FF) or (>= 0xE000 and <= 0xFFFD) or (>= 0x10000 and <= 0x10FFFF);

    public static bool IsNameStart(int c) => c < 128 ? char.IsAsciiLetter((char)c) || c is '_' or ':' : InRanges(NameStartRanges, c);

    public static bool IsNameCharacter(int c) => IsNameStart(c) || InRanges(OtherNameRanges, c);

    /// <summary>The end of the run of name characters that starts at <paramref name="at"/>.</summary>
    public static int SkipNameCharacters(ReadOnlySpan<byte> text, int at)
    {
        while ((uint)at < (uint)text.Length)
        {
            byte b = text[at];
            if ((uint)((b | 0x20) - 'a') < 26 || (uint)(b - '0') <= ':' - '0' || b is (byte)'_' or (byte)'-' or (byte)'.')
                at++;
            else if (b >= 128 && Rune.DecodeFromUtf8(text[at..], out var rune, out int length) == OperationStatus.Done && IsNameCharacter(rune.Value))
                at += length;
            else
                break;
        }
        return at;
    }

    public static bool StartsName(ReadOnlySpan<byte> text) => !text.IsEmpty && IsNameStart(text[0] < 128 ? text[0] : FirstRune(text).Value);

    public static bool IsNameToken(ReadOnlySpan<byte> text) => !text.IsEmpty && SkipNameCharacters(text, 0) == text.Length;

    public static bool IsName(ReadOnlySpan<byte> text) => StartsName(text) && IsNameToken(text);

    public static bool IsNcName(ReadOnlySpan<byte> text) => IsName(text) && !text.Contains((byte)':');

    public static bool IsQName(ReadOnlySpan<byte> text) =>
        text.IndexOf((byte)':') is >= 0 and var colon ? IsNcName(text[..colon]) && IsNcName(text[(colon + 1)..]) : IsName(text);

    public static Rune FirstRune(ReadOnlySpan<byte> text)
    {
        Rune.DecodeFromUtf8(text, out var rune, out _);
        return rune;
    }

    private static bool InRanges(ReadOnlySpan<int> ranges, int c)
    {
        for (int i = 0; i < ranges.Length && c >= ranges[i]; i += 2)
        {
            if (c <= ranges[i + 1])
                return true;
        }
        return false;
    }
}
