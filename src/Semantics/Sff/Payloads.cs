using Assay.Sff;
using Assay.Validation;
using Assay.Values;
using Assay.Xml;

namespace Assay.Semantics.Sff;

internal static class Payloads
{
    /// <summary>The character at which base64 goes wrong, if the fault is there; otherwise all of the data.</summary>
    public static Place Narrow(Place data, Base64Text? text, PayloadException fault, CheckContext context)
    {
        if (fault.TextOffset is not { } offset || text is null || !context.IsVerbatim(data))
            return data;

        // An element's place leaves out the white space around its text; an attribute's does not.
        var utf8 = text.Utf8.Span;
        int skipped = data.Length == utf8.Length ? 0 : XmlText.SkipSpace(utf8, 0);
        return new Place(data.Offset + Math.Max(0, offset - skipped), XmlText.FirstRune(utf8[offset..]).Utf8SequenceLength);
    }
}
