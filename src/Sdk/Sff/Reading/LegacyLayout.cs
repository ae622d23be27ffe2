using System.Globalization;
using Assay.Semantics.Sff;
using Assay.Validation;

namespace Assay.Sff;

/// <summary>In version 0.7, JSON and HDF5 each had names and shapes of their own. This gives them those of the schema.</summary>
internal static class LegacyLayout
{
    public static void Rearrange(TreeNode root, FormOutput output)
    {
        if (Rename(root, "transforms", "transformList") is { } transforms)
            RearrangeTransforms(transforms);
        Items(Rename(root, "lattices", "latticeList"));
        foreach (var segment in Items(Rename(root, "segments", "segmentList")))
            RearrangeSegment(segment, output);
    }

    private static TreeNode? Rename(TreeNode owner, string key, string name)
    {
        if (owner[name] is null && owner[key] is { } member)
            member.Key = name;
        return owner[name];
    }

    /// <summary>The objects of a list. In HDF5, an item's id is only its group's name.</summary>
    private static List<TreeNode> Items(TreeNode? list)
    {
        var items = list?.Children.FindAll(item => item.Kind == NodeKind.Object) ?? [];
        foreach (var item in items.Where(item => list!.Kind == NodeKind.Object && item["id"] is null))
            item.Add(NodeKind.Number, "id", item.Key);
        return items;
    }

    // One table of all the matrices or, if their sizes differ, a group with a table for each.
    private static void RearrangeTransforms(TreeNode transforms)
    {
        if (transforms is { Kind: NodeKind.Object, Children: [{ Key: "transformationMatrix" } held] })
            Refill(transforms, [.. held.Children.SelectMany(item => item.Kind == NodeKind.List ? item.Children : [item]).OrderBy(item => held.Kind == NodeKind.List ? 0 : IdOf(item))]);
        transforms.Children.ForEach(matrix => matrix.Remove("type"));
    }

    private static void RearrangeSegment(TreeNode segment, FormOutput output)
    {
        // JSON has no geometry, and only says how much there was.
        segment.RemoveAll(member => member is { Key: "meshList" or "shapePrimitiveList", Kind: NodeKind.Number });
        if (segment["complexesAndMacromolecules"] is { } parts)
        {
            Rename(parts, "complexes", "complex");
            Rename(parts, "macromolecules", "macromolecule");
        }

        if (Rename(segment, "volume", "threeDVolume") is { } volume && volume["latticeId"] is null && volume["file"] is { } file)
        {
            if (output.IsForKeeps)
                output.Report(ConversionRules.LeftOut, file, "a volume's voxels are in another file, as in version 0.6, so the reference to it is left out");
            volume.RemoveAll(member => member.Key is "file" or "format" or "objectPath" or "contourLevel");
        }

        foreach (var mesh in Items(Rename(segment, "meshes", "meshList")))
        {
            Rename(mesh, "vertices", "vertexList");
            if (Rename(mesh, "polygons", "polygonList") is { Kind: NodeKind.List } polygons)
                Refill(polygons, polygons.Children.ConvertAll(polygon => polygon["v"] ?? polygon));
        }
        if (Rename(segment, "shapes", "shapePrimitiveList") is { Kind: NodeKind.Object } shapes)
            Refill(shapes, [.. shapes.Children.SelectMany(Shapes).OrderBy(IdOf)]);
    }

    // A table for each kind: `cones`, `cuboids` and so on. NaN stands for no attribute.
    private static List<TreeNode> Shapes(TreeNode table)
    {
        foreach (var shape in table.Children)
        {
            shape.Add(NodeKind.Text, Member.KindKey, table.Key.TrimEnd('s'));
            shape.RemoveAll(member => member is { Key: "attribute", Text: "NaN" });
        }
        return table.Kind is NodeKind.List or NodeKind.Object or NodeKind.Null ? table.Children : [table];
    }

    private static long IdOf(TreeNode item) => long.TryParse(item["id"]?.Text, CultureInfo.InvariantCulture, out long id) ? id : long.MaxValue;

    private static void Refill(TreeNode list, List<TreeNode> items)
    {
        list.Kind = NodeKind.List;
        list.RemoveAll(_ => true);
        items.ForEach(item => list.Add(item));
    }
}
