namespace Assay.Xml;

// Start tags: their attributes and their namespaces.
internal sealed partial class XmlTokenizer
{
    private AttributeToken[] _attributes = new AttributeToken[8];
    private int _attributeCount;
    private long _tagNumber;

    /// <summary>The current start tag's attributes, namespace declarations included.</summary>
    public ReadOnlySpan<AttributeToken> Attributes => new(_attributes, 0, _attributeCount);

    public bool HasPrefixedAttributes { get; private set; }

    public bool HasAttribute(QualifiedName name)
    {
        foreach (ref readonly var attribute in Attributes)
        {
            if (attribute.Name.Equals(name))
                return true;
        }
        return false;
    }

    public string ValueOf(in AttributeToken attribute) =>
        References.ToString(_source.Span.Slice(attribute.Value.Offset, attribute.Value.Length), TextKind.Attribute);

    private Token ReadStartTag(ReadOnlySpan<byte> text, int start)
    {
        int at = start + 1;
        var spelling = ReadName(text, ref at, "an element name after `<`", "write a literal `<` as `&lt;`");
        var place = Place.Between(start + 1, at);
        if (Depth == 0 && _seenRoot)
            throw IllFormed(place, $"{Wording.Quote(spelling.Text)} is a second root element", "a document has exactly one");
        if (Depth >= _maxDepth)
            throw new FatalFault(InputRules.LimitExceeded, place, $"elements are nested more than {_maxDepth} deep", "if they are meant to be, raise `--max-depth`");

        _seenRoot = true;
        _attributeCount = 0;
        _tagNumber++;
        bool usesNamespaces = false;
        while (true)
        {
            int next = XmlText.SkipSpace(text, at);
            if (next == text.Length)
                throw EndsEarly("a start tag");
            if (text[next] is (byte)'>' or (byte)'/')
            {
                _closeNext = text[next] == '/';
                if (_closeNext && (++next == text.Length || text[next] != '>'))
                    throw Expected(text, next, "`>` after `/`");
                _position = next + 1;
                break;
            }
            if (next == at)
                throw Expected(text, at, "white space, `>` or `/>`", _attributeCount > 0 ? "a quote inside a value is written `&quot;` or `&apos;`" : null);
            at = ReadAttribute(text, next, ref usesNamespaces);
        }

        if (Depth == _open.Length)
            Array.Resize(ref _open, Depth * 2);
        _open[Depth++] = new OpenElement(spelling, start, Scope.Mark);
        HasPrefixedAttributes = usesNamespaces;
        if (usesNamespaces)
            ResolveAttributes();
        Name = spelling.Prefix.Length == 0 && spelling.IsQName ? spelling.In(Scope.Default) : Resolve(spelling, place) ?? spelling.In(Scope.Default);
        return Token.StartTag;
    }

    private int ReadAttribute(ReadOnlySpan<byte> text, int start, ref bool usesNamespaces)
    {
        int at = start;
        var spelling = ReadName(text, ref at, "an attribute name, `>` or `/>`");
        at = XmlText.SkipSpace(text, at);
        if (at == text.Length)
            throw EndsEarly("a start tag");
        if (text[at] != '=')
            throw IllFormed(new Place(start, spelling.Bytes.Length), $"attribute {Wording.Quote(spelling.Text)} has no value", "write it as `name=\"value\"`");
        at = XmlText.SkipSpace(text, at + 1);
        if (at == text.Length || text[at] is not ((byte)'"' or (byte)'\''))
            throw Expected(text, at, $"a quote around the value of {Wording.Quote(spelling.Text)}");

        byte quote = text[at++];
        int valueStart = at;
        bool hasReferences = false;
        while (true)
        {
            int next = text[at..].IndexOfAny(quote, (byte)'<', (byte)'&');
            if (next < 0)
                throw EndsEarly($"attribute {Wording.Quote(spelling.Text)} of a tag");
            at += next;
            if (text[at] == quote)
                break;
            if (text[at] == '<')
                throw IllFormed(new Place(at, 1), $"`<` inside the value of {Wording.Quote(spelling.Text)}", $"close the quote opened on line {LineOf(valueStart)}, or write `&lt;`");
            hasReferences = true;
            CheckReference(text, at++);
        }

        if (spelling.LastTag == _tagNumber)
        {
            ReportDuplicate(new Place(start, spelling.Bytes.Length), spelling);
            return at + 1;
        }
        spelling.LastTag = _tagNumber;
        bool plain = spelling.Prefix.Length == 0 && spelling.IsQName && !spelling.IsNamespaceDeclaration;
        usesNamespaces |= !plain;
        if (_attributeCount == _attributes.Length)
            Array.Resize(ref _attributes, _attributeCount * 2);
        ref var attribute = ref _attributes[_attributeCount++];
        attribute.Spelling = spelling;
        attribute.Name = plain ? spelling.In("") : null!;
        attribute.Start = start;
        attribute.Value = Place.Between(valueStart, at);
        attribute.HasReferences = hasReferences;
        return at + 1;
    }

    // An attribute whose name cannot be resolved has been reported, and is dropped.
    private void ResolveAttributes()
    {
        foreach (ref readonly var attribute in Attributes)
        {
            if (attribute.Spelling.IsNamespaceDeclaration)
                Declare(attribute);
        }

        int kept = 0, prefixed = 0;
        HashSet<QualifiedName>? seen = null;
        QualifiedName? first = null;
        foreach (var attribute in Attributes)
        {
            var name = attribute.Name;
            if (attribute.Spelling.IsNamespaceDeclaration)
            {
                name = attribute.Spelling.In(Namespaces.Xmlns);
            }
            else if (name is null)
            {
                if ((name = Resolve(attribute.Spelling, attribute.NamePlace)) is null)
                    continue;
                if (prefixed++ == 0)
                {
                    first = name;
                }
                else if (!(seen ??= [first!]).Add(name))
                {
                    ReportDuplicate(attribute.NamePlace, attribute.Spelling);
                    continue;
                }
            }
            _attributes[kept++] = attribute with { Name = name };
        }
        _attributeCount = kept;
    }

    private void Declare(in AttributeToken attribute)
    {
        string prefix = attribute.Spelling.Prefix.Length == 0 ? "" : attribute.Spelling.LocalName;
        string uri = ValueOf(attribute);
        if (!attribute.Spelling.IsQName || prefix == "xmlns" || uri == Namespaces.Xmlns || (prefix == "xml") != (uri == Namespaces.Xml) || (prefix.Length > 0 && uri.Length == 0))
            _sink?.Report(XmlRules.BadNamespace, attribute.NamePlace, $"{Wording.Quote(attribute.Spelling.Text)} cannot be bound to {(uri.Length == 0 ? "the empty string" : Wording.Quote(uri))}");
        else
            Scope.Declare(prefix, uri);
    }

    private QualifiedName? Resolve(XmlName spelling, Place place)
    {
        if (!spelling.IsQName)
            _sink?.Report(XmlRules.BadNamespace, place, $"{Wording.Quote(spelling.Text)} is not a name with at most one prefix");
        else if (Scope.Find(spelling.Prefix) is { } uri)
            return spelling.In(uri);
        else
            _sink?.Report(XmlRules.BadNamespace, place, $"prefix {Wording.Quote(spelling.Prefix)} is not declared", $"add {Wording.Quote($"xmlns:{spelling.Prefix}=\"...\"")} to this element or to the root");
        return null;
    }

    private void ReportDuplicate(Place place, XmlName spelling) =>
        _sink?.Report(XmlRules.IllFormed, place, $"attribute {Wording.Quote(spelling.Text)} is given twice", "remove one");
}
