using System.Xml.Linq;

namespace Assay.Generator.Loading;

/// <summary>OASIS XML catalogs, which map the URLs and namespaces that schemas name to local files.</summary>
internal sealed class Catalog
{
    private static readonly XNamespace Oasis = "urn:oasis:names:tc:entity:xmlns:xml:catalog";

    private readonly List<List<Entry>> _catalogs = [];
    private readonly HashSet<string> _read = [];
    private readonly SchemaFiles _files;

    /// <exception cref="ProblemException">A file is missing, or is no catalog.</exception>
    public Catalog(IEnumerable<string> paths, SchemaFiles files)
    {
        _files = files;
        foreach (string path in paths)
            Read(Path.GetFullPath(path));
    }

    private enum Match
    {
        Whole,
        Prefix,
        Suffix,
    }

    /// <summary>The local file for a URL or a namespace; null if no entry maps it.</summary>
    public string? Resolve(string name)
    {
        foreach (var entries in _catalogs)
        {
            var best = entries.Where(entry => entry.Matches(name)).OrderBy(entry => entry.Match).ThenByDescending(entry => entry.From.Length).FirstOrDefault();
            if (best is not null)
                return SchemaFiles.LocalPath(best.Match == Match.Prefix ? best.To + name[best.From.Length..] : best.To, best.Folder);
        }
        return null;
    }

    private void Read(string path)
    {
        if (!_read.Add(path))
            return;
        var root = _files.Read(path);
        if (root.Name != Oasis + "catalog")
            throw new ProblemException(new Problem(ProblemKind.BadOption, SchemaFiles.PositionOf(root, path), $"not an OASIS catalog: the root must be `catalog` in namespace `{Oasis}`"));

        var entries = new List<Entry>();
        _catalogs.Add(entries);
        foreach (var element in root.Descendants().Where(element => element.Name.Namespace == Oasis))
        {
            string folder = element.AncestorsAndSelf().Reverse().Attributes(XNamespace.Xml + "base")
                .Aggregate(Path.GetDirectoryName(path)!, (outer, stated) => Path.GetDirectoryName(SchemaFiles.LocalPath(stated.Value + "_", outer)) ?? outer);
            string Required(string name) => element.Attribute(name)?.Value
                ?? throw new ProblemException(new Problem(ProblemKind.BadOption, SchemaFiles.PositionOf(element, path), $"`{element.Name.LocalName}` lacks the attribute `{name}`"));

            (Match Match, string From, string To)? kind = element.Name.LocalName switch
            {
                "uri" => (Match.Whole, "name", "uri"),
                "system" => (Match.Whole, "systemId", "uri"),
                "public" => (Match.Whole, "publicId", "uri"),
                "rewriteURI" => (Match.Prefix, "uriStartString", "rewritePrefix"),
                "rewriteSystem" => (Match.Prefix, "systemIdStartString", "rewritePrefix"),
                "uriSuffix" => (Match.Suffix, "uriSuffix", "uri"),
                "systemSuffix" => (Match.Suffix, "systemIdSuffix", "uri"),
                _ => null,
            };
            if (kind is var (match, from, to))
                entries.Add(new Entry(match, Required(from), Required(to), folder));
            else if (element.Name.LocalName is "nextCatalog" or "delegateURI" or "delegateSystem" && SchemaFiles.LocalPath(Required("catalog"), folder) is { } next && _files.Exists(next))
                Read(next);
        }
    }

    private sealed record Entry(Match Match, string From, string To, string Folder)
    {
        public bool Matches(string name) => Match switch
        {
            Match.Whole => name == From,
            Match.Prefix => name.StartsWith(From, StringComparison.Ordinal),
            _ => name.EndsWith(From, StringComparison.Ordinal),
        };
    }
}
