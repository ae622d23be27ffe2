using System.Runtime.CompilerServices;
using Assay.Xml;

namespace Assay.XPath;

/// <summary>Functions on nodes, their names and their addresses.</summary>
internal static class NodeFunctions
{
    public static void AddTo(Dictionary<string, Function> all)
    {
        all["name"] = OfNode(Gives.Text, a => a.Node(0)?.Name.Text ?? "");
        all["local-name"] = OfNode(Gives.Text, a => a.Node(0)?.Name.Local ?? "");
        all["namespace-uri"] = OfNode(Gives.Text, a => a.Node(0)?.Name.Uri ?? "");
        all["node-name"] = OfNode(Gives.Anything, a => a.Node(0)?.Name is { Local.Length: > 0 } name ? name : Sequence.Empty);
        all["root"] = OfNode(Gives.Nodes, a => a.Node(0)?.Tree.Root ?? Sequence.Empty);
        all["nilled"] = OfNode(Gives.Boolean, a => a.Node(0)?.Kind == NodeType.Element ? Atoms.Box(false) : Sequence.Empty);
        all["has-children"] = OfNode(Gives.Boolean, a => Atoms.Box(a.Node(0)?.FirstChild is not null));
        all["generate-id"] = OfNode(Gives.Text, a => a.Node(0) is { } node ? IdOf(node, a.Run) : "");
        all["base-uri"] = OfNode(Gives.Text, a => BaseOf(a.Node(0)) ?? Sequence.Empty);
        all["document-uri"] = OfNode(Gives.Text, a => (a.Node(0) is { Kind: NodeType.Document } root ? AddressOf(root.Tree) : null) ?? Sequence.Empty);
        all["static-base-uri"] = new(0, 0, Gives.Text, a => AddressOf(a.Call.Declarations.File) ?? Sequence.Empty);
        all["resolve-uri"] = new(1, 2, Gives.Text, a => a.OptionalString(0) is { } relative ? Resolve(relative, a.Count > 1 ? a.String(1) : AddressOf(a.Call.Declarations.File)) : Sequence.Empty);
        all["lang"] = new(1, 2, Gives.Boolean, a => Atoms.Box((a.RequiredNode(1).Inherited("lang") is { } language ? language + "-" : "").StartsWith(a.String(0) + "-", StringComparison.OrdinalIgnoreCase))) { DefaultsToContext = true };
        all["id"] = all["element-with-id"] = new(1, 2, Gives.Nodes, a => ById(a, references: false)) { DefaultsToContext = true };
        all["idref"] = new(1, 2, Gives.Nodes, a => ById(a, references: true)) { DefaultsToContext = true };
        all["in-scope-prefixes"] = new(1, 1, Gives.Text, a => Sequence.Of([.. a.RequiredNode(0).NamespaceNodes().Select(node => node.Name.Local)]));
        all["namespace-uri-for-prefix"] = new(2, 2, Gives.Text, a => a.RequiredNode(1).Declared.Find(a.String(0)) ?? Sequence.Empty);
        all["QName"] = new(2, 2, Gives.Anything, a => QName(a.String(1), a.String(0)));
        all["resolve-QName"] = new(2, 2, Gives.Anything, a => a.OptionalString(0) is { } text ? QName(text, a.RequiredNode(1).Declared.Find) : Sequence.Empty);
        all["local-name-from-QName"] = new(1, 1, Gives.Text, a => NameIn(a)?.Local ?? Sequence.Empty);
        all["namespace-uri-from-QName"] = new(1, 1, Gives.Text, a => NameIn(a)?.Uri ?? Sequence.Empty);
        all["prefix-from-QName"] = new(1, 1, Gives.Text, a => NameIn(a)?.Prefix is { Length: > 0 } prefix ? prefix : Sequence.Empty);
    }

    private static Function OfNode(Gives gives, FunctionBody body) => new(0, 1, gives, body) { DefaultsToContext = true };

    private static NodeName? NameIn(Arguments a) => (NodeName?)a.Of(0, "QName");

    private static NodeName QName(string text, string uri) => QName(text, _ => uri.Length == 0 ? null : uri);

    private static NodeName QName(string text, Func<string, string?> uriOf) =>
        NodeName.Parse(text, uriOf) ?? throw new XPathException($"{Wording.Quote(text)} is not a name, or its prefix has no namespace");

    // Trees are numbered as they are met, so that a message is the same in every run.
    private static string IdOf(Node node, Evaluation run)
    {
        var numbers = run.Kept<Dictionary<Tree, int>>(typeof(Tree));
        numbers.TryAdd(node.Tree, numbers.Count + 1);
        return $"d{numbers[node.Tree]}n{node.Index}{(node.Kind == NodeType.Namespace ? $"s{node.Ordinal}" : "")}";
    }

    private static string? AddressOf(Tree tree) => tree.Path is null ? null
        : "file:///" + string.Join('/', Path.GetFullPath(tree.Path).Replace(Path.DirectorySeparatorChar, '/').TrimStart('/').Split('/').Select(part => Uri.EscapeDataString(part).Replace("%3A", ":")));

    private static string? BaseOf(Node? node)
    {
        var bases = new Stack<string>();
        for (var at = node; at is not null; at = at.Parent)
        {
            if (at.Attribute("base", Namespaces.Xml) is { } attribute)
                bases.Push(attribute.Value);
        }
        return node is null ? null : bases.Aggregate(AddressOf(node.Tree), (outer, inner) => outer is null ? inner : Resolve(inner, outer));
    }

    private static string Resolve(string relative, string? against) =>
        Uri.TryCreate(against, UriKind.Absolute, out var start) && Uri.TryCreate(start, relative, out var resolved)
            ? resolved.AbsoluteUri : throw new XPathException($"{Wording.Quote(relative)} cannot be resolved against {Wording.Quote(against ?? "")}");

    private static object ById(Arguments a, bool references)
    {
        var tree = a.RequiredNode(1).Tree;
        var index = a.Run.Kept<StrongBox<IdIndex>>(tree).Value ??= new IdIndex(tree);
        List<object>? found = null;
        foreach (string id in Strings.Words(Sequence.Join(a[0], " ", a.Run.IsXPath1)))
            Sequence.Append(ref found, (references ? index.References.GetValueOrDefault(id) : (object?)index.Elements.GetValueOrDefault(id)) ?? Sequence.Empty);
        return Sequence.InOrder(found);
    }
}
