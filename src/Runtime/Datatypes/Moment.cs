using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Assay.Xml;

namespace Assay.Datatypes;

/// <summary>A value of any of XSD's eight date and time types. Parts that its type lacks are those of 1972-01-01T00:00:00.</summary>
internal readonly record struct Moment
{
    public const int SecondsPerDay = 86_400;
    private const int MaxZone = 14 * 60;

    // Narrow, because generated classes hold these by value. The zone is biased so that 0 means none.
    private readonly byte _month, _day;
    private readonly short _zone;

    public Moment(long year, int month, int day, int seconds, string? fraction, int? zone) =>
        (Year, _month, _day, Seconds, Fraction, _zone) = (year, (byte)month, (byte)day, seconds, fraction, (short)(zone + MaxZone + 1 ?? 0));

    /// <summary>-1 is the year before 1. It is 0 only in the default value.</summary>
    public long Year { get; }

    public int Month => _month;

    public int Day => _day;

    /// <summary>Since midnight; 86,400 for 24:00:00.</summary>
    public int Seconds { get; }

    /// <summary>The digits after the point, without trailing zeros; null for none.</summary>
    public string? Fraction { get; }

    /// <summary>Minutes east of UTC, if stated.</summary>
    public int? Zone => _zone == 0 ? null : _zone - MaxZone - 1;

    /// <summary>Reads the commonest date and time, <c>2024-05-17T06:00:00</c> with or without <c>Z</c>, by position. Others are left to <see cref="TryParse"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParsePlain(ReadOnlySpan<byte> text, out Moment moment)
    {
        moment = default;
        if (text.Length < 19 || (text.Length > 19 && text[19..] is not [(byte)'Z']) || text[4] != '-' || text[7] != '-' || text[10] != 'T' || text[13] != ':' || text[16] != ':')
            return false;
        int century = Two(text[0], text[1]), year = (century * 100) + Two(text[2], text[3]), month = Two(text[5], text[6]), day = Two(text[8], text[9]);
        int hour = Two(text[11], text[12]), minute = Two(text[14], text[15]), second = Two(text[17], text[18]);
        if (year < 1 || month is < 1 or > 12 || day < 1 || day > DaysIn(year, month) || (uint)hour > 23 || (uint)minute > 59 || (uint)second > 59)
            return false;
        moment = new Moment(year, month, day, (hour * 3600) + (minute * 60) + second, null, text.Length == 19 ? null : 0);
        return true;

        // So far below zero that no other part can make up for it.
        static int Two(byte tens, byte ones) => XmlText.IsDigit(tens) && XmlText.IsDigit(ones) ? ((tens - '0') * 10) + ones - '0' : -100_000;
    }

    public static bool TryParse(ReadOnlySpan<byte> text, Primitive kind, out Moment moment)
    {
        moment = default;
        long year = 1972;
        int at = 0, month = 1, day = 1, seconds = 0;
        string? fraction = null;
        bool valid = kind switch
        {
            Primitive.Time => true,
            Primitive.GMonth or Primitive.GMonthDay => Take(text, ref at, '-'),
            Primitive.GDay => Take(text, ref at, '-') && Take(text, ref at, '-'),
            _ => TakeYear(text, ref at, out year),
        };
        if (HasMonth(kind))
            valid = valid && Take(text, ref at, '-') && TakeTwo(text, ref at, 1, 12, out month);
        if (HasDay(kind))
            valid = valid && Take(text, ref at, '-') && TakeTwo(text, ref at, 1, DaysIn(year, month), out day);
        if (kind is Primitive.DateTime or Primitive.Time)
            valid = valid && (kind == Primitive.Time || Take(text, ref at, 'T')) && TakeTime(text, ref at, out seconds, out fraction);
        if (!valid || !TakeZone(text, ref at, out int? zone) || at != text.Length)
            return false;
        moment = new Moment(year, month, day, kind == Primitive.Time ? seconds % SecondsPerDay : seconds, fraction, zone);
        return true;
    }

    /// <summary>The order of two values; null where a missing zone leaves it open.</summary>
    public static int? Compare(in Moment a, in Moment b)
    {
        int early = Compare(a.Instant(MaxZone), a.Fraction, b.Instant(a.Zone is null ? b.Zone is null ? MaxZone : 0 : -MaxZone), b.Fraction);
        if (a.Zone is null == b.Zone is null)
            return early;
        int late = Compare(a.Instant(-MaxZone), a.Fraction, b.Instant(MaxZone), b.Fraction);
        return early == late && early != 0 ? early : null;
    }

    public static int Compare(Int128 seconds, string? fraction, Int128 otherSeconds, string? otherFraction) =>
        Math.Sign(seconds != otherSeconds ? seconds.CompareTo(otherSeconds) : string.CompareOrdinal(fraction, otherFraction));

    /// <summary>Days since a fixed origin, in the proleptic Gregorian calendar with a year 0.</summary>
    public static Int128 DayNumber(long year, int month, int day)
    {
        year -= month <= 2 ? 1 : 0;
        long era = (year >= 0 ? year : year - 399) / 400, yearOfEra = year - (era * 400);
        return ((Int128)era * 146_097) + (yearOfEra * 365) + (yearOfEra / 4) - (yearOfEra / 100) + (((153 * ((month + 9) % 12)) + 2) / 5) + day;
    }

    /// <summary>Reads digits after a point, if there is one.</summary>
    public static bool TakeFraction(ReadOnlySpan<byte> text, ref int at, out string? fraction)
    {
        fraction = null;
        if (!Take(text, ref at, '.'))
            return true;
        var digits = text[at..(at = XmlText.SkipDigits(text, at))];
        if (digits.TrimEnd((byte)'0') is { IsEmpty: false } significant)
            fraction = Encoding.ASCII.GetString(significant);
        return !digits.IsEmpty;
    }

    public static bool Take(ReadOnlySpan<byte> text, ref int at, char expected)
    {
        bool found = at < text.Length && text[at] == expected;
        at += found ? 1 : 0;
        return found;
    }

    public static long TicksOf(string? fraction) => fraction is null ? 0 : long.Parse(fraction.PadRight(7, '0').AsSpan(0, 7), CultureInfo.InvariantCulture);

    public static string? FractionOf(long ticks) =>
        ticks % TimeSpan.TicksPerSecond is not 0 and var part ? part.ToString("D7", CultureInfo.InvariantCulture).TrimEnd('0') : null;

    /// <summary>Equal exactly for equal values.</summary>
    public string Key() => string.Create(CultureInfo.InvariantCulture, $"{Instant(0)}.{Fraction}{(Zone is null ? "" : "Z")}");

    public string Format(Primitive kind)
    {
        var culture = CultureInfo.InvariantCulture;
        var text = new StringBuilder(kind switch
        {
            Primitive.Time => "",
            Primitive.GMonth or Primitive.GMonthDay => "-",
            Primitive.GDay => "--",
            _ => Year.ToString("D4", culture),
        });
        if (HasMonth(kind))
            text.Append(culture, $"-{Month:D2}");
        if (HasDay(kind))
            text.Append(culture, $"-{Day:D2}");
        if (kind is Primitive.DateTime or Primitive.Time)
            text.Append(culture, $"{(kind == Primitive.Time ? "" : "T")}{Seconds / 3600:D2}:{Seconds / 60 % 60:D2}:{Seconds % 60:D2}{(Fraction is null ? "" : ".")}{Fraction}");
        if (Zone is { } zone)
            text.Append(zone == 0 ? "Z" : string.Create(culture, $"{(zone < 0 ? '-' : '+')}{Math.Abs(zone) / 60:D2}:{Math.Abs(zone) % 60:D2}"));
        return text.ToString();
    }

    public static bool HasMonth(Primitive kind) => kind is not (Primitive.Time or Primitive.GYear or Primitive.GDay);

    public static bool HasDay(Primitive kind) => kind is Primitive.DateTime or Primitive.Date or Primitive.GMonthDay or Primitive.GDay;

    private Int128 Instant(int assumedZone) => (DayNumber(Year < 0 ? Year + 1 : Year, Month, Day) * SecondsPerDay) + Seconds - ((Zone ?? assumedZone) * 60);

    private static int DaysIn(long year, int month) =>
        month == 2 ? (year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) ? 29 : 28) : month is 4 or 6 or 9 or 11 ? 30 : 31;

    private static bool TakeYear(ReadOnlySpan<byte> text, ref int at, out long year)
    {
        year = 0;
        int start = text is [(byte)'-', ..] ? 1 : 0;
        if (start == text.Length || !XmlText.IsDigit(text[start]))
            return false;
        at = Numbers.ScanInteger(text, 0, out year);
        return year != 0 && (at - start == 4 || (at - start > 4 && text[start] != '0'));
    }

    private static bool TakeTime(ReadOnlySpan<byte> text, ref int at, out int seconds, out string? fraction)
    {
        (seconds, fraction) = (0, null);
        if (!(TakeTwo(text, ref at, 0, 24, out int hour) && Take(text, ref at, ':') && TakeTwo(text, ref at, 0, 59, out int minute)
            && Take(text, ref at, ':') && TakeTwo(text, ref at, 0, 59, out int second) && TakeFraction(text, ref at, out fraction)))
            return false;
        seconds = (hour * 3600) + (minute * 60) + second;
        return hour < 24 || (seconds == SecondsPerDay && fraction is null);
    }

    private static bool TakeZone(ReadOnlySpan<byte> text, ref int at, out int? zone)
    {
        zone = at == text.Length ? null : 0;
        if (at == text.Length || Take(text, ref at, 'Z'))
            return true;
        bool west = Take(text, ref at, '-');
        if (!((west || Take(text, ref at, '+')) && TakeTwo(text, ref at, 0, 14, out int hours) && Take(text, ref at, ':') && TakeTwo(text, ref at, 0, 59, out int minutes)))
            return false;
        zone = ((hours * 60) + minutes) * (west ? -1 : 1);
        return (hours * 60) + minutes <= MaxZone;
    }

    private static bool TakeTwo(ReadOnlySpan<byte> text, ref int at, int min, int max, out int value)
    {
        value = at + 1 < text.Length && XmlText.IsDigit(text[at]) && XmlText.IsDigit(text[at + 1]) ? ((text[at] - '0') * 10) + text[at + 1] - '0' : -1;
        at += 2;
        return value >= min && value <= max;
    }
}
