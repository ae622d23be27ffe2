namespace Assay.Tools.X3DSchema;

/// <summary>Everything that the table's files say, in the order that they say it.</summary>
internal sealed class Table(VersionList versions, IReadOnlySet<string> valueTypes)
{
    /// <summary>The hand-written schema that declares the <see cref="ValueTypes"/>.</summary>
    public const string ValueTypesFile = "fields.xsd";

    public VersionList Versions => versions;

    public IReadOnlySet<string> ValueTypes => valueTypes;

    public OrderedDictionary<string, Definition> Definitions { get; } = [];

    public OrderedDictionary<string, Enumeration> Enumerations { get; } = [];

    public OrderedDictionary<string, Content> Sets { get; } = [];

    /// <summary>The docs that fields without their own fall back on, by field name.</summary>
    public OrderedDictionary<string, Line> Glossary { get; } = [];

    /// <summary>A definition's base, that base's base, and so on.</summary>
    public IEnumerable<Definition> Ancestors(Definition definition)
    {
        while (definition.Base is { } name)
        {
            definition = Definitions[name];
            yield return definition;
        }
    }

    /// <summary>The fields that a definition adds to its base: its own, and those of interfaces that are new to it.</summary>
    public IEnumerable<Field> AddedFields(Definition definition)
    {
        var inherited = Ancestors(definition).SelectMany(ancestor => ancestor.Implements);
        var copied = definition.Implements.Except(inherited)
            .Select(name => Definitions[name])
            .Where(implemented => implemented.Kind == DefinitionKind.Interface)
            .SelectMany(implemented => implemented.Fields)
            .Select(field => field with { Versions = field.Versions & definition.Versions })
            .Where(field => !field.Versions.IsEmpty);
        return definition.Fields.Concat(copied);
    }

    /// <summary>A definition's content models, or else those of its nearest ancestor that has any.</summary>
    public IReadOnlyList<Content> Contents(Definition definition) =>
        Ancestors(definition).Prepend(definition).FirstOrDefault(owner => owner.Contents.Count > 0)?.Contents ?? [];

    public string? Doc(Field field) => field.Line.Doc ?? Glossary.GetValueOrDefault(field.Name)?.Doc;
}
