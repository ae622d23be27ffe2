namespace Assay.Characterisation.Matching;

/// <summary>Where the processor reads, and how it counts addresses.</summary>
internal record struct Cursor(ByteSource Source, long Position, long Limit)
{
    // Where the last move by address landed, so that the next one goes further.
    private long _landed = -1;

    /// <summary>Null if every byte is an address.</summary>
    public byte[]? Separator { get; set; }

    public readonly long Remaining => Math.Max(0, Limit - Position);

    public readonly long InputOffset => Source.InputOffset(Position);

    public static bool IsWhiteSpace(byte value) => value is 0 or 9 or 10 or 12 or 13 or 32;

    /// <summary>The bytes of so many addresses. A separator at the cursor belongs to none of them.</summary>
    public readonly (long Start, long End)? Token(long count)
    {
        long start = PastSeparator(Position), end = start;
        for (long i = 0; i < count; i++)
        {
            long from = i == 0 ? start : PastSeparator(end);
            if (from >= Limit)
                return null;
            end = Source.IndexOf(Separator, from, Limit) is >= 0 and var found ? found : Limit;
        }
        return (start, end);
    }

    public bool GoToFirst() => Land(0);

    public bool GoToLast() => Limit > 0 && Land(Separator is null ? Limit - 1 : StartOfToken(Source.Holds(Limit - Separator.Length, Limit, Separator) ? Limit - Separator.Length : Limit));

    public bool GoToNext() => Separator is null ? Position < Limit && Land(Position + 1) : Land(Source.IndexOf(Separator, _landed == Position ? Position + 1 : Position, Limit));

    public bool GoToPrevious()
    {
        if (Separator is null)
            return Land(Position - 1);
        long current = StartOfToken(_landed == Position ? PastSeparator(Position) : Position);
        return current > 0 && Land(StartOfToken(current - Separator.Length));
    }

    public readonly long PastSeparator(long at) => Separator is not null && Source.Holds(at, Limit, Separator) ? at + Separator.Length : at;

    private readonly long StartOfToken(long at) => Source.LastIndexOf(Separator, at) is >= 0 and var found ? found + Separator!.Length : 0;

    private bool Land(long at)
    {
        if (at >= 0)
            Position = _landed = at;
        return at >= 0;
    }
}
