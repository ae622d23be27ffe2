namespace Assay.Tools.X3DSchema;

/// <summary>A part of a content model.</summary>
internal abstract record Particle
{
    /// <summary>This particle and all those written inside it.</summary>
    public IEnumerable<Particle> SelfAndDescendants() => this switch
    {
        Sequence sequence => sequence.Items.SelectMany(item => item.SelfAndDescendants()).Prepend(this),
        Choice choice => choice.Items.SelectMany(item => item.SelfAndDescendants()).Prepend(this),
        Repeat repeat => repeat.Item.SelfAndDescendants().Prepend(this),
        _ => [this],
    };

    internal sealed record Element(string Name, VersionSet Versions) : Particle;

    internal sealed record Set(string Name) : Particle;

    internal sealed record Wildcard(string Namespace) : Particle;

    internal sealed record Sequence(IReadOnlyList<Particle> Items) : Particle;

    internal sealed record Choice(IReadOnlyList<Particle> Items) : Particle;

    /// <summary>A repetition. A null <paramref name="Max"/> is unbounded.</summary>
    internal sealed record Repeat(Particle Item, int Min, int? Max) : Particle;
}
