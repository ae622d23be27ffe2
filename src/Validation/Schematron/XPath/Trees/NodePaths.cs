using System.Runtime.InteropServices;

namespace Assay.XPath;

/// <summary>Writes the XPath 1.0 expression that selects a node, and needs no prefix to be declared.</summary>
internal static class NodePaths
{
    public static string Of(Node node)
    {
        var steps = new List<string>();
        for (var at = node; at is { Kind: not NodeType.Document }; at = at.Parent)
            steps.Add(at.IsChild ? $"{TestOf(at)}[{OrdinalOf(at)}]" : TestOf(at));
        steps.Reverse();
        return "/" + string.Join('/', steps);
    }

    private static string TestOf(Node node) => node.Kind switch
    {
        NodeType.Element => NameTest(node.Name),
        NodeType.Attribute => "@" + NameTest(node.Name),
        NodeType.Text => "text()",
        NodeType.Comment => "comment()",
        NodeType.Instruction => $"processing-instruction('{node.Name.Local}')",
        _ => $"namespace::*[name()='{node.Name.Local}']",
    };

    private static string NameTest(NodeName name) => name.Uri.Length == 0 ? name.Local : $"*[local-name()='{name.Local}' and namespace-uri()={Literal(name.Uri)}]";

    private static string Literal(string text) => text.Contains('\'') ? $"concat('{text.Replace("'", "', \"'\", '")}')" : $"'{text}'";

    // All the siblings are counted at once, or a long list of faulty ones would take quadratic time.
    private static int OrdinalOf(Node node)
    {
        if (node.Ordinal > 0 || node.Parent is null)
            return Math.Max(node.Ordinal, 1);
        var counts = new Dictionary<string, int>();
        foreach (var sibling in node.Parent.Children())
            sibling.Ordinal = ++CollectionsMarshal.GetValueRefOrAddDefault(counts, sibling.Kind == NodeType.Element ? sibling.Name.Expanded : TestOf(sibling), out _);
        return node.Ordinal;
    }
}
