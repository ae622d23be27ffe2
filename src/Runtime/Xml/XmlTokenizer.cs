using Assay.Input;

namespace Assay.Xml;

internal enum Token
{
    EndOfDocument,
    StartTag,
    EndTag,
    Text,
}

internal struct AttributeToken
{
    public XmlName Spelling;
    public QualifiedName Name;
    public int Start;
    public Place Value;
    public bool HasReferences;

    public readonly Place NamePlace => new(Start, Spelling.Bytes.Length);
}

/// <summary>
/// Splits UTF-8 XML into tags and runs of text, and checks that it is well-formed. Values stay where they are:
/// a token is a range of the source. Faults that leave the structure clear go to the sink; others throw <see cref="FatalFault"/>.
/// </summary>
internal sealed partial class XmlTokenizer
{
    private readonly ReadOnlyMemory<byte> _source;
    private readonly FindingSink? _sink;
    private readonly int _maxDepth;
    private readonly NameTable _names = new();
    private OpenElement[] _open = new OpenElement[16];
    private XmlName? _lastName;
    private int _position;
    private bool _seenRoot;
    private bool _closeNext;
    private bool _leaveNext;

    public XmlTokenizer(ReadOnlyMemory<byte> source, FindingSink? sink = null, int maxDepth = int.MaxValue)
    {
        _source = source;
        _sink = sink;
        _maxDepth = maxDepth;
    }

    /// <summary>The number of open elements. At a start or end tag, that element counts.</summary>
    public int Depth { get; private set; }

    /// <summary>The innermost open element's name as written.</summary>
    public XmlName Spelling => _open[Depth - 1].Spelling;

    /// <summary>The name in the current start tag.</summary>
    public QualifiedName Name { get; private set; } = null!;

    public NamespaceScope Scope { get; } = new();

    /// <summary>Where the current token starts.</summary>
    public int Start { get; private set; }

    /// <summary>Where the current token ends.</summary>
    public int End => _position;

    /// <summary>The current run of text, without CDATA's brackets.</summary>
    public Place Text { get; private set; }

    public TextKind TextKind { get; private set; }

    public bool HasReferences { get; private set; }

    /// <summary>Whether a bad reference was reported in the current token, so that its value is in doubt.</summary>
    public bool IsDamaged { get; private set; }

    /// <summary>Starts again at a start tag in the middle of the document.</summary>
    public void Restart(int offset)
    {
        (_position, Depth, _seenRoot, _closeNext, _leaveNext) = (offset, 0, false, false, false);
        Scope.Restore(0);
    }

    /// <summary>Moves on. An empty element gives a start tag and an end tag.</summary>
    /// <param name="skipsBlanks">Whether text that is only white space is passed over.</param>
    public Token Read(bool skipsBlanks = false)
    {
        if (_closeNext)
        {
            (_closeNext, _leaveNext, Start) = (false, true, _position);
            return Token.EndTag;
        }
        if (_leaveNext)
            Leave();

        IsDamaged = HasReferences = false;
        var text = _source.Span;
        while (true)
        {
            if ((skipsBlanks || Depth == 0) && XmlText.SkipSpace(text, _position) is var next && (Depth == 0 || (next < text.Length && text[next] == '<')))
                _position = next;
            int at = Start = _position;
            if (at >= text.Length)
                return _seenRoot && Depth == 0 ? Token.EndOfDocument : throw EndsEarly(null);
            if (text[at] != '<')
                return ReadText(text, at);
            if (at + 1 == text.Length)
                throw EndsEarly("a tag");

            switch (text[at + 1])
            {
                case (byte)'/':
                    return ReadEndTag(text, at);
                case (byte)'?':
                    SkipInstruction(text, at);
                    break;
                case (byte)'!' when Depth > 0 && text[at..].StartsWith("<![CDATA["u8):
                    _position = After(text, at + 9, "]]>"u8, "a CDATA section");
                    (Text, TextKind) = (Place.Between(at + 9, _position - 3), TextKind.CData);
                    return Token.Text;
                case (byte)'!':
                    SkipDeclaration(text, at);
                    break;
                default:
                    return ReadStartTag(text, at);
            }
        }
    }

    private void Leave()
    {
        _leaveNext = false;
        Scope.Restore(_open[--Depth].ScopeMark);
    }

    private Token ReadText(ReadOnlySpan<byte> text, int start)
    {
        if (Depth == 0)
            throw IllFormed(new Place(start, XmlText.SkipItem(text, start) - start), $"text {(_seenRoot ? "after" : "before")} the root element", "remove it, or turn it into a comment");

        int at = start;
        while (at < text.Length && text[at] != '<')
        {
            int next = text[at..].IndexOfAny((byte)'<', (byte)'&', (byte)']');
            if (next < 0)
                throw EndsEarly(null);
            at += next;
            if (text[at] == '&')
                CheckReference(text, at++);
            else if (text[at] == ']' && text[at++..].StartsWith("]]>"u8))
                _sink?.Report(XmlRules.IllFormed, new Place(at - 1, 3), "`]]>` cannot appear in text", "write `]]&gt;`");
        }
        (_position, Text, TextKind) = (at, Place.Between(start, at), TextKind.Content);
        return Token.Text;
    }

