using System.Text;
using Assay.Xml;

namespace Assay.Validation;

/// <summary>A document's <c>&lt;!-- assay: ignore … --&gt;</c> comments. Places are in the text as it was written.</summary>
internal sealed class Suppressions
{
    // For each selector, the stretches that it covers: in order, and without overlaps.
    private readonly Dictionary<string, List<Place>> _covered = [];

    public Suppressions(ReadOnlyMemory<byte> text, Func<string, bool> isKnown)
    {
        var span = text.Span;
        Place element = default;
        for (int at = 0; span[at..].IndexOf("<!"u8) is >= 0 and var next;)
        {
            var rest = span[(at += next)..];
            bool isComment = rest.StartsWith("<!--"u8);
            int length = isComment ? rest[4..].IndexOf("-->"u8) + 4 : rest.StartsWith("<![CDATA["u8) ? rest.IndexOf("]]>"u8) : 4;
            if (length < 4)
                break;
            if (isComment && XmlText.Trim(rest[4..length]) is var content && content.StartsWith("assay:"u8))
                Read(text, new Place(at, length + 3), Encoding.UTF8.GetString(content[6..]), isKnown, ref element);
            at = Math.Min(at + length, span.Length);
        }
    }

    /// <summary>The comments that suppress nothing, and why.</summary>
    public List<(Place Place, string Message)> Mistakes { get; } = [];

    public bool Covers(Rule rule, int offset)
    {
        foreach (var (selector, stretches) in _covered)
        {
            int index = stretches.BinarySearch(new Place(offset, 0), Comparer<Place>.Create((a, b) => a.Offset.CompareTo(b.Offset)));
            if ((index >= 0 || (index < -1 && offset < stretches[~index - 1].End)) && RulePolicy.Matches(selector, rule))
                return true;
        }
        return false;
    }

    private void Read(ReadOnlyMemory<byte> text, Place comment, string content, Func<string, bool> isKnown, ref Place element)
    {
        if (content.Split(':')[0].Split((char[])[' ', '\t', '\r', '\n', ','], StringSplitOptions.RemoveEmptyEntries) is not [("ignore" or "ignore-file") and var verb, .. { Length: > 0 } selectors])
        {
            Mistakes.Add((comment, "expected `assay: ignore` or `assay: ignore-file`, and then rules"));
            return;
        }

        // Several comments may stand before one element, which is then read once.
        var stretch = verb == "ignore-file" ? new Place(0, text.Length + 1)
            : LineBefore(text.Span, comment.Offset) ?? (element = element.Offset > comment.Offset ? element : NextElement(text, comment.End));
        foreach (string selector in selectors)
        {
            if (isKnown(selector))
                Add(_covered.TryGetValue(selector, out var known) ? known : _covered[selector] = [], stretch);
            else
                Mistakes.Add((comment, $"{Wording.Quote(selector)} matches no rule"));
        }
    }

    private static void Add(List<Place> stretches, Place stretch)
    {
        if (stretches.Count > 0 && stretches[^1].Offset <= stretch.Offset && stretch.End <= stretches[^1].End)
            return;
        for (; stretches.Count > 0 && stretches[^1].End >= stretch.Offset; stretches.RemoveAt(stretches.Count - 1))
            stretch = Place.Between(Math.Min(stretch.Offset, stretches[^1].Offset), Math.Max(stretch.End, stretches[^1].End));
        stretches.Add(stretch);
    }

    /// <summary>A comment at the end of a line of markup is about that line, from the tag that it starts in.</summary>
    private static Place? LineBefore(ReadOnlySpan<byte> text, int comment)
    {
        int after = comment + text[comment..].IndexOf("-->"u8) + 3;
        if (text[after..].TrimStart(" \t"u8) is not ([] or [(byte)'\r' or (byte)'\n', ..]))
            return null;
        int start = XmlText.SkipSpace(text, text[..comment].LastIndexOfAny((byte)'\r', (byte)'\n') + 1);
        return start == comment || text[start..].StartsWith("<!--"u8) ? null : Place.Between(Math.Max(0, text[..(start + 1)].LastIndexOf((byte)'<')), comment);
    }

    private static Place NextElement(ReadOnlyMemory<byte> text, int at)
    {
        var span = text.Span;
        while (span[at..].IndexOf((byte)'<') is >= 0 and var next && !XmlText.StartsName(span[((at += next) + 1)..]))
        {
            if (span[at..].StartsWith("</"u8))
                return new Place(at, 0);
            at += span[at..].StartsWith("<!--"u8) ? Math.Max(1, span[at..].IndexOf("-->"u8)) : 1;
        }

        var tokenizer = new XmlTokenizer(text);
        tokenizer.Restart(at);
        try
        {
            while (tokenizer.Read() is var token && token != Token.EndOfDocument && (token != Token.EndTag || tokenizer.Depth > 1))
                continue;
            return Place.Between(at, tokenizer.End);
        }
        catch (FatalFault)
        {
            return Place.Between(at, text.Length);
        }
    }
}
