using System.Buffers.Text;
using System.Globalization;
using System.Text;
using Assay.Xml;

namespace Assay.Datatypes;

/// <summary>The lexical spaces of the primitive types, and their values' identity and order. Text is already white-space normalised.</summary>
internal static class Lexical
{
    public static bool IsValid(Primitive primitive, Form form, ReadOnlySpan<byte> text, NamespaceScope scope) => primitive switch
    {
        Primitive.AnySimpleType or Primitive.String => form switch
        {
            Form.Language => IsLanguage(text),
            Form.NameToken => XmlText.IsNameToken(text),
            Form.Name => XmlText.IsName(text),
            Form.NcName => XmlText.IsNcName(text),
            _ => true,
        },
        Primitive.Boolean => text is [(byte)'0' or (byte)'1'] || text.SequenceEqual("true"u8) || text.SequenceEqual("false"u8),
        Primitive.Decimal => new DecimalText(text) is { IsValid: true } number && !(number.HasPoint && form == Form.Integer),
        Primitive.Float or Primitive.Double => Numbers.TryParseReal(text, single: false, out _),
        Primitive.Duration => Period.TryParse(text, out _),
        Primitive.HexBinary => IsHex(text),
        Primitive.Base64Binary => Base64Length(text) >= 0,
        Primitive.AnyUri => IsUri(text),
        Primitive.QName or Primitive.Notation => ToName(text, scope) is not null,
        _ => Moment.TryParse(text, primitive, out _),
    };

    /// <summary>What the length facets count; -1 for types on which they have no effect.</summary>
    public static int Length(Primitive primitive, ReadOnlySpan<byte> text) => primitive switch
    {
        Primitive.HexBinary => text.Length / 2,
        Primitive.Base64Binary => Base64Length(text),
        Primitive.QName or Primitive.Notation => -1,
        _ => Input.LineCounter.CodePoints(text),
    };

    /// <summary>A string that is the same for two valid texts exactly if their values are equal.</summary>
    public static string Key(Primitive primitive, ReadOnlySpan<byte> text, NamespaceScope scope)
    {
        if (primitive is Primitive.String or Primitive.AnySimpleType)
            return Encoding.UTF8.GetString(text);

        // No XML text holds U+0001, so no string can pass for a value of another type.
        return $"\u0001{(char)('A' + (int)primitive)}" + primitive switch
        {
            Primitive.Boolean => ToBoolean(text) ? "1" : "0",
            Primitive.Decimal => new DecimalText(text).ToString(),
            Primitive.Float or Primitive.Double => (ToReal(primitive, text) + 0.0).ToString("R", CultureInfo.InvariantCulture),
            Primitive.Duration => ToPeriod(text).ToString(),
            Primitive.HexBinary => Encoding.ASCII.GetString(text).ToUpperInvariant(),
            Primitive.Base64Binary => Encoding.ASCII.GetString(text).Replace(" ", ""),
            Primitive.AnyUri => Encoding.UTF8.GetString(text),
            Primitive.QName or Primitive.Notation => ToName(text, scope)?.ToString(),
            _ => ToMoment(primitive, text).Key(),
        };
    }

    /// <summary>The order of two valid texts; null if they have none.</summary>
    public static int? Compare(Primitive primitive, ReadOnlySpan<byte> a, ReadOnlySpan<byte> b)
    {
        switch (primitive)
        {
            case Primitive.Decimal:
                return new DecimalText(a).CompareTo(new DecimalText(b));
            case Primitive.Float or Primitive.Double:
                double x = ToReal(primitive, a), y = ToReal(primitive, b);
                return double.IsNaN(x) == double.IsNaN(y) ? x.CompareTo(y) : null;
            case Primitive.Duration:
                return Period.Compare(ToPeriod(a), ToPeriod(b));
            default:
                return Moment.Compare(ToMoment(primitive, a), ToMoment(primitive, b));
        }
    }

    public static bool ToBoolean(ReadOnlySpan<byte> text) => text is [(byte)'t' or (byte)'1', ..];

    public static double ToReal(Primitive primitive, ReadOnlySpan<byte> text) => Numbers.TryParseReal(text, primitive == Primitive.Float, out double value) ? value : double.NaN;

    public static Period ToPeriod(ReadOnlySpan<byte> text) => Period.TryParse(text, out var period) ? period : default;

    public static Moment ToMoment(Primitive primitive, ReadOnlySpan<byte> text) => Moment.TryParse(text, primitive, out var moment) ? moment : default;

    public static QualifiedName? ToName(ReadOnlySpan<byte> text, NamespaceScope scope)
    {
        int colon = text.IndexOf((byte)':');
        return XmlText.IsQName(text) && scope.Find(Encoding.UTF8.GetString(text[..Math.Max(0, colon)])) is { } uri
            ? new QualifiedName(uri, Encoding.UTF8.GetString(text[(colon + 1)..]))
            : null;
    }

    private static bool IsLanguage(ReadOnlySpan<byte> text)
    {
        int length = 0;
        bool first = true;
        foreach (byte b in text)
        {
            if (b == '-' && length > 0)
                (length, first) = (0, false);
            else if (++length > 8 || !(char.IsAsciiLetter((char)b) || (!first && XmlText.IsDigit(b))))
                return false;
        }
        return length > 0;
    }

    private static bool IsHex(ReadOnlySpan<byte> text)
    {
        foreach (byte b in text)
        {
            if (!char.IsAsciiHexDigit((char)b))
                return false;
        }
        return text.Length % 2 == 0;
    }

    private static int Base64Length(ReadOnlySpan<byte> text)
    {
        if (!Base64.IsValid(text, out int length))
            return -1;

        // XSD also wants the unused bits of the last character to be zero.
        var digits = text.TrimEnd("= "u8);
        return (length % 3) switch
        {
            1 when !"AQgw"u8.Contains(digits[^1]) => -1,
            2 when !"AEIMQUYcgkosw048"u8.Contains(digits[^1]) => -1,
            _ => length,
        };
    }

    // Characters that a URI cannot hold are escaped before it is judged, which leaves little to go wrong.
    private static bool IsUri(ReadOnlySpan<byte> text)
    {
        for (var rest = text; rest.IndexOf((byte)'%') is >= 0 and var percent; rest = rest[(percent + 1)..])
        {
            if (percent + 3 > rest.Length || !IsHex(rest.Slice(percent + 1, 2)))
                return false;
        }
        if (text.IndexOf((byte)'#') != text.LastIndexOf((byte)'#'))
            return false;

        int colon = text.IndexOfAny(":/?#"u8);
        if (colon < 0 || text[colon] != ':')
            return true;
        foreach (byte b in text[..colon])
        {
            if (!char.IsAsciiLetterOrDigit((char)b) && b is not ((byte)'+' or (byte)'-' or (byte)'.'))
                return false;
        }
        return char.IsAsciiLetter((char)text[0]);
    }
}
