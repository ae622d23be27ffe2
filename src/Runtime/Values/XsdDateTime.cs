using System.Text;
using Assay.Datatypes;

namespace Assay.Values;

/// <summary>An <c>xs:dateTime</c>. It keeps its offset, or its lack of one, and has any year and any precision.</summary>
/// <remarks>Two values are equal if they are written alike: noon UTC differs from 13:00+01:00. The default is 0001-01-01T00:00:00.</remarks>
public readonly record struct XsdDateTime
{
    private readonly Moment _value;

    internal XsdDateTime(Moment value) => _value = value == Moments.Origin ? default : value;

    /// <summary>A date and time with an offset from UTC, or without one if <paramref name="offset"/> is null.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The offset is beyond 14 hours, or not in whole minutes.</exception>
    public XsdDateTime(DateTime dateTime, TimeSpan? offset = null)
        : this(Moments.Of(dateTime, offset))
    {
    }

    /// <summary>Never 0; -1 is the year before 1.</summary>
    public long Year => Value.Year;

    /// <summary>From 1 to 12.</summary>
    public int Month => Value.Month;

    /// <summary>From 1 to 31.</summary>
    public int Day => Value.Day;

    /// <summary>The time since midnight, cut to 100 ns; a whole day for 24:00:00.</summary>
    public TimeSpan TimeOfDay => Moments.TimeOfDay(Value);

    /// <summary>The offset from UTC; null if the value states none.</summary>
    public TimeSpan? Offset => Moments.Offset(Value);

    private Moment Value => _value.Year == 0 ? Moments.Origin : _value;

    /// <summary>Keeps the value's offset.</summary>
    public static implicit operator XsdDateTime(DateTimeOffset value) => new(value.DateTime, value.Offset);

    /// <summary>Reads the XSD form.</summary>
    /// <exception cref="FormatException">It is not an <c>xs:dateTime</c>.</exception>
    public static XsdDateTime Parse(string text) => new(Moments.Parse(text, Primitive.DateTime));

    /// <summary>The date and time as written, whatever the offset.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The year is outside 1 to 9999.</exception>
    public DateTime ToDateTime() => Moments.Date(Value).ToDateTime(TimeOnly.MinValue) + TimeOfDay;

    /// <summary>The instant, taking a value without an offset to have <paramref name="assumedOffset"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The year is outside 1 to 9999.</exception>
    public DateTimeOffset ToDateTimeOffset(TimeSpan assumedOffset = default) => new(ToDateTime(), Offset ?? assumedOffset);

    /// <summary>The XSD form.</summary>
    public override string ToString() => Value.Format(Primitive.DateTime);
}

/// <summary>What the public date and time types share.</summary>
internal static class Moments
{
    public static Moment Origin => new(1, 1, 1, 0, null, null);

    public static Moment Of(DateTime value, TimeSpan? offset)
    {
        if (offset is { } stated && (stated.Duration() > TimeSpan.FromHours(14) || stated.Ticks % TimeSpan.TicksPerMinute != 0))
            throw new ArgumentOutOfRangeException(nameof(offset), "An offset is a whole number of minutes, and at most 14 hours.");
        return new Moment(value.Year, value.Month, value.Day, (int)(value.TimeOfDay.Ticks / TimeSpan.TicksPerSecond), Moment.FractionOf(value.Ticks), (int?)offset?.TotalMinutes);
    }

    public static Moment Parse(string text, Primitive kind) =>
        Moment.TryParse(Encoding.UTF8.GetBytes(text.Trim()), kind, out var value) ? value : throw new FormatException($"'{text}' is not a valid XSD {kind}.");

    public static DateOnly Date(Moment value) => new((int)Math.Clamp(value.Year, 0, 10_000), value.Month, value.Day);

    public static TimeSpan TimeOfDay(Moment value) => new((value.Seconds * TimeSpan.TicksPerSecond) + Moment.TicksOf(value.Fraction));

    public static TimeSpan? Offset(Moment value) => value.Zone is { } minutes ? TimeSpan.FromMinutes(minutes) : null;
}
