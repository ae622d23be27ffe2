namespace Assay.Tools.X3DSchema;

/// <summary>A closed list of attribute values.</summary>
internal sealed record Enumeration(Line Line, string Name, string Base, string? ClrType)
{
    public List<Member> Members { get; } = [];

    internal sealed record Member(string Value, string? ClrName, VersionSet Versions);
}
