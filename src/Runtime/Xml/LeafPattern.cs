using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Assay.Xml;

/// <summary>Matches a leaf: an element of one name, written as <c>&lt;name&gt;text&lt;/name&gt;</c> with nothing to decode.</summary>
internal sealed class LeafPattern(byte[] name)
{
    private const int Block = 16;

    private readonly Tag _start = new([(byte)'<', .. name, (byte)'>']), _end = new([.. "</"u8, .. name, (byte)'>']);

    /// <summary>Whether white space and then such a leaf come next. One within a block of the document's end is not found.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Match(ReadOnlySpan<byte> text, int at, out Place markup, out Place value)
    {
        (markup, value) = (default, default);
        int start = SkipSpace(text, at);
        if (!_start.IsAt(text, start))
            return false;
        int first = start + _start.Length, close = SkipPlainText(text, first);
        if (!_end.IsAt(text, close))
            return false;
        (markup, value) = (Place.Between(start, close + _end.Length), Place.Between(first, close));
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SkipSpace(ReadOnlySpan<byte> text, int at)
    {
        for (; at <= text.Length - Block; at += Block)
        {
            if (Vector128.GreaterThan(Vector128.Create(text.Slice(at, Block)), Vector128.Create((byte)' ')).ExtractMostSignificantBits() is not 0 and var found)
                return at + BitOperations.TrailingZeroCount(found);
        }
        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SkipPlainText(ReadOnlySpan<byte> text, int at)
    {
        for (; at <= text.Length - Block; at += Block)
        {
            var block = Vector128.Create(text.Slice(at, Block));
            var stops = Vector128.Equals(block, Vector128.Create((byte)'<')) | Vector128.Equals(block, Vector128.Create((byte)'&'))
                | Vector128.Equals(block, Vector128.Create((byte)']')) | Vector128.Equals(block, Vector128.Create((byte)'\r'));
            if (stops.ExtractMostSignificantBits() is not 0 and var found)
                return at + BitOperations.TrailingZeroCount(found);
        }
        return at;
    }

    private readonly struct Tag(byte[] bytes)
    {
        private readonly Vector128<byte> _head = Vector128.Create<byte>([.. bytes, .. new byte[Block]]);
        private readonly uint _pastEnd = uint.MaxValue << Math.Min(bytes.Length, Block);

        public int Length { get; } = bytes.Length;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool IsAt(ReadOnlySpan<byte> text, int at) => at <= text.Length - Block
            && (Vector128.Equals(Vector128.Create(text.Slice(at, Block)), _head).ExtractMostSignificantBits() | _pastEnd) == uint.MaxValue
            && (Length <= Block || text[at..].StartsWith(bytes));
    }
}
