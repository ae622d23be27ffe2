using System.Globalization;
using System.Numerics;
using System.Text;
using Assay.Xml;

namespace Assay.XPath;

internal static class StringFunctions
{
    public static void AddTo(Dictionary<string, Function> all)
    {
        all["string"] = new(0, 1, Gives.Text, a => a.Text(0)) { DefaultsToContext = true };
        all["string-length"] = new(0, 1, Gives.Anything, a => Atoms.Box(Strings.Length(Subject(a)))) { DefaultsToContext = true };
        all["normalize-space"] = new(0, 1, Gives.Text, a => Strings.Collapse(Subject(a))) { DefaultsToContext = true };
        all["concat"] = new(2, int.MaxValue, Gives.Text, Concat);
        all["string-join"] = new(1, 2, Gives.Text, a => Sequence.Join(a[0], a.Count > 1 ? a.String(1) : ""));
        all["substring"] = new(2, 3, Gives.Text, Substring);
        all["contains"] = new(2, 3, Gives.Boolean, a => Atoms.Box(a.Collated(2).String(0).Contains(a.String(1), StringComparison.Ordinal)));
        all["starts-with"] = new(2, 3, Gives.Boolean, a => Atoms.Box(a.Collated(2).String(0).StartsWith(a.String(1), StringComparison.Ordinal)));
        all["ends-with"] = new(2, 3, Gives.Boolean, a => Atoms.Box(a.Collated(2).String(0).EndsWith(a.String(1), StringComparison.Ordinal)));
        all["contains-token"] = new(2, 3, Gives.Boolean, a => Atoms.Box(Strings.Words(Sequence.Join(a.Collated(2)[0], " ")).Contains(Strings.Trim(a.String(1)))));
        all["substring-before"] = new(2, 3, Gives.Text, a => Cut(a.Collated(2).String(0), a.String(1), before: true));
        all["substring-after"] = new(2, 3, Gives.Text, a => Cut(a.Collated(2).String(0), a.String(1), before: false));
        all["translate"] = new(3, 3, Gives.Text, a => Translate(a.String(0), a.String(1), a.String(2)));
        all["upper-case"] = new(1, 1, Gives.Text, a => Upper(a.String(0)));
        all["lower-case"] = new(1, 1, Gives.Text, a => a.String(0).Replace("İ", "i\u0307").ToLowerInvariant());
        all["normalize-unicode"] = new(1, 2, Gives.Text, a => Normalize(a.String(0), a.Count > 1 ? Strings.Trim(a.String(1)).ToUpperInvariant() : "NFC"));
        all["compare"] = new(2, 3, Gives.Anything, a => a.Collated(2).OptionalString(0) is { } x && a.OptionalString(1) is { } y ? Atoms.Box(Strings.Compare(x, y)) : Sequence.Empty);
        all["codepoint-equal"] = new(2, 2, Gives.Boolean, a => a.OptionalString(0) is { } x && a.OptionalString(1) is { } y ? Atoms.Box(x == y) : Sequence.Empty);
        all["string-to-codepoints"] = new(1, 1, Gives.Anything, a => Sequence.Of(CodePoints(a.String(0)).ConvertAll(Atoms.Box)));
        all["codepoints-to-string"] = new(1, 1, Gives.Text, a => string.Concat(a.List(0).ConvertAll(Character)));
        all["default-collation"] = new(0, 0, Gives.Text, _ => Library.Namespace + "/collation/codepoint");
        all["encode-for-uri"] = new(1, 1, Gives.Text, a => Uri.EscapeDataString(a.String(0)));
        all["iri-to-uri"] = new(1, 1, Gives.Text, a => Escape(a.String(0), " <>\"{}|\\^`"));
        all["escape-html-uri"] = new(1, 1, Gives.Text, a => Escape(a.String(0), ""));
    }

    // The context item need not be a string.
    private static string Subject(Arguments a) => a.Call.Arguments[0] is ContextItem ? a.Text(0) : a.String(0);

    private static string Concat(Arguments a)
    {
        string[] parts = new string[a.Count];
        long length = 0;
        for (int i = 0; i < parts.Length; i++)
            Strings.CheckLength(length += (parts[i] = a.Text(i)).Length);
        return string.Concat(parts);
    }

