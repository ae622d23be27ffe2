namespace Assay.Characterisation;

/// <summary>What can be wrong with an XCEL description that fits the schema.</summary>
internal static class DescriptionRules
{
    public static Rule UnknownReference { get; } = new("XCL101", "unknown-reference", Layer.Semantic, Severity.Error,
        "A reference names no element of the description.",
        """
        `xcelRef`, `valueRef`, `listRef`, `internalSource` and the names in an expression must be the `identifier` of an item
        or a symbol. `nameRef` and `xcelNameRef` must be the `name` of one. Otherwise the branch can never match.
        """);

    public static Rule DuplicateIdentifier { get; } = new("XCL102", "duplicate-identifier", Layer.Semantic, Severity.Error,
        "Two elements of a description have the same identifier.",
        """
        A processing could not tell which of them to change. Rename one; elements that nothing refers to need no identifier.
        """);

    public static Rule BadMethod { get; } = new("XCL103", "bad-method", Layer.Semantic, Severity.Error,
        "A method is unknown, is in the wrong kind of processing, or has the wrong parameters.",
        """
        Methods that change an element belong in a `pushXCEL` or `pullXCEL` with a target. Those that act on the reader belong
        in a `configureParser`. The finding says what the method takes.
        """);

    public static Rule BadValue { get; } = new("XCL104", "bad-expression", Layer.Semantic, Severity.Error,
        "An expression, a pattern or a listed value cannot be understood.",
        """
        Expressions and regular expressions must parse. The values and range bounds of a numeric symbol must be decimal numbers.
        """);

    public static Rule EndlessLoop { get; } = new("XCL105", "endless-loop", Layer.Semantic, Severity.Error,
        "An element repeats, or pulls itself, without reading anything.",
        """
        A `multiple` element repeats until it fails. If it can match without reading a byte, it need never fail.
        Make one of its children required. Likewise, a template must read something before it pulls itself again.
        """);

    public static IEnumerable<Rule> All => [UnknownReference, DuplicateIdentifier, BadMethod, BadValue, EndlessLoop];
}
