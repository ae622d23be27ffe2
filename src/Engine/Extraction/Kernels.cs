using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Assay.Sff;

namespace Assay.Extraction;

/// <summary>The loops that touch every sample. A comparison sets one bit for each, 64 to a word, and its scalar form is its definition.</summary>
internal static class Kernels
{
    /// <summary>The samples at or above the level, which NaN is not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AtOrAbove<T>(ReadOnlySpan<T> samples, T level, Span<ulong> bits)
        where T : unmanaged, INumber<T>
    {
        int whole = samples.Length / 64;
        for (int word = 0; word < whole; word++)
        {
            ref var first = ref MemoryMarshal.GetReference(samples.Slice(word * 64, 64));
            ulong mask = 0;
            if (Vector512.IsHardwareAccelerated)
            {
                for (int i = 0; i < 64; i += Vector512<T>.Count)
                    mask |= Vector512.GreaterThanOrEqual(Vector512.LoadUnsafe(ref first, (nuint)i), Vector512.Create(level)).ExtractMostSignificantBits() << i;
            }
            else if (Vector256.IsHardwareAccelerated)
            {
                for (int i = 0; i < 64; i += Vector256<T>.Count)
                    mask |= (ulong)Vector256.GreaterThanOrEqual(Vector256.LoadUnsafe(ref first, (nuint)i), Vector256.Create(level)).ExtractMostSignificantBits() << i;
            }
            else
            {
                for (int i = 0; i < 64; i += Vector128<T>.Count)
                    mask |= (ulong)Vector128.GreaterThanOrEqual(Vector128.LoadUnsafe(ref first, (nuint)i), Vector128.Create(level)).ExtractMostSignificantBits() << i;
            }
            bits[word] = mask;
        }
        if (whole * 64 < samples.Length)
            bits[whole] = AtOrAboveScalar(samples[(whole * 64)..], level);
    }

    public static ulong AtOrAboveScalar<T>(ReadOnlySpan<T> samples, T level)
        where T : INumber<T>
    {
        ulong mask = 0;
        for (int i = 0; i < samples.Length; i++)
            mask |= (samples[i] >= level ? 1UL : 0) << i;
        return mask;
    }

    /// <summary>Where two runs of labels differ. Each must have 64 labels for each word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Differ<T>(ReadOnlySpan<T> left, ReadOnlySpan<T> right, Span<ulong> bits)
        where T : unmanaged
    {
        ref var a = ref MemoryMarshal.GetReference(left[..(bits.Length * 64)]);
        ref var b = ref MemoryMarshal.GetReference(right[..(bits.Length * 64)]);
        for (int word = 0; word < bits.Length; word++, a = ref Unsafe.Add(ref a, 64), b = ref Unsafe.Add(ref b, 64))
        {
            ulong same = 0;
            if (Vector512.IsHardwareAccelerated)
            {
                for (int i = 0; i < 64; i += Vector512<T>.Count)
                    same |= Vector512.Equals(Vector512.LoadUnsafe(ref a, (nuint)i), Vector512.LoadUnsafe(ref b, (nuint)i)).ExtractMostSignificantBits() << i;
            }
            else if (Vector256.IsHardwareAccelerated)
            {
                for (int i = 0; i < 64; i += Vector256<T>.Count)
                    same |= (ulong)Vector256.Equals(Vector256.LoadUnsafe(ref a, (nuint)i), Vector256.LoadUnsafe(ref b, (nuint)i)).ExtractMostSignificantBits() << i;
            }
            else
            {
                for (int i = 0; i < 64; i += Vector128<T>.Count)
                    same |= (ulong)Vector128.Equals(Vector128.LoadUnsafe(ref a, (nuint)i), Vector128.LoadUnsafe(ref b, (nuint)i)).ExtractMostSignificantBits() << i;
            }
            bits[word] = ~same;
        }
    }

    public static ulong DifferScalar<T>(ReadOnlySpan<T> left, ReadOnlySpan<T> right)
        where T : INumber<T>
    {
        ulong mask = 0;
        for (int i = 0; i < 64; i++)
            mask |= (left[i] != right[i] ? 1UL : 0) << i;
        return mask;
    }

    /// <summary>Converts integers of one or two bytes. Returns how many it did; the caller does the few that are left.</summary>
    public static int ToSingles(ReadOnlySpan<byte> stored, NumberMode mode, Span<float> target)
    {
        int done = 0;
        for (; done + 16 <= target.Length && mode is NumberMode.Int8 or NumberMode.UInt8; done += 16)
        {
            var bytes = Vector128.Create(stored[done..]);
            var (low, high) = mode == NumberMode.Int8 ? Vector128.Widen(bytes.AsSByte()) : (Vector128.WidenLower(bytes).AsInt16(), Vector128.WidenUpper(bytes).AsInt16());
            Store(Vector128.WidenLower(low), Vector128.WidenUpper(low), target[done..]);
            Store(Vector128.WidenLower(high), Vector128.WidenUpper(high), target[(done + 8)..]);
        }
        for (; done + 8 <= target.Length && mode is NumberMode.Int16 or NumberMode.UInt16; done += 8)
        {
            var shorts = Vector128.Create(stored[(2 * done)..]).AsUInt16();
            var (low, high) = mode == NumberMode.Int16 ? Vector128.Widen(shorts.AsInt16()) : (Vector128.WidenLower(shorts).AsInt32(), Vector128.WidenUpper(shorts).AsInt32());
            Store(low, high, target[done..]);
        }
        return done;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Store(Vector128<int> low, Vector128<int> high, Span<float> target)
        {
            Vector128.ConvertToSingle(low).CopyTo(target);
            Vector128.ConvertToSingle(high).CopyTo(target[4..]);
        }
    }

    /// <summary>Copies numbers, adding an offset to each.</summary>
    public static void Add<T>(ReadOnlySpan<T> numbers, T offset, Span<T> target)
        where T : unmanaged, INumber<T>
    {
        int i = 0;
        for (; i + Vector128<T>.Count <= numbers.Length; i += Vector128<T>.Count)
            (Vector128.Create(numbers[i..]) + Vector128.Create(offset)).CopyTo(target[i..]);
        for (; i < numbers.Length; i++)
            target[i] = numbers[i] + offset;
    }
}