    /// <summary>The part of a string or a sequence that a start from 1 and a length select.</summary>
    public static (int Start, int End) Slice(Arguments a, int length)
    {
        double first = Numeric.Round(a.Double(1)), end = a.Count > 2 ? first + Numeric.Round(a.Double(2)) : double.PositiveInfinity;
        (first, end) = (Math.Max(first, 1), Math.Min(end, length + 1.0));
        return first < end ? ((int)first - 1, (int)end - 1) : (0, 0);
    }

    private static string Substring(Arguments a)
    {
        string text = a.String(0);
        int length = Strings.Length(text);
        var (start, end) = Slice(a, length);
        return length == text.Length ? text[start..end] : string.Concat(CodePoints(text).GetRange(start, end - start).ConvertAll(char.ConvertFromUtf32));
    }

    private static string Cut(string text, string mark, bool before) =>
        text.IndexOf(mark, StringComparison.Ordinal) is >= 0 and var at ? before ? text[..at] : text[(at + mark.Length)..] : "";

    private static List<int> CodePoints(string text)
    {
        var codes = new List<int>(text.Length);
        foreach (var rune in text.EnumerateRunes())
            codes.Add(rune.Value);
        return codes;
    }

    private static string Character(object item) =>
        AtomicType.Find("integer")!.Promote(Atoms.Of(item)) is BigInteger code && code.GetBitLength() < 31 && XmlText.IsCharacter((int)code)
            ? char.ConvertFromUtf32((int)code) : throw new XPathException($"{Atoms.Describe(item)} is not the code point of a character that XML allows");

    private static string Translate(string text, string from, string to)
    {
        var result = new StringBuilder(text.Length);
        if (Strings.HasPairs(from) || Strings.HasPairs(to))
        {
            List<int> sources = CodePoints(from), targets = CodePoints(to);
            foreach (int code in CodePoints(text))
                result.Append(sources.IndexOf(code) is var at && at >= targets.Count ? "" : char.ConvertFromUtf32(at < 0 ? code : targets[at]));
            return result.ToString();
        }

        var rest = text.AsSpan();
        for (int next; (next = rest.IndexOfAny(from)) >= 0; rest = rest[(next + 1)..])
        {
            result.Append(rest[..next]);
            if (from.IndexOf(rest[next]) is var at && at < to.Length)
                result.Append(to[at]);
        }
        return rest.Length == text.Length ? text : result.Append(rest).ToString();
    }

    // .NET maps one character to one, and leaves two of Latin's alone.
    private static string Upper(string text) => Ascii.IsValid(text) ? text.ToUpperInvariant()
        : text.ToUpperInvariant().Replace("ß", "SS").Replace('ı', 'I').Replace('ſ', 'S').Replace("ﬀ", "FF").Replace("ﬁ", "FI").Replace("ﬂ", "FL").Replace("ﬃ", "FFI").Replace("ﬄ", "FFL");

    private static string Normalize(string text, string form)
    {
        NormalizationForm? known = form switch
        {
            "NFC" => NormalizationForm.FormC,
            "NFD" => NormalizationForm.FormD,
            "NFKC" => NormalizationForm.FormKC,
            "NFKD" => NormalizationForm.FormKD,
            "" => null,
            _ => throw new XPathException($"{Wording.Quote(form)} is not a normalization form"),
        };
        if (known is null || Ascii.IsValid(text))
            return text;

        // Without ICU, .NET hands the text back as it is.
        return "e\u0301".Normalize().Length == 1 ? text.Normalize(known.Value) : throw new XPathException("`normalize-unicode()` supports only ASCII here, since this program has no Unicode tables for it");
    }

    private static string Escape(string text, string alsoEscaped)
    {
        var result = new StringBuilder();
        foreach (byte b in Encoding.UTF8.GetBytes(text))
            _ = b is < 32 or > 126 || alsoEscaped.Contains((char)b) ? result.Append(CultureInfo.InvariantCulture, $"%{b:X2}") : result.Append((char)b);
        return result.ToString();
    }
}
