namespace Assay.Automata;

/// <summary>
/// Builds terms in a normal form, so that equal ones are one object, and takes their derivatives. Counts stay counts:
/// <c>a{1,1000000}</c> is one term. Callers hold <see cref="Gate"/>.
/// </summary>
internal sealed class TermTable
{
    // Large counts make a new state at every step. Past this many, states are left to the garbage collector.
    private const int MaxKept = 100_000;

    private readonly HashSet<Term> _known = new(new SameShape());
    private int _nextId = 2;

    public Lock Gate { get; } = new();

    /// <summary>Whether transitions may still be cached without memory growing with the input.</summary>
    public bool HasRoom { get; private set; } = true;

    public Term Leaf(object leaf) => new(TermKind.Leaf, [], leaf: leaf) { Id = _nextId++ };

    public Term Sequence(List<Term> items)
    {
        var result = Term.Empty;
        for (int i = items.Count - 1; i >= 0; i--)
            result = Sequence(items[i], result);
        return result;
    }

    public Term Choice(List<Term> alternatives)
    {
        var flat = new List<Term>(alternatives.Count);
        foreach (var term in alternatives)
        {
            if (term.Kind == TermKind.Choice)
                flat.AddRange(term.Parts);
            else if (term != Term.Nothing)
                flat.Add(term);
        }
        flat.Sort((a, b) => a.Id - b.Id);

        var kept = new List<Term>(flat.Count);
        foreach (var term in flat)
        {
            if (kept.Count == 0 || kept[^1] != term)
                Keep(kept, term);
        }
        return kept.Count switch
        {
            0 => Term.Nothing,
            1 => kept[0],
            _ => Intern(new Term(TermKind.Choice, [.. kept])),
        };
    }

    public Term Repeat(Term term, int min, int max)
    {
        if (max == 0 || term == Term.Empty || (term == Term.Nothing && min == 0))
            return Term.Empty;
        if (term == Term.Nothing || (min == 1 && max == 1))
            return term;
        return Intern(new Term(TermKind.Repeat, [term], term.CanEnd ? 0 : min, max));
    }

    /// <summary>The items in any order.</summary>
    public Term All(List<Term> items)
    {
        var parts = items.FindAll(item => item != Term.Empty);
        return parts.Count == 0 ? Term.Empty : parts.Contains(Term.Nothing) ? Term.Nothing : Intern(new Term(TermKind.All, [.. parts]));
    }

    /// <summary>What is left of a term after one symbol, given which leaves that symbol matches.</summary>
    public Term Derive(Term term, Predicate<object> matches)
    {
        var results = new List<Term>();
        Derive(term, Term.Empty, matches, results, []);
        return Choice(results);
    }

    // Each way to take the symbol gives one alternative, with everything that follows it attached.
    private void Derive(Term term, Term rest, Predicate<object> matches, List<Term> results, Dictionary<Term, bool> starts)
    {
        for (; term.Kind == TermKind.Sequence; term = term.Parts[1])
        {
            if (Starts(term.Parts[0], matches, starts))
                Derive(term.Parts[0], Sequence(term.Parts[1], rest), matches, results, starts);
            if (!term.Parts[0].CanEnd)
                return;
        }
        if (!Starts(term, matches, starts))
            return;

        switch (term.Kind)
        {
            case TermKind.Leaf:
                results.Add(rest);
                break;
            case TermKind.Choice:
                foreach (var part in term.Parts)
                    Derive(part, rest, matches, results, starts);
                break;
            case TermKind.Repeat:
                var again = Repeat(term.Parts[0], Math.Max(0, term.Min - 1), term.Max == Term.Unbounded ? term.Max : term.Max - 1);
                Derive(term.Parts[0], Sequence(again, rest), matches, results, starts);
                break;
            case TermKind.All:
                foreach (var part in term.Parts)
                {
                    if (Starts(part, matches, starts))
                        Derive(part, Sequence(All([.. Array.FindAll(term.Parts, other => other != part)]), rest), matches, results, starts);
                }
                break;
        }
    }

    private static bool Starts(Term term, Predicate<object> matches, Dictionary<Term, bool> known)
    {
        if (term.Kind == TermKind.Leaf)
            return matches(term.Leaf!);
        if (known.TryGetValue(term, out bool result))
            return result;

        var at = term;
        while (at.Kind == TermKind.Sequence && !(result = Starts(at.Parts[0], matches, known)) && at.Parts[0].CanEnd)
            at = at.Parts[1];
        if (at.Kind == TermKind.Leaf)
            result = matches(at.Leaf!);
        for (int i = 0; at.Kind != TermKind.Sequence && !result && i < at.Parts.Length; i++)
            result = Starts(at.Parts[i], matches, known);
        return known[term] = result;
    }

    private Term Sequence(Term head, Term tail)
    {
        if (head == Term.Nothing || tail == Term.Nothing)
            return Term.Nothing;
        if (head == Term.Empty || tail == Term.Empty)
            return head == Term.Empty ? tail : head;
        if (head.Kind != TermKind.Sequence)
            return Intern(new Term(TermKind.Sequence, [head, tail]));

        var items = new List<Term>();
        for (; head.Kind == TermKind.Sequence; head = head.Parts[1])
            items.Add(head.Parts[0]);
        items.Add(head);
        items.Add(tail);
        return Sequence(items);
    }

    // Nested counts leave many alternatives that differ only in how much is left. Those that another covers can go.
    private static void Keep(List<Term> kept, Term term)
    {
        if (term.HasCounter)
        {
            if (kept.Exists(other => Covers(other, term)))
                return;
            kept.RemoveAll(other => Covers(term, other));
        }
        kept.Add(term);
    }

    private static bool Covers(Term wide, Term narrow)
    {
        for (; wide != narrow && wide.Kind == TermKind.Sequence && narrow.Kind == TermKind.Sequence; (wide, narrow) = (wide.Parts[1], narrow.Parts[1]))
        {
            if (!Covers(wide.Parts[0], narrow.Parts[0]))
                return false;
        }
        return wide == narrow || (wide.Kind == TermKind.Repeat && narrow.Kind == TermKind.Repeat
            && wide.Parts[0] == narrow.Parts[0] && wide.Min <= narrow.Min && wide.Max >= narrow.Max);
    }

    private Term Intern(Term term)
    {
        if (_known.TryGetValue(term, out var known))
            return known;
        if (_known.Count == MaxKept)
        {
            _known.Clear();
            HasRoom = false;
        }
        term.Id = _nextId++;
        _known.Add(term);
        return term;
    }

    private sealed class SameShape : IEqualityComparer<Term>
    {
        public bool Equals(Term? x, Term? y)
        {
            bool same = x!.Kind == y!.Kind && x.Min == y.Min && x.Max == y.Max && x.Parts.Length == y.Parts.Length;
            for (int i = 0; same && i < x.Parts.Length; i++)
                same = x.Parts[i] == y.Parts[i];
            return same;
        }

        public int GetHashCode(Term term) => term.Hash;
    }
}
