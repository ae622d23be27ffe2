using System.Text;
using Assay.Input;

namespace Assay.Validation;

/// <summary>The fixes that hold for any schema: misspelt names and values, and stray text.</summary>
internal static class SchemaFixes
{
    private const string Lead = "did you mean `", Tail = "`?";

    public static Fix? For(SchemaFault fault, SourceText source)
    {
        var written = source.Parsed.Span.Slice(fault.Place.Offset, fault.Place.Length);
        if (fault.Rule == SchemaRules.UnexpectedText && fault.Message.StartsWith("text ", StringComparison.Ordinal))
            return Fix.Unsafe("remove the text", new Edit(EditKind.Replace, fault.Place));
        if (fault.Help is not { } help || !help.StartsWith(Lead, StringComparison.Ordinal) || !help.EndsWith(Tail, StringComparison.Ordinal) || written.Length > 256)
            return null;

        string meant = help[Lead.Length..^Tail.Length], found = Encoding.UTF8.GetString(written);
        bool isName = fault.Rule == SchemaRules.UnknownElement || fault.Rule == SchemaRules.UnknownAttribute;
        bool isValue = fault.Rule == SchemaRules.NotInEnumeration || fault.Rule == SchemaRules.InvalidValue;

        // Whatever would need an escape, has a prefix, or was clipped for the message is left to the author.
        if (!(isName || isValue) || found == meant || (found + meant).Any(c => c is '&' or '<' or '"' or '\'' or '\\' or '…') || (isName && found.Contains(':')))
            return null;
        return Fix.Of(IsSameWord(found, meant), $"write {Wording.Quote(meant)}", new Edit(isName ? EditKind.Rename : EditKind.Replace, fault.Place, meant));
    }

    /// <summary>Whether two spellings differ only in letter case and underscores, so that one cannot mean anything but the other.</summary>
    public static bool IsSameWord(string one, string other) => one.Replace("_", "").Equals(other.Replace("_", ""), StringComparison.OrdinalIgnoreCase);
}
