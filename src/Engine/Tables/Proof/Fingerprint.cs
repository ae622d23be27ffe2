using System.Runtime.CompilerServices;

namespace Assay.Tables;

/// <summary>Scatters a number's bits, so that a sum of fingerprints stands for a set in any order.</summary>
internal static class Fingerprint
{
    // The finaliser of SplitMix64.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(ulong value)
    {
        value = (value ^ value >> 30) * 0xBF58476D1CE4E5B9;
        value = (value ^ value >> 27) * 0x94D049BB133111EB;
        return value ^ value >> 31;
    }
}
