using System.Runtime.CompilerServices;

namespace Assay.Characterisation.Filters;

/// <summary>Samples of 1 to 64 bits in a row, from the top bit of its first byte.</summary>
internal static class PackedBits
{
    private const int LongestRow = 1 << 26;

    /// <exception cref="DataFault">The row is too long to hold.</exception>
    public static int RowSize(long width, long bitsPerPixel) =>
        width <= 8L * LongestRow / bitsPerPixel ? (int)(((width * bitsPerPixel) + 7) / 8) : throw DataFault.Limit($"a row of {width} pixels is too long to decode");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Read(ReadOnlySpan<byte> row, int index, int bits) => bits switch
    {
        8 => row[index],
        16 => (uint)((row[2 * index] << 8) | row[(2 * index) + 1]),
        1 or 2 or 4 => (uint)((row[(index * bits) >> 3] >> (8 - bits - ((index * bits) & 7))) & ((1 << bits) - 1)),
        _ => ReadAny(row, index * bits, bits),
    };

    public static void Write(Span<byte> row, int index, int bits, ulong value)
    {
        for (int at = index * bits, left = bits; left > 0;)
        {
            int taken = Math.Min(left, 8 - (at & 7)), shift = 8 - (at & 7) - taken, mask = ((1 << taken) - 1) << shift;
            left -= taken;
            row[at >> 3] = (byte)((row[at >> 3] & ~mask) | (((int)(value >> left) << shift) & mask));
            at += taken;
        }
    }

    public static void Copy(ReadOnlySpan<byte> from, int index, Span<byte> to, int place, int bits)
    {
        if (bits % 8 != 0)
            Write(to, place, bits, Read(from, index, bits));
        else if (bits == 8)
            to[place] = from[index];
        else
            from.Slice(index * (bits / 8), bits / 8).CopyTo(to[(place * (bits / 8))..]);
    }

    private static ulong ReadAny(ReadOnlySpan<byte> row, int at, int bits)
    {
        ulong value = 0;
        while (bits > 0)
        {
            int taken = Math.Min(bits, 8 - (at & 7));
            value = (value << taken) | (uint)((row[at >> 3] >> (8 - (at & 7) - taken)) & ((1 << taken) - 1));
            (at, bits) = (at + taken, bits - taken);
        }
        return value;
    }
}
