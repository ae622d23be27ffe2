namespace Assay.Tools.X3DSchema;

/// <summary>Reads the lines that declare fields and attributes.</summary>
internal static class FieldParser
{
    public static Field Parse(Line line, VersionSet versions) => line.Keyword switch
    {
        "initializeOnly" or "inputOutput" or "inputOnly" or "outputOnly" => ParseField(line, versions),
        "attribute" => ParseAttribute(line, versions),
        "container" => ParseContainer(line, versions),
        _ => throw line.Error($"Unexpected '{line.Keyword}'. Expected an access type, attribute, container, content or formerly."),
    };

    private static Field ParseField(Line line, VersionSet versions)
    {
        var options = line.Options(3, "type=", "default=", "range=", "bounds=", "accepts=", "name=", "required", "text");
        var field = Create(line, versions, options) with { FieldType = line.Words[1], Access = line.Keyword };
        if (field.HoldsNodes != options.ContainsKey("accepts"))
            throw line.Error("SFNode and MFNode fields need accepts=, and other fields cannot have it.");

        var hasValue = line.Keyword is "initializeOnly" or "inputOutput" && !field.HoldsNodes && !options.ContainsKey("text");
        if (hasValue || options.ContainsKey("type"))
            return field with { XmlType = options.GetValueOrDefault("type") ?? field.FieldType };

        return field is { Default: null, Range: null, ClrName: null, IsRequired: false }
            ? field
            : throw line.Error($"'{field.Name}' is not an attribute, so default=, range=, name= and required do not apply.");
    }

    private static Field ParseAttribute(Line line, VersionSet versions) =>
        Create(line, versions, line.Options(3, "default=", "range=", "name=", "required")) with { XmlType = line.Words[1] };

    private static Field ParseContainer(Line line, VersionSet versions) => new(line, Field.ContainerField, versions)
    {
        Default = line.Word(1, "the default containerField"),
        XmlType = line.Options(2, "type=").GetValueOrDefault("type", "xs:NMTOKEN"),
    };

    private static Field Create(Line line, VersionSet versions, Dictionary<string, string> options)
    {
        if (options.ContainsKey("required") && options.ContainsKey("default"))
            throw line.Error("A required attribute cannot have a default.");

        return new Field(line, line.Word(2, "a type and a name"), versions)
        {
            Default = options.GetValueOrDefault("default"),
            IsRequired = options.ContainsKey("required"),
            Range = options.TryGetValue("range", out var range) ? Interval.Parse(range, line) : null,
            Bounds = options.TryGetValue("bounds", out var bounds) ? Interval.Parse(bounds, line) : null,
            Accepts = options.GetValueOrDefault("accepts")?.Split(',') ?? [],
            ClrName = options.GetValueOrDefault("name"),
        };
    }
}
