using System.Xml;
using System.Xml.Schema;

namespace Assay.Generator.Model;

// Complex types: their children and their attributes.
internal sealed partial class ModelReader
{
    private void ReadComplex(ComplexModel type, XmlSchemaComplexType source)
    {
        type.Base = Type(source.BaseXmlSchemaType ?? AnyType);
        type.IsExtension = source.ContentModel?.Content is XmlSchemaComplexContentExtension or XmlSchemaSimpleContentExtension;
        (type.IsAbstract, type.Blocks, type.ChildrenList) = (source.IsAbstract, ToBlocking(source.BlockResolved), source.Assay("children"));
        type.IsMixed = source.ContentType == XmlSchemaContentType.Mixed;
        var inherited = type.Base as ComplexModel;
        if (type.IsExtension)
            type.Value = inherited is null ? (SimpleModel)type.Base : inherited.Value;

        (XmlSchemaParticle? particle, var attributes, var wildcard) = source.ContentModel?.Content switch
        {
            XmlSchemaComplexContentExtension content => (content.Particle, content.Attributes, content.AnyAttribute),
            XmlSchemaComplexContentRestriction content => (content.Particle, content.Attributes, content.AnyAttribute),
            XmlSchemaSimpleContentExtension content => (null, content.Attributes, content.AnyAttribute),
            XmlSchemaSimpleContentRestriction content => (null, content.Attributes, content.AnyAttribute),
            _ => (source.Particle, source.Attributes, source.AnyAttribute),
        };
        if (source.ContentModel?.Content is XmlSchemaSimpleContentRestriction narrowing)
        {
            type.Value = Add(new SimpleModel { Owner = type }, narrowing, null);
            type.Value.Base = narrowing.BaseType is null ? inherited?.Value ?? Simple(XmlSchemaType.GetBuiltInSimpleType(XmlTypeCode.String)!) : Simple(narrowing.BaseType, type);
            ReadFacets(type.Value, narrowing, narrowing.Facets);
        }

        type.OtherAttributes = AttributeWildcard(attributes, wildcard, null);
        if (type.IsExtension && inherited?.OtherAttributes is { } wider)
            type.OtherAttributes = type.OtherAttributes?.Union(wider) ?? wider;
        type.Attributes.AddRange(source.AttributeUses.Values.OfType<XmlSchemaAttribute>().Where(use => use.Use != XmlSchemaUse.Prohibited).Select(Attribute));

        _later.Enqueue(() =>
        {
            type.OwnContent = ReadParticle(particle);
            foreach (var variant in source.Variants())
                type.Variants.Add((Annotations.VersionSet(variant.Optional("in"), _model.Versions, source), variant.Optional("group") is { } group ? ReadParticle(FindGroup(group, source)) : null));
        });
    }

    private XmlSchemaGroupBase? FindGroup(string text, XmlSchemaObject at)
    {
        var name = Annotations.Resolve(text, at);
        return (_schemas.All.Select(schema => schema.Groups[name]).OfType<XmlSchemaGroup>().FirstOrDefault() ?? throw Annotations.Mistake(at, $"group `{text}` is not declared")).Particle;
    }

    private Particle? ReadParticle(XmlSchemaParticle? source)
    {
        if (source is null || source.MaxOccurs == 0)
            return null;
        if (source is XmlSchemaGroupRef reference)
        {
            // The compiled particle has the reference's counts.
            var group = ReadParticle(reference.Particle);
            group?.CSharpName ??= reference.Assay("name") ?? reference.RefName.Name;
            return group;
        }

        var particle = source switch
        {
            XmlSchemaElement element => new Particle(ParticleKind.Element) { Element = Element(element), Versions = VersionsOf(element) },
            XmlSchemaAny any => new Particle(ParticleKind.Any) { Wildcard = Wildcard(any.Namespace, any.ProcessContents, any) },
            XmlSchemaGroupBase group => new Particle(group is XmlSchemaChoice ? ParticleKind.Choice : group is XmlSchemaAll ? ParticleKind.All : ParticleKind.Sequence)
            {
                Items = [.. group.Items.OfType<XmlSchemaParticle>().Where(item => item.MaxOccurs > 0).Select(item => ReadParticle(item) ?? new Particle(ParticleKind.Sequence))],
            },
            _ => new Particle(ParticleKind.Sequence),
        };
        particle.Min = (int)Math.Min(source.MinOccurs, Particle.Unbounded);
        particle.Max = (int)Math.Min(source.MaxOccurs, Particle.Unbounded);
        (particle.CSharpName, particle.Documentation) = (source.Assay("name"), source.Documentation());
        return particle;
    }

