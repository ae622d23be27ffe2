using System.Globalization;
using System.Text;
using Assay.Semantics.Sff;
using Assay.Validation;

namespace Assay.Sff;

/// <summary>Writes the nodes of JSON or HDF5 as XML. It judges only keys and kinds; what is missing or invalid is left to the schema.</summary>
internal sealed class XmlForm(FormOutput output, bool isLegacy)
{
    private readonly NearMiss _nearMiss = new();

    public void Write(TreeNode node, Member member)
    {
        if (member.IsLeaf)
            WriteLeaf(node, member);
        else if (member.Kind == MemberKind.List && node.Kind == NodeKind.List)
            WriteList(node, node.Children, member);
        else if (member.Kind == MemberKind.List && node.Kind == NodeKind.Object && output.IsHdf5)
            WriteList(node, InOrder(node), member);
        else if (member.Kind == MemberKind.Object && node.Kind == NodeKind.Object)
            WriteElement(node, member, Match(node, member));
        else if (node is { Kind: NodeKind.List, Children.Count: >= 3 } && node.Children.Count <= member.Members.Count && IsPositional(member))
            WriteElement(node, member, node.Children.ToArray());
        else
            StandIn(node, member);
    }

    private static bool IsAbsent(TreeNode node, Member member) => node.Kind == NodeKind.Null || (member.Kind == MemberKind.List && node is { Kind: NodeKind.List, Children.Count: 0 });

    private bool IsPositional(Member member) => member.Kind == MemberKind.Tuple || (isLegacy && member.Name is "size" or "start");

    private List<TreeNode> InOrder(TreeNode group)
    {
        var numbered = new List<(long Number, TreeNode Item)>();
        foreach (var item in group.Children)
        {
            if (!long.TryParse(item.Key, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long number))
                output.Report(EncodingRules.WrongKind, item, $"the items of {Wording.Quote(group.Key)} must be named by numbers, not {Wording.Quote(item.Key)}");
            numbered.Add((number, item));
        }
        return [.. numbered.OrderBy(pair => pair.Number).Select(pair => pair.Item)];
    }

    /// <summary>The object's values, in the order of the schema's members.</summary>
    private TreeNode?[] Match(TreeNode node, Member member)
    {
        var values = new TreeNode?[member.Members.Count];
        List<TreeNode>? strangers = null;
        foreach (var child in node.Children)
        {
            if (member.IndexOf(child.Key) is >= 0 and var index)
                values[index] = child;
            else if (child.Kind != NodeKind.Null)
                (strangers ??= []).Add(child);
        }
        foreach (var stranger in strangers ?? [])
            MatchStranger(stranger, member, values);
        return values;
    }

    private void MatchStranger(TreeNode stranger, Member member, TreeNode?[] values)
    {
        var names = member.Members.ConvertAll(known => known.Name);
        string? near = _nearMiss.Find(stranger.Key, names.Where((_, i) => values[i] is null));
        bool isCertain = near is not null && SchemaFixes.IsSameWord(near, stranger.Key);
        string message = $"unknown key {Wording.Quote(stranger.Key)} in `{member.Name}`";
        if (output.IsForKeeps && !isCertain)
        {
            output.Report(ConversionRules.LeftOut, stranger, $"{message} is left out", near is null ? null : Wording.DidYouMean(near));
        }
        else if (near is null)
        {
            output.Report(SchemaRules.UnknownElement, stranger, message, $"it takes {Wording.List(names.ConvertAll(Wording.Quote), "and")}");
        }
        else
        {
            output.Report(SchemaRules.UnknownElement, stranger, message, Wording.DidYouMean(near), place => Fix.Of(isCertain, $"write `{near}`", new Edit(EditKind.Rename, place, near)));
            values[member.IndexOf(near)] = stranger;
        }
    }

    private void WriteElement(TreeNode node, Member member, TreeNode?[] values)
    {
        Open(node, member);
        int i = 0;
        for (; i < values.Length && member.Members[i].IsAttribute; i++)
            WriteValue(i);
        output.Text.Write(">"u8);
        for (; i < values.Length; i++)
            WriteValue(i);
        Close(member);

        void WriteValue(int index)
        {
            if (values[index] is { } value && !IsAbsent(value, member.Members[index]))
                Write(value, member.Members[index]);
        }
    }

    private void WriteList(TreeNode list, List<TreeNode> items, Member member)
    {
        if (items.Count == 0)
            return;
        Open(list, member);
        output.Text.Write(">"u8);
        foreach (var item in items)
        {
            if (member.IsMixedList)
                WriteShape(item, member);
            else
                Write(item, member.Members[0]);
        }
        Close(member);
    }

