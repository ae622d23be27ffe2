using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Assay.Validation;

/// <summary>A value of a TOML file, with where it and its key are written.</summary>
/// <param name="Content">A string, a long or a bool; a list of values; a dictionary of them; or null for any other kind.</param>
/// <param name="At">The value.</param>
/// <param name="KeyAt">Its key; for an item of a list, the item.</param>
internal sealed record TomlValue(object? Content, TextPosition At, TextPosition KeyAt)
{
    /// <summary>The root table; null, with problems, if the text is not TOML.</summary>
    public static TomlValue? Parse(string text, Action<TextPosition, string> complain)
    {
        var document = SyntaxParser.Parse(text, "", true);
        if (document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } first)
        {
            complain(first.Span.Start, first.Message);
            return null;
        }

        var root = NewTable(default);
        Fill(root, document.KeyValues);
        foreach (var table in document.Tables)
        {
            var (owner, name, at) = Descend(root, table.Name!);
            var own = table is TableArraySyntax ? NewTable(at) : owner.GetValueOrDefault(name) ?? (owner[name] = NewTable(at));
            if (table is TableArraySyntax)
                ((owner.GetValueOrDefault(name) ?? (owner[name] = new TomlValue(new List<TomlValue>(), at, at))).Content as List<TomlValue>)?.Add(own);
            Fill(own, table.Items);
        }
        return root;
    }

    private static TomlValue NewTable(TextPosition at) => new(new Dictionary<string, TomlValue>(), at, at);

    // The parser has refused a key that is defined twice, or as two kinds.
    private static Dictionary<string, TomlValue> Members(TomlValue table) =>
        (table.Content is List<TomlValue> { Count: > 0 } list ? list[^1] : table).Content as Dictionary<string, TomlValue> ?? [];

    private static void Fill(TomlValue table, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (var pair in pairs)
        {
            var (owner, name, at) = Descend(table, pair.Key!);
            owner[name] = Of(pair.Value!, at);
        }
    }

    private static (Dictionary<string, TomlValue> Owner, string Name, TextPosition At) Descend(TomlValue table, KeySyntax key)
    {
        List<BareKeyOrStringValueSyntax> parts = [key.Key!, .. key.DotKeys.Select(part => part.Key!)];
        var owner = Members(table);
        foreach (var part in parts.SkipLast(1))
            owner = Members(owner.GetValueOrDefault(NameOf(part)) ?? (owner[NameOf(part)] = NewTable(part.Span.Start)));
        return (owner, NameOf(parts[^1]), parts[^1].Span.Start);
    }

    private static string NameOf(BareKeyOrStringValueSyntax part) => (part as StringValueSyntax)?.Value ?? (part as BareKeySyntax)?.Key?.Text ?? "";

    private static TomlValue Of(ValueSyntax value, TextPosition keyAt)
    {
        if (value is InlineTableSyntax inline)
        {
            var table = NewTable(value.Span.Start) with { KeyAt = keyAt };
            Fill(table, inline.Items.Select(item => item.KeyValue!));
            return table;
        }
        return new TomlValue(value switch
        {
            StringValueSyntax text => text.Value,
            IntegerValueSyntax number => number.Value,
            BooleanValueSyntax flag => flag.Value,
            ArraySyntax array => array.Items.Select(item => Of(item.Value!, item.Value!.Span.Start)).ToList(),
            _ => (object?)null,
        }, value.Span.Start, keyAt);
    }
}
