using Assay.Datatypes;
using Assay.Xml;

namespace Assay.Schemas;

[Flags]
internal enum Derivation
{
    None = 0,
    Extension = 1,
    Restriction = 2,
}

/// <summary>A simple or complex type, and its place in the hierarchy that <c>xsi:type</c> is checked against.</summary>
internal abstract class SchemaType
{
    /// <summary>Null for an anonymous type.</summary>
    public QualifiedName? Name { get; set; }

    /// <summary>Null for the two ur-types.</summary>
    public SchemaType? Base { get; protected init; }

    public Derivation DerivedBy { get; protected init; } = Derivation.Restriction;

    /// <summary>The ways this type is derived from another, all steps together; null if it is not.</summary>
    public Derivation? DerivationFrom(SchemaType ancestor)
    {
        var ways = Derivation.None;
        for (var type = this; type is not null; type = type.Base)
        {
            if (type == ancestor)
                return ways;
            ways |= type.DerivedBy;
        }
        if (ancestor == ComplexType.AnyType)
            return ways;

        foreach (var member in (ancestor as SimpleType)?.Members ?? [])
        {
            if (DerivationFrom(member) is { } throughMember)
                return throughMember | Derivation.Restriction;
        }
        return null;
    }
}
