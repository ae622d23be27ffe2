using System.Xml;
using System.Xml.Linq;
using System.Xml.Schema;

namespace Assay.Generator.Loading;

/// <summary>A compiled schema set, the files that were asked for, and every file that went into it.</summary>
internal sealed record LoadedSchemas(XmlSchemaSet Set, List<XmlSchema> Entries, List<XmlSchema> All);

/// <summary>Follows includes and imports, reading each file once however it is reached, and has System.Xml compile the set.</summary>
internal sealed class SchemaSetLoader
{
    private const string XmlNamespace = "http://www.w3.org/XML/1998/namespace";

    private const string XmlAttributes = $"""
        <xs:schema xmlns:xs="{XmlSchema.Namespace}" targetNamespace="{XmlNamespace}">
          <xs:attribute name="lang"><xs:simpleType><xs:union memberTypes="xs:language">
            <xs:simpleType><xs:restriction base="xs:string"><xs:length value="0"/></xs:restriction></xs:simpleType>
          </xs:union></xs:simpleType></xs:attribute>
          <xs:attribute name="space"><xs:simpleType><xs:restriction base="xs:NCName">
            <xs:enumeration value="default"/><xs:enumeration value="preserve"/>
          </xs:restriction></xs:simpleType></xs:attribute>
          <xs:attribute name="base" type="xs:anyURI"/>
          <xs:attribute name="id" type="xs:ID"/>
          <xs:attributeGroup name="specialAttrs">
            <xs:attribute ref="xml:base"/><xs:attribute ref="xml:lang"/><xs:attribute ref="xml:space"/><xs:attribute ref="xml:id"/>
          </xs:attributeGroup>
        </xs:schema>
        """;

    private readonly SchemaFiles _files;
    private readonly Catalog _catalog;
    private readonly bool _hideAllValues;
    private readonly Dictionary<string, XmlSchema> _byPath = [];
    private readonly List<XmlSchema> _all = [];
    private readonly List<Problem> _errors = [];
    private readonly List<Problem> _missing = [];

    private SchemaSetLoader(SchemaFiles files, Catalog catalog, bool hideAllValues) => (_files, _catalog, _hideAllValues) = (files, catalog, hideAllValues);

    /// <summary>Null if the schemas have errors.</summary>
    public static LoadedSchemas? Load(IReadOnlyList<string> paths, SchemaFiles files, Catalog catalog, List<Problem> problems, bool hideAllValues)
    {
        var loader = new SchemaSetLoader(files, catalog, hideAllValues);
        var entries = paths.Select(path => loader.Read(Path.GetFullPath(path.Length == 0 ? "." : path), isImport: false)).Distinct().ToList();
        var set = loader._errors.Count == 0 ? loader.Compile(entries, paths[0]) : null;

        // What a missing file would have declared is the likely cause of every other error. Without errors, it was not needed.
        bool failed = loader._errors.Count > 0;
        problems.AddRange(failed && loader._missing.Count > 0 ? loader._missing : loader._errors.Distinct().Concat(loader._missing.Select(problem => problem with { IsWarning = true })));
        return failed ? null : new LoadedSchemas(set!, entries, loader._all);
    }

    public static Position PositionOf(XmlSchemaObject item)
    {
        while (item.LineNumber == 0 && item.Parent is not null)
            item = item.Parent;
        return new Position(PathOf(item.SourceUri), item.LineNumber, item.LinePosition);
    }

    private static string PathOf(string? uri) => uri?.StartsWith("file:", StringComparison.Ordinal) == true ? new Uri(uri).LocalPath : uri ?? "";

