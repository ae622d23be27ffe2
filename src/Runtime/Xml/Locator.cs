using Assay.Input;

namespace Assay.Xml;

/// <summary>Finds the place of a value from its object, by reading that element again. Objects thus hold one offset each.</summary>
internal sealed class Locator(SourceText source)
{
    private readonly XmlTokenizer _tokenizer = new(source.Parsed);
    private (XmlObject? Parent, string Name, List<ChildValue> Values) _lastChildren = (null, "", []);

    /// <summary>The element's name in its start tag.</summary>
    public Place Element(XmlObject element) =>
        Place.Between(element.SourceOffset + 1, XmlText.SkipNameCharacters(source.Parsed.Span, element.SourceOffset + 1));

    /// <summary>The root element's name, in a document that is well-formed.</summary>
    public Place Root()
    {
        _tokenizer.Restart(0);
        _tokenizer.Read();
        return new Place(_tokenizer.Start + 1, _tokenizer.Spelling.Bytes.Length);
    }

    public Place Attribute(XmlObject element, string name)
    {
        _tokenizer.Restart(element.SourceOffset);
        _tokenizer.Read();
        foreach (ref readonly var attribute in _tokenizer.Attributes)
        {
            if (attribute.Spelling.Text == name)
                return attribute.Value;
        }
        return Element(element);
    }

    /// <summary>The trimmed content of a child, chosen by its index among those of its name that were loaded.</summary>
    public Place Child(XmlObject parent, string name, int index = 0) => Find(parent, name, index)?.Place ?? Element(parent);

    /// <summary>The same child's index in the document, where invalid children count too.</summary>
    public int Ordinal(XmlObject parent, string name, int index) => parent.IsSound(name) ? index : Find(parent, name, index)?.Ordinal ?? index;

    /// <summary>An item of a list whose items are separated by white space or commas.</summary>
    public Place Item(Place list, long index)
    {
        var text = source.Parsed.Span[..list.End];
        for (int at = list.Offset, separator; at < text.Length;)
        {
            if ((separator = SeparatorLength(text[at..])) > 0)
            {
                at += separator;
                continue;
            }
            int start = at;
            while (at < text.Length && SeparatorLength(text[at..]) == 0)
                at++;
            if (index-- == 0)
                return Place.Between(start, at);
        }
        return list;
    }

    /// <summary>A value together with the white space around it.</summary>
    public Place WithSpace(Place value) =>
        Place.Between(source.Parsed.Span[..value.Offset].TrimEnd(" \t\r\n"u8).Length, XmlText.SkipSpace(source.Parsed.Span, value.End));

    /// <summary>"on line 3" or, in a file without lines, "at /segment_list/3".</summary>
    public string Where(XmlObject element) => source.IsText ? $"on line {LineOf(element)}" : $"at {source.PathOf(Element(element))}";

    public int LineOf(XmlObject element) => source.PositionOf(element.SourceOffset).Line;

    private static int SeparatorLength(ReadOnlySpan<byte> text) => text[0] switch
    {
        <= (byte)' ' or (byte)',' => 1,
        (byte)'&' when References.Read(text, out int character) is var length && character is (>= 0 and <= ' ') or ',' => length,
        (byte)'<' when text.StartsWith("<!--"u8) => text.IndexOf("-->"u8) + 3,
        (byte)'<' when text.StartsWith("<![CDATA["u8) => 9,
        _ => 0,
    };

    private ChildValue? Find(XmlObject parent, string name, int index)
    {
        if (_lastChildren.Parent != parent || _lastChildren.Name != name)
            _lastChildren = (parent, name, ChildValues(parent, name));
        return _lastChildren.Values.ElementAtOrDefault(index);
    }

    private List<ChildValue> ChildValues(XmlObject parent, string name)
    {
        var values = new List<ChildValue>();
        _tokenizer.Restart(parent.SourceOffset);
        int tag = 0, content = 0, ordinal = -1;
        for (var token = _tokenizer.Read(); token != Token.EndTag || _tokenizer.Depth > 1; token = _tokenizer.Read())
        {
            if (_tokenizer.Depth != 2 || _tokenizer.Spelling.LocalName != name)
                continue;
            if (token == Token.StartTag)
            {
                (tag, content, ordinal) = (_tokenizer.Start, _tokenizer.End, ordinal + 1);
            }
            else if (token == Token.EndTag && parent.FaultsOf(name)?.Contains(tag) != true)
            {
                var text = source.Parsed.Span[content.._tokenizer.Start];
                values.Add(new ChildValue(ordinal, XmlText.IsBlank(text)
                    ? new Place(tag + 1, _tokenizer.Spelling.Bytes.Length)
                    : new Place(content + XmlText.SkipSpace(text, 0), XmlText.Trim(text).Length)));
            }
        }
        return values;
    }

    private sealed record ChildValue(int Ordinal, Place Place);
}
