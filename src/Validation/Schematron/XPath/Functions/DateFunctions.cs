using System.Numerics;
using Assay.Datatypes;

namespace Assay.XPath;

internal static class DateFunctions
{
    public static void AddTo(Dictionary<string, Function> all)
    {
        foreach (var kind in (ReadOnlySpan<Primitive>)[Primitive.DateTime, Primitive.Date, Primitive.Time])
        {
            string type = DateValue.TypeOf(kind);
            all[$"current-{type}"] = new(0, 0, Gives.Anything, a => DateValue.Only(kind, a.Run.Now.Moment));
            all[$"adjust-{type}-to-timezone"] = new(1, 2, Gives.Anything, a => a.Of(0, type) is DateValue date ? Adjust(date, a.Count == 1 ? 0 : ZoneIn(a)) : Sequence.Empty);
            all[$"format-{type}"] = new(2, 2, Gives.Text, a => a.Of(0, type) is DateValue date ? DatePicture.Format(date, a.String(1)) : Sequence.Empty);
            AddPart("timezone", moment => moment.Zone is { } zone ? Duration.OfSeconds(zone * 60) : Sequence.Empty);
            if (kind != Primitive.Time)
            {
                AddPart("year", moment => new BigInteger(moment.Year));
                AddPart("month", moment => Atoms.Box(moment.Month));
                AddPart("day", moment => Atoms.Box(moment.Day));
            }
            if (kind != Primitive.Date)
            {
                AddPart("hours", moment => Atoms.Box(moment.Seconds / 3600));
                AddPart("minutes", moment => Atoms.Box(moment.Seconds / 60 % 60));
                AddPart("seconds", moment => (moment.Seconds % 60) + DateValue.ValueOf(moment.Fraction));
            }

            void AddPart(string part, Func<Moment, object> read) =>
                all[$"{part}-from-{type}"] = new(1, 1, Gives.Anything, a => a.Of(0, type) is DateValue date ? read(date.Moment) : Sequence.Empty);
        }

        all["years-from-duration"] = OfDuration(duration => new BigInteger(duration.Months / 12));
        all["months-from-duration"] = OfDuration(duration => new BigInteger(duration.Months % 12));
        all["days-from-duration"] = OfDuration(duration => new BigInteger(duration.Seconds) / Moment.SecondsPerDay);
        all["hours-from-duration"] = OfDuration(duration => new BigInteger(duration.Seconds) / 3600 % 24);
        all["minutes-from-duration"] = OfDuration(duration => new BigInteger(duration.Seconds) / 60 % 60);
        all["seconds-from-duration"] = OfDuration(duration => duration.Seconds % 60);
        all["implicit-timezone"] = new(0, 0, Gives.Anything, _ => Duration.OfSeconds(0));
        all["dateTime"] = new(2, 2, Gives.Anything, a => a.Of(0, "date") is DateValue date && a.Of(1, "time") is DateValue time ? Combine(date.Moment, time.Moment) : Sequence.Empty);
    }

    private static Function OfDuration(Func<Duration, object> read) => new(1, 1, Gives.Anything, a => a.Of(0, "duration") is Duration duration ? read(duration) : Sequence.Empty);

    private static int? ZoneIn(Arguments a) =>
        a.Of(1, Duration.DayTime) is not Duration zone ? null : Math.Abs(zone.Seconds) <= 14 * 3600 && zone.Seconds % 60 == 0 ? (int)zone.Seconds / 60 : throw a.Wrong(1, "a time zone", zone);

    private static DateValue Adjust(DateValue date, int? zone) => DateValue.At(date.Kind, zone is null || date.Moment.Zone is null ? date.Local : date.Instant + (zone.Value * 60), zone);

    private static DateValue Combine(Moment date, Moment time) => (date.Zone ?? time.Zone) == (time.Zone ?? date.Zone)
        ? new DateValue(Primitive.DateTime, new Moment(date.Year, date.Month, date.Day, time.Seconds, time.Fraction, date.Zone ?? time.Zone))
        : throw new XPathException("the date and the time of `dateTime()` are in different zones");
}
