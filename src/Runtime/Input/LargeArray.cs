using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Assay;

/// <summary>Allocates arrays that are about to be filled from end to end.</summary>
internal static class LargeArray
{
    private const int HugePage = 2 << 20;
    private const int AdviseHugePages = 14;

    public static T[] Allocate<T>(int length)
        where T : unmanaged
    {
        long size = (long)length * Unsafe.SizeOf<T>();
        if (size < 2 * HugePage || !OperatingSystem.IsLinux())
            return GC.AllocateUninitializedArray<T>(length);

        // Faulting fresh memory in 4 KiB at a time costs more than parsing it. The advice may be ignored, which does no harm.
        var array = GC.AllocateUninitializedArray<T>(length, pinned: true);
        nint start = Marshal.UnsafeAddrOfPinnedArrayElement(array, 0), aligned = (start + HugePage - 1) & -HugePage;
        _ = Advise(aligned, (start + (nint)size - aligned) & -HugePage, AdviseHugePages);
        return array;
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Advise(nint address, nint length, int advice);
}
