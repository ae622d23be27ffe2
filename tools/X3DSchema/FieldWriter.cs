using System.Xml.Linq;
using static Assay.Tools.X3DSchema.Xsd;

namespace Assay.Tools.X3DSchema;

/// <summary>Writes the fields that a definition adds to its base.</summary>
internal sealed class FieldWriter(Table table, Definition owner)
{
    /// <summary>The fields that are written as attributes.</summary>
    public IEnumerable<XElement> WriteAttributes() =>
        table.AddedFields(owner).Where(field => field.XmlType is not null).GroupBy(field => field.Name).Select(WriteAttribute);

    /// <summary>The other fields: events, nodes and text content.</summary>
    public IEnumerable<XElement> WriteOtherFields() =>
        table.AddedFields(owner).Where(field => field.XmlType is null).Select(field => WriteFacts(field, table.Doc(field)));

    private static (string Type, string? Default, bool IsRequired) Declaration(Field field) =>
        (field.RestrictedType, field.Default, field.IsRequired);

    private static (string? Type, string? Access, Interval? Bounds) Facts(Field field) => (field.FieldType, field.Access, field.Bounds);

    private static XAttribute?[] WriteDeclaration(Field field) =>
        [Attr("type", field.RestrictedType), Attr("default", field.Default), Attr("use", field.IsRequired ? "required" : null)];

    // The newest form is the declaration. Older ones are annotations, where they differ from it.
    private XElement WriteAttribute(IEnumerable<Field> forms)
    {
        var newest = forms.MaxBy(field => field.Versions.Bits)!;
        var variants = forms.Where(field => Declaration(field) != Declaration(newest)).Select(WriteVariant);
        var olderFacts = forms.Where(field => Facts(field) != Facts(newest)).Select(field => WriteFacts(field, doc: null));
        return Tag(
            "attribute",
            Attr("name", newest.Name),
            WriteDeclaration(newest),
            Hint("in", In(VersionSet.Union(forms.Select(field => field.Versions)))),
            Hint("name", newest.ClrName),
            Hint("override", newest.Name == Field.ContainerField ? true : null),
            Hint("field", newest.FieldType),
            Hint("access", newest.Access),
            Hint("bounds", newest.Bounds),
            Annotation(table.Doc(newest), variants.Concat(olderFacts)));
    }

    private XElement WriteVariant(Field field) =>
        Info("variant", Attr("in", In(field.Versions)), WriteDeclaration(field), Attr("name", field.ClrName));

    private XElement WriteFacts(Field field, string? doc) => Info(
        "field",
        Attr("name", field.Name),
        Attr("type", field.FieldType),
        Attr("access", field.Access),
        Attr("accepts", List(field.Accepts)),
        Attr("bounds", field.Bounds),
        Attr("in", In(field.Versions)),
        Attr("doc", doc));

    private string? In(VersionSet versions) => table.Versions.FormatWithin(versions, owner.Versions);
}
