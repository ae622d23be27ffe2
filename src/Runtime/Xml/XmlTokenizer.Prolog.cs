using System.Text;

namespace Assay.Xml;

// Markup that gives no token: the XML declaration, the DOCTYPE, comments and processing instructions.
internal sealed partial class XmlTokenizer
{
    private bool _seenDoctype;
    private bool _seenInternalSubset;

    /// <summary>The root element that the DOCTYPE names, once that has been read.</summary>
    public string? DoctypeName { get; private set; }

    /// <summary>The DOCTYPE's public and system identifiers, with their keyword.</summary>
    public Place DoctypeIdentifiers { get; private set; }

    /// <summary>Whether the document declares things of its own, which only <see cref="Input.DtdExpander"/> can apply.</summary>
    public static bool HasInternalSubset(ReadOnlyMemory<byte> source)
    {
        var tokenizer = new XmlTokenizer(source);
        tokenizer.TryReadRoot();
        return tokenizer._seenInternalSubset;
    }

    /// <summary>Moves to the root's start tag. False if a fault, or an internal subset, comes first.</summary>
    public bool TryReadRoot()
    {
        try
        {
            return Read() == Token.StartTag;
        }
        catch (FatalFault fault)
        {
            if (_sink is not null)
                fault.ReportTo(_sink);
            return false;
        }
    }

    private void SkipDeclaration(ReadOnlySpan<byte> text, int start)
    {
        var rest = text[start..];
        if (rest.StartsWith("<!--"u8))
        {
            _position = After(text, start + 4, "-->"u8, "a comment");
            if (text[(start + 4)..(_position - 2)].IndexOf("--"u8) is >= 0 and var dashes)
                _sink?.Report(XmlRules.IllFormed, new Place(start + 4 + dashes, 2), "`--` cannot appear inside a comment", "comments cannot be nested; put a space between the dashes");
        }
        else if (rest.StartsWith("<!DOCTYPE"u8))
        {
            if (_seenRoot || _seenDoctype)
                throw IllFormed(new Place(start, 9), "a DOCTYPE can only stand once, before the root element");
            _seenDoctype = true;
            SkipDoctype(text, start + 9);
        }
        else if ("<!--"u8.StartsWith(rest) || "<!DOCTYPE"u8.StartsWith(rest) || "<![CDATA["u8.StartsWith(rest))
        {
            throw EndsEarly("a tag");
        }
        else
        {
            throw IllFormed(new Place(start, 2), Depth > 0 ? "expected `<!--` or `<![CDATA[`" : "expected `<!--` or `<!DOCTYPE`");
        }
    }

    private void SkipDoctype(ReadOnlySpan<byte> text, int at)
    {
        at = SkipRequiredSpace(text, at);
        DoctypeName = ReadName(text, ref at, "the root element's name").Text;
        at = XmlText.SkipSpace(text, at);
        int identifiers = at;
        bool isPublic = text[at..].StartsWith("PUBLIC"u8);
        if (isPublic || text[at..].StartsWith("SYSTEM"u8))
        {
            at += 6;
            for (int literals = isPublic ? 2 : 1; literals > 0; literals--)
            {
                at = SkipRequiredSpace(text, at);
                if (at == text.Length || text[at] is not ((byte)'"' or (byte)'\''))
                    throw Expected(text, at, "a quoted identifier");
                int start = at + 1;
                at = After(text, start, text.Slice(at, 1), "the DOCTYPE");
                for (int i = start; literals == 2 && i < at - 1; i++)
                {
                    if (!char.IsAsciiLetterOrDigit((char)text[i]) && !" \r\n-'()+,./:=?;!*#@$_%"u8.Contains(text[i]))
                        throw Expected(text, i, "a character of a public identifier");
                }
            }
            at = XmlText.SkipSpace(text, at);
        }

        DoctypeIdentifiers = Place.Between(identifiers, at);
        if (at < text.Length && text[at] == '[')
        {
            at = XmlText.SkipSpace(text, at + 1);
            _seenInternalSubset = at < text.Length && text[at] != ']';
            if (at == text.Length || _seenInternalSubset)
                throw EndsEarly("the DOCTYPE");
            at = XmlText.SkipSpace(text, at + 1);
        }
        _position = at < text.Length && text[at] == '>' ? at + 1 : throw Expected(text, at, "`>` to end the DOCTYPE");
    }

    private int SkipRequiredSpace(ReadOnlySpan<byte> text, int at) =>
        XmlText.SkipSpace(text, at) is var next && next > at ? next : throw Expected(text, at, "white space");

    private void SkipInstruction(ReadOnlySpan<byte> text, int start)
    {
        int at = start + 2;
        var target = ReadName(text, ref at, "a name after `<?`");
        _position = After(text, at, "?>"u8, "a processing instruction");
        if (at < _position - 2)
            SkipRequiredSpace(text, at);

        var place = Place.Between(start, at);
        if (target.Text.Contains(':'))
            _sink?.Report(XmlRules.BadNamespace, place, "the name of a processing instruction cannot have a colon");
        else if (!Ascii.EqualsIgnoreCase(target.Bytes, "xml"u8))
            return;
        else if (start > 0)
            _sink?.Report(XmlRules.IllFormed, place, "the XML declaration is not at the very start of the file", "remove what comes before it, blank lines too");
        else if (target.Text != "xml" || !IsDeclaration(text[at..(_position - 2)]))
            _sink?.Report(XmlRules.IllFormed, Place.Between(start, _position), "the XML declaration is malformed", "write `<?xml version=\"1.0\" encoding=\"UTF-8\"?>`");
    }

    private static bool IsDeclaration(ReadOnlySpan<byte> text) =>
        TakeSetting(ref text, "version"u8, out var version) && version is [(byte)'1', (byte)'.', _, ..] && XmlText.SkipDigits(version, 2) == version.Length
        && (!TakeSetting(ref text, "encoding"u8, out var encoding) || !encoding.IsEmpty)
        && (!TakeSetting(ref text, "standalone"u8, out var standalone) || standalone.SequenceEqual("yes"u8) || standalone.SequenceEqual("no"u8))
        && XmlText.IsBlank(text);

    private static bool TakeSetting(scoped ref ReadOnlySpan<byte> text, scoped ReadOnlySpan<byte> name, out ReadOnlySpan<byte> value)
    {
        value = default;
        int at = XmlText.SkipSpace(text, 0);
        if (at == 0 || !text[at..].StartsWith(name) || text[XmlText.SkipSpace(text, at + name.Length)..] is not [(byte)'=', .. var rest])
            return false;
        if (rest[XmlText.SkipSpace(rest, 0)..] is not [((byte)'"' or (byte)'\'') and var quote, .. var quoted] || quoted.IndexOf(quote) is not (>= 0 and var end))
            return false;
        value = quoted[..end];
        text = quoted[(end + 1)..];
        return true;
    }
}
