namespace Assay.Characterisation.Comparing;

/// <summary>Pairs up two objects' properties, and sees through the ways in which formats say the same thing.</summary>
internal static class PropertyComparer
{
    /// <summary>Some names changed between XCL 2008 and 2009.</summary>
    public static string CurrentName(string name) => name switch
    {
        "imageType" => "colourSpaceName",
        "compression" => "compressionAlgorithm",
        "gamma" => "gammaValueRGB",
        "font" => "fontName",
        "orientation" => "imageOrientation",
        "rgbPalette" => "colourPalette",
        "backgroundColour" => "BackgroundColourRGB",
        _ => name,
    };

    public static ExtractedProperty? Find(ExtractedObject item, string name) => item.Find(name) ?? item.Properties.FirstOrDefault(property => CurrentName(property.Name) == CurrentName(name));

    public static IEnumerable<PropertyChange> Compare(int index, ExtractedObject source, ExtractedObject target)
    {
        foreach (string name in source.Properties.Concat(target.Properties).Select(property => CurrentName(property.Name)).Distinct())
        {
            IReadOnlyList<string> before = Find(source, name)?.Values ?? [], after = Find(target, name)?.Values ?? [];
            bool isKept = name is "resolutionX" or "resolutionY" && PerMetre(source, name) is { } x && PerMetre(target, name) is { } y ? Math.Abs(x - y) <= 1
                : before.Select(Meaning).ToHashSet().SetEquals(after.Select(Meaning));
            yield return new PropertyChange(index, name, before, after, isKept);
        }
    }

    /// <summary>Whether equal stored bytes would decode to equal content.</summary>
    public static bool AreCodedAlike(ExtractedObject source, ExtractedObject target) => Compare(0, source, target).All(change => change.IsKept
        || change.Name is not ("compressionAlgorithm" or "audioEncoding" or "colourSpaceName" or "colourPalette" or "bitsPerSample" or "samplesPerPixel" or "planarConfiguration" or "byteOrder"));

    private static string Meaning(string value) => value == "blackIsZero" ? "greyscale" : value;

    // Formats that count pixels per metre round to a whole number.
    private static double? PerMetre(ExtractedObject item, string name) =>
        (double?)Value.Parse(item.ValueOf(name)) * item.ValueOf("resolutionUnit") switch { "inch" => 1 / 0.0254, "centimeter" => 100, "metre" => 1, _ => (double?)null };
}
