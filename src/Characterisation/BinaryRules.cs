namespace Assay.Characterisation;

/// <summary>What can be wrong with a file that is read by a description. A description's checks pick among these by name.</summary>
internal static class BinaryRules
{
    public static Rule BadSignature { get; } = new("BIN001", "bad-signature", Layer.Syntax, Severity.Error,
        "The file does not start as its format must.",
        """
        Its name or the rest of its header says what it should be, but its first bytes are wrong. A transfer in text mode
        does this, by changing line ends or clearing the top bit of each byte. Fetch the file again in binary mode.
        If it is really in another format, rename it.
        """);

    public static Rule Truncated { get; } = new("BIN002", "cut-short", Layer.Syntax, Severity.Error,
        "The file ends before something that it declares.",
        """
        A length or an offset reaches past the end of the file. Usually a copy or a download was cut short, and what is
        missing cannot be recovered from this file. Fetch it again.
        """);

    public static Rule Malformed { get; } = new("BIN003", "malformed-structure", Layer.Syntax, Severity.Error,
        "The bytes do not have the structure that the description gives.",
        """
        The finding says what was expected, and what is there. `assay extract FILE --trace` shows every step that led to it.
        """);

    public static Rule Checksum { get; } = new("BIN004", "checksum-mismatch", Layer.Syntax, Severity.Error,
        "Stored bytes do not match their checksum.",
        """
        The bytes or the checksum changed after the file was written. Restore the file from another copy.
        Writing a new checksum would only hide the damage.
        """);

    public static Rule DamagedContent { get; } = new("BIN005", "damaged-content", Layer.Syntax, Severity.Error,
        "The pixels, samples or compressed data cannot be decoded.",
        """
        The structure around them is readable, but the data is corrupt, or there is less or more of it than the header says.
        Viewers often show such a file without complaint, and fill in what is missing. Restore it from another copy.
        """);

    public static Rule InvalidValue { get; } = new("BIN101", "invalid-field", Layer.Semantic, Severity.Error,
        "A field holds a value that the format forbids.",
        """
        The value is out of range, or contradicts another field. Readers will differ in what they make of it.
        Export the file again from its source.
        """);

    public static Rule MissingPart { get; } = new("BIN102", "missing-part", Layer.Semantic, Severity.Error,
        "A chunk, tag or block that the format requires is absent.",
        """
        Without it, a reader has to guess or give up. Export the file again from its source.
        """);

    public static Rule MisplacedPart { get; } = new("BIN103", "misplaced-part", Layer.Semantic, Severity.Error,
        "A chunk, tag or block is repeated, out of order or not allowed here.",
        """
        Readers may ignore it or refuse the file. This is typical of a tool that edits metadata without knowing the format's rules.
        """);

    public static Rule TrailingData { get; } = new("BIN201", "trailing-data", Layer.Semantic, Severity.Warning,
        "Bytes follow the end of the file's structure.",
        """
        Readers ignore them, and a migration will lose them. They may be padding, or another file that was appended.
        """);

    public static Rule Irregular { get; } = new("BIN202", "irregular-field", Layer.Semantic, Severity.Warning,
        "A field departs from the specification in a way that readers tolerate.",
        """
        The content is not affected. Writing the file again with a current library usually mends it.
        """);

    public static Rule NotDecoded { get; } = new("BIN203", "content-not-decoded", Layer.Semantic, Severity.Warning,
        "The content is in an encoding that Assay cannot decode.",
        """
        The structure was checked, but damage inside the content would go unseen. `assay compare` can only compare
        the stored bytes of such a file.
        """);

    public static Rule UnusableSource { get; } = new("BIN301", "unusable-source", Layer.Semantic, Severity.Error,
        "A file or archive member that the description reads is missing, or lies outside the input's folder.",
        """
        External sources must be inside the folder of the file being read, also after links are followed.
        Archive members are read in memory, and must not name a place outside the archive.
        """);

    public static IReadOnlyList<Rule> All { get; } =
        [BadSignature, Truncated, Malformed, Checksum, DamagedContent, InvalidValue, MissingPart, MisplacedPart, TrailingData, Irregular, NotDecoded, UnusableSource];

    public static Rule? Find(string name) => All.FirstOrDefault(rule => rule.Name == name);
}
