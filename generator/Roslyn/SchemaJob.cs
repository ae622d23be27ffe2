using System.Text.RegularExpressions;
using Assay.Generator.Loading;

namespace Assay.Generator.Roslyn;

/// <summary>One listed file. Its text is null if the compiler could not read it.</summary>
internal sealed record SchemaItem(string Path, string? Text, GeneratorOptions Options, bool StatesNamespace, string? Catalog);

/// <summary>The files that are generated into one namespace. Roslyn skips a job that equals the last run's.</summary>
/// <param name="Entries">The files that were asked for.</param>
/// <param name="Parts">Those, and the other listed files that they reach.</param>
internal sealed record SchemaJob(IReadOnlyList<SchemaItem> Entries, IReadOnlyList<SchemaItem> Parts)
{
    private static readonly Regex Link = new("""<(?:[\w.-]+:)?(?:include|import|redefine)\s[^>]*?schemaLocation\s*=\s*["']([^"']*)""");

    public static IEnumerable<SchemaJob> Group(IEnumerable<SchemaItem> listed)
    {
        var items = listed.GroupBy(item => item.Path).ToDictionary(same => same.Key, same => same.Last());
        var links = items.Values.ToDictionary(item => item, item => LinksOf(item).Where(items.ContainsKey).Select(path => items[path]).ToList());
        var reach = items.Values.ToDictionary(item => item, item => Reach(item, links));

        // A file that another one includes or imports is part of that one, unless it has a namespace of its own.
        var entries = items.Values.Where(item => item.StatesNamespace).ToList();
        foreach (var item in items.Values.OrderByDescending(item => reach[item].Count).ThenBy(item => item.Path, StringComparer.Ordinal))
        {
            if (!entries.Exists(entry => reach[entry].Contains(item)))
                entries.Add(item);
        }
        return entries.GroupBy(entry => entry.Options.Namespace).OrderBy(group => group.Key, StringComparer.Ordinal).Select(group => new SchemaJob(
            [.. group.OrderByDescending(entry => reach[entry].Count).ThenBy(entry => entry.Path, StringComparer.Ordinal)],
            [.. group.SelectMany(entry => reach[entry]).Distinct().OrderBy(part => part.Path, StringComparer.Ordinal)]));
    }

    public List<GeneratedFile> Run(List<Problem> problems)
    {
        var options = Entries[0].Options with
        {
            NamespaceMap = Join(options => options.NamespaceMap),
            Renames = Join(options => options.Renames),
            TypeOverrides = Join(options => options.TypeOverrides),
        };
        var files = new SchemaFiles(Parts.Where(part => part.Text is not null).ToDictionary(part => part.Path, part => part.Text!));
        return Pipeline.Generate([.. Entries.Select(entry => entry.Path)], files, [.. Entries.Select(entry => entry.Catalog).OfType<string>()], options, problems);
    }

    public bool Equals(SchemaJob? other) => other is not null && Entries.SequenceEqual(other.Entries) && Parts.SequenceEqual(other.Parts);

    public override int GetHashCode() => Entries[0].Path.GetHashCode();

    private string Join(Func<GeneratorOptions, string> list) => string.Join(";", Entries.Select(entry => list(entry.Options)));

    private static IEnumerable<string> LinksOf(SchemaItem item) =>
        Link.Matches(item.Text ?? "").OfType<Match>().Select(match => SchemaFiles.LocalPath(match.Groups[1].Value, Path.GetDirectoryName(item.Path)!)).OfType<string>();

    private static List<SchemaItem> Reach(SchemaItem start, Dictionary<SchemaItem, List<SchemaItem>> links)
    {
        var reached = new List<SchemaItem> { start };
        for (int i = 0; i < reached.Count; i++)
            reached.AddRange([.. links[reached[i]].Except(reached)]);
        return reached;
    }
}
