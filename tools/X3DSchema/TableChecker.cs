namespace Assay.Tools.X3DSchema;

/// <summary>Finds the mistakes that no single line shows: unknown names, clashes and gaps.</summary>
internal sealed class TableChecker(Table table)
{
    private static readonly string[] BuiltInTypes = ["xs:string", "xs:NMTOKEN", "xs:NMTOKENS"];
    private static readonly string[] NumberTypes = ["SFInt32", "SFFloat", "SFDouble", "SFTime"];

    public void Check()
    {
        foreach (var enumeration in table.Enumerations.Values)
            CheckEnumeration(enumeration);

        foreach (var (name, set) in table.Sets)
            CheckModel(set, [name]);

        // The checks of members walk up the inheritance, so all of it must be sound first.
        foreach (var definition in table.Definitions.Values)
            CheckInheritance(definition);

        foreach (var definition in table.Definitions.Values)
        {
            RequireDoc(definition.Line);
            definition.Fields.ForEach(CheckField);
            CheckClashes(definition);
            CheckContents(definition);
        }

        CheckGlossary();
    }

    private static void Require(bool condition, Line line, string message)
    {
        if (!condition)
            throw line.Error(message);
    }

    private static void RequireDoc(Line line) => Require(line.Doc is not null, line, "Expected ' -- ' and a doc.");

    private bool IsValueType(string name) => table.ValueTypes.Contains(name) || BuiltInTypes.Contains(name);

    private Definition Find(string name, Line line) =>
        table.Definitions.GetValueOrDefault(name) ?? throw line.Error($"Unknown node, statement or abstract type '{name}'.");

    private void CheckEnumeration(Enumeration enumeration)
    {
        RequireDoc(enumeration.Line);
        Require(IsValueType(enumeration.Base), enumeration.Line, $"Unknown type '{enumeration.Base}'.");
        Require(enumeration.Members.Count > 0, enumeration.Line, "An enumeration needs values.");
    }

    private void CheckModel(Content content, string[] enclosingSets)
    {
        foreach (var particle in content.Model.SelfAndDescendants())
        {
            if (particle is Particle.Element element)
            {
                Require(Find(element.Name, content.Line).IsElement, content.Line, $"'{element.Name}' is not an element.");
            }
            else if (particle is Particle.Set { Name: var name })
            {
                Require(table.Sets.ContainsKey(name), content.Line, $"Unknown set '${name}'.");
                Require(!enclosingSets.Contains(name), content.Line, $"'${name}' contains itself.");
                CheckModel(table.Sets[name], [.. enclosingSets, name]);
            }
        }
    }

    private void CheckInheritance(Definition definition)
    {
        var line = definition.Line;
        Require(definition.Base is not null || !definition.IsElement, line, "Expected ':' and a base type.");
        foreach (var name in definition.Implements)
            Require(!Find(name, line).IsElement, line, $"'{name}' is not an interface or abstract type.");

        var seen = new HashSet<string>();
        for (var current = definition; current.Base is { } name; current = table.Definitions[name])
        {
            Require(Find(name, current.Line).Kind == DefinitionKind.Abstract, current.Line, $"'{name}' is not an abstract type.");
            Require(seen.Add(name), current.Line, $"'{name}' derives from itself.");
        }
    }

    private void CheckField(Field field)
    {
        var line = field.Line;
        Require(table.Doc(field) is not null, line, $"'{field.Name}' needs a doc, here or in the glossary.");
        Require(field.FieldType is null || field.HoldsNodes || table.ValueTypes.Contains(field.FieldType), line, $"Unknown field type '{field.FieldType}'.");
        Require(field.Range is null || NumberTypes.Contains(field.XmlType), line, "Only a single number can have range=. Use bounds=.");
        foreach (var name in field.Accepts)
            Find(name, line);

        if (field.XmlType is null || IsValueType(field.XmlType))
            return;

        var enumeration = table.Enumerations.GetValueOrDefault(field.XmlType) ?? throw line.Error($"Unknown type '{field.XmlType}'.");
        Require(
            field.Default is null || enumeration.Members.Any(member => member.Value == field.Default),
            line,
            $"The default '{field.Default}' is not a value of {enumeration.Name}.");
    }

    private void CheckClashes(Definition definition)
    {
        var inherited = table.Ancestors(definition).SelectMany(table.AddedFields).Select(field => field.Name).ToHashSet();
        var declared = new Dictionary<string, VersionSet>();
        foreach (var field in table.AddedFields(definition))
        {
            var earlier = declared.GetValueOrDefault(field.Name);
            Require(!inherited.Contains(field.Name), field.Line, $"{definition.Name} already inherits '{field.Name}'.");
            Require((earlier & field.Versions).IsEmpty, field.Line, $"{definition.Name} has '{field.Name}' twice in one version.");
            declared[field.Name] = earlier | field.Versions;
        }

        Require(
            definition.Kind != DefinitionKind.Node || declared.GetValueOrDefault(Field.ContainerField) == definition.Versions,
            definition.Line,
            "A node needs a 'container' line for each of its versions.");
    }

    private void CheckContents(Definition definition)
    {
        var covered = default(VersionSet);
        foreach (var content in definition.Contents)
        {
            CheckModel(content, []);
            Require((covered & content.Versions).IsEmpty, content.Line, $"{definition.Name} has two content models in one version.");
            covered |= content.Versions;
        }

        Require(covered.IsEmpty || covered == definition.Versions, definition.Line, "The 'content' lines leave out a version.");
    }

    private void CheckGlossary()
    {
        var used = table.Definitions.Values.SelectMany(definition => definition.Fields)
            .Where(field => field.Line.Doc is null)
            .Select(field => field.Name)
            .ToHashSet();
        foreach (var (name, line) in table.Glossary)
            Require(used.Contains(name), line, $"No field takes its doc from '{name}'.");
    }
}
