namespace Assay.Semantics.Sff;

/// <summary>What loading and converting report about their own work. Validation never does.</summary>
internal static class ConversionRules
{
    public static Rule LeftOut { get; } = new("SFF901", "left-out", Layer.Semantic, Severity.Warning,
        "A conversion could not carry something over.",
        """
        The target version or encoding has no place for it, or it has no meaning as it stands. The input still has it.
        If it matters, put it into `details` or a description, or mend the input and convert again.
        """);

    public static Rule Supplied { get; } = new("SFF902", "supplied", Layer.Semantic, Severity.Info,
        "A conversion added or rearranged something, because the target requires it.",
        """
        The finding says what was done. Check an identity transform above all: it claims that a voxel measures 1 Å.
        """);

    public static IEnumerable<Rule> All => [LeftOut, Supplied];
}
