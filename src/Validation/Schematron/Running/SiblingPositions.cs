using Assay.XPath;

namespace Assay.Schematron;

/// <summary>What <c>position()</c> and <c>last()</c> give at the top of a rule. The standard leaves it open; in practice they count an element's sibling elements.</summary>
internal sealed class SiblingPositions
{
    private readonly int[] _positions, _children;

    public SiblingPositions(Tree tree)
    {
        (_positions, _children) = (new int[tree.Nodes.Length], new int[tree.Nodes.Length]);
        foreach (var node in tree.Nodes)
            _positions[node.Index] = node.Kind == NodeType.Element ? ++_children[node.Parent!.Index] : 1;
    }

    public int PositionOf(Node node) => _positions[node.Index];

    public int SizeAround(Node node) => node.Kind == NodeType.Element ? _children[node.Parent!.Index] : 1;
}
