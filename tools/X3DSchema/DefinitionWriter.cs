using System.Xml.Linq;
using static Assay.Tools.X3DSchema.Xsd;

namespace Assay.Tools.X3DSchema;

/// <summary>Writes one node, statement, abstract type or interface.</summary>
internal sealed class DefinitionWriter(Table table, Definition definition)
{
    private readonly FieldWriter fields = new(table, definition);
    private readonly ParticleWriter particles = new(table.Versions);

    public XElement WriteInterface() => Info(
        "interface",
        Attr("name", definition.Name),
        Attr("component", definition.Placement.Component),
        Attr("level", definition.Placement.Level),
        Attr("doc", definition.Line.Doc));

    public XElement WriteAbstractType() => Tag(
        "complexType",
        Attr("name", definition.Name),
        Attr("abstract", true),
        Hint("children", definition.Base is null ? "Children" : null),
        WriteHints(),
        Annotation(definition.Line.Doc, fields.WriteOtherFields()),
        definition.Base is null ? fields.WriteAttributes() : WriteExtension(model: null));

    /// <summary>Writes the element with its newest content model, then a group for each older model.</summary>
    public IEnumerable<XElement> WriteElement()
    {
        var contents = table.Contents(definition)
            .Where(content => !(content.Versions & definition.Versions).IsEmpty)
            .OrderBy(content => content.Versions.Bits)
            .ToList();
        var older = contents.SkipLast(1).Select((content, index) => (Group: $"{definition.Name}Variant{index + 1}", Content: content)).ToList();
        var variants = older.Select(variant =>
            Info("variant", Attr("in", table.Versions.Format(variant.Content.Versions & definition.Versions)), Attr("group", variant.Group)));

        yield return Tag(
            "element",
            Attr("name", definition.Name),
            Hint("in", table.Versions.FormatWithin(definition.Versions, table.Versions.All)),
            WriteHints(),
            Annotation(definition.Line.Doc, definition.FormerPlacements.Select(WritePlacement)),
            Tag(
                "complexType",
                Attr("mixed", definition.IsMixed ? true : null),
                Annotation(doc: null, variants.Concat(fields.WriteOtherFields())),
                WriteExtension(contents.LastOrDefault()?.Model)));

        foreach (var (group, content) in older)
            yield return particles.WriteGroup(group, content.Model, doc: null);
    }

    private XAttribute?[] WriteHints() =>
    [
        Hint("name", definition.ClrName),
        Hint("component", definition.Placement.Component),
        Hint("level", definition.Placement.Level),
        Hint("implements", List(definition.Implements)),
    ];

    private XElement WritePlacement(Placement placement) =>
        Info("component", Attr("name", placement.Component), Attr("level", placement.Level), Attr("in", table.Versions.Format(placement.Versions)));

    private XElement WriteExtension(Particle? model) => Tag(
        "complexContent",
        Tag("extension", Attr("base", definition.Base), model is null ? null : particles.WriteSequence(model), fields.WriteAttributes()));
}
