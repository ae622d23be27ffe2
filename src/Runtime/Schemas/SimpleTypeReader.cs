using System.Globalization;
using System.Text;
using Assay.Datatypes;
using Assay.Fields;
using Assay.Xml;

namespace Assay.Schemas;

/// <summary>Makes a simple type from its line.</summary>
internal static class SimpleTypeReader
{
    public static SimpleType Read(SchemaView view, ModelRecord record)
    {
        var name = record.Name == "-" ? null : view.Model.ToName(record.Name);
        if (record.Text("list") is { } itemId)
        {
            var item = view.Get<SimpleType>(itemId);
            return new SimpleType(Builtins.AnySimpleType) { Name = name, Item = item, IdRole = item.IdRole, WhiteSpace = WhiteSpace.Collapse };
        }
        if (record.Has("member"))
        {
            var members = record.Texts("member").ConvertAll(view.Get<SimpleType>);
            var role = IdRole.None;
            foreach (var member in members)
                role |= member.IdRole;
            return new SimpleType(Builtins.AnySimpleType) { Name = name, Members = [.. members], IdRole = role, Expected = record.Text("expected") };
        }

        var baseType = view.Get<SimpleType>(record.Text("base")!);
        var syntax = Syntax(record);
        return new SimpleType(baseType)
        {
            Name = name,
            Syntax = syntax ?? baseType.Syntax,
            Expected = record.Text("expected") ?? baseType.Expected,
            WhiteSpace = record.Text("whiteSpace") switch { "replace" => WhiteSpace.Replace, "collapse" => WhiteSpace.Collapse, _ => baseType.WhiteSpace },
            Facets = ReadFacets(view, record, baseType),
        };
    }

    /// <summary>The prefixes that a line's values may use.</summary>
    public static NamespaceScope Scope(ModelRecord record)
    {
        var scope = new NamespaceScope();
        foreach (string binding in record.Texts("xmlns"))
            scope.Declare(binding[..binding.IndexOf('=')], binding[(binding.IndexOf('=') + 1)..]);
        return scope;
    }

    private static Facets ReadFacets(SchemaView view, ModelRecord record, SimpleType baseType)
    {
        var inherited = baseType.Facets;
        var patterns = record.Texts("pattern");
        return new Facets
        {
            MinLength = record.Number("length") ?? record.Number("minLength") ?? inherited.MinLength,
            MaxLength = record.Number("length") ?? record.Number("maxLength") ?? inherited.MaxLength,
            TotalDigits = record.Number("totalDigits") ?? inherited.TotalDigits,
            FractionDigits = record.Number("fractionDigits") ?? inherited.FractionDigits,
            Min = ReadBound(record, "min") ?? inherited.Min,
            Max = ReadBound(record, "max") ?? inherited.Max,
            Patterns = patterns.Count == 0 ? inherited.Patterns : [.. inherited.Patterns, new Pattern(patterns)],
            Enumeration = record.Has("enumeration") ? ReadEnumeration(view, record, baseType) : inherited.Enumeration,
        };
    }

    private static Bound? ReadBound(ModelRecord record, string end) =>
        record.Text(end + "Inclusive") is { } inclusive ? new Bound(inclusive, true)
        : record.Text(end + "Exclusive") is { } exclusive ? new Bound(exclusive, false) : null;

    private static Enumeration ReadEnumeration(SchemaView view, ModelRecord record, SimpleType baseType)
    {
        var context = new ValueContext(Scope(record));
        var spellings = record.Texts("enumeration", view.Bit);
        var keys = new HashSet<string>();
        foreach (string spelling in spellings)
            keys.Add(baseType.Key(Encoding.UTF8.GetBytes(spelling), context));
        return new Enumeration(spellings, keys, value =>
            record.Entries("enumeration").Find(entry => entry.Value == value && (entry.Versions & view.Bit) == 0) is { } other ? view.Model.Versions.Describe(other.Versions) : null);
    }

    private static FieldSyntax? Syntax(ModelRecord record) => record.Text("syntax") switch
    {
        "numbers" => new NumbersSyntax(
            record.Text("item") switch { "int" => NumberKind.Int32, "float" => NumberKind.Single, _ => NumberKind.Double },
            record.Number("width") ?? 1, record.Has("many"), Real(record.Text("low")), Real(record.Text("high"))),
        "booleans" => new BooleansSyntax(),
        "strings" => new StringsSyntax(),
        "images" => new ImagesSyntax(record.Has("many")),
        "base64" => new Base64Syntax(),
        _ => null,
    };

    private static double? Real(string? text) => text is null ? null : double.Parse(text, CultureInfo.InvariantCulture);
}
