using System.Text;
using Assay.Xml;

namespace Assay.XPath;

internal enum NodeType : byte
{
    Document,
    Element,
    Attribute,
    Text,
    Comment,
    Instruction,
    Namespace,
}

/// <summary>A node's name, and a value of <c>xs:QName</c>.</summary>
internal sealed class NodeName(string prefix, string local, string uri)
{
    public static NodeName None { get; } = new("", "", "");

    public string Prefix => prefix;

    public string Local => local;

    public string Uri => uri;

    public string Text { get; } = prefix.Length == 0 ? local : $"{prefix}:{local}";

    /// <summary>The same for all spellings of one name.</summary>
    public string Expanded => uri.Length == 0 ? local : $"{{{uri}}}{local}";

    public bool Is(string otherLocal, string otherUri) => local == otherLocal && uri == otherUri;

    /// <summary>Null unless <paramref name="text"/> is a QName with a prefix that <paramref name="uriOf"/> knows.</summary>
    public static NodeName? Parse(string text, Func<string, string?> uriOf)
    {
        int colon = text.IndexOf(':');
        string prefix = colon < 0 ? "" : text[..colon];
        return XmlText.IsQName(Encoding.UTF8.GetBytes(text)) && (uriOf(prefix) ?? (colon < 0 ? "" : null)) is { } uri ? new NodeName(prefix, text[(colon + 1)..], uri) : null;
    }
}

/// <summary>The namespace declarations in force, innermost first.</summary>
internal sealed class Declared(string prefix, string uri, Declared? outer)
{
    public static Declared Always { get; } = new("xml", Namespaces.Xml, null);

    public string Prefix => prefix;

    public string Uri => uri;

    public Declared? Outer => outer;

    public string? Find(string wanted)
    {
        for (var at = this; at is not null; at = at.Outer)
        {
            if (at.Prefix == wanted)
                return at.Uri.Length == 0 ? null : at.Uri;
        }
        return null;
    }
}

/// <summary>A node of XPath's data model. Its value stays in the document's bytes until it is asked for.</summary>
internal sealed class Node(Tree tree, NodeType kind, NodeName name, Node? parent, int index)
{
    // A string, an element's declarations, or null while the value is still in the bytes.
    private object? _content;

    public Tree Tree => tree;

    public NodeType Kind => kind;

    public NodeName Name => name;

    public Node? Parent => parent;

    public Node? Previous { get; init; }

    /// <summary>Its position in <see cref="Tree.Nodes"/>. A namespace node shares its element's.</summary>
    public int Index => index;

    /// <summary>The index after its attributes.</summary>
    public int ContentStart { get; set; } = index + 1;

    /// <summary>The index after its last descendant.</summary>
    public int End { get; set; } = index + 1;

    /// <summary>Where a finding about it points: at its name, or at its text.</summary>
    public Place Place { get; init; }

    public Place Raw { get; init; }

    public TextKind RawKind { get; init; }

    /// <summary>Its number among the siblings of its name, from 1; 0 until they have been counted.</summary>
    public int Ordinal { get; set; }

    public Declared Declared
    {
        get => _content as Declared ?? Declared.Always;
        set => _content = value;
    }

    public string Value
    {
        get => kind is NodeType.Element or NodeType.Document ? DescendantText() : (string)(_content ??= References.ToString(tree.Bytes.Slice(Raw.Offset, Raw.Length), RawKind));
        set => _content = value;
    }

    public Node? FirstChild => ContentStart < End ? tree.Nodes[ContentStart] : null;

    public Node? Next => parent is not null && IsChild && End < parent.End ? tree.Nodes[End] : null;

    public bool IsChild => kind is not (NodeType.Attribute or NodeType.Namespace or NodeType.Document);

    public ReadOnlySpan<Node> Attributes => tree.Nodes[(index + 1)..ContentStart];

    public static int Compare(Node a, Node b) =>
        a.Tree != b.Tree ? a.Tree.Number.CompareTo(b.Tree.Number) : a.Index != b.Index ? a.Index - b.Index : a.Rank - b.Rank;

    private int Rank => kind == NodeType.Namespace ? Ordinal : 0;

    public Node? Attribute(string local, string uri = "")
    {
        foreach (var attribute in Attributes)
        {
            if (attribute.Name.Is(local, uri))
                return attribute;
        }
        return null;
    }

    /// <summary>An attribute such as <c>xml:lang</c>, from this node or the nearest one around it.</summary>
    public string? Inherited(string local)
    {
        for (var at = this; at is not null; at = at.Parent)
        {
            if (at.Kind == NodeType.Element && at.Attribute(local, Namespaces.Xml) is { } found)
                return found.Value;
        }
        return null;
    }

    public IEnumerable<Node> Children()
    {
        for (var child = FirstChild; child is not null; child = child.Next)
            yield return child;
    }

    public List<Node> NamespaceNodes()
    {
        var nodes = new List<Node>();
        var seen = new HashSet<string>();
        for (var at = kind == NodeType.Element ? Declared : null; at is not null; at = at.Outer)
        {
            if (seen.Add(at.Prefix) && at.Uri.Length > 0)
                nodes.Add(new Node(tree, NodeType.Namespace, new NodeName("", at.Prefix, ""), this, index) { Value = at.Uri, Ordinal = nodes.Count + 1, Place = Place });
        }
        return nodes;
    }

    private string DescendantText()
    {
        string? first = null;
        StringBuilder? all = null;
        foreach (var node in tree.Nodes[ContentStart..End])
        {
            if (node.Kind != NodeType.Text)
                continue;
            if (first is null)
                first = node.Value;
            else
                (all ??= new StringBuilder(first)).Append(node.Value);
        }
        return all?.ToString() ?? first ?? "";
    }
}
