using System.Runtime.InteropServices;

namespace Assay.Extraction;

/// <summary>Asks Linux for 2 MB pages. Touching fresh memory 4 KB at a time can cost more than the extraction that fills it.</summary>
internal static unsafe class HugePages
{
    private const long Size = 2 << 20;
    private const int HugePageAdvice = 14;

    private static readonly delegate* unmanaged<nint, nuint, int, int> Madvise =
        OperatingSystem.IsLinux() && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "madvise", out nint address) ? (delegate* unmanaged<nint, nuint, int, int>)address : null;

    /// <summary>An array that is not cleared.</summary>
    public static T[] NewArray<T>(int length)
        where T : unmanaged
    {
        var array = GC.AllocateUninitializedArray<T>(length);
        fixed (T* start = array)
            Advise(start, (long)length * sizeof(T));
        return array;
    }

    /// <summary>It is only advice, so a refusal changes nothing.</summary>
    public static void Advise(void* start, long bytes)
    {
        long first = ((long)start + Size - 1) & -Size, end = ((long)start + bytes) & -Size;
        if (first < end && Madvise is not null)
            _ = Madvise((nint)first, (nuint)(end - first), HugePageAdvice);
    }
}
