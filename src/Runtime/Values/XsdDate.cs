using Assay.Datatypes;

namespace Assay.Values;

/// <summary>An <c>xs:date</c>: a day in any year, with the offset it was written with, if any. The default is 0001-01-01.</summary>
public readonly record struct XsdDate
{
    private readonly Moment _value;

    internal XsdDate(Moment value) => _value = value == Moments.Origin ? default : value;

    /// <summary>A date with an offset from UTC, or without one if <paramref name="offset"/> is null.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The offset is beyond 14 hours, or not in whole minutes.</exception>
    public XsdDate(DateOnly date, TimeSpan? offset = null)
        : this(Moments.Of(date.ToDateTime(TimeOnly.MinValue), offset))
    {
    }

    /// <summary>Never 0; -1 is the year before 1.</summary>
    public long Year => Value.Year;

    /// <summary>From 1 to 12.</summary>
    public int Month => Value.Month;

    /// <summary>From 1 to 31.</summary>
    public int Day => Value.Day;

    /// <summary>The offset from UTC; null if the value states none.</summary>
    public TimeSpan? Offset => Moments.Offset(Value);

    private Moment Value => _value.Year == 0 ? Moments.Origin : _value;

    /// <summary>A date without an offset.</summary>
    public static implicit operator XsdDate(DateOnly date) => new(date);

    /// <summary>Reads the XSD form.</summary>
    /// <exception cref="FormatException">It is not an <c>xs:date</c>.</exception>
    public static XsdDate Parse(string text) => new(Moments.Parse(text, Primitive.Date));

    /// <summary>The date without its offset.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The year is outside 1 to 9999.</exception>
    public DateOnly ToDateOnly() => Moments.Date(Value);

    /// <summary>The XSD form.</summary>
    public override string ToString() => Value.Format(Primitive.Date);
}
