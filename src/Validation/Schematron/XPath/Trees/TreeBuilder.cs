using System.Text;
using Assay.Xml;

namespace Assay.XPath;

/// <summary>Adds nodes to a tree in document order, and joins adjacent text.</summary>
internal sealed class TreeBuilder(Tree tree)
{
    private Node? _open;
    private Node? _last;
    private StringBuilder? _joined;

    public Tree Tree => tree;

    public Node? Open => _open;

    public Node Start(NodeType kind, NodeName name, Place place = default)
    {
        var node = Add(kind, name, place);
        node.Declared = _open?.Declared ?? Declared.Always;
        (_open, _last) = (node, null);
        return node;
    }

    public void End()
    {
        EndText();
        _open!.End = tree.Nodes.Length;
        (_open, _last) = (_open.Parent, _open);
    }

    /// <summary>Adds a node without children, whose value is <paramref name="raw"/> in the bytes unless the caller sets one.</summary>
    public Node Add(NodeType kind, NodeName name, Place place = default, Place raw = default, TextKind rawKind = default)
    {
        EndText();
        var node = new Node(tree, kind, name, _open, tree.Nodes.Length) { Previous = _last, Place = place, Raw = raw, RawKind = rawKind };
        tree.Add(node);
        if (kind == NodeType.Attribute)
            _open?.ContentStart = node.End;
        else
            _last = node;
        return node;
    }

    public void AddText(Place raw, TextKind kind)
    {
        if (_last?.Kind == NodeType.Text)
            AddText(References.ToString(tree.Bytes.Slice(raw.Offset, raw.Length), kind));
        else if (raw.Length > 0)
            Add(NodeType.Text, NodeName.None, raw, raw, kind);
    }

    public void AddText(string text)
    {
        if (_last?.Kind == NodeType.Text)
            (_joined ??= new StringBuilder(_last.Value)).Append(text);
        else if (text.Length > 0)
            Add(NodeType.Text, NodeName.None).Value = text;
    }

    /// <summary>Adds a deep copy. A document inside another node stands for its children.</summary>
    public void Copy(Node top)
    {
        if (top.Kind == NodeType.Namespace)
            throw new XPathException("a namespace node cannot be copied");
        if (top.Kind == NodeType.Attribute && _open is not null && (_last is not null || _open.Kind != NodeType.Element))
            throw new XPathException($"attribute {Wording.Quote(top.Name.Text)} must come before the other content of an element");

        var ends = new Stack<int>();
        foreach (var node in top.Tree.Nodes[(top.Kind == NodeType.Document && _open is not null ? top.Index + 1 : top.Index)..top.End])
        {
            if (node.Kind is NodeType.Element or NodeType.Document)
            {
                Start(node.Kind, node.Name).Declared = node.Declared;
                ends.Push(node.End);
            }
            else if (node.Kind == NodeType.Text && _open is not null)
            {
                AddText(node.Value);
            }
            else
            {
                var known = node.Kind == NodeType.Attribute ? _open?.Attribute(node.Name.Local, node.Name.Uri) : null;
                (known ?? Add(node.Kind, node.Name)).Value = node.Value;
            }
            for (; ends.Count > 0 && ends.Peek() == node.Index + 1; ends.Pop())
                End();
        }
    }

    private void EndText()
    {
        if (_joined is not null)
            (_last!.Value, _joined) = (_joined.ToString(), null);
    }
}
