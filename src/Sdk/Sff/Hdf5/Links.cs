namespace Assay.Sff.Hdf5;

/// <param name="Name">The child's name in its group.</param>
/// <param name="Address">Its object header; null for a soft or an external link, which is never followed.</param>
internal readonly record struct Link(string Name, long? Address);

/// <summary>A group's children, in any of the three ways that HDF5 stores them.</summary>
internal static class Links
{
    private const int SoftLink = 2;

    /// <summary>Null if the object is no group.</summary>
    public static List<Link>? Of(Hdf5File file, ObjectHeader header)
    {
        if (header.Find(MessageType.SymbolTable) is { } table)
            return InSymbolTable(file, table.Address(), table.Address());
        if (header.Find(MessageType.LinkInfo) is not { } info)
            return null;

        info.Skip(1);
        info.Skip((info.Byte() & 1) != 0 ? 8 : 0);
        var (heap, index) = (info.Address(), info.Address());
        return heap == Hdf5File.Undefined
            ? header.Messages.FindAll(message => message.Type == MessageType.Link).ConvertAll(message => Read(file, message.Body))
            : new DenseLinks(file, heap).Find(index).ConvertAll(body => Read(file, body));
    }

    private static Link Read(Hdf5File file, Cursor body)
    {
        body.Skip(1);
        int flags = body.Byte();
        bool isHard = (flags & 8) == 0 || body.Byte() == 0;
        body.Skip(((flags & 4) != 0 ? 8 : 0) + ((flags & 0x10) != 0 ? 1 : 0));
        return new Link(file.NameOf(body.Take(body.Number(1 << (flags & 3))).Span), isHard ? body.Address() : null);
    }

    private static List<Link> InSymbolTable(Hdf5File file, long tree, long heapAddress)
    {
        var heap = file.At(heapAddress, "HEAP"u8, "heap of names");
        heap.Skip(4);
        long size = heap.Length();
        heap.Skip(file.LengthSize);
        var names = file.At(heap.Address()).Part(size);

        var links = new List<Link>();
        foreach (var (_, address) in OldTree.Leaves(file, tree, file.LengthSize))
        {
            var node = file.At(address, "SNOD"u8, "list of names");
            node.Skip(2);
            for (int count = node.Short(); count > 0; count--)
            {
                var name = names;
                name.Skip(node.Address());
                var (target, kind) = (node.Address(), node.Number(4));
                node.Skip(20);
                links.Add(new Link(name.Name(), kind == SoftLink ? null : target));
            }
        }
        return links;
    }
}

/// <summary>The first kind of B-tree, which indexes names and chunks.</summary>
internal static class OldTree
{
    /// <summary>What the leaves point to, each with the key before it.</summary>
    public static List<(Cursor Key, long Address)> Leaves(Hdf5File file, long root, int keySize)
    {
        var leaves = new List<(Cursor, long)>();
        Visit(root, int.MaxValue);
        return leaves;

        void Visit(long address, int parentLevel)
        {
            var node = file.At(address, "TREE"u8, "index");
            node.Skip(1);
            var (level, count) = (node.Byte(), node.Short());
            if (level >= parentLevel)
                throw new InvalidDataException($"the index at byte {address} is corrupt");
            node.Skip(2 * file.AddressSize);
            for (file.Spend(64L * count); count > 0; count--)
            {
                var (key, child) = (node.Part(keySize), node.Address());
                if (level == 0)
                    leaves.Add((key, child));
                else
                    Visit(child, level);
            }
        }
    }
}
