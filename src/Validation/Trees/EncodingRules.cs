namespace Assay.Validation;

/// <summary>Faults that only JSON and HDF5 can have.</summary>
internal static class EncodingRules
{
    public static Rule DamagedJson { get; } = new("ENC001", "damaged-json", Layer.Syntax, Severity.Error,
        "The file is not JSON as RFC 8259 defines it.",
        """
        JSON is UTF-8, and has no comments, no comma after a last item, and no `NaN` or `Infinity`.
        A file that stops in the middle of a value was cut short: copy or export it again.
        """);

    public static Rule DamagedHdf5 { get; } = new("ENC002", "damaged-hdf5", Layer.Syntax, Severity.Error,
        "The file starts as HDF5, but cannot be read.",
        """
        The file is cut short or corrupt, or it takes data from other files, which an archive would not get.
        The finding gives the path at which reading failed. Copy the file again in binary mode, or export it again.
        """);

    public static Rule DuplicateKey { get; } = new("ENC003", "repeated-key", Layer.Syntax, Severity.Error,
        "A JSON object has the same key twice.",
        """
        Some readers take the first value and others the last, so the file has no one meaning. Remove one of the two.
        """);

    public static Rule WrongKind { get; } = new("ENC004", "wrong-kind", Layer.Syntax, Severity.Error,
        "A JSON or HDF5 value is of the wrong kind, such as a list where an object belongs.",
        """
        In EMDB-SFF, every `*_list` and every list of references is a list, and `colour` is a list of three or four numbers.
        Numbers are not quoted. The `data` of a matrix, a mesh or a lattice is one string, even in HDF5.
        """);

    public static Rule NestedRoot { get; } = new("ENC005", "nested-root", Layer.Syntax, Severity.Warning,
        "The segmentation is wrapped in a group or object named `segmentation`.",
        """
        A pre-release writer did this. Today's readers look at the root of the file, and find nothing there.
        `assay convert` writes the file without the wrapper.
        """);

    public static IEnumerable<Rule> All => [DamagedJson, DamagedHdf5, DuplicateKey, WrongKind, NestedRoot];
}
