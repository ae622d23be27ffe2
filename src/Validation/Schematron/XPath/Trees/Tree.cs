using System.Runtime.InteropServices;
using Assay.Input;

namespace Assay.XPath;

/// <summary>A document's nodes in document order. Once built, it can be read from many threads.</summary>
internal sealed class Tree(SourceText source, string? path)
{
    private static long s_made;

    private readonly List<Node> _nodes = [];
    private Dictionary<string, List<Node>>? _elements;

    public SourceText Source => source;

    public ReadOnlySpan<byte> Bytes => source.Parsed.Span;

    /// <summary>The file that its relative references start from; null for a stream.</summary>
    public string? Path => path;

    /// <summary>Whether it belongs to the rules, and so outlives the document being checked.</summary>
    public bool IsOfRules { get; init; }

    /// <summary>Orders the nodes of different trees.</summary>
    public long Number { get; } = Interlocked.Increment(ref s_made);

    public ReadOnlySpan<Node> Nodes => CollectionsMarshal.AsSpan(_nodes);

    public Node Root => _nodes[0];

    public Node? RootElement => Root.Children().FirstOrDefault(child => child.Kind == NodeType.Element);

    public void Add(Node node) => _nodes.Add(node);

    /// <summary>The elements of a local name whose indices lie in a range.</summary>
    public ReadOnlySpan<Node> Elements(string local, int from, int to)
    {
        if (!(_elements ??= IndexElements()).TryGetValue(local, out var named))
            return [];
        var all = CollectionsMarshal.AsSpan(named);
        return all[CountBefore(all, from)..CountBefore(all, to)];
    }

    private static int CountBefore(ReadOnlySpan<Node> nodes, int index)
    {
        int low = 0, high = nodes.Length;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = nodes[middle].Index < index ? (middle + 1, high) : (low, middle);
        }
        return low;
    }

    private Dictionary<string, List<Node>> IndexElements()
    {
        var elements = new Dictionary<string, List<Node>>();
        foreach (var node in _nodes)
        {
            if (node.Kind == NodeType.Element)
                (CollectionsMarshal.GetValueRefOrAddDefault(elements, node.Name.Local, out _) ??= []).Add(node);
        }
        return elements;
    }
}
