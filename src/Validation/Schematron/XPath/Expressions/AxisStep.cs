namespace Assay.XPath;

/// <summary>Those from <see cref="Parent"/> on run backwards.</summary>
internal enum Axis
{
    Child,
    Attribute,
    Self,
    Descendant,
    DescendantOrSelf,
    FollowingSibling,
    Following,
    Namespace,
    Parent,
    Ancestor,
    AncestorOrSelf,
    PrecedingSibling,
    Preceding,
}

/// <summary>Tests a node's kind and name. A part that is null can be anything.</summary>
internal sealed record NodeTest(NodeType? Kind, string? Local = null, string? Uri = null)
{
    public static NodeTest Any { get; } = new((NodeType?)null);

    /// <summary>What <c>document-node(element(a))</c> asks of the root element.</summary>
    public NodeTest? Root { get; init; }

    public bool Matches(Node node) =>
        (Kind is null || node.Kind == Kind) && (Local is null || node.Name.Local == Local) && (Uri is null || node.Name.Uri == Uri)
        && (Root is null || (node.Tree.RootElement is { } element && Root.Matches(element)));
}

/// <summary>A step such as <c>following-sibling::a[@b][1]</c>.</summary>
internal sealed class AxisStep : Expr
{
    // The predicates before the first that may count positions are tried on each node as it is found.
    private readonly int _plain;
    private readonly int _needed = int.MaxValue;

    public AxisStep(Axis axis, NodeTest test, Expr[] predicates, bool countsByParent = false) : base(Gives.Nodes, Uses.Nothing, predicates)
    {
        (Axis, NodeTest, Predicates, CountsByParent, Uses) = (axis, test, predicates, countsByParent, Uses.Item | BeyondFocus(predicates));
        while (_plain < predicates.Length && !predicates[_plain].IsPositional)
            _plain++;
        if (!countsByParent && _plain < predicates.Length && predicates[_plain] is Literal { Value: System.Numerics.BigInteger { Sign: > 0 } position } && position < int.MaxValue)
            _needed = (int)position;
    }

    public Axis Axis { get; }

    public NodeTest NodeTest { get; }

    public Expr[] Predicates { get; }

    /// <summary>True for the descendant step that <c>//a[1]</c> becomes, whose positions are those among siblings.</summary>
    public bool CountsByParent { get; }

    public bool CountsPositions => _plain < Predicates.Length;

    public override object Evaluate(in Context context)
    {
        if (Axis == Axis.Attribute && Predicates.Length == 0 && NodeTest is { Kind: NodeType.Attribute, Local: { } local, Uri: { } uri })
            return context.Node.Attribute(local, uri) ?? Sequence.Empty;

        object found = Find(context, _needed);
        if (CountsPositions)
            found = CountsByParent ? Filter.ByParent(found, Predicates.AsSpan(_plain), context) : Filter.Apply(found, Predicates.AsSpan(_plain), context);
        if (Axis >= Axis.Parent && found is List<object> { Count: > 1 } backwards)
            backwards.Reverse();
        return found;
    }

    public override bool Test(in Context context) => (CountsPositions ? Evaluate(context) : Find(context, 1)) != Sequence.Empty;

    /// <summary>Whether a node passes the predicates that count no positions.</summary>
    public bool Accepts(Node node, in Context context)
    {
        for (int i = 0; i < _plain; i++)
        {
            context.Run.Step();
            if (!Predicates[i].Test(context.At(node, 1, 1)))
                return false;
        }
        return true;
    }

    private object Find(in Context context, int needed)
    {
        var node = context.Node;
        var found = new Collector(this, context, needed);
        switch (Axis)
        {
            case Axis.Self:
                found.Offer(node);
                break;
            case Axis.Parent when node.Parent is not null:
                found.Offer(node.Parent);
                break;
            case Axis.Child or Axis.FollowingSibling:
                for (var at = Axis == Axis.Child ? node.FirstChild : node.Next; at is not null && found.Offer(at);)
                    at = at.Next;
                break;
            case Axis.PrecedingSibling:
                for (var at = node.Previous; at is not null && found.Offer(at);)
                    at = at.Previous;
                break;
            case Axis.Ancestor or Axis.AncestorOrSelf:
                for (var at = Axis == Axis.Ancestor ? node.Parent : node; at is not null && found.Offer(at);)
                    at = at.Parent;
                break;
            case Axis.Attribute:
                found.Offer(node.Attributes, childrenOnly: false);
                break;
            case Axis.Namespace:
                found.Offer([.. node.NamespaceNodes()], childrenOnly: false);
                break;
            case Axis.Descendant or Axis.DescendantOrSelf:
                if (Axis == Axis.Descendant || found.Offer(node))
                    found.Offer(Between(node.Tree, node.ContentStart, node.End), childrenOnly: true);
                break;
            case Axis.Following:
                found.Offer(Between(node.Tree, node.End, node.Tree.Nodes.Length), childrenOnly: true);
                break;
            case Axis.Preceding:
                var before = Between(node.Tree, 0, node.Index);
                for (int i = before.Length - 1; i >= 0 && (!before[i].IsChild || before[i].End > node.Index || found.Offer(before[i]));)
                    i--;
                break;
        }
        context.Run.Step(found.Visited);
        return found.Result;
    }

    private ReadOnlySpan<Node> Between(Tree tree, int from, int to) =>
        to - from > 32 && NodeTest is { Kind: NodeType.Element, Local: { } local } ? tree.Elements(local, from, to) : tree.Nodes[from..to];

    // Most steps find one node or none, and need no list.
    private ref struct Collector(AxisStep step, Context context, int needed)
    {
        private Node? _first;
        private List<object>? _all;

        public int Visited { get; private set; }

        public readonly object Result => _all ?? _first ?? Sequence.Empty;

        /// <summary>False once no more are needed.</summary>
        public bool Offer(Node node)
        {
            Visited++;
            if (!step.NodeTest.Matches(node) || !step.Accepts(node, context))
                return true;
            if (_first is null)
                _first = node;
            else
                (_all ??= [_first]).Add(node);
            return (_all?.Count ?? 1) < needed;
        }

        public void Offer(scoped ReadOnlySpan<Node> nodes, bool childrenOnly)
        {
            foreach (var node in nodes)
            {
                if ((!childrenOnly || node.IsChild) && !Offer(node))
                    return;
            }
        }
    }
}
