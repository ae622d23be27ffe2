namespace Assay.Tools.X3DSchema;

/// <summary>A field or plain attribute, as it is in some versions. One that changes has a line for each form.</summary>
internal sealed record Field(Line Line, string Name, VersionSet Versions)
{
    public const string ContainerField = "containerField";

    /// <summary>The X3D field type, or null for a plain attribute.</summary>
    public string? FieldType { get; init; }

    public string? Access { get; init; }

    /// <summary>The attribute's simple type, or null for a field that is not written as an attribute.</summary>
    public string? XmlType { get; init; }

    public string? Default { get; init; }

    public bool IsRequired { get; init; }

    /// <summary>The range that the schema enforces.</summary>
    public Interval? Range { get; init; }

    /// <summary>The range that the standard states but the schema does not enforce.</summary>
    public Interval? Bounds { get; init; }

    public IReadOnlyList<string> Accepts { get; init; } = [];

    public string? ClrName { get; init; }

    public bool HoldsNodes => FieldType is "SFNode" or "MFNode";

    /// <summary>The simple type with the range applied.</summary>
    public string RestrictedType => XmlType + Range?.Identifier;
}
