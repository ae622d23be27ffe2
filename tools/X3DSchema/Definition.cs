namespace Assay.Tools.X3DSchema;

/// <summary>A node, statement, abstract type or interface.</summary>
internal sealed record Definition(Line Line, DefinitionKind Kind, string Name, Placement Placement, VersionSet Versions)
{
    public string? Base { get; init; }

    public IReadOnlyList<string> Implements { get; init; } = [];

    public string? ClrName { get; init; }

    /// <summary>Whether text may stand between the children.</summary>
    public bool IsMixed { get; init; }

    public List<Field> Fields { get; } = [];

    public List<Content> Contents { get; } = [];

    public List<Placement> FormerPlacements { get; } = [];

    public bool IsElement => Kind is DefinitionKind.Node or DefinitionKind.Statement;
}
