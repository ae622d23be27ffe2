namespace Assay.Sff.Hdf5;

/// <summary>Where strings and sequences of variable length are kept.</summary>
internal sealed class GlobalHeap(Hdf5File file)
{
    private readonly Dictionary<long, Dictionary<int, Cursor>> _collections = [];

    /// <summary>The bytes that a dataset's element refers to.</summary>
    public Cursor Read(Cursor reference, long itemSize)
    {
        var (count, address, index) = (reference.Number(4), reference.Address(), reference.Number(4));
        if (count == 0)
            return new Cursor(file, default);
        if (!_collections.TryGetValue(address, out var objects))
            _collections[address] = objects = Objects(address);
        return objects.TryGetValue((int)index, out var found) && found.Left == count * itemSize
            ? found
            : throw new InvalidDataException($"its value is not whole in the heap at byte {address}");
    }

    // It stops at any damage, so that the fault falls on the values that are lost and not on their neighbours.
    private Dictionary<int, Cursor> Objects(long address)
    {
        var heap = file.At(address, "GCOL"u8, "heap");
        heap.Skip(4);
        int headerSize = 8 + file.LengthSize;
        heap = heap.Part(Math.Min(heap.Length() - headerSize, heap.Left));

        var objects = new Dictionary<int, Cursor>();
        while (heap.Left >= headerSize && heap.Short() is > 0 and var index)
        {
            file.Spend(64);
            heap.Skip(6);
            long size = heap.Length();
            if (size < 0 || size > heap.Left)
                break;
            objects[index] = heap.Part(size);
            heap.Skip(Math.Min(-size & 7, heap.Left));
        }
        return objects;
    }
}
