using Assay.Generator.Model;

namespace Assay.Generator.Planning;

/// <summary>The text of doc comments. What comes from a schema is escaped here, so it cannot end a tag or a line.</summary>
internal static class Docs
{
    public static string Escape(string text) => string.Concat(text.Select(c => c switch
    {
        '&' => "&amp;",
        '<' => "&lt;",
        '>' => "&gt;",
        _ when char.IsControl(c) || char.IsWhiteSpace(c) || char.GetUnicodeCategory(c) == System.Globalization.UnicodeCategory.Format => " ",
        _ => c.ToString(),
    }));

    public static string Code(string text) => text.Length == 0 ? "empty" : $"<c>{Escape(text)}</c>";

    public static string Of(string? written, string otherwise) => written is null ? otherwise : Escape(written) + (char.IsLetterOrDigit(written[^1]) ? "." : "");

    public static string OfType(TypeModel type) => Of(
        type.Documentation ?? type.Owner?.Documentation,
        type.Name is { } name ? $"The type {Code(name.Local)}." : type.Owner?.Name is { } owner ? $"The type of {Code(owner.Local)}." : "A type without a name in the schema.");

    public static string Versions(SchemaModel model, int set)
    {
        var members = model.Versions.Where((_, i) => ((set >> i) & 1) != 0).Select(Escape).ToList();
        return members.Count == model.Versions.Count || members.Count == 0 ? ""
            : members[0] == Escape(model.Versions[^members.Count]) ? $" Since version {members[0]}."
            : $" Only in version {string.Join(", ", members)}.";
    }
}
