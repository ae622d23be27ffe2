using System.Text;
using System.Text.Unicode;
using Assay.Input;
using Assay.Validation;

namespace Assay.Sff;

/// <summary>The XML form as it is written, and the findings about nodes on the way there.</summary>
internal sealed class FormOutput(FindingSink sink, SourceEncoding encoding, int sourceLength, bool isForKeeps)
{
    public TranslationWriter Text { get; } = new(sourceLength + Math.Min(sourceLength / 2, 1 << 23));

    public bool IsHdf5 => encoding == SourceEncoding.Hdf5;

    public bool IsForKeeps => isForKeeps;

    /// <summary>The message, led by the lattice or the mesh that the node is part of.</summary>
    public static string Naming(TreeNode node, string message)
    {
        for (var item = node; item.Parent is { } list; item = list)
        {
            if (list.Key is "lattice_list" or "lattices" or "latticeList")
                return $"in lattice {IdOf(item)}, {message}";
            if (list is { Key: "mesh_list" or "meshes" or "meshList", Parent: { } segment })
                return $"in mesh {IdOf(item)} of segment {IdOf(segment)}, {message}";
        }
        return message;

        static string IdOf(TreeNode item) => Wording.Clip(item["id"] is { Kind: NodeKind.Number } id ? id.Text : item.Key, 20);
    }

    /// <summary>Only where XML ignores a space: a finding needs some text of its own to lead back to the node.</summary>
    public void Report(Rule rule, TreeNode node, string message, string? help = null, Func<Place, Fix>? fix = null)
    {
        var place = new Place(Text.Length, 1);
        Text.Mark(node.KeyPlace, node);
        Text.Write(" "u8);
        sink.Report(rule, place, Naming(node, message), help, fix: fix?.Invoke(place));
    }

    public void Mark(TreeNode node, bool isStandIn = false) => Text.Mark(node.KeyPlace, node, isStandIn: isStandIn);

    public void WriteValue(TreeNode leaf, bool inAttribute)
    {
        var value = leaf.Value.Span;

        // In HDF5, a value has no place apart from its name's.
        if (!IsHdf5)
        {
            var place = leaf.Kind == NodeKind.Text ? new Place(leaf.Place.Offset + 1, leaf.Place.Length - 2) : leaf.Place;
            Text.Mark(place, leaf, isVerbatim: place.Length == value.Length && !TranslationWriter.NeedsEscapes(value, inAttribute));
        }
        if (Ascii.IsValid(value) && !value.ContainsAnyInRange((byte)0, (byte)0x1F))
            Text.WriteEscaped(value, inAttribute);
        else
            WriteUnusual(leaf, inAttribute);
    }

    private void WriteUnusual(TreeNode leaf, bool inAttribute)
    {
        var (text, place) = (leaf.Text.ToCharArray(), new Place(Text.Length, 1));
        if (!Utf8.IsValid(leaf.Value.Span))
            sink.Report(EncodingRules.DamagedHdf5, place, Naming(leaf, $"{Wording.Quote(leaf.Key)} is not UTF-8"));
        for (int i = 0; i < text.Length; i++)
        {
            if (Xml.XmlText.IsCharacter(text[i]) || char.IsSurrogate(text[i]))
                continue;
            sink.Report(XmlRules.IllegalCharacter, place, Naming(leaf, $"{Wording.Quote(leaf.Key)} holds character U+{(int)text[i]:X4}, which the schema's strings do not allow"), "delete it");
            text[i] = '\uFFFD';
        }
        Text.WriteEscaped(Encoding.UTF8.GetBytes(text), inAttribute);
    }
}
