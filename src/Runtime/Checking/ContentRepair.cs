using Assay.Automata;
using Assay.Schemas;
using Assay.Xml;

namespace Assay.Checking;

/// <summary>
/// Explains children that do not fit their content model, by the fewest insertions and removals that would make them fit.
/// So one missing or swapped element makes one finding, and does not hide the next.
/// </summary>
internal sealed class ContentRepair
{
    private const int MaxCandidates = 6, MaxInsertionSteps = 64;

    private readonly Frame _parent;
    private readonly ContentModel _model;
    private readonly FindingSink _sink;
    private List<Candidate> _candidates;
    private bool _afterStranger;
    private (Term? State, string Text) _expectation;

    public ContentRepair(Frame parent, FindingSink sink)
    {
        (_parent, _model, _sink) = (parent, parent.Content!, sink);
        _candidates = [new Candidate(parent.PreviousState ?? parent.State, null)];
        if (parent.PreviousState is not null)
            Add(parent.PreviousName!, parent.PreviousPlace);
    }

    /// <summary>Notes a child that the parent never takes. It has been reported, and may stand for one that is missing.</summary>
    public void AddStranger() => _afterStranger = true;

    /// <summary>What could come next, in words.</summary>
    public string Expectation() => Expectation(_candidates[0].State);

    public void Add(QualifiedName name, Place place)
    {
        var next = new List<Candidate>();
        foreach (var candidate in _candidates)
        {
            if (Insert(candidate, state => _model.Step(state, name) is not null, name, place) is { } ready)
                next.Add(new Candidate(_model.Step(ready.State, name)!.Next, ready.Edits, name, ready.State));
            next.Add(candidate with { Edits = new Edit(candidate.Edits, name, place, candidate.State) { After = candidate.Last, StateBeforeThat = candidate.BeforeLast } });
        }

        // The sort is stable: at equal cost, the later child is the one that is blamed.
        int cheapest = next.Min(candidate => candidate.Cost);
        _candidates = [.. next.Where(candidate => candidate.Cost <= cheapest + 3).OrderBy(candidate => candidate.Cost).DistinctBy(candidate => candidate.State).Take(MaxCandidates)];
        _afterStranger = false;
    }

    public void Finish()
    {
        var best = _candidates.Select(candidate => Insert(candidate, state => state.CanEnd, null, _parent.NamePlace)
            ?? candidate with { Edits = Missing(candidate, null, _parent.NamePlace, excused: false) }).MinBy(candidate => candidate.Cost)!;
        var edits = new List<Edit>();
        for (var edit = best.Edits; edit is not null; edit = edit.Earlier)
            edits.Add(edit);
        edits.Reverse();

        var missing = edits.FindAll(edit => edit.Missing is not null);
        foreach (var removal in edits.Where(edit => edit.Missing is null))
        {
            var home = missing.Take(MaxInsertionSteps).FirstOrDefault(gap => gap.Missing!.Exists(particle => particle.Admits(removal.Child!)));
            ReportRemoval(removal, home);
            missing.Remove(home!);
        }
        foreach (var gap in missing)
            ReportMissing(gap);
    }

    private void ReportRemoval(Edit removal, Edit? home)
    {
        string child = Wording.Quote(removal.Child!.LocalName);
        (string message, string help) =
            home is not null ? ($"{child} is out of order in {_parent.Quoted}", $"move it {Position(home)}")
            : removal.Child.Equals(removal.After) ? ($"{_parent.Quoted} cannot have another {child} here", Expectation(removal.State))
            : removal.After is null ? ($"{child} is not allowed at this position in {_parent.Quoted}", Expectation(removal.State))
            : ($"{child} cannot follow {Wording.Quote(removal.After.LocalName)} in {_parent.Quoted}", EarlierPosition(removal) ?? Expectation(removal.State));
        _sink.Report(SchemaRules.MisplacedElement, removal.Place, message, help);
    }

    private string? EarlierPosition(Edit removal)
    {
        return FitsFirst(removal.StateBeforeThat!) ? $"move it before {Wording.Quote(removal.After!.LocalName)}"
            : FitsFirst(_model.Start) ? $"it belongs at the start of {_parent.Quoted}" : null;

        bool FitsFirst(Term state) => _model.Step(state, removal.Child!) is { } step && _model.Step(step.Next, removal.After!) is not null;
    }

    private void ReportMissing(Edit gap)
    {
        foreach (var element in gap.Missing!.SelectMany(particle => particle.Concrete))
            _parent.Object?.MarkFaulty(element.Name.LocalName, _parent.Start);
        if (gap.IsExcused)
            return;
        string wanted = Particle.Describe(gap.Missing!);
        _sink.Report(SchemaRules.MissingElement, gap.Place, wanted.Length == 0 ? $"no content can satisfy the type of {_parent.Quoted}" : $"{_parent.Quoted} lacks {wanted}", wanted.Length == 0 ? null : $"add it {Position(gap)}");
    }

    private string Position(Edit gap) => gap.Child is null ? $"at the end of {_parent.Quoted}" : $"before {Wording.Quote(gap.Child.LocalName)}";

    private string Expectation(Term state)
    {
        if (_expectation.State != state)
        {
            string next = Particle.Describe(state.FirstLeaves<Particle>());
            _expectation = (state, next.Length > 0 ? $"expected {next}" : $"{_parent.Quoted} takes no {(_model.Start == Term.Empty ? "" : "more ")}children");
        }
        return _expectation.Text;
    }

    // Breadth first through the required children, up to a state that meets the goal.
    private Candidate? Insert(Candidate start, Predicate<Term> goal, QualifiedName? before, Place place)
    {
        if (goal(start.State))
            return start;
        var queue = new List<Candidate> { start };
        for (int i = 0; i < queue.Count && i < MaxInsertionSteps; i++)
        {
            var gap = Missing(queue[i], before, place, excused: i == 0 && _afterStranger);
            foreach (var particle in gap.Missing!)
            {
                var candidate = new Candidate(_model.Assume(queue[i].State, particle), gap);
                if (goal(candidate.State))
                    return candidate;
                if (!queue.Exists(other => other.State == candidate.State))
                    queue.Add(candidate);
            }
        }
        return null;
    }

    private static Edit Missing(Candidate candidate, QualifiedName? before, Place place, bool excused) =>
        new(candidate.Edits, before, place, candidate.State) { Missing = ContentModel.Required(candidate.State), IsExcused = excused };

    /// <summary>One way to explain the children so far, with the last child that it kept and the state before that one.</summary>
    private sealed record Candidate(Term State, Edit? Edits, QualifiedName? Last = null, Term? BeforeLast = null)
    {
        public int Cost => Edits?.Cost ?? 0;
    }

    /// <summary>The removal of a child or, with <see cref="Missing"/>, an insertion before it (at the end, if it is null).</summary>
    private sealed class Edit(Edit? earlier, QualifiedName? child, Place place, Term state)
    {
        public Edit? Earlier => earlier;

        public QualifiedName? Child => child;

        public Place Place => place;

        public Term State => state;

        public int Cost { get; } = (earlier?.Cost ?? 0) + 1;

        public QualifiedName? After { get; init; }

        public Term? StateBeforeThat { get; init; }

        public List<Particle>? Missing { get; init; }

        public bool IsExcused { get; init; }
    }
}
