using System.Numerics;

namespace Assay.Sff.Hdf5;

/// <summary>The links of a large group in the newer format: a B-tree of the second kind, whose records point into a fractal heap.</summary>
internal sealed class DenseLinks
{
    private const int NodeOverhead = 10, MaxDepth = 16;

    private readonly Hdf5File _file;
    private readonly int _width, _offsetSize;
    private readonly long _firstBlockSize, _largestBlockSize, _root;
    private readonly bool _isRootDirect;

    public DenseLinks(Hdf5File file, long heapAddress)
    {
        _file = file;
        var heap = file.At(heapAddress, "FRHP"u8, "heap of links");
        heap.Skip(3);
        bool isFiltered = heap.Short() != 0;
        heap.Skip(5 + (10 * file.LengthSize) + (2 * file.AddressSize));
        (_width, _firstBlockSize, _largestBlockSize, _offsetSize) = (heap.Short(), heap.Length(), heap.Length(), (heap.Short() + 7) / 8);
        heap.Skip(2);
        (_root, _isRootDirect) = (heap.Address(), heap.Short() == 0);
        if (isFiltered || _width == 0 || _firstBlockSize is < 1 or > int.MaxValue || _offsetSize > 5)
            throw new InvalidDataException($"the heap of links at byte {heapAddress} is corrupt or compressed");
    }

    /// <summary>The link messages.</summary>
    public List<Cursor> Find(long indexAddress)
    {
        var index = _file.At(indexAddress, "BTHD"u8, "index");
        index.Skip(2);
        var (nodeSize, recordSize, rootDepth) = (index.Number(4), index.Short(), index.Short());
        index.Skip(2);
        if (recordSize == 0 || rootDepth > MaxDepth)
            throw new InvalidDataException($"the index at byte {indexAddress} is corrupt");

        // A pointer to a child counts the child's records and, above the lowest level, all records beneath it.
        long most = (nodeSize - NodeOverhead) / recordSize;
        int countSize = BytesFor(most);
        int[] totalSizes = new int[rootDepth + 1];
        for (int depth = 1; depth <= rootDepth; depth++)
        {
            int pointerSize = _file.AddressSize + countSize + totalSizes[depth - 1];
            long own = (nodeSize - NodeOverhead - pointerSize) / (recordSize + pointerSize);
            totalSizes[depth] = BytesFor(most = ((own + 1) * most) + own);
        }

        var links = new List<Cursor>();
        Visit(index.Address(), index.Short(), rootDepth);
        return links;

        void Visit(long address, long count, int depth)
        {
            if (count == 0 && depth == 0)
                return;
            var node = _file.At(address, depth == 0 ? "BTLF"u8 : "BTIN"u8, "index");
            node.Skip(2);
            _file.Spend(64 * count);
            for (long i = 0; i < count; i++)
                links.Add(Locate(node.Part(recordSize)));
            for (long i = 0; depth > 0 && i <= count; i++)
            {
                Visit(node.Address(), node.Number(countSize), depth - 1);
                node.Skip(totalSizes[depth - 1]);
            }
        }
    }

    private static int BytesFor(long number) => (BitOperations.Log2((ulong)number) / 8) + 1;

    // The heap is a table of blocks whose size doubles with each row after the second. Blocks beyond a size are such tables themselves.
    private Cursor Locate(Cursor record)
    {
        record.Skip(4);
        if (record.Byte() != 0)
            throw new InvalidDataException("the index of a group's links is corrupt");
        long offset = record.Number(_offsetSize), address = _root;
        for (bool isDirect = _isRootDirect; !isDirect;)
        {
            long size = _firstBlockSize;
            int row = 0;
            for (; offset >= size * _width; size *= ++row > 1 ? 2 : 1)
                offset -= size * _width;
            var table = _file.At(address, "FHIB"u8, "heap of links");
            table.Skip(1 + _offsetSize + ((1 + ((long)row * _width) + (offset / size)) * _file.AddressSize));
            (address, offset, isDirect) = (table.Address(), offset % size, size <= _largestBlockSize);
        }
        _file.At(address, "FHDB"u8, "heap of links");
        return _file.At(address + offset);
    }
}
