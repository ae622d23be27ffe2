using System.Text;
using Assay.Datatypes;
using Assay.Schemas;
using Assay.Xml;

namespace Assay.Checking;

// xsi:type and xsi:nil.
internal sealed partial class DocumentValidator
{
    private int FindInstanceAttribute(string localName)
    {
        var attributes = _tokenizer.Attributes;
        for (int i = 0; i < attributes.Length; i++)
        {
            if (attributes[i].Name is { Namespace: Namespaces.Xsi } name && name.LocalName == localName)
                return i;
        }
        return -1;
    }

    /// <summary>The type that the element is checked against.</summary>
    private SchemaType ApplyInstanceAttributes(Frame frame, SchemaType declared)
    {
        var type = declared;
        if (_tokenizer.HasPrefixedAttributes)
        {
            if (FindInstanceAttribute("nil") is >= 0 and var nil && frame.Declaration is { } declaration)
                ApplyNil(frame, declaration, _tokenizer.Attributes[nil]);
            if (FindInstanceAttribute("type") is >= 0 and var stated)
                type = StatedType(frame, declared, _tokenizer.Attributes[stated]) ?? Foreign(frame, ComplexType.Unchecked);
        }
        if (type is ComplexType { IsAbstract: true })
        {
            _sink.Report(SchemaRules.BadType, frame.NamePlace, $"{frame.Quoted} has the abstract type {Wording.Quote(type.Name?.LocalName ?? "")}", TypesFor(declared));
            type = Foreign(frame, ComplexType.Unchecked);
        }
        if (type == ComplexType.Unchecked)
            (frame.Declaration, frame.IsSpoilt) = (null, true);
        return type;
    }

    private void ApplyNil(Frame frame, ElementDeclaration declaration, in AttributeToken attribute)
    {
        string value = _tokenizer.ValueOf(attribute).Trim(' ');
        if (!declaration.IsNillable)
            _sink.Report(SchemaRules.BadNil, attribute.NamePlace, $"{frame.Quoted} cannot be nil", "remove `xsi:nil`");
        else if (value is not ("true" or "1" or "false" or "0"))
            _sink.Report(SchemaRules.InvalidValue, attribute.Value, $"{Wording.Quote(value)} in {Wording.Quote(attribute.Spelling.Text)} is not true or false");
        else if ((frame.IsNil = value is "true" or "1") && declaration.Default is { IsFixed: true })
            _sink.Report(SchemaRules.BadNil, attribute.NamePlace, $"{frame.Quoted} has a fixed value, so it cannot be nil");
    }

    private SchemaType? StatedType(Frame frame, SchemaType declared, in AttributeToken attribute)
    {
        string text = _tokenizer.ValueOf(attribute).Trim(' ');
        var name = Lexical.ToName(Encoding.UTF8.GetBytes(text), _tokenizer.Scope);
        if (name is null || _schema.FindType(name) is not { } type)
        {
            string? help = name is null ? "it must be a name whose prefix is declared" : TypesFor(declared) ?? $"the schema has no such type in {Wildcard.Describe(name.Namespace)}";
            _sink.Report(SchemaRules.BadType, attribute.Value, $"unknown type {Wording.Quote(text)}", help);
            return null;
        }

        var blocked = (frame.Declaration?.Blocks ?? Derivation.None) | ((declared as ComplexType)?.Blocks ?? Derivation.None);
        var ways = type.DerivationFrom(declared);
        if ((ways & blocked) == Derivation.None)
            return type;
        string reason = ways is null ? "is not derived from the type of" : "is derived in a way that is blocked for";
        _sink.Report(SchemaRules.BadType, attribute.Value, $"type {Wording.Quote(text)} {reason} {frame.Quoted}", ways is null ? TypesFor(declared) : null);
        return null;
    }

    private string? TypesFor(SchemaType declared)
    {
        if (declared == ComplexType.AnyType)
            return null;
        var names = _schema.Model.NamedTypes.Keys.Where(name => _schema.FindType(name) is { } type and not ComplexType { IsAbstract: true } && type.DerivationFrom(declared) is not null).ToList();
        return names.Count == 0 ? null : $"`xsi:type` can be {Wording.AnyOf(names.Select(name => name.LocalName))}";
    }
}
