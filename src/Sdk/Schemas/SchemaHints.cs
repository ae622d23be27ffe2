using Assay.Generator;
using Assay.Generator.Loading;
using Assay.Validation;
using Assay.Xml;

namespace Assay;

/// <summary>Finds and compiles the local schemas that documents name, each set of them once.</summary>
internal sealed class SchemaHints(IReadOnlyList<string> catalogs) : ISchemaHints
{
    private readonly Lock _gate = new();
    private Dictionary<string, Lazy<CompiledSchema>>? _compiled;

    private Catalog Catalog => field ??= ReadCatalogs();

    public bool NamesSchema(XmlTokenizer root, string path) => root.HasPrefixedAttributes && Hints(root, path).Exists(hint => hint.Namespace == root.Name.Namespace);

    public CompiledSchema? Compile(XmlTokenizer root, string path, FindingSink sink)
    {
        var hints = Hints(root, path);
        var files = hints.ConvertAll(hint => hint.File);
        string key = string.Join('\n', files);
        Lazy<CompiledSchema>? schema;
        lock (_gate)
        {
            if (!(_compiled ??= []).TryGetValue(key, out schema))
                _compiled[key] = schema = new(() => SchemaCompiler.Compile(files, catalogs));
        }

        try
        {
            return schema.Value;
        }
        catch (SchemaException e)
        {
            sink.Report(InputRules.UnusableSchema, hints[0].Place, "the schema that the file names cannot be used", e.Problems[0].ToString());
            return null;
        }
    }

    private List<Hint> Hints(XmlTokenizer root, string path)
    {
        var hints = new List<Hint>();
        foreach (ref readonly var attribute in root.Attributes)
        {
            if (attribute.Name is not { Namespace: Namespaces.Xsi, LocalName: "schemaLocation" or "noNamespaceSchemaLocation" })
                continue;
            string value = root.ValueOf(attribute).Trim();
            string[] pairs = attribute.Name.LocalName == "schemaLocation" ? value.Split(' ', StringSplitOptions.RemoveEmptyEntries) : ["", value];
            for (int i = 0; i + 1 < pairs.Length; i += 2)
            {
                string?[] candidates = [Catalog.Resolve(pairs[i + 1]), SchemaFiles.LocalPath(pairs[i + 1], Path.GetDirectoryName(Path.GetFullPath(path))!), Catalog.Resolve(pairs[i])];
                if (Array.Find(candidates, file => file is not null && SchemaFiles.IsOnDisk(file)) is { } found)
                    hints.Add(new Hint(pairs[i], found, attribute.Value));
            }
        }
        return hints;
    }

    private Catalog ReadCatalogs()
    {
        try
        {
            return new Catalog(catalogs, new SchemaFiles());
        }
        catch (ProblemException e)
        {
            throw SchemaCompiler.Broken([e.Problem]);
        }
    }

    private sealed record Hint(string Namespace, string File, Place Place);
}
