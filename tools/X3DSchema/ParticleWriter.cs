using System.Diagnostics;
using System.Xml.Linq;
using static Assay.Tools.X3DSchema.Xsd;

namespace Assay.Tools.X3DSchema;

/// <summary>Writes content models.</summary>
internal sealed class ParticleWriter(VersionList versions)
{
    public XElement WriteGroup(string name, Particle model, string? doc) =>
        Tag("group", Attr("name", name), Annotation(doc), model is Particle.Choice ? Write(model) : WriteSequence(model));

    /// <summary>Writes a model as a sequence, which may stand at the top of a type or group.</summary>
    public XElement WriteSequence(Particle model) => model is Particle.Sequence ? Write(model) : Tag("sequence", Write(model));

    private XElement Write(Particle particle) => particle switch
    {
        Particle.Element element => Tag("element", Attr("ref", element.Name), Hint("in", versions.FormatWithin(element.Versions, versions.All))),
        Particle.Set set => Tag("group", Attr("ref", set.Name)),
        Particle.Wildcard wildcard => Tag("any", Attr("namespace", wildcard.Namespace), Attr("processContents", "skip")),
        Particle.Sequence sequence => Tag("sequence", sequence.Items.Select(Write)),
        Particle.Choice choice => Tag("choice", choice.Items.Select(Write)),
        Particle.Repeat repeat => WriteRepeat(repeat),
        _ => throw new UnreachableException(),
    };

    private XElement WriteRepeat(Particle.Repeat repeat)
    {
        var item = repeat.Item is Particle.Repeat ? WriteSequence(repeat.Item) : Write(repeat.Item);
        item.SetAttributeValue("minOccurs", repeat.Min == 1 ? null : repeat.Min);
        item.SetAttributeValue("maxOccurs", repeat.Max switch { null => "unbounded", 1 => null, var max => max });
        return item;
    }
}
