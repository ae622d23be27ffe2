using System.Globalization;
using Assay.Datatypes;

namespace Assay.XPath;

/// <summary>A value of one of the eight date and time types. One without a zone counts as UTC, so that a verdict is the same everywhere.</summary>
internal sealed class DateValue
{
    private const int Day = Moment.SecondsPerDay;

    public DateValue(Primitive kind, Moment moment) =>
        (Kind, Moment) = (kind, moment.Seconds < Day ? moment : At(kind, SecondsOf(moment), moment.Zone).Moment);

    public Primitive Kind { get; }

    public Moment Moment { get; }

    public string Type => TypeOf(Kind);

    /// <summary>Seconds since a fixed origin, on its own clock.</summary>
    public decimal Local => SecondsOf(Moment);

    public decimal Instant => Local - ((Moment.Zone ?? 0) * 60);

    public static string TypeOf(Primitive kind) => kind switch
    {
        Primitive.DateTime => "dateTime",
        Primitive.Date => "date",
        Primitive.Time => "time",
        Primitive.GYearMonth => "gYearMonth",
        Primitive.GYear => "gYear",
        Primitive.GMonthDay => "gMonthDay",
        Primitive.GMonth => "gMonth",
        _ => "gDay",
    };

    public static DateValue From(DateTime utc) =>
        new(Primitive.DateTime, new Moment(utc.Year, utc.Month, utc.Day, (int)utc.TimeOfDay.TotalSeconds, Moment.FractionOf(utc.Ticks), 0));

    /// <summary>The inverse of <see cref="Local"/>.</summary>
    public static DateValue At(Primitive kind, decimal local, int? zone)
    {
        decimal time = ((local % Day) + Day) % Day;
        long days = (long)((local - time) / Day), year = (long)Math.Floor(days / 365.2425) + 2;
        while (Moment.DayNumber(year, 1, 1) > days)
            year--;
        int month = 12;
        while (Moment.DayNumber(year, month, 1) > days)
            month--;
        int day = (int)(days - Moment.DayNumber(year, month, 1)) + 1;
        return Only(kind, new Moment(year <= 0 ? year - 1 : year, month, day, (int)time, FractionOf(time), zone));
    }

    /// <summary>The parts of a moment that a type has.</summary>
    public static DateValue Only(Primitive kind, Moment moment)
    {
        bool hasYear = kind is Primitive.DateTime or Primitive.Date or Primitive.GYear or Primitive.GYearMonth, hasTime = kind is Primitive.DateTime or Primitive.Time;
        return new DateValue(kind, new Moment(hasYear ? moment.Year : 1972, Moment.HasMonth(kind) ? moment.Month : 1, Moment.HasDay(kind) ? moment.Day : 1,
            hasTime ? moment.Seconds : 0, hasTime ? moment.Fraction : null, moment.Zone));
    }

    public static string? FractionOf(decimal seconds) => seconds % 1 == 0 ? null : Numeric.Format(seconds % 1)[2..];

    public static decimal ValueOf(string? fraction) => fraction is null ? 0 : decimal.Parse("0." + fraction, CultureInfo.InvariantCulture);

    /// <summary>A day that the new month lacks becomes its last.</summary>
    public DateValue Plus(long months, decimal seconds)
    {
        long total = checked((CountedYear(Moment) * 12) + Moment.Month - 1 + months);
        var day = Int128.Min(FirstDay(total) + Moment.Day - 1, FirstDay(total + 1) - 1);
        return At(Kind, ((decimal)day * Day) + Moment.Seconds + ValueOf(Moment.Fraction) + seconds, Moment.Zone);

        static Int128 FirstDay(long month) => Moment.DayNumber((month - (((month % 12) + 12) % 12)) / 12, (int)(((month % 12) + 12) % 12) + 1, 1);
    }

    public override string ToString() => Moment.Format(Kind);

    // XSD has no year 0.
    private static long CountedYear(Moment moment) => moment.Year < 0 ? moment.Year + 1 : moment.Year;

    private static decimal SecondsOf(Moment moment) => ((decimal)Moment.DayNumber(CountedYear(moment), moment.Month, moment.Day) * Day) + moment.Seconds + ValueOf(moment.Fraction);
}

/// <summary>A value of <c>xs:duration</c>, or of one of its two ordered subtypes.</summary>
internal sealed record Duration(string Type, long Months, decimal Seconds)
{
    public const string YearMonth = "yearMonthDuration", DayTime = "dayTimeDuration";

    public bool IsOrdered => Type is YearMonth or DayTime;

    /// <summary>The months or the seconds of an ordered one.</summary>
    public decimal Amount => Months + Seconds;

    public static Duration OfSeconds(decimal seconds) => new(DayTime, 0, seconds);

    public Duration WithAmount(decimal amount) => Type == YearMonth ? this with { Months = (long)Math.Floor(amount + 0.5m) } : this with { Seconds = Math.Round(amount, 9) };

    public override string ToString() => Type == YearMonth && Months == 0 ? "P0M"
        : new Period(Months < 0 || Seconds < 0, Math.Abs(Months), (Int128)Math.Abs(Seconds), DateValue.FractionOf(Math.Abs(Seconds))).ToString();
}