    private Token ReadEndTag(ReadOnlySpan<byte> text, int start)
    {
        int at = start + 2;
        if (Depth > 0 && text[at..].StartsWith(Spelling.Bytes))
        {
            int close = XmlText.SkipSpace(text, at + Spelling.Bytes.Length);
            if (close < text.Length && text[close] == '>')
            {
                (_position, _leaveNext) = (close + 1, true);
                return Token.EndTag;
            }
        }

        var name = ReadName(text, ref at, "an element name");
        if (XmlText.SkipSpace(text, at) == text.Length)
            throw EndsEarly("an end tag");
        var place = Place.Between(start + 2, at);
        if (Depth == 0)
            throw IllFormed(place, $"end tag {Wording.Quote(name.Text)} has no start tag");
        if (name == Spelling)
            throw Expected(text, XmlText.SkipSpace(text, at), "`>`");
        throw IllFormed(place, $"end tag {Wording.Quote(name.Text)} does not match start tag {Wording.Quote(Spelling.Text)}",
            $"{Wording.Quote(Spelling.Text)} was opened on line {LineOf(_open[Depth - 1].Start)} and must be closed first");
    }

    private XmlName ReadName(ReadOnlySpan<byte> text, ref int at, string what, string? help = null)
    {
        int start = at;
        if (_lastName?.Successor is { Bytes: var guess } successor && text.Length - start > guess.Length
            && text[start + guess.Length] is (byte)'>' or (byte)' ' or (byte)'=' or (byte)'/' && text.Slice(start, guess.Length).SequenceEqual(guess))
        {
            at += guess.Length;
            return _lastName = successor;
        }

        if (!XmlText.StartsName(text[start..]))
            throw Expected(text, start, what, help);
        at = XmlText.SkipNameCharacters(text, start);
        var name = _names.Get(text[start..at]);
        _lastName?.Successor = name;
        return _lastName = name;
    }

    private void CheckReference(ReadOnlySpan<byte> text, int at)
    {
        HasReferences = true;
        int length = References.Read(text[at..], out int character);
        if (character >= 0)
            return;
        IsDamaged = true;
        if (length == 0)
            _sink?.Report(XmlRules.BadReference, new Place(at, 1), "`&` does not start a reference", "write a literal ampersand as `&amp;`");
        else if (text[at + 1] == '#')
            _sink?.Report(XmlRules.BadReference, new Place(at, length), $"{Wording.Quote(text.Slice(at, length))} is not a character that XML allows");
        else
            _sink?.Report(XmlRules.BadReference, new Place(at, length), $"entity {Wording.Quote(text.Slice(at, length))} is not declared in this file", "write the character itself; external DTDs are never read");
    }

    private int After(ReadOnlySpan<byte> text, int from, ReadOnlySpan<byte> end, string inside) =>
        text[from..].IndexOf(end) is >= 0 and var found ? from + found + end.Length : throw EndsEarly(inside);

    private int LineOf(int offset) => new LineCounter(_source).MoveTo(offset).Line;

    private static FatalFault IllFormed(Place place, string message, string? help = null) => new(XmlRules.IllFormed, place, message, help);

    private FatalFault Expected(ReadOnlySpan<byte> text, int at, string what, string? help = null)
    {
        if (at >= text.Length)
            return EndsEarly("a tag");
        var found = XmlText.FirstRune(text[at..]);
        string shown = XmlText.IsSpace(text[at]) ? "white space" : Wording.Quote(found.ToString());
        return IllFormed(new Place(at, found.Utf8SequenceLength), $"expected {what}, found {shown}", help);
    }

    private FatalFault EndsEarly(string? inside)
    {
        var text = _source.Span;
        var end = new Place(XmlText.SkipSpace(text, 0) + XmlText.Trim(text).Length, 0);
        const string Help = "the file may be truncated";
        if (inside is not null)
            return new(XmlRules.Truncated, end, $"the file ends inside {inside} that starts on line {LineOf(Start)}", Help);
        if (Depth == 0)
            return new(XmlRules.Truncated, end, "the file ends before its root element", Help);
        return new(XmlRules.Truncated, end, $"the file ends before {Wording.Quote(Spelling.Text)}, opened on line {LineOf(_open[Depth - 1].Start)}, is closed", Help);
    }

    private readonly record struct OpenElement(XmlName Spelling, int Start, int ScopeMark);
}
