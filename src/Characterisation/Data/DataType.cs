using System.Globalization;
using System.Text;

namespace Assay.Characterisation.Data;

/// <summary>An interpretation: how bytes become numbers or text.</summary>
internal sealed class DataType
{
    private readonly Form _form;

    private DataType(string name, Form form, int size) => (Name, _form, Size) = (name, form, size);

    private enum Form
    {
        Unsigned,
        Signed,
        Float,
        UnsignedRatio,
        SignedRatio,
        Text,
    }

    public static DataType Byte { get; } = new("uint8", Form.Unsigned, 1);

    public static DataType Utf8 { get; } = new("utf-8", Form.Text, 1);

    public string Name { get; }

    /// <summary>The bytes in one unit.</summary>
    public int Size { get; }

    public bool IsText => _form == Form.Text;

    public ValueKind Kind => _form switch { Form.Text => ValueKind.Text, Form.Unsigned or Form.Signed => ValueKind.Integer, _ => ValueKind.Rational };

    public static DataType? Find(string name) => name switch
    {
        "uint8" or "byte" or "bin" or "bit" => Byte,
        "uint16" or "uint32" or "uint64" => new(name, Form.Unsigned, Bytes(name[4..])),
        "int8" or "int16" or "int32" or "int64" => new(name, Form.Signed, Bytes(name[3..])),
        "int" => new(name, Form.Signed, 4),
        "float32" or "float64" or "float80" => new(name, Form.Float, Bytes(name[5..])),
        "uint32Rational" => new(name, Form.UnsignedRatio, 8),
        "int32Rational" => new(name, Form.SignedRatio, 8),
        "utf-8" => Utf8,
        "utf-16" => new(name, Form.Text, 2),
        "ASCII" or "Latin1" or "iso-646" or "string" or "decimal" or "XCLLabel" or "timeISO8601" => new(name, Form.Text, 1),
        ['c', 'p', .. var page] when int.TryParse(page, out _) => new(name, Form.Text, 1),
        _ => null,
    };

    public static string Format(decimal number) =>
        number.Scale == 0 ? number.ToString(CultureInfo.InvariantCulture) : number.ToString(Math.Abs(number) < 1e-4m ? "0.############################" : "0.##########", CultureInfo.InvariantCulture);

    /// <summary>Numbers are decimal, and joined by spaces.</summary>
    public string Format(ReadOnlySpan<byte> bytes, bool isBigEndian)
    {
        if (IsText)
            return EncodingOf(isBigEndian, System.Text.Unicode.Utf8.IsValid(bytes)).GetString(bytes);
        var text = new StringBuilder(Math.Min(bytes.Length, 1 << 20) * 3);
        for (int at = 0; at < bytes.Length; at += Size)
        {
            var unit = bytes.Slice(at, Math.Min(Size, bytes.Length - at));
            text.Append(' ', at == 0 ? 0 : 1);
            if (_form == Form.Unsigned)
                text.Append(Bits(unit, isBigEndian));
            else
                text.Append(Number(unit, isBigEndian) is { } number ? Format(number) : _form == Form.Float ? Float(unit, isBigEndian).ToString(CultureInfo.InvariantCulture) : "NaN");
        }
        return text.ToString();
    }

    public int ByteCount(string text) => EncodingOf(isBigEndian: false, mayBeUtf8: true).GetByteCount(text);

    /// <summary>Fewer bytes than a unit are read as the narrower type. Null for what is no finite number.</summary>
    public decimal? Number(ReadOnlySpan<byte> unit, bool isBigEndian)
    {
        switch (_form)
        {
            case Form.Float:
                double value = Float(unit, isBigEndian);
                return Math.Abs(value) < 1e28 ? (decimal)value : null;
            case Form.UnsignedRatio or Form.SignedRatio when unit.Length == 8:
                decimal divisor = Integer(unit[4..], isBigEndian);
                return divisor == 0 ? null : Integer(unit[..4], isBigEndian) / divisor;
            default:
                return Integer(unit, isBigEndian);
        }
    }

    private static int Bytes(string bits) => int.Parse(bits, CultureInfo.InvariantCulture) / 8;

    private static ulong Bits(ReadOnlySpan<byte> unit, bool isBigEndian)
    {
        ulong bits = 0;
        for (int i = 0; i < unit.Length; i++)
            bits = (bits << 8) | unit[isBigEndian ? i : unit.Length - 1 - i];
        return bits;
    }

    private static double Float(ReadOnlySpan<byte> unit, bool isBigEndian)
    {
        if (unit.Length != 10)
            return unit.Length switch { 4 => BitConverter.UInt32BitsToSingle((uint)Bits(unit, isBigEndian)), 8 => BitConverter.UInt64BitsToDouble(Bits(unit, isBigEndian)), _ => double.NaN };
        int head = (int)Bits(isBigEndian ? unit[..2] : unit[8..], isBigEndian);
        double size = Math.ScaleB(Bits(isBigEndian ? unit[2..] : unit[..8], isBigEndian), (head & 0x7FFF) - 16383 - 63);
        return head >= 0x8000 ? -size : size;
    }

    private decimal Integer(ReadOnlySpan<byte> unit, bool isBigEndian)
    {
        ulong bits = Bits(unit, isBigEndian);
        int spare = 64 - (8 * unit.Length);
        return _form is Form.Signed or Form.SignedRatio ? (long)(bits << spare) >> spare : (decimal)bits;
    }

    // Fields that should be ASCII often hold UTF-8, and otherwise a Western code page.
    private Encoding EncodingOf(bool isBigEndian, bool mayBeUtf8) => Name switch
    {
        "utf-8" => Encoding.UTF8,
        "utf-16" => isBigEndian ? Encoding.BigEndianUnicode : Encoding.Unicode,
        "Latin1" => Encoding.Latin1,
        ['c', 'p', .. var page] => CodePage(page),
        _ => mayBeUtf8 ? Encoding.UTF8 : Encoding.Latin1,
    };

    private static Encoding CodePage(string page) => CodePagesEncodingProvider.Instance.GetEncoding(int.Parse(page, CultureInfo.InvariantCulture)) ?? Encoding.Latin1;
}
