using System.Runtime.InteropServices;

namespace Assay.XPath;

/// <summary>The <c>xsl:key</c>s of one name. A document is indexed when the key is first used on it.</summary>
internal sealed class KeyDefinition(string name)
{
    public List<KeyPart> Parts { get; } = [];

    public object Find(object wanted, Node top, Evaluation run)
    {
        var index = IndexOf(top.Tree, run);
        if (wanted is not List<object> && top.Parent is null)
            return Sequence.Of(index.GetValueOrDefault(KeyOf(wanted, run)));

        var found = new List<object>();
        foreach (object item in Sequence.Items(wanted))
            found.AddRange(index.GetValueOrDefault(KeyOf(item, run)) ?? []);
        found.RemoveAll(node => ((Node)node).Index < top.Index || ((Node)node).Index >= top.End);
        return Sequence.InOrder(found);
    }

    private static string KeyOf(object item, Evaluation run) => run.IsXPath1 ? Atoms.Text(item, isXPath1: true) : Comparing.Key(item);

    private Dictionary<string, List<object>> IndexOf(Tree tree, Evaluation run)
    {
        var byTree = run.Kept<Dictionary<Tree, object>>(this);
        if (byTree.TryGetValue(tree, out object? known))
            return known as Dictionary<string, List<object>> ?? throw (XPathException)known;

        // Building it again would only fail again, and as slowly.
        byTree[tree] = new XPathException($"the key {Wording.Quote(name)} is defined in terms of itself");
        try
        {
            var index = Build(tree, run);
            byTree[tree] = index;
            return index;
        }
        catch (XPathException e)
        {
            byTree[tree] = e;
            throw;
        }
    }

    private Dictionary<string, List<object>> Build(Tree tree, Evaluation run)
    {
        var index = new Dictionary<string, List<object>>();
        foreach (var node in tree.Nodes)
        {
            foreach (var (pattern, use) in Parts)
            {
                if (!pattern.Test.Matches(node) || !pattern.Matches(node, run, run.Globals))
                    continue;
                foreach (object key in Sequence.Items(use.Evaluate(new Context(run, node, node, run.Globals))))
                {
                    var nodes = CollectionsMarshal.GetValueRefOrAddDefault(index, KeyOf(key, run), out _) ??= [];
                    if (nodes.Count == 0 || nodes[^1] != node)
                        nodes.Add(node);
                }
            }
        }
        return index;
    }
}

internal sealed record KeyPart(MatchPattern Match, Expr Use);
