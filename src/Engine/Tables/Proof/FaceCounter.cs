using System.Numerics;

namespace Assay.Tables;

/// <summary>Counts sets of sites. It is emptied once for each entry of a table, which a Dictionary is too slow for.</summary>
internal sealed class FaceCounter
{
    private int[] _slots = [];
    private Face[] _faces = [];
    private int _count;
    private int _shift;

    public ReadOnlySpan<Face> Faces => _faces.AsSpan(0, _count);

    public void Reset(int capacity)
    {
        foreach (ref readonly var face in Faces)
            _slots[face.Slot] = 0;
        _count = 0;
        if (capacity <= _faces.Length)
            return;
        _faces = new Face[BitOperations.RoundUpToPowerOf2((uint)capacity)];
        _slots = new int[4 * _faces.Length];
        _shift = 64 - BitOperations.Log2((uint)_slots.Length);
    }

    /// <summary>Counts one more use. The result remembers the first.</summary>
    public ref Face Add(ulong sites, int simplex, bool isOdd)
    {
        int slot = (int)(sites * 0x9E3779B97F4A7C15 >> _shift);
        for (; _slots[slot] != 0; slot = (slot + 1) & (_slots.Length - 1))
        {
            ref var known = ref _faces[_slots[slot] - 1];
            if (known.Sites != sites)
                continue;
            known.Uses++;
            return ref known;
        }
        _faces[_count] = new Face { Sites = sites, Simplex = simplex, IsOdd = isOdd, Uses = 1, Slot = slot };
        _slots[slot] = ++_count;
        return ref _faces[_count - 1];
    }

    public struct Face
    {
        public ulong Sites;
        public int Simplex;
        public int Uses;
        public int Slot;

        /// <summary>Whether that simplex winds it against the order of its sites.</summary>
        public bool IsOdd;
    }
}
