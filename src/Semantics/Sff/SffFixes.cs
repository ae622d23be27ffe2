using Assay.Input;
using Assay.Schemas;
using Assay.Validation;

namespace Assay.Semantics.Sff;

/// <summary>Fixes for the ways in which known writers break the schema.</summary>
internal static class SffFixes
{
    public const string IdentityMatrix = "<transformation_matrix id=\"0\"><rows>3</rows><cols>4</cols><data>1 0 0 0 0 1 0 0 0 0 1 0</data></transformation_matrix>";

    /// <summary>What the official migrator leaves inside lists of references.</summary>
    public static ReadOnlySpan<byte> MigratorsLeftover => "nothing"u8;

    public static Fix? For(SchemaFault fault, SourceText source, StatedVersion? stated)
    {
        var (rule, place, message, _) = fault;
        if (rule == SchemaRules.UnexpectedText && source.Parsed.Span.Slice(place.Offset, place.Length).SequenceEqual(MigratorsLeftover) && message.EndsWith("external_references`", StringComparison.Ordinal))
            return Fix.Safe("remove the text", new Edit(EditKind.Replace, place));

        // The schema of dev0 had the id on the list by mistake; that is all that dev1 changed.
        if (rule == SchemaRules.WrongVersion && stated is not null && message.StartsWith("`software` has no attribute `id`", StringComparison.Ordinal))
            return Fix.Safe($"declare version `{SffVersions.Current}`", new Edit(EditKind.Replace, stated.Place, SffVersions.Current));

        if ((rule != SchemaRules.MissingAttribute && rule != SchemaRules.MissingElement) || ElementText.Named(source.Parsed, place) is not { } element)
            return null;
        string missing = message.Split('`') is [.., var last, _] ? last : "";
        return (element.Name, missing) switch
        {
            ("segment", "parent_id" or "parentID") => Fix.Safe($"set `{missing}` to 0", new Edit(EditKind.AddAttribute, place, "0", missing)),
            ("bounding_box", _) when element.IsEmpty && element.Attributes.All(pair => pair.Key.EndsWith("min", StringComparison.Ordinal) && pair.Value is "0" or "0." or "0.0") =>
                Fix.Safe("remove the empty box", new Edit(EditKind.Remove, place)),
            ("mesh_list" or "meshList" or "shape_primitive_list" or "shapePrimitiveList" or "lattice_list" or "latticeList", _) when element is { IsEmpty: true, Attributes.Count: 0 } =>
                Fix.Safe("remove the empty list", new Edit(EditKind.Remove, place)),
            ("three_d_volume" or "threeDVolume", _) when element is { IsEmpty: true, Attributes.Count: 0 } =>
                Fix.Unsafe("remove the empty volume", new Edit(EditKind.Remove, place)),
            ("primary_descriptor", "transform_list") =>
                Fix.Unsafe("add the identity transform", new Edit(EditKind.InsertBefore, place, $"<transform_list>{IdentityMatrix}</transform_list>")),
            _ => null,
        };
    }
}
