using Assay.Characterisation;

namespace Assay.Info;

/// <summary>The properties of an image or a sound.</summary>
internal static class MediaSummary
{
    private const int MostValues = 8;

    public static Summary Of(ExtractedFile file)
    {
        var summary = new Summary(file.Path, file.Format!, file.Format!.ToUpperInvariant());
        summary.Facts.Add(new("objects", (long)file.Objects.Count, "objects"));
        summary.Add("properties", file.Objects.SelectMany((item, index) => item.Properties.Select(Fact[] (property) =>
        [
            new("object", index + 1L, file.Objects.Count > 1 ? "object" : null),
            new("name", property.Name, "name"),
            new("value", property.Values.Count > MostValues ? Wording.Count(property.Values.Count, "value") : string.Join(", ", property.Values), "value"),
        ])));
        return summary;
    }
}
