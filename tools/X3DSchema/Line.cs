using System.Text.RegularExpressions;

namespace Assay.Tools.X3DSchema;

/// <summary>One line of the table, with its continuation lines: <c>words @versions -- doc</c>.</summary>
internal sealed partial class Line
{
    private const string DocMark = " -- ";

    private readonly string place;

    private Line(string place, string text)
    {
        this.place = place;
        IsIndented = text[0] == ' ';

        var mark = text.IndexOf(DocMark, StringComparison.Ordinal);
        if (mark >= 0)
        {
            Doc = text[(mark + DocMark.Length)..].Trim();
            text = text[..mark];
        }

        if (text.Count(c => c == '\'') % 2 != 0)
            throw Error("A quote is not closed.");

        var words = WordPattern().Matches(text).Select(word => word.Value.Replace("'", "")).ToList();
        if (words is [_, .., ['@', .. var tag]])
        {
            VersionTag = tag;
            words.RemoveAt(words.Count - 1);
        }

        Words = words.Count > 0 ? words : throw Error("A doc must follow what it describes.");
    }

    public bool IsIndented { get; }

    public IReadOnlyList<string> Words { get; }

    public string? VersionTag { get; }

    public string? Doc { get; }

    public string Keyword => Words[0];

    /// <summary>Reads a file, without its comments. A line indented by four or more spaces continues the one before.</summary>
    public static IEnumerable<Line> ReadAll(string path)
    {
        var lines = new List<(int Number, string Text)>();
        foreach (var (index, text) in File.ReadLines(path).Index())
        {
            if (text.TrimStart() is "" or ['#', ..])
                continue;

            if (text.StartsWith("    ", StringComparison.Ordinal) && lines.Count > 0)
                lines[^1] = (lines[^1].Number, $"{lines[^1].Text} {text.Trim()}");
            else
                lines.Add((index + 1, text));
        }

        return lines.Select(line => new Line($"{path}:{line.Number}", line.Text));
    }

    /// <summary>Returns a word that must be there.</summary>
    public string Word(int index, string what) => index < Words.Count ? Words[index] : throw Error($"Expected {what}.");

    /// <summary>Reads the words from <paramref name="start"/> on as <c>key=value</c> options and bare flags.</summary>
    public Dictionary<string, string> Options(int start, params string[] allowed)
    {
        var options = new Dictionary<string, string>();
        foreach (var parts in Words.Skip(start).Select(word => word.Split('=', 2)))
        {
            var key = parts.Length == 2 ? parts[0] + "=" : parts[0];
            if (!allowed.Contains(key))
                throw Error($"Unexpected '{key}'. Allowed here: {string.Join(' ', allowed.DefaultIfEmpty("nothing"))}");
            if (!options.TryAdd(parts[0], parts[^1]))
                throw Error($"'{key}' is given twice.");
        }

        return options;
    }

    public TableException Error(string message) => new(place, message);

    [GeneratedRegex(@"(?:[^\s']|'[^']*')+")]
    private static partial Regex WordPattern();
}
