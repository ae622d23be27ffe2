using System.Text;
using Assay.Xml;

namespace Assay.Datatypes;

/// <summary>Advice for the usual ways to get a value wrong.</summary>
internal static class Hints
{
    public static string? For(Primitive primitive, Form form, ReadOnlySpan<byte> text)
    {
        if (text.Length is 0 or > 256)
            return null;
        string value = Encoding.UTF8.GetString(text);
        return primitive switch
        {
            Primitive.Boolean when value.ToLowerInvariant() is ("true" or "false") and var lower => Wording.DidYouMean(lower),
            Primitive.Decimal when form == Form.Integer && new DecimalText(text) is { IsValid: true, FractionDigits: 0 } => "leave out the decimal point",
            Primitive.Decimal when form != Form.Integer && Numbers.ScanReal(text, 0, single: false, out _) == text.Length => "write it out, without an exponent",
            Primitive.Decimal or Primitive.Float or Primitive.Double when form != Form.Integer => DecimalComma(value),
            Primitive.QName or Primitive.Notation when XmlText.IsQName(text) => "its prefix is not declared",
            Primitive.String when form is Form.Name or Form.NcName or Form.NameToken => InName(text, form),
            _ => null,
        };
    }

    public static string? DecimalComma(string value) =>
        value.Contains(',') && value.Replace(',', '.') is var mended && Numbers.TryParseReal(Encoding.UTF8.GetBytes(mended), single: false, out _)
            ? Wording.DidYouMean(mended)
            : null;

    private static string InName(ReadOnlySpan<byte> text, Form form)
    {
        int end = XmlText.SkipNameCharacters(text, 0);
        if (end < text.Length)
            return $"a name cannot contain {(text[end] == ' ' ? "spaces" : Wording.Quote(XmlText.FirstRune(text[end..]).ToString()))}";
        return form == Form.NcName && text.Contains((byte)':') ? "this name cannot contain `:`" : "a name must start with a letter or `_`";
    }
}
