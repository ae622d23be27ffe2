using System.Text;
using Assay.Datatypes;
using Assay.Fields;
using Assay.Input;
using Assay.Schemas;
using Assay.Xml;

namespace Assay.Semantics.X3D;

/// <summary>Reads fields by name, from a node's start tag or the schema's defaults, so that one rule can serve every type of node.</summary>
/// <remarks>Values are taken to be valid: ask <see cref="XmlObject.IsSound"/> first.</remarks>
internal sealed class StartTags(SourceText source, SchemaView schema)
{
    private readonly XmlTokenizer _tokenizer = new(source.Parsed);
    private SceneItem? _current;

    /// <summary>They hold until another element is asked about.</summary>
    public ReadOnlySpan<AttributeToken> Attributes(SceneItem item) => Read(item).Attributes;

    /// <summary>The offset after the start tag.</summary>
    public int End(SceneItem item) => Read(item).End;

    public AttributeToken? Find(SceneItem item, string name)
    {
        foreach (ref readonly var attribute in Attributes(item))
        {
            if (attribute.Spelling.Text == name)
                return attribute;
        }
        return null;
    }

    public bool Has(SceneItem item, string name) => Find(item, name) is not null;

    public ReadOnlySpan<byte> Value(AttributeToken attribute) =>
        attribute.HasReferences ? Encoding.UTF8.GetBytes(_tokenizer.ValueOf(attribute)) : source.Parsed.Span.Slice(attribute.Value.Offset, attribute.Value.Length);

    public ReadOnlySpan<byte> Value(SceneItem item, string name) => Find(item, name) is { } attribute ? Value(attribute) : Default(item, name);

    public ReadOnlySpan<byte> Default(SceneItem item, string name) =>
        (schema.FindElement(item.Element.ElementName!)?.Type as ComplexType)?.Attributes.GetValueOrDefault(new QualifiedName("", name))?.Default?.Utf8;

    public string Text(SceneItem item, string name) => Encoding.UTF8.GetString(XmlText.Trim(Value(item, name)));

    /// <summary>How many values a field has; a tuple is one.</summary>
    public int Count(SceneItem item, string name) => ValueContext.CountItems(Value(item, name)) / (item.Facts?.Fields.GetValueOrDefault(name)?.Width ?? 1);

    public double Number(SceneItem item, string name) => Numbers(item, name) is [var number, ..] ? number : 0;

    public double[] Numbers(SceneItem item, string name) => Numbers(Value(item, name));

    public static double[] Numbers(ReadOnlySpan<byte> text)
    {
        double[] numbers = new double[ValueContext.CountItems(text)];
        for (int i = 0, at = 0; i < numbers.Length; i++, at = XmlText.SkipItem(text, at, commasSeparate: true))
        {
            while (XmlText.IsSpace(text[at]) || text[at] == ',')
                at++;
            Datatypes.Numbers.ScanReal(text, at, single: false, out numbers[i]);
        }
        return numbers;
    }

    public string[] Strings(SceneItem item, string name) => StringsSyntax.Items(Value(item, name));

    private XmlTokenizer Read(SceneItem item)
    {
        if (item != _current)
        {
            _tokenizer.Restart((_current = item).Element.SourceOffset);
            _tokenizer.Read();
        }
        return _tokenizer;
    }
}
