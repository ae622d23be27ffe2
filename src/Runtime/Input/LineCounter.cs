using System.Text;

namespace Assay.Input;

/// <summary>Turns ascending byte offsets into lines and columns, in one pass. LF, CRLF and CR each end a line.</summary>
internal sealed class LineCounter(ReadOnlyMemory<byte> text)
{
    private int _offset;
    private int _line = 1;
    private int _column = 1;

    public (int Line, int Column) MoveTo(int offset)
    {
        offset = Math.Min(offset, text.Length);
        var passed = text.Span[_offset..offset];
        int lineStart = passed.LastIndexOfAny((byte)'\n', (byte)'\r') + 1;
        if (lineStart > 0)
        {
            // A CRLF ends one line, also when the last call stopped inside it.
            int returns = passed.Count((byte)'\r');
            bool inPair = passed[0] == '\n' && _offset > 0 && text.Span[_offset - 1] == '\r';
            _line += passed.Count((byte)'\n') + returns - (returns > 0 ? passed.Count("\r\n"u8) : 0) - (inPair ? 1 : 0);
            _column = 1;
        }
        _column += CodePoints(passed[lineStart..]);
        _offset = offset;
        return (_line, _column);
    }

    public static int[] LineStarts(ReadOnlySpan<byte> text)
    {
        var starts = new List<int> { 0 };
        while (NextLine(text, starts[^1]) is > 0 and var next)
            starts.Add(next);
        return [.. starts];
    }

    public static int CodePoints(ReadOnlySpan<byte> text)
    {
        if (Ascii.IsValid(text))
            return text.Length;
        int count = 0;
        foreach (byte b in text)
            count += (b & 0xC0) == 0x80 ? 0 : 1;
        return count;
    }

    private static int NextLine(ReadOnlySpan<byte> text, int from)
    {
        int end = text[from..].IndexOfAny((byte)'\n', (byte)'\r');
        return end < 0 ? -1 : from + end + (text[(from + end)..].StartsWith("\r\n"u8) ? 2 : 1);
    }
}
