using System.Globalization;
using Assay.Semantics.Sff;
using Assay.Validation;
using PureHDF;

namespace Assay.Sff;

/// <summary>Writes nodes in the official layout as HDF5: scalar datasets of int64, float64 and UTF-8 strings, in groups.</summary>
internal sealed class Hdf5Output(FindingSink sink)
{
    public ReadOnlyMemory<byte> Write(TreeNode root)
    {
        var file = new H5File();
        Fill(file, root);
        var bytes = new MemoryStream();
        file.Write(bytes);
        return bytes.GetBuffer().AsMemory(0, (int)bytes.Length);
    }

    private static object Leaf(TreeNode leaf) => leaf switch
    {
        { Kind: NodeKind.Number } when long.TryParse(leaf.Value.Span, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long whole) => whole,
        { Kind: NodeKind.Number } => double.Parse(leaf.Value.Span, CultureInfo.InvariantCulture),
        _ => leaf.Text,
    };

    private H5Group Fill(H5Group group, TreeNode node)
    {
        var names = node.Kind == NodeKind.List ? ItemNames(node) : node.Children.ConvertAll(member => member.Key);
        foreach (var (name, child) in names.Zip(node.Children))
        {
            // A dataset each: given the same object twice, as every empty string is, PureHDF would link to one.
            if (child.IsLeaf)
                group[name] = new H5Dataset(Leaf(child));
            else if (child is { Key: "colour", Kind: NodeKind.List })
                group[name] = child.Children.Select(channel => Leaf(channel) as double? ?? double.NaN).ToArray();
            else if (child.Kind == NodeKind.Object || child.Children.Count > 0)
                group[name] = Fill([], child);
        }
        return group;
    }

    // Readers sort items by their names, which are their ids. Positions stand in where ids are missing or repeated, and where the first item matters.
    private List<string> ItemNames(TreeNode list)
    {
        var ids = list.Children.ConvertAll(item => item["id"] is { } id && Leaf(id) is long number ? number : -1);
        bool isSorted = ids.SequenceEqual(ids.Order());
        if (ids.Exists(id => id < 0) || ids.Distinct().Count() < ids.Count || (!isSorted && list.Key == "transform_list"))
            return [.. ids.Select((_, position) => $"{position}")];
        if (!isSorted)
            sink.Report(ConversionRules.Supplied, list.Place, $"HDF5 lists items by their ids, so those of `{list.Key}` change their order");
        return ids.ConvertAll(id => $"{id}");
    }
}
