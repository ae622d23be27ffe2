using System.Text;

namespace Assay.Tests.Hardening;

/// <summary>Damages a file in the ways that find faults in parsers. The same seed gives the same damage.</summary>
internal sealed class Mutator(int seed)
{
    private static readonly byte[][] Words =
    [
        .. "< > /> </ & &#0; &#x110000; &amp; ' \" = <!-- --> <![CDATA[ ]]> <? xmlns:a='b' a: , - . e e999 -1 0 00 0x NaN INF 2147483647 2147483648 4294967296 9223372036854775807 99999999999999999999 1e-400 == { } [ ] null \\ \u00e9 \ud83d\ude00 \r"
            .Split(' ').Select(Encoding.UTF8.GetBytes),
        [0], [0xFF], [0xC3], [0, 0, 0, 0], [0xFF, 0xFF, 0xFF, 0xFF], [0xFF, 0xFF, 0xFF, 0x7F], [0x7F, 0xFF, 0xFF, 0xFF], [0, 0, 0xC0, 0x7F],
    ];

    private readonly Random _random = new(seed);

    public byte[] Damage(byte[] original)
    {
        var bytes = original.ToList();
        for (int edits = 1 + _random.Next(3); edits > 0 && bytes.Count > 1; edits--)
            Edit(bytes, isText: !original.AsSpan(0, Math.Min(200, original.Length)).Contains((byte)0));
        return [.. bytes];
    }

    private void Edit(List<byte> bytes, bool isText)
    {
        // A binary file's header matters most, and text is mostly edited by whole words and lines, so that it stays well-formed and reaches the later layers.
        int at = _random.Next(isText || _random.Next(2) == 0 ? bytes.Count : Math.Min(bytes.Count, 240)), length = Math.Min(1 + _random.Next(24), bytes.Count - at);
        byte[] word = Words[_random.Next(Words.Length)];
        switch (_random.Next(isText ? 14 : 7))
        {
            case 0 or 1:
                bytes[at] ^= (byte)(1 << _random.Next(8));
                break;
            case 2 or 3:
                Replace(bytes, (at, Math.Min(word.Length, bytes.Count - at)), word);
                break;
            case 4:
                bytes.RemoveRange(at, _random.Next(4) == 0 ? bytes.Count - at : length);
                break;
            case 5:
                bytes.InsertRange(at, word);
                break;
            case 6:
                bytes.InsertRange(_random.Next(bytes.Count), bytes.GetRange(at, length));
                break;
            case 7 or 8:
                Replace(bytes, Around(bytes, bytes.FindIndex(at, b => char.IsAsciiDigit((char)b)) is >= 0 and var digit ? digit : at, IsWordEnd), word);
                break;
            case 9 or 10:
                var (start, count) = Around(bytes, _random.Next(bytes.Count), IsWordEnd);
                Replace(bytes, Around(bytes, at, IsWordEnd), [.. bytes.GetRange(start, count)]);
                break;
            case 11:
                Replace(bytes, Around(bytes, at, b => b == '\n'), []);
                break;
            default:
                var line = Around(bytes, at, b => b == '\n');
                bytes.InsertRange(Around(bytes, _random.Next(bytes.Count), b => b == '\n').Start, bytes.GetRange(line.Start, line.Length));
                break;
        }
    }

    private static bool IsWordEnd(byte b) => !char.IsAsciiLetterOrDigit((char)b) && b is not ((byte)'_' or (byte)'.' or (byte)'-');

    private static (int Start, int Length) Around(List<byte> bytes, int at, Predicate<byte> isEnd)
    {
        int start = bytes.FindLastIndex(at, isEnd) + 1, end = bytes.FindIndex(at, isEnd);
        return (start, Math.Max(0, (end < 0 ? bytes.Count : end) - start));
    }

    private static void Replace(List<byte> bytes, (int Start, int Length) range, byte[] replacement)
    {
        bytes.RemoveRange(range.Start, range.Length);
        bytes.InsertRange(range.Start, replacement);
    }
}
