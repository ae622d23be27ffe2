using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Assay.Xml;

// Leaves: elements written as <name>text</name>, with nothing to decode. Most of a data file is made of them, so they can be taken whole.
internal sealed partial class XmlTokenizer
{
    /// <summary>The name that came after the last one the time before.</summary>
    public XmlName? LikelyName => _lastName?.Successor;

    /// <summary>Finishes the current token. False if the open element cannot have a child at <see cref="End"/>.</summary>
    public bool BeginLeaves()
    {
        if (_closeNext)
            return false;
        if (_leaveNext)
            Leave();
        return Depth < _maxDepth;
    }

    /// <summary>Moves past the leaves that <see cref="MatchLeaf"/> found.</summary>
    public void EndLeaves(XmlName last, int end) => (_lastName, _position) = (last, end);

    /// <summary>Whether white space and then a leaf of this name come next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool MatchLeaf(ReadOnlySpan<byte> text, int at, ReadOnlySpan<byte> name, out Place markup, out Place value)
    {
        (markup, value) = (default, default);
        int start = XmlText.SkipSpace(text, at), first = start + name.Length + 2;
        if ((uint)first > (uint)text.Length || text[start] != '<' || text[first - 1] != '>' || !text.Slice(start + 1, name.Length).SequenceEqual(name))
            return false;
        int close = SkipPlainText(text, first), end = close + name.Length + 3;
        if ((uint)end > (uint)text.Length || text[close] != '<' || text[close + 1] != '/' || text[end - 1] != '>' || !text.Slice(close + 2, name.Length).SequenceEqual(name))
            return false;
        (markup, value) = (Place.Between(start, end), Place.Between(first, close));
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SkipPlainText(ReadOnlySpan<byte> text, int at)
    {
        for (; Vector128.IsHardwareAccelerated && at <= text.Length - 16; at += 16)
        {
            var block = Vector128.Create(text[at..]);
            var stops = Vector128.Equals(block, Vector128.Create((byte)'<')) | Vector128.Equals(block, Vector128.Create((byte)'&'))
                | Vector128.Equals(block, Vector128.Create((byte)']')) | Vector128.Equals(block, Vector128.Create((byte)'\r'));
            if (stops.ExtractMostSignificantBits() is not 0 and var found)
                return at + BitOperations.TrailingZeroCount(found);
        }
        while (at < text.Length && text[at] is not ((byte)'<' or (byte)'&' or (byte)']' or (byte)'\r'))
            at++;
        return at;
    }
}
