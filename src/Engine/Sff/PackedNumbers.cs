using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Assay.Sff;

/// <summary>Numbers of any of the ten modes, in either byte order.</summary>
internal static class PackedNumbers
{
    public static int SizeOf(NumberMode mode) => mode switch
    {
        NumberMode.Int8 or NumberMode.UInt8 => 1,
        NumberMode.Int16 or NumberMode.UInt16 => 2,
        NumberMode.Int32 or NumberMode.UInt32 or NumberMode.Float32 => 4,
        NumberMode.Int64 or NumberMode.UInt64 or NumberMode.Float64 => 8,
        _ => throw new PayloadException(PayloadFault.Undecodable, "the mode is missing or invalid"),
    };

    public static string NameOf(NumberMode mode) => SffSchemaText.Of(mode);

    /// <summary>Puts whole numbers into this machine's byte order, in place.</summary>
    public static void ToNativeOrder(Span<byte> bytes, NumberMode mode, Endianness order)
    {
        if (order is not (Endianness.Little or Endianness.Big))
            throw new PayloadException(PayloadFault.Undecodable, "the byte order is missing or invalid");
        if ((order == Endianness.Little) == BitConverter.IsLittleEndian)
            return;
        switch (SizeOf(mode))
        {
            case 2:
                BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, ushort>(bytes), MemoryMarshal.Cast<byte, ushort>(bytes));
                break;
            case 4:
                BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, uint>(bytes), MemoryMarshal.Cast<byte, uint>(bytes));
                break;
            case 8:
                BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, ulong>(bytes), MemoryMarshal.Cast<byte, ulong>(bytes));
                break;
        }
    }

    /// <summary>Converts numbers that are in native order. A floating-point target rounds; an integer target takes only what it can hold exactly.</summary>
    /// <exception cref="PayloadException">An integer target cannot hold a number.</exception>
    public static void Convert<T>(ReadOnlySpan<byte> bytes, NumberMode mode, Span<T> target)
        where T : unmanaged, INumber<T>
    {
        switch (mode)
        {
            case NumberMode.Int8: Convert<sbyte, T>(bytes, target); break;
            case NumberMode.UInt8: Convert<byte, T>(bytes, target); break;
            case NumberMode.Int16: Convert<short, T>(bytes, target); break;
            case NumberMode.UInt16: Convert<ushort, T>(bytes, target); break;
            case NumberMode.Int32: Convert<int, T>(bytes, target); break;
            case NumberMode.UInt32: Convert<uint, T>(bytes, target); break;
            case NumberMode.Int64: Convert<long, T>(bytes, target); break;
            case NumberMode.UInt64: Convert<ulong, T>(bytes, target); break;
            case NumberMode.Float32: Convert<float, T>(bytes, target); break;
            default: Convert<double, T>(bytes, target); break;
        }
    }

    private static void Convert<TStored, T>(ReadOnlySpan<byte> bytes, Span<T> target)
        where TStored : unmanaged, INumber<TStored>
        where T : unmanaged, INumber<T>
    {
        if (typeof(TStored) == typeof(T))
        {
            bytes.CopyTo(MemoryMarshal.AsBytes(target));
            return;
        }

        var stored = MemoryMarshal.Cast<byte, TStored>(bytes);
        bool rounds = typeof(T) == typeof(float) || typeof(T) == typeof(double) || typeof(T) == typeof(Half);
        for (int i = 0; i < stored.Length; i++)
        {
            target[i] = T.CreateSaturating(stored[i]);
            if (!rounds && (TStored.CreateSaturating(target[i]) != stored[i] || double.CreateSaturating(target[i]) != double.CreateSaturating(stored[i])))
                throw new PayloadException(PayloadFault.BadValue, FormattableString.Invariant($"the value {stored[i]} does not fit {typeof(T).Name}"));
        }
    }
}
