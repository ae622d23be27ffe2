using System.Globalization;
using System.Text;

namespace Assay.Characterisation.Data;

internal enum ValueKind
{
    Integer,
    Rational,
    Text,
    Label,
}

/// <summary>What an element matched, or an expression gave. It can be seen as text, as numbers or as bytes.</summary>
internal abstract class Value
{
    /// <summary>The most bytes that are held in memory as one value. Content is streamed, and has no such bound.</summary>
    public const int MostBytes = 1 << 26;

    public static Value True { get; } = Of(1);

    public static Value False { get; } = Of(0);

    public abstract ValueKind Kind { get; }

    public abstract string Text { get; }

    public virtual Blob Bytes => Blob.Of(Encoding.UTF8.GetBytes(Text));

    /// <summary>The first number, if there are several.</summary>
    public virtual decimal? Number => Parse(Text.AsSpan().Trim() is var text && text.IndexOf(' ') is >= 0 and var space ? text[..space] : Text);

    public bool IsNumeric => Kind is ValueKind.Integer or ValueKind.Rational;

    public virtual long Count => Numbers().Length;

    public static Value Of(decimal number) => new NumberValue(number);

    public static Value Of(bool truth) => truth ? True : False;

    public static Value Of(string text) => new TextValue(text, ValueKind.Text);

    public static decimal? Parse(ReadOnlySpan<char> text) => decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) ? number : null;

    public virtual decimal[] Numbers() => Array.ConvertAll(Text.Split(' ', StringSplitOptions.RemoveEmptyEntries), item => Parse(item) ?? 0);

    /// <summary>A whole number that can be a length or an offset; larger ones lie beyond any file, and are clamped.</summary>
    public long? ToOffset() => Number is >= 0 and var number && decimal.IsInteger(number) ? (long)Math.Min(number, long.MaxValue / 4) : null;

    private sealed class NumberValue(decimal number) : Value
    {
        public override ValueKind Kind => decimal.IsInteger(number) ? ValueKind.Integer : ValueKind.Rational;

        public override string Text => DataType.Format(number);

        public override decimal? Number => number;

        public override long Count => 1;

        public override decimal[] Numbers() => [number];
    }
}

internal sealed class TextValue(string text, ValueKind kind) : Value
{
    public override ValueKind Kind => kind;

    public override string Text => text;
}

/// <summary>A label in place of what was read. As a number, it is still what was read.</summary>
internal sealed class LabelValue(string label, Value read) : Value
{
    public override ValueKind Kind => ValueKind.Label;

    public override string Text => label;

    public override Blob Bytes => read.Bytes;

    public override decimal? Number => read.Number;

    public override long Count => read.IsNumeric ? read.Count : 1;
}

/// <summary>Bytes under an interpretation.</summary>
internal sealed class StoredValue(Blob bytes, DataType type, bool isBigEndian) : Value
{
    public DataType Type => type;

    public bool IsBigEndian => isBigEndian;

    public override ValueKind Kind => type.Kind;

    public override string Text => field ??= type.Format(All(), isBigEndian);

    public override Blob Bytes => bytes;

    public override long Count => type.IsText ? base.Count : ((bytes.Length ?? All().Length) + type.Size - 1) / type.Size;

    public override decimal? Number => field ??= type.IsText ? base.Number : FirstNumber();

    public override decimal[] Numbers()
    {
        if (type.IsText)
            return base.Numbers();
        var all = All();
        decimal[] numbers = new decimal[all.Length / type.Size];
        for (int i = 0; i < numbers.Length; i++)
            numbers[i] = type.Number(all.Slice(i * type.Size, type.Size), isBigEndian) ?? 0;
        return numbers;
    }

    private decimal? FirstNumber()
    {
        var start = bytes is RangeBlob range ? range.Source.Peek(range.Start, (int)Math.Min(type.Size, range.Length!.Value)) : All();
        return start.IsEmpty ? null : type.Number(start[..Math.Min(type.Size, start.Length)], isBigEndian);
    }

    private ReadOnlySpan<byte> All() => bytes is RangeBlob { Length: <= 256 and var length } range ? range.Source.Peek(range.Start, (int)length) : bytes.ToArray(MostBytes);
}
