using System.Buffers;
using Assay.Xml;

namespace Assay.Checking;

/// <summary>The value in hand: a slice of the source where that is possible, and a decoded copy where it is not.</summary>
internal sealed class SourceValue(ReadOnlyMemory<byte> source)
{
    private readonly ArrayBufferWriter<byte> _copy = new();
    private Place _raw;
    private TextKind _kind;
    private bool _isWritten;

    /// <summary>Whether the text will be overwritten by the next value.</summary>
    public bool IsCopy { get; private set; }

    public bool IsEmpty => IsCopy ? _copy.WrittenCount == 0 : _raw.Length == 0;

    public ReadOnlyMemory<byte> Text => IsCopy ? _copy.WrittenMemory : source.Slice(_raw.Offset, _raw.Length);

    public ReadOnlySpan<byte> Span => IsCopy ? _copy.WrittenSpan : Raw;

    private ReadOnlySpan<byte> Raw => source.Span.Slice(_raw.Offset, _raw.Length);

    public void Clear() => (_isWritten, _raw, IsCopy) = (false, default, false);

    /// <summary>Stands a schema's default in for an empty element.</summary>
    public void SetDefault(byte[] text)
    {
        _copy.ResetWrittenCount();
        _copy.Write(text);
        (_isWritten, IsCopy) = (false, true);
    }

    /// <summary>Takes an element's whole text, in which there is nothing to decode.</summary>
    public void SetPlain(Place text) => (_raw, _kind, _isWritten, IsCopy) = (text, TextKind.Content, true, false);

    public void SetAttribute(in AttributeToken attribute, bool ignoresLineBreaks)
    {
        Clear();
        Append(attribute.Value, TextKind.Attribute, attribute.HasReferences, ignoresLineBreaks);
    }

    /// <summary>Adds a run of text; comments and CDATA sections split an element's into several.</summary>
    public void Append(Place run, TextKind kind, bool hasReferences, bool ignoresLineBreaks)
    {
        if (!_isWritten)
        {
            (_raw, _kind, _isWritten) = (run, kind, true);
            if (hasReferences || (!ignoresLineBreaks && References.NeedsDecoding(Raw, kind)))
                Copy();
            return;
        }
        if (!IsCopy)
            Copy();
        References.Decode(source.Span.Slice(run.Offset, run.Length), kind, _copy);
    }

    /// <summary>Where a part of the value was written; <paramref name="otherwise"/> if there is nothing to point at.</summary>
    public Place Locate(Place? part, Place otherwise)
    {
        if (!_isWritten || IsEmpty)
            return otherwise;
        var place = part ?? (XmlText.IsBlank(Span) ? new Place(0, Span.Length) : new Place(XmlText.SkipSpace(Span, 0), XmlText.Trim(Span).Length));
        return IsCopy
            ? Place.Between(_raw.Offset + References.RawOffset(Raw, _kind, place.Offset), _raw.Offset + References.RawOffset(Raw, _kind, place.End))
            : place with { Offset = _raw.Offset + place.Offset };
    }

    private void Copy()
    {
        _copy.ResetWrittenCount();
        References.Decode(Raw, _kind, _copy);
        IsCopy = true;
    }
}
