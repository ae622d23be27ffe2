using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using Assay.Xml;

namespace Assay.Datatypes;

/// <summary>Scans numbers straight from UTF-8. Each scan checks the lexical form and computes the value in one pass.</summary>
internal static class Numbers
{
    private const int MaxExactDigits = 15;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22];

    /// <summary>Scans a sign and up to 18 digits, which always fit.</summary>
    /// <returns>Where the number ends, or -1 if none starts at <paramref name="at"/> or it is longer.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int ScanInteger(ReadOnlySpan<byte> text, int at, out long value)
    {
        // Up to seven digits at once. A loop would mispredict the end of nearly every number in a list.
        if (at <= text.Length - sizeof(ulong))
        {
            ulong word = BinaryPrimitives.ReadUInt64LittleEndian(text[at..]) - 0x3030303030303030;
            int length = BitOperations.TrailingZeroCount(((word + 0x7676767676767676) | word) & 0x8080808080808080) >> 3;
            if ((uint)(length - 1) < 7)
            {
                word = ((word << (64 - (8 * length))) * ((10 << 8) + 1)) >> 8;
                word = ((word & 0x00FF00FF00FF00FF) * ((100 << 16) + 1)) >> 16;
                value = (long)(((word & 0x0000FFFF0000FFFF) * ((10_000UL << 32) + 1)) >> 32);
                return at + length;
            }
        }

        bool negative = text[at] == '-';
        if (negative || text[at] == '+')
            at++;
        int start = at;
        long magnitude = 0;
        for (; (uint)at < (uint)text.Length && XmlText.IsDigit(text[at]); at++)
            magnitude = (magnitude * 10) + (text[at] - '0');
        value = negative ? -magnitude : magnitude;
        return (uint)(at - start - 1) < 18 ? at : -1;
    }

    /// <summary>Scans a decimal number with an optional exponent, correctly rounded to a double, or to a float if <paramref name="single"/>.</summary>
    /// <returns>Where the number ends, or -1 if none starts at <paramref name="at"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int ScanReal(ReadOnlySpan<byte> text, int at, bool single, out double value)
    {
        int first = at;
        bool negative = text[at] == '-';
        if (negative || text[at] == '+')
            at++;

        int start = at, exponent = 0;
        long mantissa = 0;
        for (; (uint)at < (uint)text.Length && XmlText.IsDigit(text[at]); at++)
            mantissa = (mantissa * 10) + (text[at] - '0');
        int digits = at - start;
        if ((uint)at < (uint)text.Length && text[at] == '.')
        {
            for (start = ++at; (uint)at < (uint)text.Length && XmlText.IsDigit(text[at]); at++)
                mantissa = (mantissa * 10) + (text[at] - '0');
            exponent = start - at;
            digits -= exponent;
        }

        value = 0;
        if (digits == 0)
            return -1;
        if ((uint)at < (uint)text.Length && (text[at] | 0x20) == 'e')
        {
            long scanned = ScanExponent(text, at + 1);
            if ((at = (int)scanned) < 0)
                return -1;
            exponent += (int)(scanned >> 32);
        }

        // Both operands are exact, so one operation rounds correctly. Rounding that again to a float
        // can only go wrong if it lies exactly between two floats.
        if (digits <= MaxExactDigits && (uint)(exponent + 22) <= 44)
        {
            double exact = exponent < 0 ? mantissa / PowersOfTen[-exponent] : mantissa * PowersOfTen[exponent];
            if (!single || (BitConverter.DoubleToInt64Bits(exact) & 0x1FFFFFFF) != 0x10000000)
            {
                exact = negative ? -exact : exact;
                value = single ? (float)exact : exact;
                return at;
            }
        }
        value = ParseSlowly(text[first..at], single);
        return at;
    }

    /// <summary>Reads a whole decimal of up to 15 digits as those digits, and how many of them follow the point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParseShortDecimal(ReadOnlySpan<byte> text, out long digits, out int scale, out double value)
    {
        (digits, scale, value) = (0, 0, 0);
        int start = text is [(byte)'-' or (byte)'+', ..] ? 1 : 0, point = -1;
        long magnitude = 0;
        for (int at = start; at < text.Length; at++)
        {
            if (XmlText.IsDigit(text[at]))
                magnitude = (magnitude * 10) + (text[at] - '0');
            else if (text[at] == '.' && point < 0)
                point = at;
            else
                return false;
        }
        if (text.Length - start - (point < 0 ? 0 : 1) is 0 or > MaxExactDigits)
            return false;
        (digits, scale) = (text[0] == '-' ? -magnitude : magnitude, point < 0 ? 0 : text.Length - point - 1);
        value = digits / PowersOfTen[scale];
        return true;
    }

    /// <summary>Reads a whole <c>xs:float</c> or <c>xs:double</c>.</summary>
    public static bool TryParseReal(ReadOnlySpan<byte> text, bool single, out double value)
    {
        if (!text.IsEmpty && ScanReal(text, 0, single, out value) == text.Length)
            return true;
        value = text.SequenceEqual("INF"u8) ? double.PositiveInfinity : text.SequenceEqual("-INF"u8) ? double.NegativeInfinity : double.NaN;
        return !double.IsNaN(value) || text.SequenceEqual("NaN"u8);
    }

    // The exponent in the upper half, and its end or -1 in the lower: nothing of the caller's has to leave its register.
    private static long ScanExponent(ReadOnlySpan<byte> text, int at)
    {
        bool negative = at < text.Length && text[at] == '-';
        int start = negative || (at < text.Length && text[at] == '+') ? at + 1 : at;
        long exponent = 0;
        for (at = start; at < text.Length && XmlText.IsDigit(text[at]); at++)
            exponent = Math.Min((exponent * 10) + (text[at] - '0'), 100_000);
        return ((negative ? -exponent : exponent) << 32) | (uint)(at > start ? at : -1);
    }

    private static double ParseSlowly(ReadOnlySpan<byte> text, bool single) =>
        single ? float.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture) : double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
}
