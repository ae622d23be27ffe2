namespace Assay.Input;

/// <summary>A value of a document that is not XML.</summary>
internal interface IOriginNode
{
    /// <summary>Its JSON pointer or HDF5 path.</summary>
    string Pointer { get; }

    IOriginNode? Owner { get; }
}

/// <summary>Where the translated text from <paramref name="Start"/> on, up to the next origin, comes from.</summary>
/// <param name="Start">An offset into the translated text.</param>
/// <param name="Place">The place in the original.</param>
/// <param name="IsVerbatim">Whether the two agree byte for byte.</param>
/// <param name="Node">Null if the original is XML.</param>
internal readonly record struct Origin(int Start, Place Place, bool IsVerbatim, IOriginNode? Node);

/// <summary>
/// XML that was made from another encoding or an older version, with the way back. So one validator, one set of types and
/// one set of rules serve them all, and findings still point into the file that the user has.
/// </summary>
internal sealed class Translation(ReadOnlyMemory<byte> text, List<Origin> origins)
{
    public ReadOnlyMemory<byte> Text => text;

    /// <summary>The starts of elements and attributes that stand in for faulty values, which have been reported.</summary>
    public HashSet<int> StandIns { get; init; } = [];

    public Origin OriginOf(int offset) => origins[IndexOf(offset)];

    /// <summary>The start of the object that holds the member at a place.</summary>
    public Place OwnerOf(Place member)
    {
        var owner = OriginOf(member.Offset).Node?.Owner;
        return owner is not null && origins.FindLastIndex(IndexOf(member.Offset), origin => origin.Node == owner) is >= 0 and var index ? new Place(origins[index].Start, 1) : member;
    }

    public Place ToOriginal(Place place)
    {
        var origin = OriginOf(place.Offset);
        if (!origin.IsVerbatim)
            return origin.Place;
        int inside = Math.Clamp(place.Offset - origin.Start, 0, origin.Place.Length);
        return new Place(origin.Place.Offset + inside, Math.Min(place.Length, origin.Place.Length - inside));
    }

    public bool IsStandIn(Place place) => StandIns.Count > 0 && StandIns.Contains(OriginOf(place.Offset).Start);

    private int IndexOf(int offset)
    {
        int low = 0;
        for (int high = origins.Count - 1; low < high;)
        {
            int middle = (low + high + 1) >>> 1;
            (low, high) = origins[middle].Start <= offset ? (middle, high) : (low, middle - 1);
        }
        return low;
    }
}
