using System.Globalization;
using System.Text;

namespace Assay.Validation;

/// <summary>What a baseline knows a fault by. Stored baselines depend on every detail here, so none may change.</summary>
internal static class Fingerprint
{
    private const int Reach = 120;

    /// <summary>The tag that a fault is in, without its white space and quotes: the same on any line, at any indentation.</summary>
    public static string Around(ReadOnlySpan<byte> text, Place place)
    {
        if (place == default || place.Offset > text.Length)
            return Hash([]);
        Span<byte> kept = stackalloc byte[2 * Reach];
        int start = Reach, end = Reach;
        for (int at = place.Offset - 1; at >= 0 && start > 0 && text[at] != '<'; at--)
        {
            if (Counts(text[at]))
                kept[--start] = text[at];
        }
        for (int at = place.Offset; at < text.Length && end < kept.Length && (text[at] != '>' || at < place.End); at++)
        {
            if (Counts(text[at]))
                kept[end++] = text[at];
        }
        return Hash(kept[start..end]);
    }

    /// <summary>For a file that is no text: the fault's path, without its indices.</summary>
    public static string Of(string pointer) => Hash(Encoding.UTF8.GetBytes(string.Concat(pointer.Where(c => !char.IsAsciiDigit(c)))));

    /// <summary>64-bit FNV-1a, in hexadecimal.</summary>
    public static string Hash(ReadOnlySpan<byte> bytes)
    {
        ulong hash = 14695981039346656037;
        foreach (byte b in bytes)
            hash = (hash ^ b) * 1099511628211;
        return hash.ToString("x16", CultureInfo.InvariantCulture);
    }

    private static bool Counts(byte b) => b is > (byte)' ' and not ((byte)'"' or (byte)'\'' or (byte)'/');
}
