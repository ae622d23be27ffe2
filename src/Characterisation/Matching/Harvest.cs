using System.Text;
using Assay.Characterisation.Xcdl;

namespace Assay.Characterisation.Matching;

/// <summary>Runs a description over a file, and gathers its matches into objects with properties and content.</summary>
/// <param name="description">The format.</param>
/// <param name="limits">Bounds on the work.</param>
internal sealed class Harvest(Description description, Limits limits)
{
    private const string ContentName = "normData";

    /// <summary>False if only the verdict is wanted.</summary>
    public bool WantsProperties { get; init; } = true;

    /// <summary>In place of the description's own.</summary>
    public NameLibrary? Names { get; init; }

    public Tracer? Tracer { get; init; }

    /// <param name="input">It must stay open as long as the result is in use.</param>
    /// <param name="path">What to call it.</param>
    /// <param name="folder">Where its external sources are; null if it is no file.</param>
    /// <param name="cancellation">Looked at all along.</param>
    public ExtractedFile Run(Stream input, string path, string? folder, CancellationToken cancellation)
    {
        var source = ByteSource.Of(input);
        var budget = new Budget(limits, cancellation);
        budget.Grant(source.Length);
        using var sources = new Sources(folder, budget);
        var run = new Processor(description, source, sources, budget, Tracer);
        run.Run();
        return new ExtractedFile(path, description.Name, [.. ObjectsOf(run, run.Faults)], run.Faults, limits);
    }

    private static bool IsContent(Match? match) => match?.Name?.Text == ContentName;

    private static bool IsInsideContent(Match match) => match.Whole is { } whole && (IsContent(whole) || IsInsideContent(whole));

    private static T? Guarded<T>(Match match, List<Fault> faults, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (DataFault e)
        {
            faults.Add(e.Within(match.Node.Title, match.Offset).At(match.Offset, "/" + match.Node.Identifier));
            return default;
        }
    }

    private static IEnumerable<RelatedValues> SetsOf(List<Match> matches, Dictionary<Match, PropertyValue> values, List<Mark> marks, long length)
    {
        // A mark holds until the next one of its name.
        foreach (var alike in marks.GroupBy(mark => mark.Marker.Name?.Text).Select(group => group.ToList()))
        {
            for (int i = 0; i < alike.Count; i++)
            {
                var (marker, begin) = alike[i];
                long end = i + 1 < alike.Count ? alike[i + 1].Position : length;
                var members = Known((marker.Whole?.Descendants() ?? [marker]).Concat(marker.Related?.Descendants().Prepend(marker.Related) ?? []));
                if (members.Count > 0 && end > begin)
                    yield return new RelatedValues(members, [(begin, end - 1)]);
            }
        }
        foreach (var match in matches.Where(match => !match.Node.IsMarker && !match.Parts.Any(part => part.Node.IsMarker)))
        {
            if (Known(match.Related is { } related ? [match, related, .. related.Descendants()] : match.Parts) is { Count: > 1 } members)
                yield return new RelatedValues(members, []);
        }

        List<PropertyValue> Known(IEnumerable<Match> some) => [.. some.Select(values.GetValueOrDefault).OfType<PropertyValue>().Distinct()];
    }

    private IEnumerable<ExtractedObject> ObjectsOf(Processor run, List<Fault> faults)
    {
        // What is said of the file as a whole goes to its first object, unless the file has content of its own.
        var scopes = run.Objects;
        if (scopes is [var file, var first, ..] && !file.Matches.Exists(IsContent))
        {
            first.Matches.InsertRange(0, file.Matches);
            scopes = scopes[1..];
        }
        var names = !WantsProperties ? null : Names ?? run.Description.Names;
        return scopes.Select(scope => ObjectOf(scope, names, faults)).Concat(run.Nested.SelectMany(nested => ObjectsOf(nested, faults)));
    }

    private static ExtractedObject ObjectOf(ObjectScope scope, NameLibrary? names, List<Fault> faults)
    {
        OrderedDictionary<string, ExtractedProperty> properties = [];
        Dictionary<(string Name, string Text), PropertyValue> distinct = [];
        Dictionary<Match, PropertyValue> values = [];
        List<Mark> marks = [];
        var pieces = scope.Matches.FindAll(match => IsContent(match) && !IsInsideContent(match));
        var text = pieces.Exists(piece => piece.Value.IsNumeric) ? null : new StringBuilder();
        long length = 0;

        foreach (var match in scope.Matches)
        {
            if (match.Node.IsMarker)
                marks.Add(new Mark(match, length));
            if (IsContent(match))
            {
                if (!IsInsideContent(match))
                    length = text?.Append(Guarded(match, faults, () => match.Value.Text)).Length ?? length + (match.Value.Bytes.Length ?? 0);
            }
            else if (match.Name?.Text is { } name and not "dummy" && names?.Admits(name) == true)
            {
                if (Guarded(match, faults, () => XcdlWriter.Representable(match.Value.Text.TrimEnd('\0'))) is not { } value)
                    continue;
                if (!properties.TryGetValue(name, out var property))
                    properties[name] = property = new ExtractedProperty(name, names.IdOf(name));
                if (!distinct.TryGetValue((name, value), out var entry))
                    property.Entries.Add(distinct[(name, value)] = entry = new PropertyValue(property, value, match.Value.Kind));
                values[match] = entry;
            }
            else if (match.IsFiltered)
            {
                Guarded(match, faults, () => match.Value.Bytes.Chunks().Count());
            }
        }

        var content = pieces.Count == 0 || !scope.IsComplete ? null
            : text is null ? new Content(Blob.Join(pieces.ConvertAll(piece => piece.Value.Bytes)), pieces[0].Offset)
            : Content.Of(XcdlWriter.Representable(text.ToString()));
        string type = scope.Type is "image" or "audio" or "object" ? scope.Type : content?.Text is not null || (content is null && scope.Type == "text") ? "text" : "other";

        // A tool's dump of pixels is already in the hexadecimal that XCDL uses for bytes.
        if (type != "text" && content?.Text is { } dump && XcdlReader.ParseHex(dump) is { } bytes)
            content = new Content(Blob.Of(bytes), pieces[0].Offset);
        bool hasSets = marks.Count > 0 || scope.Matches.Exists(match => match.Parts.Length > 1 || match.Related is not null);
        return new ExtractedObject(type, [.. properties.Values], content, !hasSets ? [] : [.. SetsOf(scope.Matches, values, marks, content is null ? 0 : length)]);
    }

    /// <summary>A match with <c>normDataRelation</c>, and how much content comes before it.</summary>
    private sealed record Mark(Match Marker, long Position);
}
