using System.Globalization;
using System.Text;
using Assay.Validation;
using Assay.Values;
using Assay.Xml;

namespace Assay.Sff;

/// <summary>Gives nodes the shape in which sfftk-rw writes JSON, which is also that of its HDF5.</summary>
internal static class OfficialLayout
{
    /// <summary>In the result, a number has a point or an exponent exactly if the schema says that it is real.</summary>
    public static TreeNode Of(TreeNode root) => Arrange(root, Member.Current, null);

    private static TreeNode Arrange(TreeNode node, Member member, TreeNode? parent)
    {
        var result = new TreeNode(member.Kind is MemberKind.List or MemberKind.Tuple ? NodeKind.List : NodeKind.Object, parent, member.Name) { Place = node.Place };
        if (member.IsLeaf)
        {
            (result.Kind, result.Value) = ValueOf(node.Value, member.Kind);
        }
        else if (member.Kind == MemberKind.List)
        {
            foreach (var item in node.Children)
                result.Add(Arrange(item, member.Find(item.Key)!, result));
            if (member.IsMixedList)
                NameShapes(result);
        }
        else
        {
            foreach (var part in member.Members)
                AddMember(result, node, part);
        }
        return result;
    }

    private static void AddMember(TreeNode result, TreeNode node, Member part)
    {
        if (node[part.Name] is { } value)
        {
            result.Add(Arrange(value, part, result));
        }
        else if ((part.Default ?? CountOf(node, part)) is { } implied)
        {
            var leaf = result.Add(NodeKind.Text, part.Name);
            (leaf.Kind, leaf.Value) = ValueOf(Encoding.UTF8.GetBytes(implied), part.Kind);
        }
        else if (!IsOmitted(node, part))
        {
            result.Add(part.Kind == MemberKind.List ? NodeKind.List : NodeKind.Null, part.Name);
        }
    }

    // Keys that the official reader cannot take as null, or that its writer does not know.
    private static bool IsOmitted(TreeNode owner, Member part) =>
        part.Name is "colour" or "id" or "number_of_instances" or "schema_version" or "attribute" || (owner.Key, part.Name) is ("mesh", "transform_id");

    // The schema lets a mesh's array do without its count, but the official library does not.
    private static string? CountOf(TreeNode array, Member part)
    {
        if (part.Name != "num_" + array.Key || !Enum.TryParse(array["mode"]?.Text ?? nameof(NumberMode.Float32), ignoreCase: true, out NumberMode mode) || !Enum.IsDefined(mode))
            return null;
        try
        {
            return $"{new Base64Text(array["data"]?.Value ?? default).ToBytes().Length / (3 * PackedNumbers.SizeOf(mode))}";
        }
        catch (FormatException)
        {
            return null;
        }
    }

    // An average has no id in XML, but every shape has one here.
    private static void NameShapes(TreeNode list)
    {
        var taken = list.Children.Select(shape => shape["id"]?.Text).ToHashSet();
        long next = 0;
        foreach (var shape in list.Children)
        {
            shape.Add(NodeKind.Text, Member.KindKey, shape.Key);
            if (long.TryParse(shape["id"]?.Text, CultureInfo.InvariantCulture, out long id))
                next = id + 1;
            if (shape.Key != "subtomogram_average")
                continue;
            while (!taken.Add($"{next}"))
                next++;
            shape.Add(NodeKind.Number, "id", $"{next}");
        }
    }

    // What is no number stays text, so the output has the same fault as the input.
    private static (NodeKind, ReadOnlyMemory<byte>) ValueOf(ReadOnlyMemory<byte> value, MemberKind kind)
    {
        if (kind == MemberKind.Text || (kind == MemberKind.Base64 && !value.Span.ContainsAnyInRange((byte)0, (byte)' ')))
            return (NodeKind.Text, value);
        if (kind is MemberKind.Base64 or MemberKind.Numbers)
            return (NodeKind.Text, Respaced(value.Span, separate: kind == MemberKind.Numbers));

        var text = XmlText.Trim(value.Span);
        string? number = kind == MemberKind.Integer && long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long whole) ? whole.ToString(CultureInfo.InvariantCulture)
            : kind == MemberKind.Real && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double real) && double.IsFinite(real) ? Real(real)
            : null;
        return number is null ? (NodeKind.Text, text.ToArray()) : (NodeKind.Number, Encoding.UTF8.GetBytes(number));
    }

    private static string Real(double value) => Wording.Number(value) is var text && text.AsSpan().ContainsAny('.', 'E') ? text : text + ".0";

    // The official reader splits a matrix at single spaces.
    private static byte[] Respaced(ReadOnlySpan<byte> text, bool separate)
    {
        var result = new MemoryStream(text.Length);
        for (int at = XmlText.SkipSpace(text, 0), end; at < text.Length; at = XmlText.SkipSpace(text, end))
        {
            result.Write(separate && result.Length > 0 ? " "u8 : []);
            result.Write(text[at..(end = XmlText.SkipItem(text, at))]);
        }
        return result.ToArray();
    }
}
