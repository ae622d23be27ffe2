using System.Xml;
using System.Xml.Schema;
using Assay.Generator.Loading;

namespace Assay.Generator.Model;

/// <summary>Reads documentation, and the annotations of <c>docs/schema-annotations.md</c>.</summary>
internal static class Annotations
{
    private const string Namespace = "urn:assay:schema";

    public static string? Assay(this XmlSchemaAnnotated item, string name) => Find(item.UnhandledAttributes, name);

    public static string? Assay(this XmlSchema schema, string name) => Find(schema.UnhandledAttributes, name);

    public static IEnumerable<XmlElement> Variants(this XmlSchemaAnnotated item) =>
        item.Annotation?.Items.OfType<XmlSchemaAppInfo>().SelectMany(info => info.Markup ?? []).OfType<XmlElement>()
            .Where(element => element is { NamespaceURI: Namespace, LocalName: "variant" }) ?? [];

    public static string? Optional(this XmlElement element, string name) => element.GetAttributeNode(name)?.Value;

    /// <summary>The English documentation if languages are stated, on one line.</summary>
    public static string? Documentation(this XmlSchemaAnnotated item)
    {
        var all = item.Annotation?.Items.OfType<XmlSchemaDocumentation>().ToList() ?? [];
        var english = all.FindAll(text => text.Language is null || text.Language.StartsWith("en", StringComparison.OrdinalIgnoreCase));
        string joined = string.Join(" ", (english.Count > 0 ? english : all).SelectMany(text => text.Markup ?? []).Select(TextOf));
        return string.Join(" ", joined.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)) is { Length: > 0 } line ? line : null;
    }

    /// <summary>Reads a set such as <c>3.0 3.2-3.3 4.1+</c>.</summary>
    public static int VersionSet(string? text, List<string> versions, XmlSchemaObject at)
    {
        if (text is null)
            return SchemaModel.Always;
        int set = 0;
        foreach (string item in text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            string[] ends = versions.Contains(item) ? [item] : item.TrimEnd('+').Split('-');
            int first = versions.IndexOf(ends[0]), last = item[^1] == '+' ? versions.Count - 1 : versions.IndexOf(ends[^1]);
            if (first < 0 || last < first)
                throw Mistake(at, $"`{item}` is not a range of the schema's `assay:versions`");
            set |= (2 << last) - (1 << first);
        }
        return set;
    }

    public static SortedDictionary<string, string> Prefixes(XmlSchemaObject? item)
    {
        var prefixes = new SortedDictionary<string, string>(StringComparer.Ordinal);
        for (; item is not null; item = item is XmlSchema ? null : item.Parent)
        {
            foreach (var binding in item.Namespaces.ToArray().Where(binding => !prefixes.ContainsKey(binding.Name) && binding.Name is not ("xml" or "assay-hidden")))
                prefixes[binding.Name] = binding.Namespace;
        }
        return prefixes;
    }

    public static XmlQualifiedName Resolve(string name, XmlSchemaObject at)
    {
        int colon = name.IndexOf(':');
        return new XmlQualifiedName(name[(colon + 1)..], Prefixes(at).TryGetValue(name[..Math.Max(0, colon)], out string? uri) ? uri : "");
    }

    public static ProblemException Mistake(XmlSchemaObject at, string message) => new(new Problem(ProblemKind.BrokenSchema, SchemaSetLoader.PositionOf(at), message));

    private static string? Find(XmlAttribute[]? attributes, string name) =>
        attributes?.FirstOrDefault(attribute => attribute.LocalName == name && attribute.NamespaceURI == Namespace)?.Value;

    private static string TextOf(XmlNode? node) => node is XmlElement ? string.Join(" ", node.ChildNodes.OfType<XmlNode>().Select(TextOf)) : node is XmlComment ? "" : node?.InnerText ?? "";
}
