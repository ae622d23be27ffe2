using Assay.Automata;
using Assay.Datatypes;
using Assay.Xml;

namespace Assay.Schemas;

/// <summary>A leaf of a content model.</summary>
/// <param name="Element">Null for a wildcard.</param>
/// <param name="Wildcard">Null for an element.</param>
/// <param name="Slot">Tells the generated reader which member takes the child.</param>
internal sealed record Particle(ElementDeclaration? Element, Wildcard? Wildcard, int Slot)
{
    public IEnumerable<ElementDeclaration> Concrete =>
        Element is null ? [] : Element.Substitutes.Values.Prepend(Element).Where(element => !element.IsAbstract);

    public bool Admits(QualifiedName name) => Wildcard?.Admits(name) ?? DeclarationOf(name) is not null;

    public ElementDeclaration? DeclarationOf(QualifiedName name) =>
        Element is null || Element.Name.Equals(name) ? Element : Element.HasSubstitutes ? Element.Substitutes.GetValueOrDefault(name) : null;

    /// <summary>"`a`, `b` or any element".</summary>
    public static string Describe(IEnumerable<Particle> particles) => Wording.List(
        [.. particles.SelectMany(particle => particle.Wildcard is { } any ? [any.ToString()] : particle.Concrete.Select(element => Wording.Quote(element.Name.LocalName))).Distinct()], "or");
}

/// <summary>What a child matched, and the state after it.</summary>
internal sealed record Transition(Particle Particle, ElementDeclaration? Element, Term Next)
{
    /// <summary>The child's type, if checking its text against that is all there is to do.</summary>
    public SimpleType? LeafType { get; } = Element is { IsAbstract: false, Default: null, Constraints: null, Type: SimpleType { IdRole: IdRole.None } type } ? type : null;
}

/// <summary>The children that a type allows, as an automaton whose transitions are made as documents take them.</summary>
internal sealed class ContentModel(TermTable terms, Term start)
{
    // Wildcards admit endlessly many names.
    private const int MaxTransitions = 512;

    public Term Start => start;

    public List<Particle> Particles => field ??= start.AllLeaves<Particle>();

    /// <summary>Null if the child cannot come next.</summary>
    public Transition? Step(Term state, QualifiedName name) =>
        state.Transitions is Dictionary<QualifiedName, Transition?> known && known.TryGetValue(name, out var transition) ? transition : Discover(state, name);

    /// <summary>The state after a child that is missing, had it been there.</summary>
    public Term Assume(Term state, Particle particle)
    {
        lock (terms.Gate)
            return terms.Derive(state, leaf => ReferenceEquals(leaf, particle));
    }

    /// <summary>The particle that would take a child, wherever it stood. An element goes before a wildcard.</summary>
    public Particle? Find(QualifiedName name) =>
        Particles.Find(particle => particle.DeclarationOf(name) is not null) ?? Particles.Find(particle => particle.Admits(name));

    /// <summary>The alternatives for the first child that must still come; empty if none must.</summary>
    public static List<Particle> Required(Term state)
    {
        if (state.CanEnd)
            return [];
        while (state.Kind == TermKind.Sequence && state.Parts[0].CanEnd)
            state = state.Parts[1];
        return state.Kind switch
        {
            TermKind.Leaf => [(Particle)state.Leaf!],
            TermKind.Choice => [.. state.Parts.SelectMany(Required).Distinct()],
            _ => Array.Find(state.Parts, part => !part.CanEnd) is { } first ? Required(first) : [],
        };
    }

    private Transition? Discover(Term state, QualifiedName name)
    {
        if (state.Kind is TermKind.Empty or TermKind.Nothing)
            return null;
        lock (terms.Gate)
        {
            Particle? matched = null;
            var next = terms.Derive(state, leaf =>
            {
                bool admits = ((Particle)leaf).Admits(name);
                matched ??= admits ? (Particle)leaf : null;
                return admits;
            });
            var transition = next == Term.Nothing ? null : new Transition(matched!, matched!.DeclarationOf(name), next);

            // Readers take no lock, so the table is replaced and never changed.
            var known = state.Transitions as Dictionary<QualifiedName, Transition?>;
            if (terms.HasRoom && (known?.Count ?? 0) < MaxTransitions)
                state.Transitions = new Dictionary<QualifiedName, Transition?>(known ?? []) { [name] = transition };
            return transition;
        }
    }
}
