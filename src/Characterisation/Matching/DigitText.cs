using System.Text;

namespace Assay.Characterisation.Matching;

/// <summary>Text that is written as digits, for <c>interpretAsNumber</c> and <c>interpretHexValues</c>.</summary>
internal static class DigitText
{
    /// <summary>From codes in hexadecimal to their text, which is given as UTF-16 in hexadecimal.</summary>
    public static Dictionary<string, string> Map(IEnumerable<Blob> codes, IEnumerable<Blob> texts)
    {
        Dictionary<string, string> map = [];
        foreach (var (code, text) in codes.Select(Digits).Zip(texts.Select(Digits)))
            map[code] = string.Concat(text.Chunk(4).Select(unit => (char)Number(unit, 16)));
        return map;

        static string Digits(Blob bytes) => Only(Encoding.Latin1.GetString(bytes.ToArray(Value.MostBytes)));
    }

    /// <summary>Without a map, each pair of digits is one character of Windows-1252.</summary>
    public static string Decode(string digits, int radix, Dictionary<string, string>? map)
    {
        if (map is not { Count: > 0 })
            return DataType.Find("cp1252")!.Format([.. Only(digits).Chunk(2).Select(pair => (byte)Number(pair, radix))], isBigEndian: false);
        return string.Concat(Only(digits).Chunk(Math.Max(1, map.Keys.First().Length)).Select(code => map.GetValueOrDefault(new string(code), "\uFFFD")));
    }

    private static string Only(string text) => string.Concat(text.Where(char.IsAsciiHexDigit)).ToUpperInvariant();

    private static int Number(char[] digits, int radix) => digits.Aggregate(0, (number, digit) => (number * radix) + (digit <= '9' ? digit - '0' : digit - 'A' + 10));
}
