using System.Text;
using Assay.Datatypes;
using Assay.Fields;
using Assay.Input;
using Assay.Schemas;
using Assay.Validation;
using Assay.X3D;
using Assay.Xml;

namespace Assay.Semantics.X3D;

/// <summary>The repairs that take knowledge of X3D.</summary>
internal static class X3DFixes
{
    private const string Lead = "did you mean `", Tail = "`?";

    /// <summary>For a finding of the schema layer.</summary>
    public static Fix? For(SchemaFault fault, SourceText source)
    {
        if (fault.Rule != SchemaRules.UnknownAttribute && fault.Rule != SchemaRules.InvalidValue && fault.Rule != SchemaRules.NotInEnumeration && fault.Rule != FieldRules.UnquotedString)
            return null;
        if (FaultSite.Of(fault.Place, source) is not { Attribute: { } attribute } site)
            return null;
        if (fault.Rule == SchemaRules.UnknownAttribute)
            return SchemaInstance(site.Tag, attribute);

        var declaration = TypeOf(site.Element, site.Version)?.Attributes.GetValueOrDefault(new QualifiedName("", attribute.Spelling.Text));
        var field = site.Element == "ExternProtoDeclare" && attribute.Spelling.Text == "url" ? new FieldFacts("url", "MFString", Access.All) : site.Facts?.Fields.GetValueOrDefault(attribute.Spelling.Text);
        return declaration is null || field is null ? null : ValueFixes.For(attribute.Value, field, declaration.Type, source);
    }

    /// <summary>Writes the name that the help suggests. That is safe if only the letter case differs.</summary>
    public static Fix? Respell(Place place, string written, string? help)
    {
        if (help is null || !help.StartsWith(Lead, StringComparison.Ordinal) || help[Lead.Length..^Tail.Length] is var meant && !XmlText.IsNameToken(Encoding.UTF8.GetBytes(meant)))
            return null;
        return Fix.Of(written.Equals(meant, StringComparison.OrdinalIgnoreCase), $"write `{meant}`", new Edit(EditKind.Replace, place, meant));
    }

    public static Fix? Unquote(Place value, SourceText source) => source.Parsed.Span.Slice(value.Offset, value.Length) is [(byte)'"', .., (byte)'"']
        ? Fix.Unsafe("remove the quotes", new Edit(EditKind.Replace, new Place(value.Offset, 1)), new Edit(EditKind.Replace, new Place(value.End - 1, 1)))
        : null;

    /// <summary>Null if the schema would refuse the value. The fix changes what strict viewers show, so it counts as a guess.</summary>
    public static Fix? SetContainer(SceneItem node, string field, SceneIndex scene)
    {
        var type = TypeOf(node.Name, scene.Schema.Version)?.Attributes.GetValueOrDefault(new QualifiedName("", "containerField"))?.Type;
        if (type is null || type.Check(Encoding.UTF8.GetBytes(field), new ValueContext(new NamespaceScope())) is not null)
            return null;
        return Fix.Unsafe($"put it in `{field}`", scene.Tags.Find(node, "containerField") is { } written
            ? new Edit(EditKind.Replace, written.Value, field)
            : new Edit(EditKind.AddAttribute, new Place(node.Element.SourceOffset + 1, node.Name.Length), field, "containerField"));
    }

    private static ComplexType? TypeOf(string element, int version) => X3DSchema.Instance.Model.View(version).FindElement(new QualifiedName("", element))?.Type as ComplexType;

    // The standard's own example has https, but a namespace is a name, and that is another one.
    private static Fix? SchemaInstance(XmlTokenizer tag, AttributeToken refused)
    {
        foreach (var attribute in tag.Attributes)
        {
            if (attribute.Spelling.Text == "xmlns:" + refused.Spelling.Text.Split(':')[0] && tag.ValueOf(attribute) == Namespaces.Xsi.Replace("http:", "https:"))
                return Fix.Safe("write the namespace with `http:`", new Edit(EditKind.Replace, attribute.Value, Namespaces.Xsi));
        }
        return null;
    }
}
