using System.Text;
using Assay.Input;

namespace Assay.Validation;

/// <summary>Turns an edit into splices of an XML file, in the file's own style.</summary>
internal static class XmlEdits
{
    /// <summary>Null if the edit cannot be made, as in text that comes from an entity.</summary>
    public static List<Splice>? ToSplices(Edit edit, SourceText source)
    {
        var splices = InParsedText(edit, source.Parsed);
        for (int i = 0; i < splices?.Count && source.Expansion is not null; i++)
        {
            // With the byte before it, so that an insertion has something to be checked by.
            var parsed = Place.Between(splices[i].Place.Offset - 1, splices[i].Place.End);
            var written = source.ToWritten(parsed);
            if (!source.Written.Span.Slice(written.Offset, written.Length).SequenceEqual(source.Parsed.Span.Slice(parsed.Offset, parsed.Length)))
                return null;
            splices[i] = splices[i] with { Place = Place.Between(written.Offset + 1, written.End) };
        }
        return splices;
    }

    private static List<Splice>? InParsedText(Edit edit, ReadOnlyMemory<byte> text)
    {
        var element = edit.Kind == EditKind.Replace ? null : ElementText.Named(text, edit.Place);
        if (element is null)
            return edit.Kind is EditKind.Replace or EditKind.Rename ? [new Splice(edit.Place, edit.Text)] : null;

        var span = text.Span;
        switch (edit.Kind)
        {
            case EditKind.AddAttribute:
                char quote = span[element.AttributesEnd - 1] == '\'' ? '\'' : '"';
                return [new Splice(new Place(element.AttributesEnd, 0), $" {edit.Name}={quote}{edit.Text}{quote}")];
            case EditKind.InsertBefore:
                string lineBreak = Encoding.UTF8.GetString(span[LineBreakBefore(span, element.Start)..element.Start]);
                return [new Splice(new Place(element.Start, 0), edit.Text.Replace("\n", lineBreak) + lineBreak)];
            case EditKind.Rename when element.ReadToEnd() is { } endTag:
                return endTag.Length == 0 ? [new Splice(edit.Place, edit.Text)] : [new Splice(edit.Place, edit.Text), new Splice(new Place(endTag.Offset + 2, edit.Place.Length), edit.Text)];
            case EditKind.Remove when element.ReadToEnd() is { } endTag:
                bool endsLine = span[endTag.End..] is [(byte)'\r' or (byte)'\n', ..];
                return [new Splice(Place.Between(endsLine ? LineBreakBefore(span, element.Start) : element.Start, endTag.End), "")];
            default:
                return null;
        }
    }

    // The line break before a tag that starts its line; otherwise the tag itself.
    private static int LineBreakBefore(ReadOnlySpan<byte> text, int tag)
    {
        var before = text[..tag].TrimEnd(" \t"u8);
        return before.EndsWith("\r\n"u8) ? before.Length - 2 : before is [.., (byte)'\n' or (byte)'\r'] ? before.Length - 1 : tag;
    }
}
