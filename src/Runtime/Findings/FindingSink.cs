using Assay.Input;
using Assay.Xml;

namespace Assay;

/// <summary>Collects one document's findings, folds the repeated ones, and locates them at the end.</summary>
internal sealed class FindingSink(Limits limits)
{
    private const int PlacesKept = 21;

    private readonly List<Entry> _entries = [];
    private readonly Dictionary<Rule, RuleEntries> _byRule = [];

    public bool HasErrors { get; private set; }

    /// <summary>Rules whose findings are dropped.</summary>
    public IReadOnlySet<Rule>? Ignored { get; init; }

    public bool IsEnabled(Rule rule) => Ignored?.Contains(rule) != true;

    /// <summary>Reports <paramref name="count"/> faults, of which the first is at <paramref name="place"/>.</summary>
    public void Report(Rule rule, Place place, string message, string? help = null, long count = 1)
    {
        if (!IsEnabled(rule))
            return;
        HasErrors |= rule.Severity == Severity.Error;
        if (!_byRule.TryGetValue(rule, out var known))
            _byRule[rule] = known = new RuleEntries();

        if (!known.ByMessage.TryGetValue(message, out var entry))
        {
            if (known.ByMessage.Count < limits.MaxFindingsPerRule)
                known.ByMessage[message] = entry = Add(rule, message, help);
            else
                entry = known.Rest ??= Add(rule, $"{message} (this and later findings of the rule are folded)", help);
        }

        entry.Count += count;
        if (entry.Spots.Count < PlacesKept)
            entry.Spots.Add(new Spot(place));
    }

    /// <summary>The findings in document order.</summary>
    public IReadOnlyList<Finding> Finish(SourceText source)
    {
        if (_entries.Count == 0)
            return [];

        var spots = new List<Spot>();
        foreach (var entry in _entries)
        {
            entry.Spots.Sort(ByOffset);
            spots.AddRange(entry.Spots);
        }
        spots.Sort(ByOffset);
        PointerFinder.Assign(source, spots);

        // Entity expansion can put the written text in another order than the parsed one.
        foreach (var spot in spots)
            spot.Place = source.ToWritten(spot.Place);
        spots.Sort(ByOffset);
        var lines = new LineCounter(source.Written);
        foreach (var spot in spots)
            (spot.Line, spot.Column) = lines.MoveTo(spot.Place.Offset);

        _entries.Sort((a, b) => ByOffset(a.Spots[0], b.Spots[0]) is not 0 and var order ? order : a.Sequence - b.Sequence);
        return _entries.ConvertAll(entry => new Finding(entry.Rule, entry.Message, entry.Help, entry.Spots[0].ToLocation())
        {
            Count = entry.Count,
            OtherLocations = entry.Spots.GetRange(1, entry.Spots.Count - 1).ConvertAll(spot => spot.ToLocation()),
            Excerpt = source.IsText ? Excerpts.At(source.Written.Span, entry.Spots[0].Place) : null,
        });
    }

    private static int ByOffset(Spot a, Spot b) => a.Place.Offset - b.Place.Offset;

    private Entry Add(Rule rule, string message, string? help)
    {
        var entry = new Entry(rule, message, help, _entries.Count);
        _entries.Add(entry);
        return entry;
    }

    private sealed class RuleEntries
    {
        public Dictionary<string, Entry> ByMessage { get; } = [];

        public Entry? Rest { get; set; }
    }

    private sealed record Entry(Rule Rule, string Message, string? Help, int Sequence)
    {
        public long Count { get; set; }

        public List<Spot> Spots { get; } = [];
    }
}

/// <summary>A place on its way to becoming a <see cref="Location"/>.</summary>
internal sealed class Spot(Place place)
{
    public Place Place { get; set; } = place;

    public int Line { get; set; }

    public int Column { get; set; }

    public string Pointer { get; set; } = "/";

    public Location ToLocation() => new(Line, Column, Pointer);
}

/// <summary>A fault after which the rest of the document cannot be read. It never leaves the library.</summary>
internal sealed class FatalFault(Rule rule, Place place, string message, string? help = null) : Exception(message)
{
    public void ReportTo(FindingSink sink) => sink.Report(rule, place, Message, help);
}
