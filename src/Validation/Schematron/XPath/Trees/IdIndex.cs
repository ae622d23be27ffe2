using System.Text;
using System.Text.RegularExpressions;
using Assay.Xml;

namespace Assay.XPath;

/// <summary>A document's IDs and references to them: <c>xml:id</c>, and the attributes that its internal DTD subset declares as such.</summary>
internal sealed class IdIndex
{
    private const string Literal = """(?:"[^"]*"|'[^']*')""";

    // Comments and other declarations are matched too, so that nothing inside them is taken for an attribute list.
    private const string Declaration = $$"""<!--.*?-->|<!ATTLIST\s+(?<element>\S+)(?>\s+(?<name>[^\s>]+)\s+(?<type>(?:NOTATION\s*)?\([^)]*\)|\w+)\s+(?:#REQUIRED|#IMPLIED|(?:#FIXED\s+)?{{Literal}}))*|<!ENTITY(?>[^"'>]+|{{Literal}})*""";

    public IdIndex(Tree tree)
    {
        var types = DeclaredTypes(tree);
        foreach (var node in tree.Nodes)
        {
            if (node is not { Kind: NodeType.Attribute, Parent: { } element })
                continue;
            string? type = node.Name.Is("id", Namespaces.Xml) ? "ID" : types.Count == 0 ? null : types.GetValueOrDefault($"{element.Name.Text} {node.Name.Text}");
            if (type == "ID")
                Elements.TryAdd(Strings.Trim(node.Value), element);
            foreach (string id in type is "IDREF" or "IDREFS" ? Strings.Words(node.Value) : [])
                (References.TryGetValue(id, out var known) ? known : References[id] = []).Add(node);
        }
    }

    public Dictionary<string, Node> Elements { get; } = [];

    public Dictionary<string, List<object>> References { get; } = [];

    private static Dictionary<string, string> DeclaredTypes(Tree tree)
    {
        var types = new Dictionary<string, string>();
        if (tree.Source.Expansion is null || tree.RootElement is not { } root)
            return types;
        string prolog = Encoding.UTF8.GetString(tree.Source.Written.Span[..tree.Source.ToWritten(root.Place).Offset]);
        foreach (Match list in Regex.Matches(prolog, Declaration, RegexOptions.Singleline, Budget.MatchTime))
        {
            for (int i = 0; i < list.Groups["name"].Captures.Count; i++)
                types.TryAdd($"{list.Groups["element"].Value} {list.Groups["name"].Captures[i].Value}", list.Groups["type"].Captures[i].Value);
        }
        return types;
    }
}
