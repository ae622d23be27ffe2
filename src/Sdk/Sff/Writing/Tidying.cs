using System.Text;
using Assay.Semantics.Sff;
using Assay.Validation;
using Assay.Xml;

namespace Assay.Sff;

/// <summary>Mends the ways in which known writers break the schema, where that needs no guess.</summary>
internal sealed class Tidying(FindingSink sink)
{
    public static void RemoveGeometry(TreeNode root)
    {
        root.Remove("lattice_list");
        foreach (var segment in root["segment_list"]?.Children ?? [])
            segment.RemoveAll(member => member.Key is "three_d_volume" or "mesh_list" or "shape_primitive_list");
    }

    public void Tidy(TreeNode root)
    {
        DropBlanks(root, Member.Current);
        SetVersion(root);
        if (root["bounding_box"] is { } box && (box["xmax"] is null || box["ymax"] is null || box["zmax"] is null))
            Drop(box, box.Children.Exists(side => side.Text.Trim('0', '.').Length > 0) ? "a bounding box without all three maxima is left out" : null);
        foreach (var software in root["software_list"]?.Children.FindAll(software => software["version"] is null) ?? [])
            Supply(software, "version", "", "a program has no `version`, so it gets an empty one");
        root["segment_list"]?.Children.ForEach(TidySegment);
    }

    private static void DropBlanks(TreeNode node, Member member)
    {
        if (member.IsLeaf && member.Default is not null && node.Value.IsEmpty && !member.IsAttribute)
            node.Value = Encoding.UTF8.GetBytes(member.Default);
        foreach (var child in node.Children)
            DropBlanks(child, member.Find(child.Key)!);
        node.RemoveAll(child => child.Kind == NodeKind.List ? child.Children.Count == 0 : member.Find(child.Key)!.IsNumber && XmlText.IsBlank(child.Value.Span));
    }

    private void SetVersion(TreeNode root)
    {
        if (root["version"] is not { } version)
            Supply(root, "version", SffVersions.Current, $"the file states no version, so it gets `{SffVersions.Current}`");
        else if (version.Text != SffVersions.Current)
            sink.Report(ConversionRules.Supplied, version.Place, $"the version {Wording.Quote(version.Text)} becomes `{SffVersions.Current}`");
        foreach (var stated in root.Children.Where(member => member.Key is "version" or "schema_version"))
            stated.Value = Encoding.UTF8.GetBytes(SffVersions.Current);
    }

    private void TidySegment(TreeNode segment)
    {
        if (segment["parent_id"] is null)
            Supply(segment, "parent_id", "0", "a segment has no `parent_id`, so it gets 0");
        if (segment["biological_annotation"]?["number_of_instances"] is { } instances && instances.Text.Trim() == "0")
            Drop(instances, "a `number_of_instances` of 0, which old writers give when they know none, is left out");
        if (segment["three_d_volume"] is { } volume && volume["lattice_id"] is null && volume["value"] is null)
            Drop(volume, "a volume that names neither a lattice nor a value is left out");
    }

    private void Supply(TreeNode owner, string key, string value, string message)
    {
        owner.Add(NodeKind.Text, key, value);
        sink.Report(ConversionRules.Supplied, owner.Place, message);
    }

    private void Drop(TreeNode node, string? message)
    {
        node.Parent!.Remove(node.Key);
        if (message is not null)
            sink.Report(ConversionRules.LeftOut, node.Place, message);
    }
}
