using System.Runtime.InteropServices;

namespace Assay.XPath;

/// <summary>Predicates on any value, as in <c>$list[2]</c>.</summary>
internal sealed class Filter : Expr
{
    private readonly Expr _source;
    private readonly Expr[] _predicates;

    public Filter(Expr source, Expr[] predicates) : base(source.Gives, Uses.Nothing, [source, .. predicates]) =>
        (_source, _predicates, Uses) = (source, predicates, source.Uses | BeyondFocus(predicates));

    public override object Evaluate(in Context context) => Apply(_source.Evaluate(context), _predicates, context);

    public static object Apply(object value, ReadOnlySpan<Expr> predicates, in Context context)
    {
        foreach (var predicate in predicates)
            value = Apply(value, predicate, context);
        return value;
    }

    /// <summary>Filters nodes with positions counted among those of one parent.</summary>
    public static object ByParent(object nodes, ReadOnlySpan<Expr> predicates, in Context context)
    {
        if (nodes is not List<object> { Count: > 1 } several)
            return Apply(nodes, predicates, context);
        var families = new Dictionary<Node, List<object>>();
        foreach (Node node in several)
            (CollectionsMarshal.GetValueRefOrAddDefault(families, node.Parent!, out _) ??= []).Add(node);
        List<object>? kept = null;
        foreach (var family in families.Values)
            Sequence.Append(ref kept, Apply(Sequence.Of(family), predicates, context));
        return Sequence.InOrder(kept);
    }

    private static object Apply(object value, Expr predicate, in Context context)
    {
        var items = Sequence.Items(value);
        if (items.Length > 0 && (predicate.Uses & Uses.Focus) == 0)
        {
            object constant = predicate.Evaluate(context);
            if (!Numeric.Is(constant))
                return Sequence.IsTrue(constant) ? value : Sequence.Empty;
            return Numeric.ToDouble(constant) is >= 1 and var at && at <= items.Length && double.IsInteger(at) ? items[(int)at - 1] : Sequence.Empty;
        }

        List<object>? kept = null;
        context.Run.Step(Budget.StepsOfTurn * items.Length);
        for (int i = 0; i < items.Length; i++)
        {
            var focus = context.At(items[i], i + 1, items.Length);
            if (predicate.Gives != Gives.Anything ? predicate.Test(focus) : predicate.Evaluate(focus) is var result && Numeric.Is(result) ? Numeric.ToDouble(result) == i + 1 : Sequence.IsTrue(result))
                (kept ??= []).Add(items[i]);
        }
        return Sequence.Of(kept);
    }
}

internal enum SetOperator
{
    Union,
    Intersect,
    Except,
}

internal sealed class SetOperation(SetOperator op, Expr[] operands) : Expr(Gives.Nodes, Uses.Nothing, operands)
{
    private static readonly SequenceType s_operand = new("node()*", null, NodeTest.Any, 0, int.MaxValue);

    public SetOperator Operator => op;

    public Expr[] Operands => operands;

    public override object Evaluate(in Context context)
    {
        List<object>? nodes = null;
        foreach (var operand in op == SetOperator.Union ? operands : operands.AsSpan(0, 1))
            Sequence.Append(ref nodes, NodesOf(operand, context));
        if (op != SetOperator.Union)
        {
            HashSet<object> others = [.. Sequence.Items(NodesOf(operands[1], context))];
            nodes?.RemoveAll(node => others.Contains(node) == (op == SetOperator.Except));
        }
        return Sequence.InOrder(nodes);
    }

    private static object NodesOf(Expr operand, in Context context) =>
        operand.Gives == Gives.Nodes ? operand.Evaluate(context) : s_operand.Fit(operand.Evaluate(context), "an operand of `|`, `intersect` or `except`");
}
