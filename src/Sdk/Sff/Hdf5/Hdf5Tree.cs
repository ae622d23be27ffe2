using System.Globalization;
using System.Text;
using Assay.Validation;

namespace Assay.Sff.Hdf5;

/// <summary>Reads HDF5 into nodes: a group or a record is an object, an array is a list, and a scalar is a leaf.</summary>
/// <remarks>
/// PureHDF only writes here. Its reader recurses on circular headers and links, allocates what a size field says,
/// and opens the other files that a link names, none of which a validator of uploads can allow.
/// </remarks>
internal sealed class Hdf5Tree
{
    private const int MaxDepth = 32;

    // A segmentation's arrays are colours, sizes and matrices. Only its tables of records are long.
    private const int LongestArray = 4096;

    private readonly Hdf5File _file;
    private readonly GlobalHeap _heap;
    private readonly CancellationToken _cancellation;
    private readonly Action<TreeNode>? _onAttributes;
    private TreeNode _current;

    private Hdf5Tree(Hdf5File file, TreeNode root, Action<TreeNode>? onAttributes, CancellationToken cancellation) =>
        (_file, _heap, _current, _onAttributes, _cancellation) = (file, new GlobalHeap(file), root, onAttributes, cancellation);

    /// <param name="bytes">The file.</param>
    /// <param name="onAttributes">Hears of each object that has HDF5 attributes, which are not read.</param>
    /// <param name="cancellation">Looked at between objects.</param>
    /// <exception cref="TreeFault">The file is damaged.</exception>
    public static TreeNode Read(ArraySegment<byte> bytes, Action<TreeNode>? onAttributes, CancellationToken cancellation)
    {
        var root = new TreeNode(NodeKind.Object, null, "");
        Hdf5Tree? reader = null;
        string? fault = null;
        try
        {
            reader = new Hdf5Tree(new Hdf5File(bytes), root, onAttributes, cancellation);
            reader.ReadObject(root, reader._file.Root, 0);
            reader._current = root;
        }
        catch (InvalidDataException e)
        {
            fault = e.Message;
        }

        if (reader?._file.StatedLength > bytes.Count)
            throw new TreeFault(EncodingRules.DamagedHdf5, reader._current, default, $"the HDF5 is cut short: it has {bytes.Count} of its {reader._file.StatedLength} bytes", "copy or export the file again");
        return fault is null ? root : throw new TreeFault(EncodingRules.DamagedHdf5, reader?._current ?? root, default, $"the HDF5 cannot be read: {fault}");
    }

    /// <summary>The names in the root group; none if they cannot be read.</summary>
    public static List<string> RootNames(ArraySegment<byte> bytes)
    {
        try
        {
            var file = new Hdf5File(bytes);
            return Links.Of(file, new ObjectHeader(file, file.Root))?.ConvertAll(link => link.Name) ?? [];
        }
        catch (InvalidDataException)
        {
            return [];
        }
    }

    private void ReadObject(TreeNode node, long? address, int depth)
    {
        _cancellation.ThrowIfCancellationRequested();
        _current = node;
        if (address is null || depth > MaxDepth)
            throw new InvalidDataException(address is null ? "it has a link to another path or file, in place of the data" : "its groups contain each other");
        var header = new ObjectHeader(_file, address.Value);
        if (_onAttributes is not null && header.HasAttributes)
            _onAttributes(node);
        if (Links.Of(_file, header) is { } links)
        {
            node.Kind = NodeKind.Object;
            foreach (var link in links)
                ReadObject(node.Add(NodeKind.Opaque, link.Name), link.Address, depth + 1);
        }
        else if (depth > 0 && header.Find(MessageType.Datatype) is { } type)
        {
            ReadDataset(node, header, Datatype.Read(ref type));
        }
        else
        {
            throw new InvalidDataException($"the object header at byte {address} is corrupt");
        }
    }

    private void ReadDataset(TreeNode node, ObjectHeader header, Datatype? type)
    {
        if (type is null || header.Find(MessageType.Dataspace) is not { } space || header.Find(MessageType.Layout) is not { } layout)
            return;
        var (version, rank) = (space.Byte(), space.Byte());
        space.Skip(1);
        double count = space.Byte() == 2 && version > 1 ? 0 : 1;
        space.Skip(version == 1 ? 4 : 0);
        for (int i = 0; i < rank; i++)
            count *= (ulong)space.Length();
        if (count > (type.Fields is null ? LongestArray : int.MaxValue))
            return;

        if (count == 0 || new Storage(_file, header, type.Size, (long)count).Read(layout) is not { } data)
            node.Kind = NodeKind.Null;
        else if (rank == 0)
            ReadValue(node, type, data.Part(type.Size));
        else
            ReadItems(node, type, data.Part((long)count * type.Size));
    }

    private void ReadItems(TreeNode list, Datatype type, Cursor data)
    {
        list.Kind = NodeKind.List;
        while (data.Left > 0)
            ReadValue(list.Add(NodeKind.Opaque, list.Children.Count.ToString(CultureInfo.InvariantCulture)), type, data.Part(type.Size));
    }

    private void ReadValue(TreeNode node, Datatype type, Cursor data)
    {
        _file.Spend(32);
        if (type.IsText)
        {
            var text = type.Class == TypeClass.String ? data.Rest : _heap.Read(data, 1).Rest;
            _file.Spend(text.Length);
            (node.Kind, node.Value) = (NodeKind.Text, type.IsSpacePadded ? text.TrimEnd((byte)' ') : text.TrimEnd((byte)0));
        }
        else if (type.Item is { } item)
        {
            ReadItems(node, item, type.Class == TypeClass.Array ? data : _heap.Read(data, item.Size));
        }
        else if (type.Fields is { } fields)
        {
            node.Kind = NodeKind.Object;
            foreach (var field in fields)
            {
                var record = data;
                record.Skip(field.Offset);
                ReadValue(node.Add(NodeKind.Opaque, field.Name), field.Type, record.Part(field.Type.Size));
            }
        }
        else
        {
            (node.Kind, node.Value) = (NodeKind.Number, Encoding.UTF8.GetBytes(type.Format(data.Rest.Span)));
        }
    }
}
