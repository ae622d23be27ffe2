using System.Text;

namespace Assay.Validation;

/// <summary>Shows passes of splices as one unified diff. It knows what changed, so it need not search for it.</summary>
internal sealed class UnifiedDiff
{
    private const int Context = 3;

    // From the first text to the latest.
    private List<Change> _changes = [];

    /// <param name="splices">In order, and in terms of the latest text.</param>
    public void Add(List<Splice> splices)
    {
        // Earlier changes and new splices, both as ranges of the latest text, with how much each has grown or will.
        var ranges = _changes.Select(change => (change.NewStart, End: change.NewEnd, Grown: change.NewEnd - change.NewStart - (change.OldEnd - change.OldStart), Growth: 0))
            .Concat(splices.Select(splice => (NewStart: splice.Place.Offset, splice.Place.End, Grown: 0, Growth: Encoding.UTF8.GetByteCount(splice.Text) - splice.Place.Length)))
            .OrderBy(range => range.NewStart).ToList();
        _changes = [];
        for (int i = 0, grown = 0, growth = 0; i < ranges.Count;)
        {
            int start = ranges[i].NewStart, end = start, oldStart = start - grown, newStart = start + growth;
            for (; i < ranges.Count && ranges[i].NewStart <= end; i++)
                (end, grown, growth) = (Math.Max(end, ranges[i].End), grown + ranges[i].Grown, growth + ranges[i].Growth);
            _changes.Add(new Change(oldStart, end - grown, newStart, end + growth));
        }
    }

    public string Render(string path, ReadOnlySpan<byte> before, ReadOnlySpan<byte> after)
    {
        Lines old = new(before), now = new(after);
        var blocks = ToLines(old, now);
        var text = new StringBuilder($"--- {Words.Printable(path)}\n+++ {Words.Printable(path)}\n");
        for (int first = 0, last = 0; first < blocks.Count; first = ++last)
        {
            while (last + 1 < blocks.Count && blocks[last + 1].OldStart - blocks[last].OldEnd <= 2 * Context)
                last++;
            int lead = Math.Min(Context, blocks[first].OldStart), tail = Math.Min(Context, old.Count - blocks[last].OldEnd);
            int at = blocks[first].OldStart - lead, newAt = blocks[first].NewStart - lead;
            text.Append(FormattableString.Invariant($"@@ -{at + 1},{blocks[last].OldEnd + tail - at} +{newAt + 1},{blocks[last].NewEnd + tail - newAt} @@\n"));
            foreach (var block in blocks.GetRange(first, last - first + 1))
            {
                old.Append(text, ' ', at, block.OldStart);
                old.Append(text, '-', block.OldStart, at = block.OldEnd);
                now.Append(text, '+', block.NewStart, block.NewEnd);
            }
            old.Append(text, ' ', at, at + tail);
        }
        return text.ToString();
    }

    private List<Change> ToLines(Lines old, Lines now)
    {
        var blocks = new List<Change>();
        foreach (var change in _changes)
        {
            var block = new Change(old.Of(change.OldStart), old.Of(change.OldEnd) + 1, now.Of(change.NewStart), now.Of(change.NewEnd) + 1);
            if (blocks.Count > 0 && block.OldStart <= blocks[^1].OldEnd)
                blocks[^1] = blocks[^1] with { OldEnd = block.OldEnd, NewEnd = block.NewEnd };
            else
                blocks.Add(block);
        }

        // Adding or removing whole lines touches a neighbour without changing it.
        for (int i = 0; i < blocks.Count; i++)
        {
            var (oldStart, oldEnd, newStart, newEnd) = blocks[i];
            while (oldStart < oldEnd && newStart < newEnd && old[oldStart].SequenceEqual(now[newStart]))
                (oldStart, newStart) = (oldStart + 1, newStart + 1);
            while (oldStart < oldEnd && newStart < newEnd && old[oldEnd - 1].SequenceEqual(now[newEnd - 1]))
                (oldEnd, newEnd) = (oldEnd - 1, newEnd - 1);
            blocks[i] = new Change(oldStart, oldEnd, newStart, newEnd);
        }
        return blocks;
    }

    private readonly record struct Change(int OldStart, int OldEnd, int NewStart, int NewEnd);

    /// <summary>Lines as <c>patch</c> counts them: only a line feed ends one.</summary>
    private readonly ref struct Lines
    {
        private readonly ReadOnlySpan<byte> _text;
        private readonly List<int> _starts = [0];

        public Lines(ReadOnlySpan<byte> text)
        {
            _text = text;
            while (text[_starts[^1]..].IndexOf((byte)'\n') is >= 0 and var end && _starts[^1] + end + 1 < text.Length)
                _starts.Add(_starts[^1] + end + 1);
        }

        public int Count => _starts.Count;

        public ReadOnlySpan<byte> this[int line] => _text[_starts[line]..(line + 1 < Count ? _starts[line + 1] : _text.Length)];

        public int Of(int offset) => _starts.BinarySearch(offset) is var found && found >= 0 ? found : ~found - 1;

        public void Append(StringBuilder diff, char sign, int from, int to)
        {
            for (int line = from; line < to; line++)
                diff.Append(sign).Append(Encoding.UTF8.GetString(this[line])).Append(this[line].EndsWith((byte)'\n') ? "" : "\n\\ No newline at end of file\n");
        }
    }
}
