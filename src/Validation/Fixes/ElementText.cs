using Assay.Xml;

namespace Assay.Validation;

/// <summary>Where the parts of one element are, found by reading it again.</summary>
internal sealed class ElementText
{
    private readonly XmlTokenizer _tokenizer;

    private ElementText(ReadOnlyMemory<byte> text, int start)
    {
        _tokenizer = new XmlTokenizer(text);
        _tokenizer.Restart(start);
        _tokenizer.Read();
        (Start, Name, AttributesEnd) = (start, _tokenizer.Spelling.Text, start + 1 + _tokenizer.Spelling.Bytes.Length);
        foreach (ref readonly var attribute in _tokenizer.Attributes)
        {
            Attributes[attribute.Spelling.Text] = _tokenizer.ValueOf(attribute);
            AttributesEnd = attribute.Value.End + 1;
        }
        var rest = text.Span[_tokenizer.End..];
        IsEmpty = text.Span[_tokenizer.End - 2] == '/' || rest[XmlText.SkipSpace(rest, 0)..].StartsWith("</"u8);
    }

    public int Start { get; }

    public string Name { get; }

    public Dictionary<string, string> Attributes { get; } = [];

    /// <summary>Just after the last attribute, or after the name.</summary>
    public int AttributesEnd { get; }

    /// <summary>Whether it holds nothing but white space.</summary>
    public bool IsEmpty { get; }

    /// <summary>Null unless the place is the name in a start tag.</summary>
    public static ElementText? Named(ReadOnlyMemory<byte> text, Place name) =>
        name.Offset > 0 && text.Span[name.Offset - 1] == '<' ? new ElementText(text, name.Offset - 1) : null;

    /// <summary>Its end tag, which has no length in an empty-element tag; null if the document breaks off before it. To be called once.</summary>
    public Place? ReadToEnd()
    {
        try
        {
            while (_tokenizer.Read() != Token.EndTag || _tokenizer.Depth > 1)
                continue;
            return Place.Between(_tokenizer.Start, _tokenizer.End);
        }
        catch (FatalFault)
        {
            return null;
        }
    }
}
