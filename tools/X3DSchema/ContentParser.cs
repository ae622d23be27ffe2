using System.Globalization;
using System.Text.RegularExpressions;

namespace Assay.Tools.X3DSchema;

/// <summary>Reads a content model, which is written like a regular expression over element names.</summary>
internal sealed partial class ContentParser
{
    private const string End = "the end of the line";

    private readonly Line line;
    private readonly VersionList versions;
    private readonly Queue<string> tokens;

    private ContentParser(Line line, int start, VersionList versions)
    {
        this.line = line;
        this.versions = versions;
        tokens = new(TokenPattern().Matches(string.Join(' ', line.Words.Skip(start))).Select(token => token.Value));
    }

    private string Next => tokens.TryPeek(out var token) ? token : End;

    /// <summary>Reads the words of a line from <paramref name="start"/> on.</summary>
    public static Particle Parse(Line line, int start, VersionList versions)
    {
        var parser = new ContentParser(line, start, versions);
        var model = parser.ParseChoice();
        return parser.Next == End ? model : throw line.Error($"Unexpected {parser.Next} in the content model.");
    }

    private Particle ParseChoice()
    {
        var branches = ParseList("|", ParseSequence);
        return branches is [var only] ? only : new Particle.Choice(branches);
    }

    private Particle ParseSequence()
    {
        var items = new List<Particle> { ParseRepeat() };
        while (Next is not ("|" or ")" or "," or End))
            items.Add(ParseRepeat());

        return items is [var only] ? only : new Particle.Sequence(items);
    }

    private Particle ParseRepeat()
    {
        var item = ParseAtom();
        Particle.Repeat? repeat = Next switch
        {
            "?" => new(item, 0, 1),
            "*" => new(item, 0, null),
            "+" => new(item, 1, null),
            ['{', '0', ',', .. var max, '}'] => new(item, 0, int.Parse(max, CultureInfo.InvariantCulture)),
            _ => null,
        };
        if (repeat is null)
            return item;

        tokens.Dequeue();
        return repeat;
    }

    private Particle ParseAtom()
    {
        if (Accept("("))
            return Closed(ParseChoice());
        if (Accept("slots("))
            return Closed(Slots.Expand(ParseList(",", ParseChoice), new Particle.Element("ProtoInstance", versions.All)));

        return (tokens.TryDequeue(out var token) ? token : End) switch
        {
            ['$', _, ..] => new Particle.Set(token![1..]),
            ['<', .. var uri, '>'] => new Particle.Wildcard(uri),
            not End and [var first, ..] when char.IsLetter(first) => ParseElement(token!.Split('@')),
            var other => throw line.Error($"Expected an element, a $set or ( but found {other}."),
        };
    }

    private Particle.Element ParseElement(string[] parts) => new(parts[0], versions.Parse(parts.ElementAtOrDefault(1), line));

    private List<Particle> ParseList(string separator, Func<Particle> parseItem)
    {
        var items = new List<Particle> { parseItem() };
        while (Accept(separator))
            items.Add(parseItem());

        return items;
    }

    private Particle Closed(Particle inner) => Accept(")") ? inner : throw line.Error($"Expected ) but found {Next}.");

    private bool Accept(string token) => Next == token && tokens.TryDequeue(out _);

    [GeneratedRegex(@"slots\(|<[^>]+>|\{0,[1-9][0-9]?\}|\$\w+|\w+(@[0-9][0-9.+-]*(,[0-9][0-9.+-]*)*)?|\S")]
    private static partial Regex TokenPattern();
}
