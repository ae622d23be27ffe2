using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Assay.Datatypes;
using Assay.Xml;

namespace Assay.Fields;

internal enum NumberKind
{
    Int32,
    Single,
    Double,
}

/// <summary>Tuples of numbers, as X3D writes them: no leading zeros, no infinities, and commas only after whole tuples.</summary>
internal sealed class NumbersSyntax(NumberKind kind, int width, bool many, double? min, double? max) : FieldSyntax
{
    private readonly double _min = min ?? (kind == NumberKind.Int32 ? int.MinValue : double.MinValue);
    private readonly double _max = max ?? (kind == NumberKind.Int32 ? int.MaxValue : double.MaxValue);

    public override ValueFault? Check(ReadOnlySpan<byte> text, ValueContext context)
    {
        int size = kind == NumberKind.Double ? sizeof(double) : sizeof(float);
        (int count, int stop) = kind == NumberKind.Int32 ? ScanIntegers(text, context.RoomForIntegers(text)) : ScanReals(text, context.RoomFor(text, size));
        context.NumberBytes = count * size;
        if (stop < text.Length)
            return Explain(text, stop, count) with { IsUnderstood = text[stop] == ',' && ReadWithoutCommas(text, context) };
        if (many ? count % width == 0 : count == width)
            return null;
        return new ValueFault(SchemaRules.InvalidValue, $"has {Wording.Count(count, "number")}, but must have {(many ? "a multiple of " : "")}{width}");
    }

    // Classic VRML takes commas anywhere, so they hide no other fault. In a list of reals, "0,5" could be one number, and is not guessed at.
    private bool ReadWithoutCommas(ReadOnlySpan<byte> text, ValueContext context)
    {
        byte[] spaced = text.ToArray();
        bool hasPair = false, hasRun = false, isJoined = false;
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] != ',')
            {
                isJoined &= !XmlText.IsSpace(text[i]);
                continue;
            }
            bool isTight = i > 0 && i + 1 < text.Length && XmlText.IsDigit(text[i - 1]) && !XmlText.IsSpace(text[i + 1]);
            (spaced[i], hasPair, hasRun, isJoined) = ((byte)' ', hasPair || isTight, hasRun || (isTight && isJoined), isTight);
        }
        return (!many || !hasPair || hasRun || kind == NumberKind.Int32) && Check(spaced, context) is null;
    }

    // The two loops differ only in their types; each stops at the first thing that is wrong, for Explain to name.
    private (int Count, int Stop) ScanIntegers(ReadOnlySpan<byte> text, Span<int> values)
    {
        long low = (long)_min, high = (long)_max;
        int count = 0, at = XmlText.SkipSpace(text, 0);
        while (at < text.Length)
        {
            int end = Numbers.ScanInteger(text, at, out long value);
            if (!IsWholeItem(text, at, end) || value < low || value > high)
                break;
            values[count++] = (int)value;
            at = Advance(text, end, count);
        }
        return (count, at);
    }

    private (int Count, int Stop) ScanReals(ReadOnlySpan<byte> text, Span<byte> room)
    {
        var singles = MemoryMarshal.Cast<byte, float>(room);
        var doubles = MemoryMarshal.Cast<byte, double>(room);
        bool single = kind == NumberKind.Single;
        int count = 0, at = XmlText.SkipSpace(text, 0);
        while (at < text.Length)
        {
            int end = Numbers.ScanReal(text, at, single, out double value);
            if (!IsWholeItem(text, at, end) || value < _min || value > _max)
                break;
            if (single)
                singles[count++] = (float)value;
            else
                doubles[count++] = value;
            at = Advance(text, end, count);
        }
        return (count, at);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsWholeItem(ReadOnlySpan<byte> text, int start, int end) =>
        end >= 0 && (end == text.Length || XmlText.IsSpace(text[end]) || text[end] == ',') && !HasLeadingZero(text, start, end);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasLeadingZero(ReadOnlySpan<byte> text, int start, int end)
    {
        // Both signs sort below the point and the digits.
        start += text[start] < '.' ? 1 : 0;
        return start + 1 < end && text[start] == '0' && XmlText.IsDigit(text[start + 1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Advance(ReadOnlySpan<byte> text, int at, int count)
    {
        at = XmlText.SkipSpace(text, at);
        return at < text.Length && text[at] == ',' && many && count % width == 0 ? XmlText.SkipSpace(text, at + 1) : at;
    }

    private ValueFault Explain(ReadOnlySpan<byte> text, int at, int count)
    {
        if (text[at] == ',')
        {
            if (width == 1 && !many)
                return ValueFault.Invalid("a number", Hints.DecimalComma(Encoding.UTF8.GetString(text[..Math.Min(text.Length, 100)])));
            return StrayComma(at, !many ? "separate the numbers with spaces only"
                : count % width == 0 ? "one comma may follow each value" : $"a comma may only follow a whole tuple of {width} numbers");
        }

        var place = ItemAt(text, at);
        var item = text[at..place.End];
        bool integer = kind == NumberKind.Int32;
        bool isNumber = integer ? new DecimalText(item) is { IsValid: true, HasPoint: false } : Numbers.ScanReal(item, 0, single: false, out _) == item.Length;
        var fault = !isNumber ? ValueFault.Invalid(integer ? "an integer" : "a number", item.StartsWith("0x"u8) ? "the XML encoding takes decimal numbers only" : null)
            : HasLeadingZero(item, 0, item.Length) ? new ValueFault(SchemaRules.InvalidValue, "has a leading zero", "leave it out")
            : new ValueFault(SchemaRules.OutOfRange, "is out of range", min is null && !integer
                ? $"it does not fit a {(kind == NumberKind.Single ? 32 : 64)}-bit float"
                : $"it must be at least {Wording.Number(_min)} and at most {Wording.Number(_max)}");
        return fault with { Part = place };
    }
}
