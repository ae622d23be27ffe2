using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Assay.Datatypes;

namespace Assay.XPath;

/// <summary>The pictures of <c>format-number()</c>, such as <c>#,##0.00</c>, in the default decimal format.</summary>
internal static class NumberPicture
{
    public static string Format(object? number, string pictures)
    {
        double value = number is null ? double.NaN : Numeric.ToDouble(number);
        string[] choices = pictures.Split(';');
        var parts = Regex.Match(double.IsNegative(value) ? choices[^1] : choices[0], @"^([^#0-9.,]*)([#,]*[0-9,]*)(?:\.([0-9]*#*))?([^#0-9.,]*)\z").Groups;
        string whole = parts[2].Value, fraction = parts[3].Value, around = parts[1].Value + parts[4].Value;
        if (choices.Length > 2 || whole.Length + fraction.Length == 0)
            throw new XPathException($"{Wording.Quote(pictures)} is not a picture of a number, such as `#,##0.00`");
        if (double.IsNaN(value))
            return "NaN";

        int scale = around.Contains('%') ? 100 : around.Contains('‰') ? 1000 : 1;
        string digits = double.IsInfinity(value) ? "Infinity" : Digits(number!, scale, whole, fraction);
        return $"{(double.IsNegative(value) && choices.Length == 1 ? "-" : "")}{parts[1].Value}{digits}{parts[4].Value}";
    }

    private static string Digits(object number, int scale, string whole, string fraction)
    {
        // A double is taken by its shortest digits, as it would be printed.
        string plain = Atoms.Text(number, isXPath1: true).TrimStart('-');
        string rounded = Numeric.ParseDecimal(plain) is < 1e25m and var exact ? Numeric.Format(Math.Round(exact * scale, Math.Min(fraction.Length, 28))) : plain + $"{scale}"[1..];
        string[] parts = rounded.Split('.');
        string after = (parts.Length > 1 ? parts[1] : "").PadRight(fraction.Count(char.IsAsciiDigit), '0');
        var before = new StringBuilder(parts[0].TrimStart('0').PadLeft(Math.Max(whole.Count(char.IsAsciiDigit), after.Length == 0 ? 1 : 0), '0'));
        int group = whole.Contains(',') ? whole.Length - 1 - whole.LastIndexOf(',') : 0;
        for (int at = before.Length - group; group > 0 && at > 0; at -= group)
            before.Insert(at, ',');
        return after.Length == 0 ? before.ToString() : $"{before}.{after}";
    }
}

/// <summary>The pictures of <c>format-date()</c>, such as <c>[Y0001]-[M01]-[D01]</c>: numbers, and English names.</summary>
internal static class DatePicture
{
    public static string Format(DateValue date, string picture) =>
        Regex.Replace(picture, @"\[\[|\]\]|\[([^\]]*)\]?|\]", marker => marker.Value is "[[" or "]]" ? marker.Value[..1]
            : (marker.Value is ['[', _, .., ']'] ? Component(date, marker.Groups[1].Value.Replace(" ", "")) : null)
            ?? throw new XPathException($"{Wording.Quote(marker.Value)} is not supported in the picture of an xs:{date.Type}"));

    private static string? Component(DateValue date, string marker)
    {
        var moment = date.Moment;
        if (marker.Length == 0 || (date.Kind == Primitive.Time ? "YMDdF" : date.Kind == Primitive.Date ? "HhmsP" : "").Contains(marker[0]))
            return null;
        var day = Moment.DayNumber(moment.Year, moment.Month, moment.Day);
        string style = marker.Length > 1 ? marker[1..] : marker[0] is 'm' or 's' ? "01" : marker[0] == 'F' ? "Nn" : marker[0] == 'P' ? "n" : "1";
        if (style is "N" or "n" or "Nn")
        {
            string? name = marker[0] switch
            {
                'M' => DateTimeFormatInfo.InvariantInfo.GetMonthName(moment.Month),
                'F' => DateTimeFormatInfo.InvariantInfo.GetDayName((DayOfWeek)(int)((((day + 2) % 7) + 7) % 7)),
                'P' => moment.Seconds < 12 * 3600 ? "Am" : "Pm",
                _ => null,
            };
            return style == "N" ? name?.ToUpperInvariant() : style == "n" ? name?.ToLowerInvariant() : name;
        }

        long? number = marker[0] switch
        {
            'Y' => style.Length == 2 ? Math.Abs(moment.Year) % 100 : Math.Abs(moment.Year),
            'M' => moment.Month,
            'D' => moment.Day,
            'd' => (long)(day - Moment.DayNumber(moment.Year, 1, 1)) + 1,
            'H' => moment.Seconds / 3600,
            'h' => (((moment.Seconds / 3600) + 11) % 12) + 1,
            'm' => moment.Seconds / 60 % 60,
            's' => moment.Seconds % 60,
            _ => null,
        };
        return style.All(char.IsAsciiDigit) ? number?.ToString(CultureInfo.InvariantCulture).PadLeft(style.Length, '0') : null;
    }
}
