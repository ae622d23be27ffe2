namespace Assay;

/// <summary>Faults against XML itself.</summary>
internal static class XmlRules
{
    public static Rule IllFormed { get; } = new("XML001", "ill-formed", Layer.Syntax, Severity.Error,
        "The markup breaks the rules of XML.",
        """
        Every start tag needs a matching end tag, every attribute a quoted value, and the document exactly one
        root element. No XML reader will open the file until this is mended.

        If the fault leaves the structure in doubt, checking stops there, and more findings may follow once it is mended.
        """);

    public static Rule Truncated { get; } = new("XML002", "truncated", Layer.Syntax, Severity.Error,
        "The file ends in the middle of the document.",
        """
        Usually a copy, a download or the program that wrote the file was interrupted. Write or fetch it again.
        If the content is all there, add the missing end tags, or the missing quote.
        """);

    public static Rule BadEncoding { get; } = new("XML003", "bad-encoding", Layer.Syntax, Severity.Error,
        "The bytes are not text in the file's encoding.",
        """
        A file is UTF-8 unless a byte-order mark or its XML declaration says otherwise. Assay does not guess
        a code page. Save the file as UTF-8, or declare the encoding that it really has:

            <?xml version="1.0" encoding="windows-1252"?>
        """);

    public static Rule IllegalCharacter { get; } = new("XML004", "illegal-character", Layer.Syntax, Severity.Error,
        "The text holds a character that XML does not allow.",
        """
        XML 1.0 allows no control characters but tab, line feed and carriage return, not even as references.
        They often come with text pasted from a word processor or a terminal. Delete them.
        """);

    public static Rule BadReference { get; } = new("XML005", "bad-reference", Layer.Syntax, Severity.Error,
        "An `&` does not start a known reference.",
        """
        Write a literal ampersand as `&amp;`, also in URLs. XML defines only `&amp;`, `&lt;`, `&gt;`, `&quot;` and `&apos;`;
        for HTML's entities, write the character itself or its number (`&#160;`).
        """);

    public static Rule ExternalEntity { get; } = new("XML006", "external-entity", Layer.Syntax, Severity.Error,
        "The document takes part of its content from another file or a URL.",
        """
        Assay never fetches external entities, so it cannot check that content. An archive would not receive it either.
        Put the entity's text in the document.
        """);

    public static Rule BadNamespace { get; } = new("XML007", "bad-namespace", Layer.Syntax, Severity.Error,
        "A namespace prefix is undeclared or wrongly declared.",
        """
        A name such as `xsi:type` needs an `xmlns:xsi="..."` attribute on its element or on one around it.
        A prefix cannot be bound to the empty string, and `xml` and `xmlns` cannot be rebound.
        """);

    public static IEnumerable<Rule> All => [IllFormed, Truncated, BadEncoding, IllegalCharacter, BadReference, ExternalEntity, BadNamespace];
}