    private XmlSchemaSet Compile(List<XmlSchema> entries, string firstPath)
    {
        var set = new XmlSchemaSet { XmlResolver = null };
        set.ValidationEventHandler += OnEvent;
        try
        {
            // An entry that another includes is in the set already.
            var included = _all.SelectMany(schema => schema.Includes.OfType<XmlSchemaExternal>().Where(link => link is not XmlSchemaImport)).Select(link => link.Schema).ToList();
            foreach (var entry in entries.Where(entry => entry == entries[0] || !included.Contains(entry)).OrderBy(included.Contains))
                set.Add(entry);
            if (_errors.Count == 0)
                set.Compile();
        }
        catch (Exception e) when (e is not (ProblemException or OutOfMemoryException))
        {
            // System.Xml's compiler throws all sorts on schemas that it did not expect.
            _errors.Add(e is XmlSchemaException located ? ToProblem(located) : new Problem(ProblemKind.BrokenSchema, new Position(firstPath), $"the schema cannot be compiled: {e.Message}"));
        }
        return set;
    }

    private XmlSchema Read(string path, bool isImport)
    {
        if (_byPath.TryGetValue(path, out var known))
            return known;
        var root = path == XmlNamespace ? SchemaFiles.Parse(XmlAttributes, path) : _files.Read(path);
        if (root.Name != XName.Get("schema", XmlSchema.Namespace))
            throw new ProblemException(new Problem(ProblemKind.BrokenSchema, SchemaFiles.PositionOf(root, path), $"not an XSD: the root is `{root.Name.LocalName}`, but must be `schema` in namespace `{XmlSchema.Namespace}`"));

        Shielding.Apply(root, _hideAllValues);
        using var reader = root.Document!.CreateReader();
        var schema = XmlSchema.Read(reader, OnEvent) ?? new XmlSchema();

        // Schemas that import one namespace each tend to bring their own copy of it.
        if (isImport && _all.Find(other => other.TargetNamespace == schema.TargetNamespace && ComponentsOf(other).Intersect(ComponentsOf(schema)).Any()) is { } twin)
            return _byPath[path] = twin;

        _byPath[path] = schema;
        _all.Add(schema);
        foreach (var link in schema.Includes.OfType<XmlSchemaExternal>())
            link.Schema = Locate(link, path) is { } target ? Read(target, link is XmlSchemaImport) : null;
        return schema;
    }

    private static IEnumerable<string> ComponentsOf(XmlSchema schema) => schema.Items.OfType<XmlSchemaObject>().Select(item => item switch
    {
        XmlSchemaElement element => "element " + element.Name,
        XmlSchemaAttribute attribute => "attribute " + attribute.Name,
        XmlSchemaType type => "type " + type.Name,
        XmlSchemaAttributeGroup group => "attributes " + group.Name,
        _ => null,
    }).OfType<string>();

    private string? Locate(XmlSchemaExternal link, string from)
    {
        string? location = link.SchemaLocation, imported = (link as XmlSchemaImport)?.Namespace;
        string? local = location is null ? null : _catalog.Resolve(location) ?? SchemaFiles.LocalPath(location, Path.GetDirectoryName(from)!);
        if (local is not null && _files.Exists(local))
            return local;
        if (imported is not null && _catalog.Resolve(imported) is { } mapped && _files.Exists(mapped))
            return mapped;
        if (imported == XmlNamespace)
            return XmlNamespace;

        if (location is not null)
        {
            string cause = local is null ? "URLs are never fetched" : $"there is no file {local}";
            _missing.Add(new Problem(ProblemKind.MissingSchema, PositionOf(link),
                $"cannot find the schema `{location}`: {cause}. Save a copy, and map it in a catalog with <uri name=\"{location}\" uri=\"copy.xsd\"/>"));
        }
        return null;
    }

    private void OnEvent(object? sender, ValidationEventArgs e)
    {
        if (e.Severity == XmlSeverityType.Error)
            _errors.Add(ToProblem(e.Exception));
    }

    private static Problem ToProblem(XmlSchemaException e) => new(
        ProblemKind.BrokenSchema,
        e.LineNumber == 0 && e.SourceSchemaObject is { } source ? PositionOf(source) : new Position(PathOf(e.SourceUri), e.LineNumber, e.LinePosition),
        e.Message.Replace(XmlSchema.Namespace + ":", "xs:").TrimEnd('.'));
}
