using System.Numerics;
using System.Runtime.CompilerServices;
using Assay.Sff;

namespace Assay.Extraction;

/// <summary>From a voxel's stored bits to the mesh of its label. It is asked twice for each cell of a surface, which a Dictionary is too slow for.</summary>
internal sealed class LabelIndex
{
    private readonly (ulong Bits, int Mesh)[] _slots;
    private readonly int _shift;

    /// <param name="labels">Each once. One that the mode cannot hold matches nothing.</param>
    /// <param name="mode">The voxels' mode.</param>
    public LabelIndex(double[] labels, NumberMode mode)
    {
        _slots = new (ulong, int)[BitOperations.RoundUpToPowerOf2(4 * (uint)labels.Length + 2)];
        _shift = 64 - BitOperations.Log2((uint)_slots.Length);
        Array.Fill(_slots, (0UL, -1));
        for (int mesh = 0; mesh < labels.Length; mesh++)
        {
            if (BitsOf(labels[mesh], mode) is { } bits)
                _slots[SlotOf(bits)] = (bits, mesh);
        }

        ulong unused = 0;
        while (MeshOf(unused) >= 0)
            unused++;
        Unused = unused <= AllBits(mode) ? unused : null;
    }

    /// <summary>Bits that are no label's, for the border; null if the labels take all that the mode has.</summary>
    public ulong? Unused { get; }

    /// <summary>-1 if no mesh is wanted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int MeshOf(ulong bits) => _slots[SlotOf(bits)].Mesh;

    private static ulong AllBits(NumberMode mode) => ulong.MaxValue >> (64 - 8 * PackedNumbers.SizeOf(mode));

    private static ulong? BitsOf(double label, NumberMode mode)
    {
        if (mode is NumberMode.Float32 or NumberMode.Float64)
            return double.IsNaN(label) ? null : label == 0 ? 0 : mode == NumberMode.Float32 ? BitConverter.SingleToUInt32Bits((float)label) : BitConverter.DoubleToUInt64Bits(label);
        double count = Math.ScaleB(1, 8 * PackedNumbers.SizeOf(mode));
        double least = mode is NumberMode.Int8 or NumberMode.Int16 or NumberMode.Int32 or NumberMode.Int64 ? -count / 2 : 0;
        return double.IsInteger(label) && label >= least && label < least + count ? (label < 0 ? (ulong)(long)label : (ulong)label) & AllBits(mode) : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SlotOf(ulong bits)
    {
        int slot = (int)(bits * 0x9E3779B97F4A7C15 >> _shift);
        while (_slots[slot].Bits != bits && _slots[slot].Mesh >= 0)
            slot = (slot + 1) & (_slots.Length - 1);
        return slot;
    }
}
