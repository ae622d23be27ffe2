namespace Assay;

/// <summary>Faults that keep a file from being read as a document of a known format.</summary>
internal static class InputRules
{
    public static Rule Unrecognised { get; } = new("INP001", "unrecognised-format", Layer.Syntax, Severity.Error,
        "The file is in no format that Assay knows.",
        """
        The format is told from the content, not from the name: for XML, from the root element.
        A file that is named on the command line is always checked. In a folder, a file is checked
        if its extension or its root element belongs to a known format.

        Check that this is the right file, and that the program that wrote it was set to write XML.
        For XML of another kind, give its schema with `--schema`.
        """);

    public static Rule UnsupportedVersion { get; } = new("INP002", "unsupported-version", Layer.Syntax, Severity.Error,
        "The file is in a version of its format that Assay cannot check.",
        """
        Checking it against another version would only give misleading findings, so nothing else is reported.
        Export the file again in a supported version; the finding says which those are.
        """);

    public static Rule Empty { get; } = new("INP003", "empty-file", Layer.Syntax, Severity.Error,
        "The file has no content.",
        """
        An empty file is usually what a failed export, copy or download leaves behind. Write or fetch it again.
        """);

    public static Rule DamagedGzip { get; } = new("INP004", "damaged-gzip", Layer.Syntax, Severity.Error,
        "The file starts as gzip, but cannot be inflated to its end.",
        """
        The compressed data is cut short, or does not match its checksum. Nothing inside it can be trusted.
        Copy or download the file again, in binary mode.
        """);

    public static Rule LimitExceeded { get; } = new("INP005", "limit-exceeded", Layer.Syntax, Severity.Error,
        "The file needs more than a limit allows.",
        """
        Limits keep a small file from taking unbounded time or memory. If you trust the file, raise the limit
        that the finding names: `--max-depth`, `--max-entity-expansion`, `--max-inflated-size` or `--max-lattice-size`.
        In the SDK, these are the properties of `Limits`.
        """);

    public static Rule Unreadable { get; } = new("INP006", "unreadable-file", Layer.Syntax, Severity.Error,
        "The operating system would not let the file be read.",
        """
        The file was not checked, so it cannot pass. Look at its permissions, and at the target if it is a link.
        """);

    public static Rule UnusableSchema { get; } = new("INP007", "unusable-schema", Layer.Syntax, Severity.Error,
        "The schema that the file names with `xsi:schemaLocation` is broken.",
        """
        The file could not be checked, so the run ends with exit code 2. The finding gives the schema's file and line.
        Mend the schema, map its missing imports with `--catalog`, or name another with `--schema`.
        """);

    public static Rule BadSuppression { get; } = new("INP008", "bad-suppression", Layer.Semantic, Severity.Warning,
        "A comment that starts with `assay:` suppresses nothing.",
        """
        Such a comment is `<!-- assay: ignore RULES -->`, for the next element and all inside it, or `<!-- assay: ignore-file RULES -->`.
        The rules are ids, their prefixes, or names, separated by commas. A reason may follow after a colon.
        """);

    public static IEnumerable<Rule> All => [Unrecognised, UnsupportedVersion, Empty, DamagedGzip, LimitExceeded, Unreadable, UnusableSchema, BadSuppression];
}
