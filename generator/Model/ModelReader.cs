using System.Xml;
using System.Xml.Schema;
using Assay.Generator.Loading;

namespace Assay.Generator.Model;

/// <summary>Turns System.Xml's compiled schema set into the plain model.</summary>
internal sealed partial class ModelReader
{
    private const int MaxVersions = 30;

    private readonly LoadedSchemas _schemas;
    private readonly SchemaModel _model = new();
    private readonly Dictionary<XmlSchemaObject, Component> _known = [];

    // Content is read from a queue, because types refer to each other in long chains and in circles.
    private readonly Queue<Action> _later = new();

    private ModelReader(LoadedSchemas schemas) => _schemas = schemas;

    /// <exception cref="ProblemException">An annotation is wrong.</exception>
    public static SchemaModel Read(LoadedSchemas schemas) => new ModelReader(schemas).Read();

    private SchemaModel Read()
    {
        var entry = _schemas.Entries[0];
        _model.Versions.AddRange(entry.Assay("versions")?.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) ?? []);
        _model.VersionAt = entry.Assay("versionAt") is { Length: > 0 } stated ? stated : null;
        _model.EntryNamespaces.UnionWith(_schemas.Entries.Select(schema => schema.TargetNamespace ?? ""));
        if (_model.Versions.Count > MaxVersions)
            throw Annotations.Mistake(entry, $"a schema can have at most {MaxVersions} versions");

        var set = _schemas.Set;
        var elements = set.GlobalElements.Values.OfType<XmlSchemaElement>().Select(Element).ToList();
        foreach (var type in set.GlobalTypes.Values.OfType<XmlSchemaType>().Where(type => !IsBuiltin(type)))
            Type(type).IsGlobal = true;
        foreach (var attribute in set.GlobalAttributes.Values.OfType<XmlSchemaAttribute>())
            Attribute(attribute).IsGlobal = true;
        while (_later.Count > 0)
            _later.Dequeue()();

        foreach (var element in elements)
            AddToGroups(element);
        LinkKeyReferences();
        return _model;
    }

    private T Add<T>(T component, XmlSchemaAnnotated source, XmlQualifiedName? name)
        where T : Component
    {
        if (!_known.ContainsKey(source))
            _known[source] = component;
        _model.Components.Add(component);
        component.Line = _model.Components.Count;
        component.Name = name is null || name.IsEmpty ? null : new Name(name.Namespace, name.Name);
        component.Position = SchemaSetLoader.PositionOf(source);
        component.Documentation = source.Documentation();
        component.CSharpName = source.Assay("name");
        component.Versions = VersionsOf(source);
        return component;
    }

    private int VersionsOf(XmlSchemaAnnotated source) => Annotations.VersionSet(source.Assay("in"), _model.Versions, source);

    private ElementModel Element(XmlSchemaElement source)
    {
        if (!source.RefName.IsEmpty)
            source = (XmlSchemaElement)_schemas.Set.GlobalElements[source.RefName]!;
        if (_known.TryGetValue(source, out var known))
            return (ElementModel)known;

        var element = Add(new ElementModel(), source, source.QualifiedName);
        element.IsGlobal = _schemas.Set.GlobalElements[source.QualifiedName] == source;
        (element.IsAbstract, element.IsNillable, element.Blocks) = (source.IsAbstract, source.IsNillable, ToBlocking(source.BlockResolved));
        element.Constraints.AddRange(source.Constraints.OfType<XmlSchemaIdentityConstraint>().Select(Constraint));
        if (!source.SubstitutionGroup.IsEmpty)
            element.Head = Element((XmlSchemaElement)_schemas.Set.GlobalElements[source.SubstitutionGroup]!);

        // An element that only a version's variant uses is never compiled.
        element.Type = Type(source.ElementSchemaType ?? source.SchemaType ?? FindType(source.SchemaTypeName, source), element);
        ReadDefault(element, source, source.DefaultValue, source.FixedValue, element.Type as SimpleModel ?? ((ComplexModel)element.Type).Value);
        return element;
    }

    private static void ReadDefault(Declaration declaration, XmlSchemaAnnotated source, string? standard, string? fixedValue, SimpleModel? type)
    {
        fixedValue ??= Shielding.Value(source, "fixed");
        if ((fixedValue ?? standard ?? Shielding.Value(source, "default")) is not { } value)
            return;
        (declaration.Default, declaration.IsFixed) = (value, fixedValue is not null);
        declaration.Prefixes = type?.UsesPrefixes == true ? Annotations.Prefixes(source) : null;
    }

    private static Blocking ToBlocking(XmlSchemaDerivationMethod method) => method == XmlSchemaDerivationMethod.None ? Blocking.None
        : (method.HasFlag(XmlSchemaDerivationMethod.Extension) ? Blocking.Extension : 0)
        | (method.HasFlag(XmlSchemaDerivationMethod.Restriction) ? Blocking.Restriction : 0)
        | (method.HasFlag(XmlSchemaDerivationMethod.Substitution) ? Blocking.Substitution : 0);

    private static void AddToGroups(ElementModel member)
    {
        for (var head = member.Head; head is not null; head = head.Head)
        {
            var (used, blocked) = (Blocking.Substitution, head.Blocks);
            foreach (var step in member.Type.Lineage().TakeWhile(type => type != head.Type))
            {
                used |= step is ComplexModel { IsExtension: true } ? Blocking.Extension : Blocking.Restriction;
                blocked |= ((step.Base as ComplexModel)?.Blocks ?? 0) & ~Blocking.Substitution;
            }
            if ((used & blocked) == 0)
                head.Substitutes.Add(member);
        }
    }

    private ConstraintModel Constraint(XmlSchemaIdentityConstraint source)
    {
        if (_known.TryGetValue(source, out var known))
            return (ConstraintModel)known;
        var constraint = Add(new ConstraintModel(), source, source.QualifiedName);
        constraint.Kind = source is XmlSchemaKey ? "key" : source is XmlSchemaUnique ? "unique" : "keyref";
        constraint.Selector = source.Selector!.XPath!;
        var fields = source.Fields.OfType<XmlSchemaXPath>().ToList();
        constraint.Fields.AddRange(fields.Select(field => field.XPath!));
        constraint.Prefixes = Annotations.Prefixes(source);
        foreach (var binding in fields.Prepend(source.Selector).SelectMany(path => path.Namespaces.ToArray()))
            constraint.Prefixes[binding.Name] = binding.Namespace;
        return constraint;
    }

    private void LinkKeyReferences()
    {
        var constraints = _model.Components.OfType<ConstraintModel>().ToList();
        foreach (var source in _known.Keys.OfType<XmlSchemaKeyref>())
        {
            var target = constraints.Find(other => other.Name == new Name(source.Refer.Namespace, source.Refer.Name))
                ?? throw Annotations.Mistake(source, $"no element that can occur has the key `{source.Refer.Name}`");
            (((ConstraintModel)_known[source]).Refers, target.IsReferred) = (target, true);
        }
    }
}
