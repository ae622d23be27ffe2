using Assay.Input;
using Assay.Xml;

namespace Assay;

/// <summary>Collects one document's findings, folds the repeated ones, and locates them at the end.</summary>
internal sealed class FindingSink(Limits limits)
{
    public const string Folded = " (this and later findings of the rule are folded)";

    private const int PlacesKept = 21;

    private readonly List<Entry> _entries = [];
    private readonly Dictionary<Rule, RuleEntries> _byRule = [];
    private HashSet<int>? _refused;

    public bool HasErrors { get; private set; }

    /// <summary>How many reports have got past the filter.</summary>
    public long Admitted { get; private set; }

    /// <summary>Whether a fault was met that no XML parser gets past, reported or ignored.</summary>
    public bool IsIllFormed { get; set; }

    /// <summary>Null to keep every finding.</summary>
    public IFindingFilter? Filter { get; init; }

    /// <summary>The document's XML form, if it is in another encoding.</summary>
    public Translation? Form { get; set; }

    /// <summary>Set while places refer to a translation of the document, and not to the document itself.</summary>
    public Translation? Through { get; set; }

    /// <summary>Finds fixes for the findings of the schema layer, which knows no format's habits.</summary>
    public Func<SchemaFault, Fix?>? Suggest { get; set; }

    /// <summary>Finds better help for the findings of the schema layer; null where it has none.</summary>
    public Func<SchemaFault, string?>? Advise { get; set; }

    /// <summary>If set, it gets the fix of every fault, folded or not.</summary>
    public List<Fix>? Fixes { get; init; }

    public bool IsEnabled(Rule rule) => Filter?.IsEnabled(rule) != false;

    /// <summary>Whether the schema layer has found a fault at this place, which a rule need not report again.</summary>
    public bool WasRefused(int offset) => _refused?.Contains(offset) == true;

    /// <summary>Reports <paramref name="count"/> faults, of which the first is at <paramref name="place"/>.</summary>
    public void Report(Rule rule, Place place, string message, string? help = null, long count = 1, Fix? fix = null)
    {
        IsIllFormed |= rule is { Layer: Layer.Syntax, Severity: Severity.Error } && rule.Id.StartsWith("XML", StringComparison.Ordinal);
        if (rule.Layer == Layer.Schema)
            (_refused ??= []).Add(place.Offset);
        if (!IsEnabled(rule))
            return;
        if (Through is not null)
            (place, fix) = (Through.ToOriginal(place), Redirected(fix, Through));
        if (rule.Layer == Layer.Schema && Form?.IsStandIn(place) == true)
            return;

        // In JSON and HDF5 no member comes "next", so it is the object that lacks one.
        if (Form is not null && rule == SchemaRules.MissingElement && help?.StartsWith("add it before", StringComparison.Ordinal) == true)
            place = Form.OwnerOf(place);
        if (Filter is not null && (count = Filter.Admit(rule, place, message, count)) == 0)
            return;
        Admitted++;
        HasErrors |= rule.Severity == Severity.Error;
        if (!_byRule.TryGetValue(rule, out var known))
            _byRule[rule] = known = new RuleEntries();

        if (!known.ByMessage.TryGetValue(message, out var entry))
        {
            help = (rule.Layer == Layer.Schema && known.Rest is null ? Advise?.Invoke(new SchemaFault(rule, place, message, help)) : null) ?? help;
            if (known.ByMessage.Count < limits.MaxFindingsPerRule)
                known.ByMessage[message] = entry = Add(rule, message, help);
            else
                entry = known.Rest ??= Add(rule, message + Folded, help);
        }

        entry.Count += count;
        if (fix is null && (rule.Layer == Layer.Schema || rule == Fields.FieldRules.UnquotedString) && (Fixes is not null || entry.Spots.Count < PlacesKept))
            fix = Suggest?.Invoke(new SchemaFault(rule, place, message, help));
        if (fix is not null)
        {
            Fixes?.Add(fix);
            entry.Fix = entry.Fix is null || (fix.IsSafe && !entry.Fix.IsSafe) ? fix : entry.Fix;
        }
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
        if (source.Encoding == SourceEncoding.Xml)
            PointerFinder.Assign(source, spots);
        else
            spots.ForEach(spot => spot.Pointer = source.PathOf(spot.Place) ?? "/");

        // Expansion and translation can put the written text in another order than the parsed one.
        foreach (var spot in spots)
            spot.Place = source.IsText ? source.ToWritten(spot.Place) : spot.Place;
        spots.Sort(ByOffset);
        var lines = new LineCounter(source.Written);
        foreach (var spot in spots)
            (spot.Line, spot.Column) = lines.MoveTo(spot.Place.Offset);

        _entries.Sort((a, b) => ByOffset(a.Spots[0], b.Spots[0]) is not 0 and var order ? order : a.Sequence - b.Sequence);
        return _entries.ConvertAll(entry => ToFinding(entry, source));
    }

    private static Finding ToFinding(Entry entry, SourceText source)
    {
        var (message, help) = source.Encoding == SourceEncoding.Xml ? (entry.Message, entry.Help) : WithoutMarkup(entry);
        return new Finding(entry.Rule, message, help, entry.Spots[0].ToLocation())
        {
            Fix = entry.Fix is { } fix && source.CanTake(fix) ? fix : null,
            HasLine = source.Encoding != SourceEncoding.Hdf5,
            Count = entry.Count,
            OtherLocations = entry.Spots.GetRange(1, entry.Spots.Count - 1).ConvertAll(spot => spot.ToLocation()),
            Excerpt = source.IsText ? Excerpts.At(source.Written.Span, entry.Spots[0].Place) : null,
        };
    }

    // JSON and HDF5 know neither attributes nor an order of members.
    private static (string, string?) WithoutMarkup(Entry entry) =>
        entry.Rule == SchemaRules.MissingElement ? (entry.Message, null)
        : entry.Rule == SchemaRules.MissingAttribute ? (entry.Message.Replace("the required attribute ", ""), null)
        : (entry.Message, entry.Help);

    private static Fix? Redirected(Fix? fix, Translation translation) =>
        fix is null ? null : Fix.Of(fix.IsSafe, fix.Description, Array.ConvertAll(fix.Edits, edit => edit with { Place = translation.ToOriginal(edit.Place) }));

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

        public Fix? Fix { get; set; }

        public List<Spot> Spots { get; } = [];
    }
}

/// <summary>Decides which of one document's faults are reported.</summary>
internal interface IFindingFilter
{
    bool IsEnabled(Rule rule);

    /// <summary>How many of <paramref name="count"/> faults at one place are to be reported.</summary>
    long Admit(Rule rule, Place place, string message, long count);
}

/// <summary>What the schema layer reported.</summary>
internal readonly record struct SchemaFault(Rule Rule, Place Place, string Message, string? Help);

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
    public void ReportTo(FindingSink sink)
    {
        sink.IsIllFormed = true;
        sink.Report(rule, place, Message, help);
    }
}
