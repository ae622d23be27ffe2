namespace Assay.Fields;

/// <summary>Faults in X3D's field values that its XSD cannot express.</summary>
internal static class FieldRules
{
    public static Rule UnquotedString { get; } = new("X3D001", "unquoted-string", Layer.Semantic, Severity.Error,
        "A string in an MFString is not in double quotes.",
        """
        Each string of an MFString has double quotes of its own inside the attribute, even if it is the only one.
        Inside a string, write `\"` for a quote and `\\` for a backslash. Without the quotes, viewers disagree:
        some read one string, some split it at spaces, and some read nothing.

            url="a.png"              wrong
            url='"a.png" "b.png"'    right
        """);

    public static Rule ImageSize { get; } = new("X3D002", "image-size", Layer.Semantic, Severity.Error,
        "An SFImage does not have the pixels that it declares.",
        """
        An image is its width, its height and its number of components (0 to 4), then exactly width × height integers,
        one for each pixel. A pixel's components are packed into its integer: red is `0xFF0000`.

            image="2 1 3 0xFF0000 0x00FF00"
        """);

    public static IEnumerable<Rule> All => [UnquotedString, ImageSize];
}
