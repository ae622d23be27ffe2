using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Assay.Extraction;

/// <summary>The loops that touch every sample. Each sets one bit for each sample, 64 to a word. The scalar ones are the definitions.</summary>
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

    /// <summary>Copies indices, adding an offset to each.</summary>
    public static void Add(ReadOnlySpan<int> indices, int offset, Span<int> target)
    {
        int i = 0;
        for (; i + Vector128<int>.Count <= indices.Length; i += Vector128<int>.Count)
            (Vector128.Create(indices[i..]) + Vector128.Create(offset)).CopyTo(target[i..]);
        for (; i < indices.Length; i++)
            target[i] = indices[i] + offset;
    }
}
