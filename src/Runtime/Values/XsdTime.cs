using Assay.Datatypes;

namespace Assay.Values;

/// <summary>An <c>xs:time</c>: a time of day of any precision, with the offset it was written with, if any. The default is midnight.</summary>
public readonly record struct XsdTime
{
    private readonly Moment _value;

    internal XsdTime(Moment value) => _value = new Moment(0, 0, 0, value.Seconds, value.Fraction, value.Zone);

    /// <summary>A time with an offset from UTC, or without one if <paramref name="offset"/> is null.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The offset is beyond 14 hours, or not in whole minutes.</exception>
    public XsdTime(TimeOnly time, TimeSpan? offset = null)
        : this(Moments.Of(new DateTime(time.Ticks), offset))
    {
    }

    /// <summary>The offset from UTC; null if the value states none.</summary>
    public TimeSpan? Offset => Moments.Offset(_value);

    /// <summary>A time without an offset.</summary>
    public static implicit operator XsdTime(TimeOnly time) => new(time);

    /// <summary>Reads the XSD form.</summary>
    /// <exception cref="FormatException">It is not an <c>xs:time</c>.</exception>
    public static XsdTime Parse(string text) => new(Moments.Parse(text, Primitive.Time));

    /// <summary>The time without its offset, cut to 100 ns.</summary>
    public TimeOnly ToTimeOnly() => TimeOnly.FromTimeSpan(Moments.TimeOfDay(_value));

    /// <summary>The XSD form.</summary>
    public override string ToString() => _value.Format(Primitive.Time);
}
