using System.Xml.Linq;

namespace Assay.Tools.X3DSchema;

/// <summary>Shorthand for building XSD. An attribute or annotation with nothing to say is null, which LINQ to XML skips.</summary>
internal static class Xsd
{
    public static readonly XNamespace Xs = "http://www.w3.org/2001/XMLSchema";
    public static readonly XNamespace Hints = "urn:assay:schema";

    public static XElement Tag(string name, params object?[] content) => new(Xs + name, content);

    public static XAttribute? Attr(string name, object? value) => value is null ? null : new XAttribute(name, value);

    /// <summary>An <c>assay:</c> attribute.</summary>
    public static XAttribute? Hint(string name, object? value) => value is null ? null : new XAttribute(Hints + name, value);

    /// <summary>An <c>assay:</c> element, for <c>xs:appinfo</c>.</summary>
    public static XElement Info(string name, params object?[] content) => new(Hints + name, content);

    public static XElement? Annotation(string? doc, params IEnumerable<XElement> infos)
    {
        var appInfo = Tag("appinfo", infos);
        var annotation = Tag("annotation", doc is null ? null : Tag("documentation", doc), appInfo.HasElements ? appInfo : null);
        return annotation.HasElements ? annotation : null;
    }

    public static string? List(IReadOnlyList<string> names) => names.Count == 0 ? null : string.Join(' ', names);
}
