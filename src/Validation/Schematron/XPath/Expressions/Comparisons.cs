namespace Assay.XPath;

/// <summary><c>=</c>, <c>&lt;</c> and the like: true if it holds for any pair of items.</summary>
internal sealed class GeneralComparison(Relation relation, Expr left, Expr right) : Condition(left, right)
{
    private const int LongList = 32;

    public Relation Relation => relation;

    public Expr Left => left;

    public Expr Right => right;

    public override bool Test(in Context context)
    {
        object a = left.Evaluate(context), b = right.Evaluate(context);
        bool isXPath1 = context.Run.IsXPath1;
        if (isXPath1 && (a is bool || b is bool))
            return Comparing.Holds(relation, Numeric.Compare(BesideBoolean(a), BesideBoolean(b)));
        if (relation == Relation.Equal && (HasText(b, a, right, context.Run) ?? HasText(a, b, left, context.Run)) is { } found)
            return found;

        foreach (object x in Sequence.Items(a))
        {
            if (b is List<object> several)
                context.Run.Step(several.Count);
            foreach (object y in Sequence.Items(b))
            {
                if (isXPath1 ? Comparing.General1(relation, x, y) : Comparing.General(relation, x, y))
                    return true;
            }
        }
        return false;
    }

    private double BesideBoolean(object value) => relation <= Relation.NotEqual || value is Node or List<object> ? (Sequence.IsTrue(value) ? 1 : 0) : Numeric.From(value, isXPath1: true);

    // A code list, or all the ids of a document, is searched once for each node. The second time, it is hashed.
    private static bool? HasText(object haystack, object needles, Expr owner, Evaluation run)
    {
        if (haystack is not List<object> { Count: >= LongList } items || Sequence.Count(needles) > items.Count)
            return null;
        var known = run.Kept<TextSet>(owner);
        if (known.Source != items)
        {
            (known.Source, known.Texts) = (items, null);
            if (Sequence.Count(needles) < LongList)
                return null;
        }
        if ((known.Texts ??= [.. items.Select(Atoms.AsText)]).Contains(null))
            return null;
        foreach (object needle in Sequence.Items(needles))
        {
            if (Atoms.AsText(needle) is not { } text)
                return null;
            if (known.Texts.Contains(text))
                return true;
        }
        return false;
    }

    private sealed class TextSet
    {
        public List<object>? Source { get; set; }

        public HashSet<string?>? Texts { get; set; }
    }
}

/// <summary><c>eq</c>, <c>lt</c> and the like.</summary>
internal sealed class ValueComparison(Relation relation, Expr left, Expr right) : Expr(Gives.Boolean, Uses.Nothing, left, right)
{
    private const string Role = "each side of a value comparison";

    public override object Evaluate(in Context context) =>
        Sequence.Single(left.Evaluate(context), Role) is { } a && Sequence.Single(right.Evaluate(context), Role) is { } b
            ? Atoms.Box(Comparing.Holds(relation, Comparing.Order(a, b, relation > Relation.NotEqual)))
            : Sequence.Empty;
}

/// <summary><c>is</c>, <c>&lt;&lt;</c> and <c>&gt;&gt;</c>.</summary>
internal sealed class NodeComparison(Relation relation, Expr left, Expr right) : Expr(Gives.Boolean, Uses.Nothing, left, right)
{
    private const string Role = "each side of a node comparison";
    private static readonly SequenceType s_operand = new("node()?", null, NodeTest.Any, 0, 1);

    public override object Evaluate(in Context context) =>
        s_operand.Fit(left.Evaluate(context), Role) is Node a && s_operand.Fit(right.Evaluate(context), Role) is Node b ? Atoms.Box(Comparing.Holds(relation, Node.Compare(a, b))) : Sequence.Empty;
}
