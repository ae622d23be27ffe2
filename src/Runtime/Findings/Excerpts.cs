using System.Text;

namespace Assay;

/// <summary>Cuts the line around a fault down to what a terminal can show.</summary>
internal static class Excerpts
{
    private const int MaxBefore = 60, MaxFault = 60, MaxAfter = 30;

    public static Excerpt? At(ReadOnlySpan<byte> text, Place place)
    {
        if (text.IsEmpty)
            return null;
        int offset = Math.Min(place.Offset, text.Length);

        var before = text[Math.Max(0, offset - (4 * MaxBefore) - 8)..offset];
        before = before[(before.LastIndexOfAny((byte)'\n', (byte)'\r') + 1)..];
        var rest = text.Slice(offset, Math.Min(text.Length - offset, (4 * (MaxFault + MaxAfter)) + 8));
        if (rest.IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and var lineEnd)
            rest = rest[..lineEnd];

        string lead = Encoding.UTF8.GetString(before);
        if (lead.Length > MaxBefore)
            lead = "…" + lead[(char.IsLowSurrogate(lead[^MaxBefore]) ? ^(MaxBefore - 1) : ^MaxBefore)..];

        int length = Math.Min(place.Length, rest.Length);
        string fault = Encoding.UTF8.GetString(rest[..length]);
        string after = fault.Length > MaxFault ? "" : Wording.Clip(Encoding.UTF8.GetString(rest[length..]), MaxAfter);
        return new Excerpt(lead, Wording.Clip(fault, MaxFault), after);
    }
}
