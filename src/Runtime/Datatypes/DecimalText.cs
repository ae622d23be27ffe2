using System.Text;
using Assay.Xml;

namespace Assay.Datatypes;

/// <summary>An <c>xs:decimal</c> of any length, as its significant digits in place.</summary>
internal readonly ref struct DecimalText
{
    private readonly ReadOnlySpan<byte> _whole;
    private readonly ReadOnlySpan<byte> _fraction;
    private readonly bool _negative;

    public DecimalText(ReadOnlySpan<byte> text)
    {
        int start = text is [(byte)'-' or (byte)'+', ..] ? 1 : 0, point = XmlText.SkipDigits(text, start);
        HasPoint = point < text.Length && text[point] == '.';
        int end = HasPoint ? XmlText.SkipDigits(text, point + 1) : point;
        IsValid = end == text.Length && end - start > (HasPoint ? 1 : 0);
        _whole = text[start..point].TrimStart((byte)'0');
        _fraction = HasPoint ? text[(point + 1)..end].TrimEnd((byte)'0') : default;
        _negative = start == 1 && text[0] == '-' && TotalDigits > 0;
    }

    public bool IsValid { get; }

    public bool HasPoint { get; }

    public int TotalDigits => _whole.Length + _fraction.Length;

    public int FractionDigits => _fraction.Length;

    public int CompareTo(DecimalText other)
    {
        if (_negative != other._negative)
            return _negative ? -1 : 1;
        int order = _whole.Length != other._whole.Length ? _whole.Length - other._whole.Length : _whole.SequenceCompareTo(other._whole);
        order = order != 0 ? order : _fraction.SequenceCompareTo(other._fraction);
        return _negative ? -order : order;
    }

    /// <summary>One spelling for each value.</summary>
    public override string ToString() => $"{(_negative ? "-" : "")}{Encoding.ASCII.GetString(_whole)}.{Encoding.ASCII.GetString(_fraction)}";
}
