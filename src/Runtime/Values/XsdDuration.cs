using System.Text;
using Assay.Datatypes;

namespace Assay.Values;

/// <summary>An <c>xs:duration</c>: a number of months, which no <see cref="TimeSpan"/> can hold, and a span of time.</summary>
public readonly record struct XsdDuration
{
    private readonly Period _value;

    internal XsdDuration(Period value) => _value = value;

    /// <summary>A duration of <paramref name="months"/> and then <paramref name="time"/>.</summary>
    /// <exception cref="ArgumentException">One is positive and the other negative.</exception>
    public XsdDuration(long months, TimeSpan time)
    {
        if (Math.Sign(months) * Math.Sign(time.Ticks) < 0)
            throw new ArgumentException("The parts of a duration have one sign.", nameof(time));
        long ticks = time.Duration().Ticks;
        _value = new Period(months < 0 || time.Ticks < 0, Int128.Abs(months), ticks / TimeSpan.TicksPerSecond, Moment.FractionOf(ticks));
    }

    /// <summary>The years and months, as months.</summary>
    /// <exception cref="OverflowException">They do not fit.</exception>
    public long Months => checked((long)(_value.IsNegative ? -_value.Months : _value.Months));

    /// <summary>The days, hours, minutes and seconds, cut to 100 ns.</summary>
    /// <exception cref="OverflowException">They do not fit.</exception>
    public TimeSpan Time => new(checked((long)((_value.Seconds * TimeSpan.TicksPerSecond) + Moment.TicksOf(_value.Fraction))) * (_value.IsNegative ? -1 : 1));

    /// <summary>A duration without months.</summary>
    public static implicit operator XsdDuration(TimeSpan time) => new(0, time);

    /// <summary>Reads the XSD form.</summary>
    /// <exception cref="FormatException">It is not an <c>xs:duration</c>.</exception>
    public static XsdDuration Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Period.TryParse(Encoding.UTF8.GetBytes(text.Trim()), out var value) ? new(value) : throw new FormatException($"'{text}' is not a valid XSD duration.");
    }

    /// <summary>The XSD form.</summary>
    public override string ToString() => _value.ToString();
}
