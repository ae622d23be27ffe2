namespace Assay.XPath;

internal static class SequenceFunctions
{
    public static void AddTo(Dictionary<string, Function> all)
    {
        all["true"] = new(0, 0, Gives.Boolean, _ => Atoms.Box(true));
        all["false"] = new(0, 0, Gives.Boolean, _ => Atoms.Box(false));
        all["boolean"] = new(1, 1, Gives.Boolean, a => Atoms.Box(a.Test(0)));
        all["not"] = new(1, 1, Gives.Boolean, a => Atoms.Box(!a.Test(0)));
        all["position"] = new(0, 0, Gives.Anything, a => Atoms.Box(InFocus(a, a.Context.Position))) { Uses = Uses.Position };
        all["last"] = new(0, 0, Gives.Anything, a => Atoms.Box(InFocus(a, a.Context.Size))) { Uses = Uses.Position };
        all["count"] = new(1, 1, Gives.Anything, a => Atoms.Box(Sequence.Count(a[0])));
        all["exists"] = new(1, 1, Gives.Boolean, a => Atoms.Box(Exists(a)));
        all["empty"] = new(1, 1, Gives.Boolean, a => Atoms.Box(!Exists(a)));
        all["data"] = new(0, 1, Gives.Anything, a => Sequence.Of(a.List(0).ConvertAll(Atoms.Of))) { DefaultsToContext = true };
        all["distinct-values"] = new(1, 2, Gives.Anything, a => Sequence.Of([.. a.Collated(1).List(0).Select(Atoms.Of).DistinctBy(Comparing.Key)]));
        all["index-of"] = new(2, 3, Gives.Anything, IndexOf);
        all["insert-before"] = new(3, 3, Gives.Anything, InsertBefore);
        all["remove"] = new(2, 2, Gives.Anything, a => Remove(a.List(0), a.Integer(1)));
        all["reverse"] = new(1, 1, Gives.Anything, a => Sequence.Of([.. Enumerable.Reverse(a.List(0))]));
        all["subsequence"] = new(2, 3, Gives.Anything, Subsequence);
        all["head"] = new(1, 1, Gives.Anything, a => Sequence.First(a[0]) ?? Sequence.Empty);
        all["tail"] = new(1, 1, Gives.Anything, a => Sequence.Of([.. a.List(0).Skip(1)]));
        all["unordered"] = new(1, 1, Gives.Anything, a => a[0]);
        all["trace"] = new(1, 2, Gives.Anything, a => a[0]);
        all["zero-or-one"] = new(1, 1, Gives.Anything, a => a.Single(0) ?? Sequence.Empty);
        all["exactly-one"] = new(1, 1, Gives.Anything, a => a.Single(0) ?? throw a.Wrong(0, "one item", null));
        all["one-or-more"] = new(1, 1, Gives.Anything, a => a[0] is var items && items != Sequence.Empty ? items : throw a.Wrong(0, "at least one item", null));
        all["deep-equal"] = new(2, 3, Gives.Boolean, a => Atoms.Box(Comparing.AreDeepEqual(Sequence.Items(a.Collated(2)[0]), Sequence.Items(a[1]), a.Run)));
        all["error"] = new(0, 3, Gives.Anything, a => throw new XPathException(a.Count == 0 ? "it calls `error()`" : $"it calls `error()`: {a.Text(a.Count > 1 ? 1 : 0)}"));
    }

    private static int InFocus(Arguments a, int value) => a.Context.Item is not null ? value : throw new XPathException($"`{a.Call.Name}()` has no meaning at the top of a function");

    private static bool Exists(Arguments a) => a.Call.Arguments[0].Gives == Gives.Nodes ? a.Test(0) : a[0] != Sequence.Empty;

    private static object IndexOf(Arguments a)
    {
        object wanted = a.Collated(2).Single(1) ?? throw a.Wrong(1, "one item", null);
        List<object> items = a.List(0), positions = [];
        for (int i = 0; i < items.Count; i++)
        {
            if (Comparing.AreEqual(items[i], wanted))
                positions.Add(Atoms.Box(i + 1));
        }
        return Sequence.Of(positions);
    }

    private static object InsertBefore(Arguments a)
    {
        var items = a.List(0);
        items.InsertRange(Math.Clamp(a.Integer(1) - 1, 0, items.Count), Sequence.Items(a[2]));
        return items.Count <= Budget.Items ? Sequence.Of(items) : throw Sequence.TooLong();
    }

    private static object Remove(List<object> items, int position) => Sequence.Of([.. items.Where((_, i) => i + 1 != position)]);

    private static object Subsequence(Arguments a)
    {
        object items = a[0];
        var (start, end) = StringFunctions.Slice(a, Sequence.Count(items));
        return Sequence.Of([.. Sequence.Items(items)[start..end]]);
    }
}
