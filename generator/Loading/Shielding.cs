using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using System.Xml.Schema;

namespace Assay.Generator.Loading;

/// <summary>
/// Hides from System.Xml the values that it would wrongly refuse: every pattern, since its dialect is not XSD's, and
/// numbers, dates and URIs beyond its own types. They travel through its compiler as foreign attributes.
/// </summary>
internal static class Shielding
{
    private static readonly XNamespace Xsd = XmlSchema.Namespace;
    private static readonly XNamespace Hidden = "urn:assay:hidden";

    private static readonly Regex BeyondSystemXml = new(
        @"^\s*([-+]?[0-9.]{29,}|-[0-9]{4,}(-.*|Z)?|[0-9]{5,}-[0-9]{2}.*|.*24:00:00.*|.*:[0-9]{2}\.[0-9]{8,}.*|-?P.*[0-9]{5}.*|[A-Za-z]:[^:]*|[a-z]+://.*(\.\.|:[0-9]{5}).*)\s*$");

    /// <param name="schema">A schema's root, which is changed.</param>
    /// <param name="hideAllValues">Whether to hide every enumeration and default, for a caller that checks them itself.</param>
    public static void Apply(XElement schema, bool hideAllValues)
    {
        schema.SetAttributeValue(XNamespace.Xmlns + "assay-hidden", Hidden.NamespaceName);
        int number = 0;
        foreach (var restriction in schema.Descendants(Xsd + "restriction").ToList())
        {
            // System.Xml cannot find the notations of a schema that has a namespace. Their names are qualified names anyway.
            if (restriction.Attribute("base") is { } parent && parent.Value.Split(':') is [var prefix, "NOTATION"] && prefix.Length > 0 && restriction.GetNamespaceOfPrefix(prefix) == Xsd)
                parent.Value = prefix + ":QName";

            // An enumeration is hidden whole or not at all, which keeps its order and spares derived types a false alarm.
            // One with versions or prefixes of its own has more to it than its value.
            var listed = restriction.Elements(Xsd + "enumeration").Attributes().ToList();
            bool hideListed = listed.TrueForAll(attribute => attribute.Name == "value" || attribute.Name == "id") && (hideAllValues || listed.Exists(IsBeyond));
            foreach (var facet in restriction.Elements().Where(facet => facet.Name.Namespace == Xsd).ToList())
            {
                string kind = facet.Name.LocalName;
                if (facet.Attribute("value") is not { } value || !(kind == "pattern" || (kind == "enumeration" ? hideListed : kind.EndsWith("clusive", StringComparison.Ordinal) && IsBeyond(value))))
                    continue;
                IXmlLineInfo line = facet;
                restriction.Add(new XAttribute(Hidden + $"facet{number++}", $"{kind} {line.LineNumber} {line.LinePosition} {value.Value}"));
                facet.Remove();
            }
        }

        foreach (var value in schema.Descendants(Xsd + "element").Concat(schema.Descendants(Xsd + "attribute")).Attributes().Where(value => value.Name == "default" || value.Name == "fixed").Where(value => hideAllValues || IsBeyond(value)).ToList())
        {
            value.Parent!.Add(new XAttribute(Hidden + value.Name.LocalName, value.Value));
            value.Remove();
        }
    }

    public static IEnumerable<(string Kind, string Value, int Line, int Column)> Facets(XmlSchemaAnnotated restriction) =>
        from attribute in restriction.UnhandledAttributes ?? []
        where attribute.NamespaceURI == Hidden.NamespaceName
        let parts = attribute.Value.Split([' '], 4)
        select (parts[0], parts[3], XmlConvert.ToInt32(parts[1]), XmlConvert.ToInt32(parts[2]));

    /// <summary>A hidden <c>default</c> or <c>fixed</c>.</summary>
    public static string? Value(XmlSchemaAnnotated declaration, string name) =>
        declaration.UnhandledAttributes?.FirstOrDefault(attribute => attribute.NamespaceURI == Hidden.NamespaceName && attribute.LocalName == name)?.Value;

    private static bool IsBeyond(XAttribute value) => value.Value.Length < 1000 && BeyondSystemXml.IsMatch(value.Value);
}
