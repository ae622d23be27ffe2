using Assay.Input;
using Assay.X3D;
using Assay.Xml;

namespace Assay.Semantics.X3D;

/// <summary>The start tag, and the attribute in it, that a finding of the schema layer points into.</summary>
internal sealed record FaultSite(XmlTokenizer Tag, AttributeToken? Attribute, int Version)
{
    public string Element => Tag.Spelling.LocalName;

    public NodeFacts? Facts => NodeFacts.Of(Element, Version);

    /// <summary>Null for a place outside a start tag.</summary>
    public static FaultSite? Of(Place place, SourceText source)
    {
        // No attribute can hold a <, so the nearest one before the place starts its tag.
        var text = source.Parsed.Span;
        int start = text[..place.Offset].LastIndexOf((byte)'<');
        if (start < 0 || !XmlText.StartsName(text[(start + 1)..]))
            return null;
        var tag = new XmlTokenizer(source.Parsed);
        tag.Restart(start);
        tag.Read();
        int version = X3DSchema.Instance.Model.Versions.Nearest(source.SchemaVersion);
        foreach (var attribute in tag.Attributes)
        {
            if (attribute.Start <= place.Offset && place.Offset <= attribute.Value.End)
                return new FaultSite(tag, attribute, version);
        }
        return place.Offset < tag.End ? new FaultSite(tag, null, version) : null;
    }
}
