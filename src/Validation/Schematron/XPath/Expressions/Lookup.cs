using System.Runtime.InteropServices;

namespace Assay.XPath;

/// <summary>
/// A step such as <c>//lattice[@id = $wanted]</c>, which rules ask once for each node. From the second time that it starts
/// at the same place, it is answered from a hash table, as if the author had declared a key.
/// </summary>
internal sealed class Lookup : Expr
{
    private readonly Expr _left, _key, _wanted;
    private readonly AxisStep _step, _unfiltered;

    // What is left to check on the nodes that the table gives.
    private readonly Expr[] _rest;
    private readonly bool _isSettledByKey;

    private Lookup(Expr left, AxisStep step, Expr key, Expr wanted, Expr[] rest) : base(Gives.Nodes, Uses.Nothing, left, step)
    {
        (_left, _step, _key, _wanted, _rest) = (left, step, key, wanted, rest);
        _unfiltered = new AxisStep(step.Axis, step.NodeTest, []);
        _isSettledByKey = BeyondFocus(rest) == Uses.Nothing;
        Uses = left.Uses | BeyondFocus(step);
    }

    /// <summary>Null unless the step starts by comparing something of each node's with something that is the same for all.</summary>
    public static Lookup? For(Expr left, AxisStep step)
    {
        if (step.Predicates is not [{ IsPositional: false } first, ..] || (step.CountsPositions && step.Axis != Axis.Child && !step.CountsByParent))
            return null;
        if ((first is Logic { IsOr: false } all ? all.Operands[0] : first) is not GeneralComparison { Relation: Relation.Equal } equality)
            return null;
        var (key, wanted) = (equality.Left.Uses & Uses.Focus) == 0 ? (equality.Right, equality.Left) : (equality.Left, equality.Right);
        return BeyondFocus(key) == Uses.Nothing && (wanted.Uses & Uses.Focus) == 0 ? new Lookup(left, step, key, wanted, first is Logic ? step.Predicates : step.Predicates[1..]) : null;
    }

    public override object Evaluate(in Context context)
    {
        object start = _left.Evaluate(context);
        var table = context.Run.Kept<Table>(this);
        if (table.Start != start)
            (table.Start, table.Nodes, table.IsTried) = (start, null, false);
        else if (!table.IsTried)
            (table.IsTried, table.Answers, table.Nodes) = (true, [], Build(start, context));
        if (table.Nodes is not { Count: > 0 } nodes)
            return table.Nodes is null ? Slash.From(start, _step, context) : Sequence.Empty;

        // Where thousands of nodes share a key, each of them asks the same question.
        object wanted = _wanted.Evaluate(context);
        if (_isSettledByKey && Atoms.AsText(wanted) is { } key)
            return table.Answers.TryGetValue(key, out object? known) ? known : table.Answers[key] = Filtered(Sequence.Of(nodes.GetValueOrDefault(key)), context);

        List<object>? found = null;
        foreach (object item in Sequence.Items(wanted))
        {
            if (Atoms.AsText(item) is not { } text)
                return Slash.From(start, _step, context);
            if (nodes.TryGetValue(text, out var matches))
                (found ??= []).AddRange(matches);
        }
        return Filtered(Sequence.InOrder(found), context);
    }

    private object Filtered(object nodes, in Context context) => _step.CountsPositions ? Filter.ByParent(nodes, _rest, context) : Filter.Apply(nodes, _rest, context);

    // Null if a key is not text, since numbers and dates have many spellings.
    private Dictionary<string, List<object>>? Build(object start, in Context context)
    {
        var nodes = new Dictionary<string, List<object>>();
        foreach (object node in Sequence.Items(Slash.From(start, _unfiltered, context)))
        {
            object keys = _key.Evaluate(context.At(node, 1, 1));

            // XPath 1.0 finds an empty node-set equal to false(), so such a node must keep the table from being empty.
            if (keys == Sequence.Empty && context.Run.IsXPath1)
                nodes.TryAdd("", []);
            foreach (object key in Sequence.Items(keys))
            {
                if (Atoms.AsText(key) is not { } text)
                    return null;
                var matches = CollectionsMarshal.GetValueRefOrAddDefault(nodes, text, out _) ??= [];
                if (matches.Count == 0 || matches[^1] != node)
                    matches.Add(node);
            }
        }
        return nodes;
    }

    private sealed class Table
    {
        public object? Start { get; set; }

        public bool IsTried { get; set; }

        public Dictionary<string, List<object>>? Nodes { get; set; }

        public Dictionary<string, object> Answers { get; set; } = [];
    }
}
