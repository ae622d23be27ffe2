using System.Globalization;
using System.Xml;
using System.Xml.Linq;

namespace Assay.Tools.X3DSchema;

/// <summary>Reads the <c>.txt</c> files of a folder into a <see cref="Table"/>.</summary>
internal sealed class TableReader(Table table)
{
    private string? component;

    public static Table Read(string folder)
    {
        var files = Directory.EnumerateFiles(folder, "*.txt", SearchOption.AllDirectories)
            .OrderBy(path => path.Replace('\\', '/'), StringComparer.Ordinal)
            .Select(path => Line.ReadAll(path).ToList())
            .ToList();
        var versions = files.SelectMany(lines => lines).Where(line => line is { IsIndented: false, Keyword: "versions" }).ToList() switch
        {
            [] => throw new TableException(folder, "No file has a 'versions' line."),
            [var only] => new VersionList([.. only.Words.Skip(1)]),
            [_, var second, ..] => throw second.Error("The versions are listed twice."),
        };

        var table = new Table(versions, ReadValueTypes(Path.Combine(folder, Table.ValueTypesFile)));
        foreach (var lines in files)
            new TableReader(table).ReadFile(lines);

        return table;
    }

    private static HashSet<string> ReadValueTypes(string path)
    {
        try
        {
            return [.. XElement.Load(path).Elements(Xsd.Xs + "simpleType").Attributes("name").Select(name => name.Value)];
        }
        catch (XmlException error)
        {
            throw new TableException($"{path}:{error.LineNumber}", error.Message);
        }
    }

    private static void Add<T>(OrderedDictionary<string, T> items, string name, T item, Line line)
    {
        if (!items.TryAdd(name, item))
            throw line.Error($"'{name}' is defined twice.");
    }

    private static int ReadLevel(Line line, Dictionary<string, string> options) =>
        int.TryParse(options.GetValueOrDefault("level"), NumberStyles.None, CultureInfo.InvariantCulture, out var level)
            ? level
            : throw line.Error("Expected level= and a number.");

    private void ReadFile(List<Line> lines)
    {
        Action<Line>? readMember = null;
        foreach (var line in lines)
        {
            if (!line.IsIndented)
                readMember = ReadHeading(line);
            else if (readMember is not null)
                readMember(line);
            else
                throw line.Error("This line is indented, but the line above it takes no members.");
        }
    }

    /// <summary>Reads an unindented line, and returns what reads the lines under it.</summary>
    private Action<Line>? ReadHeading(Line line)
    {
        switch (line.Keyword)
        {
            case "versions":
                return null;
            case "component":
                component = line.Word(1, "a name");
                return null;
            case "set":
                if (line.Word(2, "a name, = and a content model") != "=" || line.VersionTag is not null)
                    throw line.Error("Expected 'set Name = model', with versions on single elements only.");
                Add(table.Sets, line.Words[1], new Content(line, ContentParser.Parse(line, 3, table.Versions), table.Versions.All), line);
                return null;
            case "glossary":
                return entry => Add(table.Glossary, entry.Keyword, entry, entry);
            case "enum":
                var enumeration = ReadEnumeration(line);
                return values => ReadValues(enumeration, values);
            case "abstract" or "interface" or "node" or "statement":
                var definition = ReadDefinition(line);
                return member => ReadMember(definition, member);
            default:
                throw line.Error($"Unexpected '{line.Keyword}'. Expected component, node, statement, abstract, interface, enum, set or glossary.");
        }
    }

    private Enumeration ReadEnumeration(Line line)
    {
        var options = line.Options(2, "base=", "clrType=");
        var enumeration = new Enumeration(
            line, line.Word(1, "a name"), options.GetValueOrDefault("base", "xs:NMTOKEN"), options.GetValueOrDefault("clrType"));
        Add(table.Enumerations, enumeration.Name, enumeration, line);
        return enumeration;
    }

    private void ReadValues(Enumeration enumeration, Line line)
    {
        var versions = table.Versions.Parse(line.VersionTag, line);
        foreach (var parts in line.Words.Select(word => word.Split('=', 2)))
        {
            if (enumeration.Members.Any(member => member.Value == parts[0]))
                throw line.Error($"'{parts[0]}' is listed twice.");

            enumeration.Members.Add(new Enumeration.Member(parts[0], parts.ElementAtOrDefault(1), versions));
        }
    }

    private Definition ReadDefinition(Line line)
    {
        var hasBase = line.Words is [_, _, ":", ..];
        var options = line.Options(hasBase ? 4 : 2, "level=", "implements=", "name=", "mixed");
        var versions = table.Versions.Parse(line.VersionTag, line);
        var placement = new Placement(component ?? throw line.Error("The file has no 'component' line above this."), ReadLevel(line, options), versions);
        var definition = new Definition(line, Enum.Parse<DefinitionKind>(line.Keyword, ignoreCase: true), line.Word(1, "a name"), placement, versions)
        {
            Base = hasBase ? line.Word(3, "a base type") : null,
            Implements = options.GetValueOrDefault("implements")?.Split(',') ?? [],
            ClrName = options.GetValueOrDefault("name"),
            IsMixed = options.ContainsKey("mixed"),
        };
        Add(table.Definitions, definition.Name, definition, line);
        return definition;
    }

    private void ReadMember(Definition definition, Line line)
    {
        var versions = table.Versions.Parse(line.VersionTag, line) & definition.Versions;
        if (versions.IsEmpty)
            throw line.Error($"{definition.Name} does not exist in these versions.");

        if (line.Keyword == "content")
            definition.Contents.Add(new Content(line, ContentParser.Parse(line, 1, table.Versions), versions));
        else if (line.Keyword == "formerly")
            definition.FormerPlacements.Add(new Placement(line.Word(1, "a component"), ReadLevel(line, line.Options(2, "level=")), versions));
        else
            definition.Fields.Add(FieldParser.Parse(line, versions));
    }
}