    private void WriteShape(TreeNode item, Member list)
    {
        if (item.Kind != NodeKind.Object || list.Of(item) is not { } member)
        {
            var names = list.Members.ConvertAll(known => known.Name);
            var kind = item[Member.KindKey];
            string? near = kind is null ? null : _nearMiss.Find(kind.Text, names);
            output.Report(kind is null ? EncodingRules.WrongKind : SchemaRules.NotInEnumeration, kind ?? item,
                kind is null ? $"an item of `{list.Name}` must be an object with the key `{Member.KindKey}`" : $"{Wording.Quote(kind.Text)} is no kind of shape",
                near is null ? $"expected {Wording.AnyOf(names)}" : Wording.DidYouMean(near));
            WriteStandIn(item, list.Members[0]);
            return;
        }

        // The official writer numbers every shape, though in XML an average has no id.
        var own = new TreeNode(NodeKind.Object, null, "");
        foreach (var child in item.Children.Where(child => child.Key != Member.KindKey && (child.Key != "id" || member.IndexOf("id") >= 0)))
            own.Add(child);
        WriteElement(item, member, Match(own, member));
    }

    private void WriteLeaf(TreeNode node, Member member)
    {
        if (member.Kind == MemberKind.Numbers && node.Kind == NodeKind.List && node.Children.TrueForAll(item => item.Kind == NodeKind.Number))
        {
            if (!isLegacy)
                ReportKind(node, member);
            node.Value = Encoding.UTF8.GetBytes(string.Join(' ', node.Children.Select(item => item.Text)));
        }
        else if (node.Kind != NodeKind.Text && (node.Kind != NodeKind.Number || member.Kind == MemberKind.Base64))
        {
            StandIn(node, member);
            return;
        }
        else if (member.IsNumber && node.Kind == NodeKind.Text && node.Text is not ("NaN" or "INF" or "-INF") && double.TryParse(node.Value.Span, CultureInfo.InvariantCulture, out _))
        {
            // JSON can hold those three only as strings. Text that is no number at all is the schema's to report.
            ReportKind(node, member);
        }

        output.Mark(node);
        output.Text.Write(member.IsAttribute ? " "u8 : "<"u8);
        output.Text.Write(member.Name);
        output.Text.Write(member.IsAttribute ? "=\""u8 : ">"u8);
        output.WriteValue(node, member.IsAttribute);
        if (member.IsAttribute)
            output.Text.Write("\""u8);
        else
            Close(member);
    }

    private void StandIn(TreeNode node, Member member)
    {
        ReportKind(node, member);
        WriteStandIn(node, member);
    }

    // Markup that the schema is sure to find faulty, so that the rules leave the member alone. That second finding is dropped.
    private void WriteStandIn(TreeNode node, Member member)
    {
        output.Mark(node, isStandIn: true);
        string id = member.IndexOf("id") >= 0 ? " id=\"\"" : "";
        output.Text.Write(member.IsAttribute ? $" {member.Name}_=\"\"" : $"<{member.Name}{id}>{(member.IsLeaf ? "<_/>" : "")}</{member.Name}>");
    }

    private void ReportKind(TreeNode node, Member member)
    {
        string group = output.IsHdf5 ? "a group" : "an object";
        string wanted = member.Kind switch
        {
            MemberKind.Integer or MemberKind.Real => "a number",
            MemberKind.Object => group,
            MemberKind.List => output.IsHdf5 ? group : "a list",
            MemberKind.Tuple => "a list of three or four numbers",
            _ => "a string",
        };
        string found = node.Kind switch
        {
            NodeKind.Object => group,
            NodeKind.List => $"a list of {node.Children.Count}",
            NodeKind.Text => "a string",
            NodeKind.Number => "a number",
            NodeKind.Boolean => $"`{node.Text}`",
            NodeKind.Null => "`null`",
            _ => "a dataset of another type or size",
        };
        output.Report(EncodingRules.WrongKind, node, $"`{member.Name}` must be {wanted}, not {found}");
    }

    private void Open(TreeNode node, Member member)
    {
        output.Mark(node);
        output.Text.Write("<"u8);
        output.Text.Write(member.Name);
    }

    private void Close(Member member)
    {
        output.Text.Write("</"u8);
        output.Text.Write(member.Name);
        output.Text.Write(">"u8);
    }
}
