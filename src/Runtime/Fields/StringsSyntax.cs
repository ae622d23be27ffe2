using System.Text;
using Assay.Datatypes;
using Assay.Xml;

namespace Assay.Fields;

/// <summary>Strings in double quotes, with backslash escapes: X3D's MFString.</summary>
internal sealed class StringsSyntax : FieldSyntax
{
    public override bool IgnoresLineBreaks => false;

    public static string Key(ReadOnlySpan<byte> text) => Split(text, out string[] items) is null ? string.Join('\u0002', items) : "\u0001?";

    /// <summary>The strings, as far as they can be understood.</summary>
    public static string[] Items(ReadOnlySpan<byte> text)
    {
        Split(text, out string[] items);
        return items;
    }

    public override ValueFault? Check(ReadOnlySpan<byte> text, ValueContext context)
    {
        var fault = Split(text, out string[] items);
        context.Parsed = items;
        return fault;
    }

    private static ValueFault? Split(ReadOnlySpan<byte> text, out string[] items)
    {
        items = [];
        if (!text.Contains((byte)'"') && !XmlText.IsBlank(text))
        {
            items = [Encoding.UTF8.GetString(text)];
            return new ValueFault(FieldRules.UnquotedString, "is not in double quotes", $"each string needs its own quotes inside the attribute: `'\"{Wording.Clip(items[0], 40)}\"'`") { IsUnderstood = true };
        }

        var found = new List<string>();
        for (int at = XmlText.SkipSpace(text, 0); at < text.Length;)
        {
            if (text[at] != '"')
                return new ValueFault(FieldRules.UnquotedString, "is outside the double quotes", "quote each string, and write a quote inside one as `\\\"`") { Part = ItemAt(text, at) };
            int start = at++;
            while (at < text.Length && text[at] != '"')
                at += text[at] == '\\' ? 2 : 1;
            if (at >= text.Length)
                return new ValueFault(FieldRules.UnquotedString, "has no closing quote", "a backslash before a quote escapes it; write a backslash as `\\\\`") { Part = Place.Between(start, text.Length) };
            found.Add(Unescape(Encoding.UTF8.GetString(text[(start + 1)..at])));

            // Outside the strings, commas are white space.
            for (at++; at < text.Length && (XmlText.IsSpace(text[at]) || text[at] == ',');)
                at++;
        }
        items = [.. found];
        return null;
    }

    // Any other backslash stands for itself, as in a Windows path.
    private static string Unescape(string text)
    {
        if (!text.Contains('\\'))
            return text;
        var plain = new StringBuilder(text.Length);
        for (int i = 0; i < text.Length; i++)
            plain.Append(text[text[i] == '\\' && i + 1 < text.Length && text[i + 1] is '"' or '\\' ? ++i : i]);
        return plain.ToString();
    }
}
