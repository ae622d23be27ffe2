using System.Text;
using System.Xml;
using System.Xml.Linq;
using static Assay.Tools.X3DSchema.Xsd;

namespace Assay.Tools.X3DSchema;

/// <summary>Writes a checked table as an XSD.</summary>
internal sealed class SchemaWriter(Table table)
{
    private const string Notice = " Generated from the .txt files in this folder by tools/X3DSchema. Edit those, not this: see docs/x3d-schema.md. ";

    public string Write()
    {
        var particles = new ParticleWriter(table.Versions);
        var schema = Tag(
            "schema",
            new XAttribute(XNamespace.Xmlns + "xs", Xs),
            new XAttribute(XNamespace.Xmlns + "assay", Hints),
            Hint("versions", table.Versions),
            Hint("versionAt", "@version"),
            Annotation("The XML encoding of X3D.", Writers(DefinitionKind.Interface).Select(writer => writer.WriteInterface())),
            Tag("include", Attr("schemaLocation", Table.ValueTypesFile)),
            table.Enumerations.Values.Select(WriteEnumeration),
            RangedFields().Select(field => WriteRange(field, field.Range!)),
            table.Sets.Select(set => particles.WriteGroup(set.Key, set.Value.Model, set.Value.Line.Doc)),
            Writers(DefinitionKind.Abstract).Select(writer => writer.WriteAbstractType()),
            Writers(DefinitionKind.Statement).SelectMany(writer => writer.WriteElement()),
            Writers(DefinitionKind.Node).SelectMany(writer => writer.WriteElement()));

        var text = new StringBuilder();
        using (var writer = XmlWriter.Create(text, new XmlWriterSettings { Indent = true, NewLineChars = "\n", OmitXmlDeclaration = true }))
            new XDocument(new XComment(Notice), schema).Save(writer);

        return text.Append('\n').ToString();
    }

    private static XElement WriteRange(Field field, Interval range) => Tag(
        "simpleType",
        Attr("name", field.RestrictedType),
        Tag(
            "restriction",
            Attr("base", field.XmlType),
            range.Min == "" ? null : Tag(range.IncludesMin ? "minInclusive" : "minExclusive", Attr("value", range.Min)),
            range.Max == "" ? null : Tag(range.IncludesMax ? "maxInclusive" : "maxExclusive", Attr("value", range.Max))));

    private IEnumerable<DefinitionWriter> Writers(DefinitionKind kind) =>
        table.Definitions.Values.Where(definition => definition.Kind == kind).Select(definition => new DefinitionWriter(table, definition));

    /// <summary>One field for each combination of type and range in use.</summary>
    private IEnumerable<Field> RangedFields() => table.Definitions.Values
        .SelectMany(definition => definition.Fields)
        .Where(field => field.Range is not null)
        .DistinctBy(field => field.RestrictedType)
        .OrderBy(field => field.RestrictedType, StringComparer.Ordinal);

    private XElement WriteEnumeration(Enumeration enumeration) => Tag(
        "simpleType",
        Attr("name", enumeration.Name),
        Hint("clrType", enumeration.ClrType),
        Annotation(enumeration.Line.Doc),
        Tag("restriction", Attr("base", enumeration.Base), enumeration.Members.Select(WriteMember)));

    private XElement WriteMember(Enumeration.Member member) => Tag(
        "enumeration",
        Attr("value", member.Value),
        Hint("in", table.Versions.FormatWithin(member.Versions, table.Versions.All)),
        Hint("name", member.ClrName));
}
