using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Assay.Xml;

namespace Assay.Input;

/// <summary>The first steps of a file's way: bytes to checked UTF-8 text that the tokeniser can take.</summary>
internal static class SourceLoader
{
    /// <summary>Reads a document. False, with a finding, when there is no XML to tokenise.</summary>
    /// <remarks><paramref name="translate"/> gives the XML form of bytes in another encoding, and null for all others.</remarks>
    public static bool TryLoad(Stream input, Limits limits, FindingSink sink, out SourceText source, Func<ArraySegment<byte>, SourceText?>? translate = null)
    {
        source = SourceText.None;
        try
        {
            var bytes = ByteReader.ReadAll(input, limits);
            if (translate?.Invoke(bytes) is { } translated)
                return !(source = translated).Parsed.IsEmpty;
            ForeignFormats.RefuseBinary(bytes);
            source = new SourceText(Transcoder.ToUtf8(bytes, sink));

            var text = source.Written.Span;
            if (XmlText.IsBlank(text))
                throw new FatalFault(InputRules.Empty, default, text.IsEmpty ? "the file is empty" : "the file holds nothing but white space");
            ForeignFormats.RefuseOtherText(text);

            bool legal = HasLegalCharacters(text, sink);
            if (!XmlTokenizer.HasInternalSubset(source.Written))
                return true;

            // System.Xml would only stop at the same character.
            if (legal)
                source = new SourceText(source.Written) { Expansion = DtdExpander.Expand(source.Written, limits) };
            return legal;
        }
        catch (FatalFault fault)
        {
            fault.ReportTo(sink);
            return false;
        }
    }

    private static bool HasLegalCharacters(ReadOnlySpan<byte> text, FindingSink sink)
    {
        bool legal = true;
        for (int at = NextSuspect(text, 0); at < text.Length; at = NextSuspect(text, at))
        {
            // U+FFFE and U+FFFF are EF BF BE and EF BF BF. A run of one control character is one fault.
            int length = text[at] == 0xEF ? 3 : text[at..].IndexOfAnyExcept(text[at]) is >= 0 and var run ? run : text.Length - at;
            if (text[at] != 0xEF)
                legal = Refuse(new Place(at, 1), text[at], length);
            else if (text[at + 1] == 0xBF && text[at + 2] >= 0xBE)
                legal = Refuse(new Place(at, 3), 0xFFFE + text[at + 2] - 0xBE, 1);
            at += length;
        }
        return legal;

        bool Refuse(Place place, int character, int count)
        {
            sink.Report(XmlRules.IllegalCharacter, place, $"character U+{character:X4} is not allowed in XML", "delete it", count);
            return false;
        }
    }

    // The next control character or byte EF. SearchValues would do, but has to be compiled at each start.
    private static int NextSuspect(ReadOnlySpan<byte> text, int at)
    {
        for (; Vector128.IsHardwareAccelerated && at <= text.Length - 16; at += 16)
        {
            var block = Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(text), (nuint)at);
            var space = Vector128.Equals(block, Vector128.Create((byte)'\n')) | Vector128.Equals(block, Vector128.Create((byte)'\r')) | Vector128.Equals(block, Vector128.Create((byte)'\t'));
            if ((Vector128.AndNot(Vector128.LessThan(block, Vector128.Create((byte)' ')), space) | Vector128.Equals(block, Vector128.Create((byte)0xEF))).ExtractMostSignificantBits() != 0)
                break;
        }
        while (at < text.Length && text[at] is (>= (byte)' ' and not 0xEF) or (byte)'\n' or (byte)'\r' or (byte)'\t')
            at++;
        return at;
    }
}
