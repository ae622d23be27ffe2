namespace Assay.Patterns;

/// <summary>A parsed pattern. The generator checks patterns and the runtime matches them, so both compile this folder.</summary>
internal abstract record PatternNode
{
    public sealed record Sequence(List<PatternNode> Items) : PatternNode;

    public sealed record Choice(List<PatternNode> Branches) : PatternNode;

    public sealed record Repeat(PatternNode Item, int Min, int Max) : PatternNode;

    // The rest each match one character.
    public sealed record Range(int First, int Last) : PatternNode;

    /// <summary>One bit for each <see cref="System.Globalization.UnicodeCategory"/>.</summary>
    public sealed record Categories(uint Mask) : PatternNode;

    public sealed record NameCharacter(bool IsFirst) : PatternNode;

    public sealed record Class(List<PatternNode> Members, bool IsNegated, PatternNode? Subtracted) : PatternNode;
}
