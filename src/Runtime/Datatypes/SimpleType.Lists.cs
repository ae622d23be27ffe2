using Assay.Xml;

namespace Assay.Datatypes;

// Lists, with a fast path for the lists of small integers that make up most of a lookup table.
internal sealed partial class SimpleType
{
    private bool _integerRangeKnown;

    /// <summary>For an integer type with no facets but bounds: values in this range are valid. Others take the general path.</summary>
    private Interval? IntegerRange
    {
        get
        {
            if (!_integerRangeKnown)
            {
                bool plain = Form == Form.Integer && Facets is { Patterns.Length: 0, Enumeration: null, TotalDigits: int.MaxValue };
                field = plain ? new Interval(Inner(Facets.Min, 1), Inner(Facets.Max, -1)) : null;
                Volatile.Write(ref _integerRangeKnown, true);
            }
            return field;
        }
    }

    private static long Inner(Bound? bound, int inward)
    {
        if (bound is null)
            return inward > 0 ? long.MinValue : long.MaxValue;
        if (Numbers.ScanInteger(bound.Utf8, 0, out long value) == bound.Utf8.Length)
            return bound.IsInclusive ? value : value + inward;

        // Longer than any number that is scanned, so it admits all of them or none.
        bool farSide = bound.Utf8[0] == '-' == inward > 0 && new DecimalText(bound.Utf8) is { TotalDigits: > 18, FractionDigits: 0 };
        return farSide == inward > 0 ? long.MinValue : long.MaxValue;
    }

    private ValueFault? CheckList(ReadOnlySpan<byte> text, ValueContext context)
    {
        if (Item!.IntegerRange is { } range && ScanSmallIntegers(text, range, context) is >= 0 and var scanned)
            return Facets.CheckLength(scanned, "item");
        context.Reset();

        ValueFault? first = null;
        int count = 0, wrong = 0;
        foreach (var item in new ListItems(text))
        {
            count++;
            if (Item.Check(text.Slice(item.Offset, item.Length), context) is { } fault && wrong++ == 0)
                first = fault with { Part = item };
        }
        return first is null ? Facets.CheckLength(count, "item") : first with { Count = wrong };
    }

    // The number of items, or -1 if there is one that is not a 32-bit integer in the range.
    private static int ScanSmallIntegers(ReadOnlySpan<byte> text, Interval range, ValueContext context)
    {
        var values = context.RoomForIntegers(text);
        long min = Math.Max(range.Min, int.MinValue), max = Math.Min(range.Max, int.MaxValue);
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

    private sealed record Interval(long Min, long Max)
    {
        public bool Contains(long value) => value >= Min && value <= Max;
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
