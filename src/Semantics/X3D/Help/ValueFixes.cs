using System.Text;
using Assay.Datatypes;
using Assay.Input;
using Assay.Xml;

namespace Assay.Semantics.X3D;

/// <summary>Rewrites a value that is in the habits of Classic VRML. A fix is only offered if the result is valid.</summary>
internal static class ValueFixes
{
    public static Fix? For(Place value, FieldFacts field, SimpleType type, SourceText source)
    {
        var raw = source.Parsed.Span.Slice(value.Offset, value.Length);
        string text = Encoding.UTF8.GetString(raw);
        if (field.Type == "MFString")
            return Quote(value, text, field, type, (char)source.Parsed.Span[value.End]);
        if (field.Type is "SFBool" or "MFBool")
            return IsValid(text.ToLowerInvariant(), type) ? Fix.Safe($"write {Wording.Quote(text.ToLowerInvariant())}", new Edit(EditKind.Replace, value, text.ToLowerInvariant())) : null;
        return field.Type is "SFString" or "SFImage" or "MFImage" || !text.Contains(',') ? null : DropCommas(value, text, field, type);
    }

    private static bool IsValid(string raw, SimpleType type) =>
        type.Check(Encoding.UTF8.GetBytes(References.ToString(Encoding.UTF8.GetBytes(raw), TextKind.Attribute)), new ValueContext(new NamespaceScope())) is null;

    private static Fix? Quote(Place value, string text, FieldFacts field, SimpleType type, char delimiter)
    {
        if (References.ToString(Encoding.UTF8.GetBytes(text), TextKind.Attribute).Contains('"'))
            return null;

        // Viewers read an unquoted value as one string. Where several keywords, addresses or apostrophes suggest a list, that is a guess.
        bool isProse = field.Name is "string" or "info" or "value" or "summary", hasApostrophes = text.Trim() is ['\'', .., '\''];
        string[] words = text.Split((char[])[' ', '\t', '\r', '\n', ','], StringSplitOptions.RemoveEmptyEntries);
        bool areKeywords = !isProse && words.Length > 1 && Array.TrueForAll(words, word => word.All(c => char.IsAsciiLetterUpper(c) || char.IsAsciiDigit(c) || c == '_'));
        string[] items = hasApostrophes ? [.. text.Trim().Split('\'').Where((_, index) => index % 2 == 1)] : areKeywords ? words : [isProse ? text : text.Trim()];
        string quoted = string.Join(' ', items.Select(item => $"\"{item.Replace("\\", "\\\\")}\""));
        if (!IsValid(quoted, type))
            return null;

        var edit = delimiter == '\'' ? new Edit(EditKind.Replace, value, quoted)
            : quoted.Contains('\'') ? new Edit(EditKind.Replace, value, quoted.Replace("\"", "&quot;"))
            : new Edit(EditKind.Replace, new Place(value.Offset - 1, value.Length + 2), $"'{quoted}'");
        return Fix.Of(!hasApostrophes && (isProse || words.Length == 1), "add the quotes", edit);
    }

    private static Fix? DropCommas(Place value, string text, FieldFacts field, SimpleType type)
    {
        var mended = new StringBuilder(text.Length);
        int numbers = 0, tight = 0;
        bool mayFollow = false, inNumber = false, isJoined = false, hasLongRun = false;
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] != ',')
            {
                if (!inNumber && text[i] > ' ')
                    mayFollow = ++numbers % field.Width == 0 && field.Type![0] == 'M';
                (inNumber, isJoined) = (text[i] > ' ', isJoined && text[i] > ' ');
                mended.Append(text[i]);
                continue;
            }
            bool isTight = inNumber && i + 1 < text.Length && text[i + 1] is > ' ' and not ',';
            (tight, hasLongRun, isJoined) = (tight + (isTight ? 1 : 0), hasLongRun || (isTight && isJoined), isTight);
            mended.Append(mayFollow ? "," : isTight ? " " : inNumber && i + 1 < text.Length && text[i + 1] == ',' ? " " : "");
            (mayFollow, inNumber) = (false, false);
        }
        if (!IsValid(mended.ToString(), type))
            return null;

        // "0,5 1,5" may be two numbers with decimal commas.
        bool couldBeDecimal = tight > 0 && !hasLongRun && !field.Type!.EndsWith("Int32", StringComparison.Ordinal) && (field.Type[0] == 'M' ? (numbers - tight) % field.Width == 0 : numbers - tight == field.Width);
        return Fix.Of(!couldBeDecimal, "remove the commas", new Edit(EditKind.Replace, value, mended.ToString()));
    }
}
