namespace Assay.XPath;

/// <summary>One alternative of a rule's context or a key's <c>match</c>, which is tried on a node from its last step backwards.</summary>
internal sealed class MatchPattern
{
    private readonly Query _query;
    private readonly Expr[] _steps;

    // Set where steps cannot be tried backwards. It selects every match from the root.
    private readonly Expr? _selection;

    private MatchPattern(Query query, Expr path)
    {
        _query = query;
        _steps = path is PathExpr several ? several.Steps : [path];
        Test = _steps[^1] switch
        {
            RootNode => new NodeTest(NodeType.Document),
            AxisStep last => last.NodeTest,
            _ => NodeTest.Any,
        };
        if (!Array.TrueForAll(_steps, step => step is RootNode or AxisStep { Axis: Axis.Child or Axis.Attribute, CountsPositions: false } || step == PathExpr.AnyDepth))
            _selection = (path.Uses & Uses.Item) == 0 ? path : PathExpr.Of([new RootNode(), PathExpr.AnyDepth, .. _steps]);
    }

    /// <summary>What every node that matches passes.</summary>
    public NodeTest Test { get; }

    /// <exception cref="XPathException">The expression cannot select nodes.</exception>
    public static List<MatchPattern> Of(Query query)
    {
        var alternatives = new List<MatchPattern>();
        Add(query.Body);
        return alternatives;

        void Add(Expr expr)
        {
            if (expr is SetOperation { Operator: SetOperator.Union } union)
                Array.ForEach(union.Operands, Add);
            else if (expr.Gives is Gives.Boolean or Gives.Text || expr is Literal or Arithmetic)
                throw new XPathException("it must select nodes; a condition goes into a predicate, as in `item[@id = 1]`");
            else
                alternatives.Add(new MatchPattern(query, expr));
        }
    }

    public bool Matches(Node node, Evaluation run, Variable? variables)
    {
        var context = new Context(run, node, node, variables);
        try
        {
            return _selection is null ? Matches(node, _steps.Length - 1, context) : Test.Matches(node) && Selected(node, context).Contains(node);
        }
        catch (Exception e) when (_query.Claim(e) is { } failure)
        {
            throw failure;
        }
    }

    private bool Matches(Node node, int last, in Context context)
    {
        if (_steps[last] is not AxisStep step)
            return node.Kind == NodeType.Document;
        if (step == PathExpr.AnyDepth)
        {
            context.Run.Step();
            for (var at = node; at is not null; at = at.Parent)
            {
                if (Matches(at, last - 1, context))
                    return true;
            }
            return false;
        }
        if (node.Kind == NodeType.Document)
            return last == 0 && step.NodeTest.Kind == NodeType.Document && step.NodeTest.Matches(node) && step.Accepts(node, context);

        // Predicates come last, so that they only meet the nodes that they were written for.
        return node.IsChild == (step.Axis == Axis.Child) && step.NodeTest.Matches(node)
            && (last == 0 || (node.Parent is { } parent && Matches(parent, last - 1, context))) && step.Accepts(node, context);
    }

    private HashSet<object> Selected(Node node, in Context context)
    {
        if ((_selection!.Uses & Uses.Current) != 0)
            return [.. Sequence.Items(_selection.Evaluate(context))];
        var byTree = context.Run.Kept<Dictionary<Tree, HashSet<object>>>(this);
        if (!byTree.TryGetValue(node.Tree, out var selected))
        {
            // If it fails, it does so once.
            byTree[node.Tree] = selected = [];
            selected.UnionWith([.. Sequence.Items(_selection.Evaluate(context))]);
        }
        return selected;
    }
}