    private AttributeModel Attribute(XmlSchemaAttribute source)
    {
        if (_known.TryGetValue(source, out var known))
            return (AttributeModel)known;
        var attribute = Add(new AttributeModel(), source, source.QualifiedName);
        (attribute.IsRequired, attribute.Overrides) = (source.Use == XmlSchemaUse.Required, source.Assay("override") == "true");
        if (!source.RefName.IsEmpty && _schemas.Set.GlobalAttributes[source.RefName] is XmlSchemaAttribute declared)
        {
            var global = Attribute(declared);
            (attribute.Type, attribute.Default, attribute.IsFixed, attribute.Prefixes) = (global.Type, global.Default, global.IsFixed, global.Prefixes);
            attribute.Documentation ??= global.Documentation;
        }
        else
        {
            attribute.Type = Simple(source.AttributeSchemaType ?? XmlSchemaType.GetBuiltInSimpleType(new XmlQualifiedName("anySimpleType", XmlSchema.Namespace))!, attribute);
        }
        ReadDefault(attribute, source, source.DefaultValue, source.FixedValue, attribute.Type);

        foreach (var stated in source.Variants())
        {
            var variant = Add(new AttributeModel(), source, source.QualifiedName);
            variant.Versions = Annotations.VersionSet(stated.Optional("in"), _model.Versions, source);
            variant.Type = stated.Optional("type") is { } name ? Simple(FindType(Annotations.Resolve(name, source), source)) : attribute.Type;
            (variant.Default, variant.IsRequired, variant.CSharpName) = (stated.Optional("default"), stated.Optional("use") == "required", stated.Optional("name"));
            attribute.Versions &= ~variant.Versions;
            attribute.Variants.Add(variant);
        }
        return attribute;
    }

    // System.Xml computes this too, but does not say whose namespace its "##other" leaves out.
    private WildcardModel? AttributeWildcard(XmlSchemaObjectCollection attributes, XmlSchemaAnyAttribute? own, XmlSchemaAttributeGroup? inside)
    {
        var result = own is null ? null : Wildcard(own.Namespace, own.ProcessContents, own);
        foreach (var reference in attributes.OfType<XmlSchemaAttributeGroupRef>())
        {
            var group = inside?.QualifiedName == reference.RefName ? inside.RedefinedAttributeGroup : FindAttributeGroup(reference.RefName);
            if (group is not null && AttributeWildcard(group.Attributes, group.AnyAttribute, group) is { } shared)
                result = result?.Intersect(shared) ?? shared;
        }
        return result;
    }

    private XmlSchemaAttributeGroup? FindAttributeGroup(XmlQualifiedName name) =>
        _schemas.Set.Schemas().OfType<XmlSchema>().Select(schema => schema.AttributeGroups[name]).OfType<XmlSchemaAttributeGroup>().FirstOrDefault();

    private static WildcardModel Wildcard(string? namespaces, XmlSchemaContentProcessing processing, XmlSchemaObject source)
    {
        string own = TargetNamespace(source);
        string mode = processing switch { XmlSchemaContentProcessing.Lax => "lax", XmlSchemaContentProcessing.Skip => "skip", _ => "strict" };
        return (namespaces ?? "##any").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) switch
        {
            ["##any"] => new WildcardModel(true, [], mode),
            ["##other"] => new WildcardModel(true, [.. new[] { own, "" }.Distinct()], mode),
            var listed => new WildcardModel(false, [.. listed.Select(name => name == "##targetNamespace" ? own : name == "##local" ? "" : name).Distinct()], mode),
        };
    }

    // That of the enclosing global component, since an included file may have taken on its includer's.
    private static string TargetNamespace(XmlSchemaObject item)
    {
        while (item.Parent is not (null or XmlSchema or XmlSchemaRedefine))
            item = item.Parent;
        return item switch
        {
            XmlSchemaElement element => element.QualifiedName.Namespace,
            XmlSchemaType type => type.QualifiedName.Namespace,
            XmlSchemaGroup group => group.QualifiedName.Namespace,
            XmlSchemaAttributeGroup group => group.QualifiedName.Namespace,
            _ => "",
        };
    }
}
