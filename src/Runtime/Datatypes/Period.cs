using System.Globalization;
using System.Text;
using Assay.Xml;

namespace Assay.Datatypes;

/// <summary>A value of <c>xs:duration</c>: months, which vary in length, and seconds, which do not.</summary>
internal readonly record struct Period(bool IsNegative, Int128 Months, Int128 Seconds, string? Fraction)
{
    public static bool TryParse(ReadOnlySpan<byte> text, out Period period)
    {
        period = default;
        int at = 0;
        bool negative = Moment.Take(text, ref at, '-');
        if (!Moment.Take(text, ref at, 'P') || at == text.Length || text[^1] == 'T')
            return false;

        string? fraction = null;
        Int128 months = (Part(text, ref at, 'Y') * 12) + Part(text, ref at, 'M');
        Int128 seconds = Part(text, ref at, 'D') * Moment.SecondsPerDay;
        if (Moment.Take(text, ref at, 'T'))
        {
            seconds += (Part(text, ref at, 'H') * 3600) + (Part(text, ref at, 'M') * 60);
            if (at < text.Length)
            {
                if (!XmlText.IsDigit(text[at]) || (at = Numbers.ScanInteger(text, at, out long whole)) < 0
                    || !Moment.TakeFraction(text, ref at, out fraction) || !Moment.Take(text, ref at, 'S'))
                    return false;
                seconds += whole;
            }
        }
        period = new Period(negative && (months != 0 || seconds != 0 || fraction is not null), months, seconds, fraction);
        return at == text.Length;
    }

    /// <summary>The order of two durations; null if it depends on when they start, as for P1M and P30D.</summary>
    public static int? Compare(in Period a, in Period b)
    {
        if (a.IsNegative != b.IsNegative)
            return a.IsNegative ? -1 : 1;

        // The four starting months that XSD names, which between them give each span of months its extreme lengths.
        int? result = null;
        foreach (int start in (ReadOnlySpan<int>)[(1696 * 12) + 8, (1697 * 12) + 1, (1903 * 12) + 2, (1903 * 12) + 6])
        {
            int order = Moment.Compare(a.LengthFrom(start), a.Fraction, b.LengthFrom(start), b.Fraction);
            if ((result ??= order) != order)
                return null;
        }
        return a.IsNegative ? -result : result;
    }

    public override string ToString()
    {
        var text = new StringBuilder(IsNegative ? "-P" : "P");
        Append(Months / 12, 'Y');
        Append(Months % 12, 'M');
        Append(Seconds / Moment.SecondsPerDay, 'D');
        if (Seconds % Moment.SecondsPerDay == 0 && Fraction is null && text[^1] != 'P')
            return text.ToString();

        text.Append('T');
        Append(Seconds / 3600 % 24, 'H');
        Append(Seconds / 60 % 60, 'M');
        if (Seconds % 60 != 0 || Fraction is not null || text[^1] == 'T')
            text.Append(CultureInfo.InvariantCulture, $"{Seconds % 60}{(Fraction is null ? "" : ".")}{Fraction}S");
        return text.ToString();

        void Append(Int128 amount, char unit)
        {
            if (amount != 0)
                text.Append(CultureInfo.InvariantCulture, $"{amount}{unit}");
        }
    }

    private Int128 LengthFrom(int startMonth) => (Int128.Abs(FirstDayOf(startMonth + (IsNegative ? -Months : Months)) - FirstDayOf(startMonth)) * Moment.SecondsPerDay) + Seconds;

    private static Int128 FirstDayOf(Int128 month)
    {
        int ofYear = (int)(((month % 12) + 12) % 12);
        return Moment.DayNumber((long)((month - ofYear) / 12), ofYear + 1, 1);
    }

    private static Int128 Part(ReadOnlySpan<byte> text, ref int at, char unit)
    {
        if (at == text.Length || !XmlText.IsDigit(text[at]) || Numbers.ScanInteger(text, at, out long amount) is not (> 0 and var end) || !Moment.Take(text, ref end, unit))
            return 0;
        at = end;
        return amount;
    }
}
