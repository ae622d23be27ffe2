namespace Assay;

/// <summary>Faults against a schema.</summary>
internal static class SchemaRules
{
    public static Rule UnknownElement { get; } = Error("XSD001", "unknown-element",
        "The schema has no such element.",
        """
        Names are case-sensitive, and an element's namespace is part of its name. Correct the name, or remove the element.
        An element that one program adds to a format is unknown to every other reader.
        """);

    public static Rule MisplacedElement { get; } = Error("XSD002", "misplaced-element",
        "A known element stands where it is not allowed.",
        """
        Its parent does not take it at all, takes it at another position, or has enough of them already.
        Move it or remove it. Its own attributes and children are still checked.
        """);

    public static Rule MissingElement { get; } = Error("XSD003", "missing-element",
        "A required child element is absent.",
        """
        Add the element at the position that the finding names. Children must be in the schema's order.
        """);

    public static Rule UnknownAttribute { get; } = Error("XSD004", "unknown-attribute",
        "The element has no such attribute.",
        """
        Names are case-sensitive: `diffusecolor` is not `diffuseColor`. Most readers ignore an attribute that they
        do not know, so its value silently has no effect. Correct the name, or remove the attribute.
        """);

    public static Rule MissingAttribute { get; } = Error("XSD005", "missing-attribute",
        "A required attribute is absent.",
        """
        The schema gives this attribute no default, so readers cannot supply it. Add it.
        """);

    public static Rule InvalidValue { get; } = Error("XSD006", "invalid-value",
        "A value is not of its type.",
        """
        The finding says what was expected and, in a list, points at the first item that is wrong.
        Numbers take a decimal point, never a comma; booleans are lower case; dates are `YYYY-MM-DD`.
        """);

    public static Rule NotInEnumeration { get; } = Error("XSD007", "not-in-enumeration",
        "A value is not one of those that the schema lists.",
        """
        Listed values, and fixed ones, must match exactly, letter case included. Use one of those that the finding names.
        """);

    public static Rule OutOfRange { get; } = Error("XSD008", "out-of-range",
        "A value is too small, too large, too short or too long.",
        """
        The finding names the bound. Look for a wrong unit: degrees for radians, or 0 to 255 for 0 to 1.
        """);

    public static Rule UnexpectedText { get; } = Error("XSD009", "unexpected-text",
        "An element that takes no text has some.",
        """
        Stray text between tags is often a leftover of editing, such as a doubled `>` or half a comment.
        Remove it, or turn it into a comment.
        """);

    public static Rule WrongVersion { get; } = Error("XSD010", "wrong-version",
        "An element or attribute belongs to another version of the format.",
        """
        A document is checked against the version that it declares. Declare a version that has the element
        or attribute, or do without it.
        """);

    public static Rule BadType { get; } = Error("XSD011", "bad-type",
        "An element's `xsi:type` is unknown, not allowed, or needed but absent.",
        """
        `xsi:type` must name a type of the schema that is derived from the element's own, in a way that the schema
        does not block. An element of an abstract type must name a concrete one; an abstract element cannot appear at all.
        """);

    public static Rule BadNil { get; } = Error("XSD012", "bad-nil",
        "`xsi:nil` is used where it cannot be.",
        """
        Only an element that the schema declares nillable may have `xsi:nil`. A nil element has no content and no fixed value.
        """);

    public static Rule DuplicateKey { get; } = Error("XSD013", "duplicate-key",
        "An ID, or a value that must be unique, occurs twice.",
        """
        References to the value would be ambiguous. Change one of the two, and the references that mean it.
        """);

    public static Rule UnresolvedReference { get; } = Error("XSD014", "unresolved-reference",
        "An IDREF or a key reference matches nothing.",
        """
        Correct the reference, or add the element that it should lead to.
        """);

    public static Rule IncompleteKey { get; } = Error("XSD015", "incomplete-key",
        "A field of a key is absent, repeated or not a simple value.",
        """
        Each element that an `xs:key` selects needs exactly one value for each field of the key.
        For `xs:unique` and `xs:keyref`, it may have at most one.
        """);

    public static Rule Unrepresentable { get; } = Error("XSD016", "unrepresentable-value",
        "A value does not fit the C# type that it is loaded into.",
        """
        XSD's integers and decimals have no bound, but `long` and `decimal` do. The value is left out, never wrapped or rounded.
        With a schema of your own, map the type to a wider one.
        """);

    public static IEnumerable<Rule> All =>
    [
        UnknownElement, MisplacedElement, MissingElement, UnknownAttribute, MissingAttribute, InvalidValue, NotInEnumeration, OutOfRange,
        UnexpectedText, WrongVersion, BadType, BadNil, DuplicateKey, UnresolvedReference, IncompleteKey, Unrepresentable,
    ];

    private static Rule Error(string id, string name, string summary, string explanation) =>
        new(id, name, Layer.Schema, Severity.Error, summary, explanation);
}
