using Assay.Xml;

namespace Assay.Datatypes;

// Lists, with a fast path for the lists of small integers that make up most of a lookup table.
internal sealed partial class SimpleType
{
    private ValueFault? CheckList(ReadOnlySpan<byte> text, ValueContext context)
    {
        if (Item!.Shortcut is { TakesIntegers: true } range && ScanSmallIntegers(text, range, context) is >= 0 and var scanned)
            return Facets.CheckLength(scanned, "item");

        ValueFault? first = null;
        int count = 0, wrong = 0;
        foreach (var item in new ListItems(text))
        {
            count++;
            if (Item.Check(text.Slice(item.Offset, item.Length), context) is { } fault && wrong++ == 0)
                first = fault with { Part = item };
        }
        context.Reset();
        return first is null ? Facets.CheckLength(count, "item") : first with { Count = wrong };
    }

    // The number of items, or -1 if there is one that is not a 32-bit integer in the range.
    private static int ScanSmallIntegers(ReadOnlySpan<byte> text, Shortcut range, ValueContext context)
    {
        var values = context.RoomForIntegers(text);
        long min = (long)Math.Max(range.Low, int.MinValue), max = (long)Math.Min(range.High, int.MaxValue);
        int count = 0;
        for (int at = XmlText.SkipSpace(text, 0); at < text.Length; at = XmlText.SkipSpace(text, at + 1))
        {
            at = Numbers.ScanInteger(text, at, out long value);
            if (at < 0 || value < min || value > max || (at < text.Length && !XmlText.IsSpace(text[at])))
                return -1;
            values[count++] = (int)value;
        }
        context.NumberBytes = count * sizeof(int);
        return count;
    }
}

/// <summary>The places of the items in a white-space separated list.</summary>
internal ref struct ListItems(ReadOnlySpan<byte> text)
{
    private readonly ReadOnlySpan<byte> _text = text;

    public Place Current { get; private set; }

    public readonly ListItems GetEnumerator() => this;

    public bool MoveNext()
    {
        int start = XmlText.SkipSpace(_text, Current.End);
        Current = Place.Between(start, XmlText.SkipItem(_text, start));
        return Current.Length > 0;
    }
}
