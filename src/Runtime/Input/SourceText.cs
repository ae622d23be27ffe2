namespace Assay.Input;

/// <summary>A document as UTF-8, after gunzipping, transcoding and entity expansion.</summary>
internal sealed class SourceText(ReadOnlyMemory<byte> written)
{
    private int[]? _lineStarts;

    /// <summary>Stands for a file of which no text could be had.</summary>
    public static SourceText None { get; } = new(default) { IsText = false };

    /// <summary>The text as its author sees it. Lines, columns and excerpts refer to this.</summary>
    public ReadOnlyMemory<byte> Written { get; } = written;

    /// <summary>The text that is parsed. Places refer to this.</summary>
    public ReadOnlyMemory<byte> Parsed => Translation?.Text ?? Expansion?.Text ?? Written;

    public Expansion? Expansion { get; init; }

    /// <summary>Set for JSON, for HDF5, and for a document that is read as a later version.</summary>
    public Translation? Translation { get; init; }

    /// <summary>The document that <see cref="Translation"/> leads back to, if that is itself parsed as XML.</summary>
    public SourceText? Earlier { get; init; }

    public SourceEncoding Encoding { get; init; }

    public bool IsText { get; init; } = true;

    /// <summary>The schema version that the document was checked against.</summary>
    public string? SchemaVersion { get; set; }

    public Place ToWritten(Place place)
    {
        place = Translation?.ToOriginal(place) ?? Expansion?.ToWritten(place, Written.Span) ?? place;
        return Earlier?.ToWritten(place) ?? place;
    }

    /// <summary>The JSON pointer or HDF5 path of a place; null in XML.</summary>
    public string? PathOf(Place place) => Earlier is null ? Translation?.OriginOf(place.Offset).Node?.Pointer : Earlier.PathOf(Translation!.ToOriginal(place));

    /// <summary>HDF5 cannot be edited in place, and JSON takes no markup.</summary>
    public bool CanTake(Fix fix) =>
        Encoding == SourceEncoding.Xml || (Encoding == SourceEncoding.Json && Array.TrueForAll(fix.Edits, edit => edit.Kind != EditKind.InsertBefore));

    public (int Line, int Column) PositionOf(int offset)
    {
        offset = ToWritten(new Place(offset, 0)).Offset;
        int[] starts = _lineStarts ??= LineCounter.LineStarts(Written.Span);
        int found = Array.BinarySearch(starts, offset);
        int line = found >= 0 ? found : ~found - 1;
        return (line + 1, LineCounter.CodePoints(Written.Span[starts[line]..offset]) + 1);
    }
}

internal enum SourceEncoding
{
    Xml,
    Json,
    Hdf5,
}

/// <summary>A document with its entities expanded, and where each of its parts was written.</summary>
internal sealed record Expansion(ReadOnlyMemory<byte> Text, List<int> ParsedStarts, List<int> WrittenStarts)
{
    public Place ToWritten(Place place, ReadOnlySpan<byte> written)
    {
        int found = ParsedStarts.BinarySearch(place.Offset);
        int part = found >= 0 ? found : ~found - 1;
        if (part < 0)
            return default;

        // The two texts agree from the part's start up to its first reference.
        int same = Text.Span[ParsedStarts[part]..Math.Min(place.End, Text.Length)].CommonPrefixLength(written[WrittenStarts[part]..]);
        int inside = Math.Min(place.Offset - ParsedStarts[part], same);
        return new Place(WrittenStarts[part] + inside, same - inside);
    }
}
