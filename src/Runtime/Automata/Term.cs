namespace Assay.Automata;

internal enum TermKind : byte
{
    Nothing,
    Empty,
    Leaf,
    Sequence,
    Choice,
    Repeat,
    All,
}

/// <summary>
/// A regular expression over leaves: elements in a content model, character sets in a pattern. What is left of one
/// after a symbol is again a term (its derivative), so terms are also the states of an automaton that is built on demand.
/// </summary>
internal sealed class Term
{
    public const int Unbounded = int.MaxValue;

    public Term(TermKind kind, Term[] parts, int min = 0, int max = 0, object? leaf = null)
    {
        (Kind, Parts, Min, Max, Leaf) = (kind, parts, min, max, leaf);
        bool all = true, any = false;
        int hash = (((int)kind * 31) + min) * 31 + max;
        foreach (var part in parts)
        {
            all &= part.CanEnd;
            any |= part.CanEnd;
            HasCounter |= part.HasCounter;
            hash = (hash * 486187739) + part.Id;
        }
        Hash = hash;
        HasCounter |= kind == TermKind.Repeat && (min > 1 || max is > 1 and < Unbounded);
        CanEnd = kind switch
        {
            TermKind.Nothing or TermKind.Leaf => false,
            TermKind.Choice => any,
            TermKind.Repeat => min == 0 || all,
            _ => all,
        };
    }

    /// <summary>Matches no input: the state after a symbol that does not fit.</summary>
    public static Term Nothing { get; } = new(TermKind.Nothing, []) { Id = 0 };

    /// <summary>Matches only the empty input.</summary>
    public static Term Empty { get; } = new(TermKind.Empty, []) { Id = 1 };

    public TermKind Kind { get; }

    /// <summary>A sequence has two parts, head and tail; a repeat has one.</summary>
    public Term[] Parts { get; }

    public int Min { get; }

    public int Max { get; }

    public object? Leaf { get; }

    /// <summary>Whether the input may end here.</summary>
    public bool CanEnd { get; }

    public bool HasCounter { get; }

    public int Hash { get; }

    public int Id { get; set; }

    /// <summary>Transitions that have been taken from this state, in whatever form suits the alphabet.</summary>
    public object? Transitions { get; set; }

    /// <summary>The leaves that can come next, in the order they were written.</summary>
    public List<T> FirstLeaves<T>() => Leaves<T>(onlyFirst: true);

    public List<T> AllLeaves<T>() => Leaves<T>(onlyFirst: false);

    private List<T> Leaves<T>(bool onlyFirst)
    {
        var leaves = new List<Term>();
        var seen = new HashSet<Term>();
        var pending = new List<Term> { this };
        while (pending.Count > 0)
        {
            var term = pending[^1];
            pending.RemoveAt(pending.Count - 1);
            if (!seen.Add(term))
                continue;
            if (term.Kind == TermKind.Leaf)
                leaves.Add(term);
            else if (onlyFirst && term.Kind == TermKind.Sequence && !term.Parts[0].CanEnd)
                pending.Add(term.Parts[0]);
            else
                pending.AddRange(term.Parts);
        }
        leaves.Sort((a, b) => a.Id - b.Id);
        return leaves.ConvertAll(term => (T)term.Leaf!);
    }
}
