namespace Assay.XPath;

/// <summary>A path: its steps as they were written, and the plan that evaluates them.</summary>
internal sealed class PathExpr : Expr
{
    private readonly Expr _plan;

    private PathExpr(Expr[] steps, Expr plan) : base(plan.Gives, Uses.Nothing, plan) => (Steps, _plan) = (steps, plan);

    /// <summary>What <c>//</c> stands for.</summary>
    public static AxisStep AnyDepth { get; } = new(Axis.DescendantOrSelf, NodeTest.Any, []);

    public Expr[] Steps { get; }

    public static Expr Of(List<Expr> steps)
    {
        if (steps.Count == 1)
            return steps[0];
        var plan = steps[0];
        bool repeats = (plan.Uses & (Uses.Item | Uses.Current)) == 0 || plan is AxisStep { Axis: Axis.Parent or Axis.Ancestor };
        for (int i = 1; i < steps.Count; i++)
        {
            var step = steps[i];
            if (step == AnyDepth && steps[i + 1] is AxisStep { Axis: Axis.Child } child)
                (step, i) = (new AxisStep(Axis.Descendant, child.NodeTest, child.Predicates, countsByParent: true), i + 1);

            bool isClosed = BeyondFocus(step) == Uses.Nothing;
            plan = (repeats && !isClosed && step is AxisStep open ? Lookup.For(plan, open) : null) ?? (Expr)new Slash(plan, step, remembers: repeats && isClosed);
            repeats &= isClosed;
        }
        return new PathExpr([.. steps], plan);
    }

    public override object Evaluate(in Context context) => _plan.Evaluate(context);

    public override bool Test(in Context context) => _plan.Test(context);
}

/// <summary><c>a/b</c>. Where <c>a</c> is likely to be the same for many nodes, as the root is, it remembers its last result.</summary>
internal sealed class Slash : Expr
{
    private readonly Expr _left, _right;
    private readonly bool _remembers;

    public Slash(Expr left, Expr right, bool remembers) : base(right.Gives == Gives.Nodes ? Gives.Nodes : Gives.Anything, Uses.Nothing, left, right) =>
        (_left, _right, _remembers, Uses) = (left, right, remembers, left.Uses | BeyondFocus(right));

    public override object Evaluate(in Context context)
    {
        object start = _left.Evaluate(context);
        if (!_remembers || start == Sequence.Empty)
            return From(start, _right, context);
        var last = context.Run.Kept<Remembered>(this);
        if (last.Start != start)
            (last.Result, last.Start) = (From(start, _right, context), start);
        return last.Result!;
    }

    public override bool Test(in Context context)
    {
        if (_remembers || _right.Gives != Gives.Nodes)
            return base.Test(context);
        object start = _left.Evaluate(context);
        var items = Sequence.Items(start);
        for (int i = 0; i < items.Length; i++)
        {
            if (_right.Test(context.At(NodeIn(items[i]), i + 1, items.Length)))
                return true;
        }
        return false;
    }

    /// <summary>Takes a step from each node of a value.</summary>
    public static object From(object start, Expr step, in Context context)
    {
        if (start is Node only && step is AxisStep)
            return step.Evaluate(context.At(only, 1, 1));

        List<object>? found = null;
        var items = Sequence.Items(start);
        context.Run.Step(items.Length);
        for (int i = 0, sortAt = 1 << 16; i < items.Length; i++)
        {
            Sequence.Append(ref found, step.Evaluate(context.At(NodeIn(items[i]), i + 1, items.Length)));

            // Axes overlap, and the repeats of `a/following::b` must not fill the memory.
            if (found?.Count > sortAt && step.Gives == Gives.Nodes)
                sortAt = Math.Max(sortAt, 2 * Sequence.Count(Sequence.InOrder(found)));
        }
        int nodes = found is null ? 0 : step.Gives == Gives.Nodes ? found.Count : found.Count(item => item is Node);
        return nodes == 0 ? Sequence.Of(found) : nodes == found!.Count ? Sequence.InOrder(found) : throw new XPathException("the last step of a path gives both nodes and values");
    }

    private static Node NodeIn(object item) => item as Node ?? throw new XPathException($"a path cannot go on from {Atoms.Describe(item)}, which is not a node");

    private sealed class Remembered
    {
        public object? Start { get; set; }

        public object? Result { get; set; }
    }
}
