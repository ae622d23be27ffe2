using System.Buffers;
using Assay.Xml;

namespace Assay.Checking;

/// <summary>The value in hand: a slice of the source where that is possible, and a decoded copy where it is not.</summary>
internal sealed class SourceValue(ReadOnlyMemory<byte> source)
{
    private readonly ArrayBufferWriter<byte> _copy = new();
    private Place _raw;
    private TextKind _kind;
    private int _runs;

    public ReadOnlyMemory<byte> Text { get; private set; }

    /// <summary>Whether <see cref="Text"/> will be overwritten by the next value.</summary>
    public bool IsCopy { get; private set; }

    public void Clear() => (_runs, Text, IsCopy) = (0, default, false);

    /// <summary>Stands a schema's default in for an empty element.</summary>
    public void SetDefault(byte[] text) => (_runs, Text, IsCopy) = (0, text, false);

    public void SetAttribute(in AttributeToken attribute, bool ignoresLineBreaks)
    {
        (_raw, _kind, _runs) = (attribute.Value, TextKind.Attribute, 1);
        (Text, IsCopy) = (source.Slice(_raw.Offset, _raw.Length), false);
        if (attribute.HasReferences || (!ignoresLineBreaks && References.NeedsDecoding(Text.Span, _kind)))
            Copy();
    }

    /// <summary>Adds a run of an element's text; comments and CDATA sections split it into several.</summary>
    public void Append(Place run, TextKind kind, bool ignoresLineBreaks)
    {
        if (_runs++ == 0)
        {
            (_raw, _kind, Text, IsCopy) = (run, kind, source.Slice(run.Offset, run.Length), false);
            if (ignoresLineBreaks ? Text.Span.Contains((byte)'&') : References.NeedsDecoding(Text.Span, kind))
                Copy();
            return;
        }
        if (!IsCopy)
            Copy();
        References.Decode(source.Span.Slice(run.Offset, run.Length), kind, _copy);
        Text = _copy.WrittenMemory;
    }

    /// <summary>Where a part of the value was written; <paramref name="otherwise"/> if there is nothing to point at.</summary>
    public Place Locate(Place? part, Place otherwise)
    {
        if (_runs == 0 || Text.IsEmpty)
            return otherwise;
        var place = part ?? (XmlText.IsBlank(Text.Span) ? new Place(0, Text.Length) : new Place(XmlText.SkipSpace(Text.Span, 0), XmlText.Trim(Text.Span).Length));
        if (!IsCopy)
            return place with { Offset = _raw.Offset + place.Offset };
        var raw = source.Span.Slice(_raw.Offset, _raw.Length);
        return Place.Between(_raw.Offset + References.RawOffset(raw, _kind, place.Offset), _raw.Offset + References.RawOffset(raw, _kind, place.End));
    }

    private void Copy()
    {
        _copy.ResetWrittenCount();
        References.Decode(Text.Span, _kind, _copy);
        (Text, IsCopy) = (_copy.WrittenMemory, true);
    }
}
