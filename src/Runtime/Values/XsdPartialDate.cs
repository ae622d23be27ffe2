using System.Text;
using Assay.Datatypes;

namespace Assay.Values;

/// <summary>A date that lacks some of its parts: <c>xs:gYear</c>, <c>gYearMonth</c>, <c>gMonth</c>, <c>gMonthDay</c> or <c>gDay</c>.</summary>
public readonly record struct XsdPartialDate
{
    private readonly Moment _value;
    private readonly Primitive _kind;

    private XsdPartialDate(Moment value, Primitive kind) => (_value, _kind) = (value, kind);

    /// <summary>The year, if the value has one.</summary>
    public long? Year => _kind is Primitive.GYear or Primitive.GYearMonth ? _value.Year : null;

    /// <summary>The month, if the value has one.</summary>
    public int? Month => _kind != default && Moment.HasMonth(_kind) ? _value.Month : null;

    /// <summary>The day, if the value has one.</summary>
    public int? Day => Moment.HasDay(_kind) ? _value.Day : null;

    /// <summary>The offset from UTC; null if the value states none.</summary>
    public TimeSpan? Offset => Moments.Offset(_value);

    /// <summary>Reads any of the five XSD forms: <c>2024</c>, <c>2024-05</c>, <c>--05</c>, <c>--05-17</c> or <c>---17</c>.</summary>
    /// <exception cref="FormatException">It is none of them.</exception>
    public static XsdPartialDate Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        byte[] utf8 = Encoding.UTF8.GetBytes(text.Trim());
        for (var kind = Primitive.GYearMonth; kind <= Primitive.GMonth; kind++)
        {
            if (Moment.TryParse(utf8, kind, out var value))
                return new XsdPartialDate(value, kind);
        }
        throw new FormatException($"'{text}' is not a partial date.");
    }

    /// <summary>The XSD form; empty for the default value.</summary>
    public override string ToString() => _kind == default ? "" : _value.Format(_kind);
}
