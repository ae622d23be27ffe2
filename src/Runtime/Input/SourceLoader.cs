using System.Buffers;
using Assay.Xml;

namespace Assay.Input;

/// <summary>The first steps of a file's way: bytes to checked UTF-8 text that the tokeniser can take.</summary>
internal static class SourceLoader
{
    private static readonly SearchValues<byte> Controls = SearchValues.Create(
        "\0\u0001\u0002\u0003\u0004\u0005\u0006\a\b\v\f\u000E\u000F\u0010\u0011\u0012\u0013\u0014\u0015\u0016\u0017\u0018\u0019\u001A\e\u001C\u001D\u001E\u001F"u8);

    /// <summary>Reads a document. False, with a finding, when there is no XML to tokenise.</summary>
    public static bool TryLoad(Stream input, Limits limits, FindingSink sink, out SourceText source)
    {
        source = SourceText.None;
        try
        {
            var bytes = ByteReader.ReadAll(input, limits);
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
        for (int at = 0; text[at..].IndexOfAny(Controls) is >= 0 and var next;)
        {
            at += next;
            int run = text[at..].IndexOfAnyExcept(text[at]) is >= 0 and var length ? length : text.Length - at;
            legal = Refuse(new Place(at, 1), text[at], run);
            at += run;
        }

        // U+FFFE and U+FFFF are EF BF BE and EF BF BF.
        for (int at = 0; text[at..].IndexOf((byte)0xEF) is >= 0 and var next; at += 3)
        {
            at += next;
            if (text[at + 1] == 0xBF && text[at + 2] >= 0xBE)
                legal = Refuse(new Place(at, 3), 0xFFFE + text[at + 2] - 0xBE, 1);
        }
        return legal;

        bool Refuse(Place place, int character, int count)
        {
            sink.Report(XmlRules.IllegalCharacter, place, $"character U+{character:X4} is not allowed in XML", "delete it", count);
            return false;
        }
    }
}
