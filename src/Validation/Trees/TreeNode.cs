using System.Text;
using Assay.Input;

namespace Assay.Validation;

internal enum NodeKind : byte
{
    Null,
    Object,
    List,
    Text,
    Number,
    Boolean,

    /// <summary>An HDF5 dataset that was not read, since its type or size is none that a document has.</summary>
    Opaque,
}

/// <summary>A value in the shape that JSON and HDF5 have in common.</summary>
/// <param name="kind">What it is.</param>
/// <param name="parent">What holds it in its file.</param>
/// <param name="name">Its key or index there.</param>
internal sealed class TreeNode(NodeKind kind, TreeNode? parent, string name) : IOriginNode
{
    private static readonly List<TreeNode> None = [];

    private readonly string _name = name;
    private List<TreeNode>? _children;

    public NodeKind Kind { get; set; } = kind;

    public TreeNode? Parent => parent;

    IOriginNode? IOriginNode.Owner => parent;

    /// <summary>The name that it goes by, which a reader may change to the schema's. The pointer keeps the file's own.</summary>
    public string Key { get; set; } = name;

    /// <summary>A leaf's text, as UTF-8 without escapes.</summary>
    public ReadOnlyMemory<byte> Value { get; set; }

    /// <summary>In JSON, its key without the quotes; otherwise the same as <see cref="Place"/>.</summary>
    public Place KeyPlace { get; set; }

    /// <summary>In JSON, the whole value, with its quotes or brackets. In XML, its name.</summary>
    public Place Place { get; set; }

    /// <summary>The XML comments that come before it.</summary>
    public List<string>? Comments { get; set; }

    /// <summary>Not to be changed; use <see cref="Add(TreeNode)"/> and <see cref="RemoveAll"/>.</summary>
    public List<TreeNode> Children => _children ?? None;

    public bool IsLeaf => Kind is NodeKind.Text or NodeKind.Number or NodeKind.Boolean;

    public string Text => Encoding.UTF8.GetString(Value.Span);

    public string Pointer
    {
        get
        {
            var steps = new List<string>();
            for (var node = this; node.Parent is not null; node = node.Parent)
                steps.Add(node._name.Replace("~", "~0").Replace("/", "~1"));
            steps.Reverse();
            return "/" + string.Join('/', steps);
        }
    }

    /// <summary>The member with this key, unless it is absent or null.</summary>
    public TreeNode? this[string key]
    {
        get
        {
            foreach (var child in Children)
            {
                if (child.Key == key && child.Kind != NodeKind.Null)
                    return child;
            }
            return null;
        }
    }

    public TreeNode Add(TreeNode child)
    {
        (_children ??= []).Add(child);
        return child;
    }

    public TreeNode Add(NodeKind kind, string key) => Add(new TreeNode(kind, this, key) { Place = Place, KeyPlace = KeyPlace });

    public TreeNode Add(NodeKind kind, string key, string text)
    {
        var leaf = Add(kind, key);
        leaf.Value = Encoding.UTF8.GetBytes(text);
        return leaf;
    }

    /// <summary>Returns how many went.</summary>
    public int RemoveAll(Predicate<TreeNode> match) => _children?.RemoveAll(match) ?? 0;

    public int Remove(string key) => RemoveAll(child => child.Key == key);
}

/// <summary>A file cannot be read on from this node.</summary>
internal sealed class TreeFault(Rule rule, TreeNode node, Place place, string message, string? help = null) : Exception(message)
{
    public Rule Rule => rule;

    public TreeNode Node => node;

    public Place Place => place;

    public string? Help => help;
}
