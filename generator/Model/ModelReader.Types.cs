using System.Xml;
using System.Xml.Schema;
using Assay.Generator.Loading;

namespace Assay.Generator.Model;

// Types in general, and simple types.
internal sealed partial class ModelReader
{
    private static readonly XmlSchemaType AnyType = XmlSchemaType.GetBuiltInComplexType(XmlTypeCode.Item)!;

    private static bool IsBuiltin(XmlSchemaType type) => type.QualifiedName.Namespace == XmlSchema.Namespace && type.Parent is null;

    private XmlSchemaType FindType(XmlQualifiedName name, XmlSchemaObject at) => name.IsEmpty
        ? AnyType
        : _schemas.Set.GlobalTypes[name] as XmlSchemaType ?? XmlSchemaType.GetBuiltInSimpleType(name) ?? throw Annotations.Mistake(at, $"type `{name.Name}` is not declared");

    private TypeModel Type(XmlSchemaType source, Component? owner = null)
    {
        if (_known.TryGetValue(source, out var known))
            return (TypeModel)known;

        var type = Add<TypeModel>(source is XmlSchemaSimpleType ? new SimpleModel() : new ComplexModel(), source, source.QualifiedName);
        type.Owner = type.Name is null ? owner : null;
        if (IsBuiltin(source))
            ReadBuiltin(type, source);
        else if (type is SimpleModel simple)
            ReadSimple(simple, (XmlSchemaSimpleType)source);
        else
            ReadComplex((ComplexModel)type, (XmlSchemaComplexType)source);
        return type;
    }

    private SimpleModel Simple(XmlSchemaType source, Component? owner = null) =>
        Type(source, owner) as SimpleModel ?? throw Annotations.Mistake(source, $"`{source.Name}` is not a simple type");

    private void ReadBuiltin(TypeModel type, XmlSchemaType source)
    {
        type.Builtin = source.QualifiedName.Name;
        if (type is ComplexModel any)
        {
            any.IsMixed = true;
            any.OtherAttributes = new WildcardModel(true, [], "lax");
            any.OwnContent = new Particle(ParticleKind.Any) { Wildcard = any.OtherAttributes, Min = 0, Max = Particle.Unbounded };
        }
        else if (source.BaseXmlSchemaType is XmlSchemaSimpleType { QualifiedName.Namespace: XmlSchema.Namespace } parent)
        {
            type.Base = Type(parent);
        }
    }

    private void ReadSimple(SimpleModel type, XmlSchemaSimpleType source)
    {
        (type.Expected, type.ClrType, type.Syntax) = (source.Assay("expected"), source.Assay("clrType"), ReadSyntax(source));
        if (type.ClrType is not null && !GeneratorOptions.IsDottedName(type.ClrType))
            throw Annotations.Mistake(source, "`assay:clrType` must be the name of a C# type");

        switch (source.Content)
        {
            case XmlSchemaSimpleTypeList list:
                type.Item = Simple(list.BaseItemType ?? list.ItemType ?? FindType(list.ItemTypeName, source), type);
                break;
            case XmlSchemaSimpleTypeUnion union:
                // System.Xml's own list of members has nested unions flattened, and their facets lost.
                type.Members.AddRange((union.MemberTypes ?? []).Select(name => FindType(name, source)).Concat(union.BaseTypes.OfType<XmlSchemaType>()).Select(member => Simple(member, type)));
                break;
            case XmlSchemaSimpleTypeRestriction restriction:
                type.Base = Simple(restriction.BaseType ?? source.BaseXmlSchemaType ?? FindType(restriction.BaseTypeName, source), type);
                ReadFacets(type, restriction, restriction.Facets);
                break;
        }
    }

    private void ReadFacets(SimpleModel type, XmlSchemaAnnotated restriction, XmlSchemaObjectCollection facets)
    {
        type.Prefixes = type.UsesPrefixes ? Annotations.Prefixes(restriction) : null;
        foreach (var facet in facets.OfType<XmlSchemaFacet>())
        {
            // The class is XmlSchemaMinLengthFacet for minLength, and so on.
            string kind = facet.GetType().Name["XmlSchema".Length..^"Facet".Length];
            type.Facets.Add(new Facet(char.ToLowerInvariant(kind[0]) + kind[1..], OwnPrefix(facet, type), SchemaSetLoader.PositionOf(facet))
            {
                Versions = VersionsOf(facet),
                Documentation = facet.Documentation(),
                CSharpName = facet.Assay("name"),
            });
        }

        // The scanner takes the place of the type's own patterns.
        type.Facets.AddRange(Shielding.Facets(restriction).Where(hidden => hidden.Kind != "pattern" || type.Syntax is null)
            .Select(hidden => new Facet(hidden.Kind, hidden.Value, type.Position with { Line = hidden.Line, Column = hidden.Column })));
        foreach (var pattern in type.Facets.Where(facet => facet.Kind == "pattern"))
            CheckPattern(pattern);
    }

    private static void CheckPattern(Facet pattern)
    {
        try
        {
            Patterns.PatternParser.Parse(pattern.Value);
        }
        catch (FormatException e)
        {
            throw new ProblemException(new Problem(ProblemKind.BrokenSchema, pattern.Position, $"the pattern is not valid: {e.Message}"));
        }
    }

    // A facet may declare prefixes of its own, which then get names that no sibling can share.
    private static string OwnPrefix(XmlSchemaFacet facet, SimpleModel type)
    {
        if (type.Prefixes is null || facet.Namespaces.Count == 0 || facet is not XmlSchemaEnumerationFacet)
            return facet.Value ?? "";
        return string.Join(" ", facet.Value!.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(item =>
        {
            var name = Annotations.Resolve(item, facet);
            string prefix = $"facet.{type.Prefixes.Count}";
            type.Prefixes[prefix] = name.Namespace;
            return $"{prefix}:{name.Name}";
        }));
    }

    private static FieldSyntax? ReadSyntax(XmlSchemaSimpleType source)
    {
        if (source.Assay("syntax") is not { } kind)
            return null;
        var syntax = new FieldSyntax(kind, source.Assay("item") ?? "double", int.TryParse(source.Assay("width") ?? "1", out int width) ? width : 0, source.Assay("many") == "true", source.Assay("range")?.Split(' '));
        bool valid = kind is "numbers" or "booleans" or "strings" or "images" or "base64" && syntax.Item is "int" or "float" or "double"
            && (width == 1 || (width > 1 && source.Assay("clrType") is not null))
            && (syntax.Range is null || (syntax.Range.Length == 2 && syntax.Range.All(Literals.IsReal)));
        return valid ? syntax : throw Annotations.Mistake(source, "`assay:syntax` or one of its settings is wrong; see docs/schema-annotations.md");
    }
}
