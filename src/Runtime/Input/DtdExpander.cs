using System.Buffers;
using System.Text;
using System.Xml;

namespace Assay.Input;

/// <summary>Has System.Xml apply an internal DTD subset: its entities and its attribute defaults. Nothing is fetched.</summary>
internal sealed class DtdExpander
{
    private readonly ReadOnlyMemory<byte> _written;
    private readonly int[] _lineStarts;
    private readonly ArrayBufferWriter<byte> _output = new();
    private readonly List<int> _parsedStarts = [];
    private readonly List<int> _writtenStarts = [];
    private (int Line, int Column, int Offset) _last;

    private DtdExpander(ReadOnlyMemory<byte> written)
    {
        _written = written;
        _lineStarts = LineCounter.LineStarts(written.Span);
    }

    /// <exception cref="FatalFault">The document is ill-formed, expands too far or needs an external entity.</exception>
    public static Expansion Expand(ReadOnlyMemory<byte> written, Limits limits) => new DtdExpander(written).Run(limits);

    private Expansion Run(Limits limits)
    {
        var resolver = new ClosedResolver();
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Parse,
            XmlResolver = resolver,
            MaxCharactersFromEntities = limits.MaxEntityExpansion,
        };
        using var reader = XmlReader.Create(new StreamReader(new MemoryStream(_written.ToArray()), Encoding.UTF8), settings);
        try
        {
            while (reader.Read())
            {
                if (resolver.Requested is { } address && reader.NodeType != XmlNodeType.DocumentType)
                    throw new FatalFault(XmlRules.ExternalEntity, NextReference(), $"the external entity {Wording.Quote(address)} is not fetched", "put its text in the document");
                resolver.Requested = null;
                Copy(reader);
            }
        }
        catch (XmlException e) when (e.Message.Contains(nameof(settings.MaxCharactersFromEntities), StringComparison.Ordinal))
        {
            throw new FatalFault(InputRules.LimitExceeded, NextReference(), $"entities expand to more than {limits.MaxEntityExpansion} characters", "if they are meant to, raise `--max-entity-expansion`");
        }
        catch (XmlException e)
        {
            string message = e.Message.Replace($" Line {e.LineNumber}, position {e.LinePosition}.", "", StringComparison.Ordinal).TrimEnd('.', ' ');
            var rule = message.StartsWith("Unexpected end of file", StringComparison.Ordinal) ? XmlRules.Truncated : XmlRules.IllFormed;
            throw new FatalFault(rule, new Place(OffsetOf(e.LineNumber, e.LinePosition), 0), Wording.Clip(char.ToLowerInvariant(message[0]) + message[1..], 200));
        }
        return new Expansion(_output.WrittenMemory, _parsedStarts, _writtenStarts);
    }

    private void Copy(XmlReader reader)
    {
        switch (reader.NodeType)
        {
            case XmlNodeType.Element:
                string end = reader.IsEmptyElement ? "/>" : ">";
                int tag = Write($"<{reader.Name}", OffsetOf(reader) - 1);
                while (reader.MoveToNextAttribute())
                {
                    char quote = reader.QuoteChar == '\'' ? '\'' : '"';
                    string value = Escape(reader.Value).Replace("\n", "&#10;").Replace("\t", "&#9;").Replace(quote.ToString(), $"&#{(int)quote};");
                    _output.Write(" "u8);
                    Write($"{reader.Name}={quote}{value}{quote}", reader.IsDefault ? tag : OffsetOf(reader));
                }
                _output.Write(Encoding.UTF8.GetBytes(end));
                break;
            case XmlNodeType.Comment:
                Write($"<!--{reader.Value}-->", OffsetOf(reader) - 4);
                break;
            case XmlNodeType.ProcessingInstruction:
                Write($"<?{reader.Name} {reader.Value}?>", OffsetOf(reader) - 2);
                break;
            case XmlNodeType.EndElement:
                Write($"</{reader.Name}>", OffsetOf(reader) - 2);
                break;
            case XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace when reader.Depth > 0:
                Write(Escape(reader.Value).Replace(">", "&gt;"), OffsetOf(reader));
                break;
        }
    }

    private static string Escape(string text) => text.Replace("&", "&amp;").Replace("<", "&lt;").Replace("\r", "&#13;");

    private int Write(string text, int writtenAt)
    {
        if (text.Length > 0)
        {
            _parsedStarts.Add(_output.WrittenCount);
            _writtenStarts.Add(Math.Max(0, writtenAt));
            _output.Write(Encoding.UTF8.GetBytes(text));
        }
        return writtenAt;
    }

    // System.Xml does not say which reference it failed on; it is the first after what has been copied.
    private Place NextReference()
    {
        int from = _writtenStarts.Count > 0 ? _writtenStarts[^1] : 0;
        int start = _written.Span[from..].IndexOf((byte)'&');
        return start < 0 ? new Place(from, 0) : new Place(from + start, _written.Span[(from + start)..].IndexOf((byte)';') + 1);
    }

    private int OffsetOf(XmlReader reader) => OffsetOf(((IXmlLineInfo)reader).LineNumber, ((IXmlLineInfo)reader).LinePosition);

    // System.Xml counts columns in UTF-16 units. Going on from the last answer keeps a one-line document linear.
    private int OffsetOf(int line, int column)
    {
        if (line < 1 || line > _lineStarts.Length)
            return line < 1 ? 0 : _written.Length;
        var text = _written.Span;
        (_, int at, int offset) = _last.Line == line && _last.Column <= column ? _last : (line, 1, _lineStarts[line - 1]);
        while (at < column && offset < text.Length)
        {
            Rune.DecodeFromUtf8(text[offset..], out var rune, out int length);
            at += rune.Utf16SequenceLength;
            offset += length;
        }
        if (line >= _last.Line && offset >= _last.Offset)
            _last = (line, at, offset);
        return offset;
    }

    /// <summary>Answers every request with no content, and remembers that it was asked.</summary>
    private sealed class ClosedResolver : XmlResolver
    {
        private string? _address;

        public string? Requested { get; set; }

        public override Uri ResolveUri(Uri? baseUri, string? relativeUri)
        {
            _address = relativeUri;
            return new Uri("urn:assay:not-fetched");
        }

        public override object GetEntity(Uri absoluteUri, string? role, Type? ofObjectToReturn)
        {
            Requested = _address ?? "";
            return new MemoryStream();
        }
    }
}
