using Assay.Input;
using Assay.Xml;

namespace Assay.Validation;

/// <summary>Checks files that have no XML form.</summary>
internal interface IBinaryFormats
{
    /// <summary>Files named so are checked in a folder even if their content is not recognised.</summary>
    IEnumerable<string> Extensions { get; }

    /// <summary>Whether it takes a file with this name, and these first 64 bytes or fewer. It is not asked about a file that starts with <c>&lt;</c>.</summary>
    bool Recognises(ReadOnlySpan<byte> start, string name);

    /// <summary>The stream is at the file's start, and need not be seekable. The run drops ignored findings afterwards.</summary>
    FileReport Validate(Stream input, string name, Limits limits, CancellationToken cancellation);
}

/// <summary>Turns a format's other encodings into its XML form.</summary>
internal interface IOtherEncodings
{
    string FormatId { get; }

    /// <summary>Whether a file that was come across in a folder is one of them. The stream is left at its start.</summary>
    bool Recognises(ReadOnlyMemory<byte> start, Stream file);

    /// <summary>Null for bytes in none of them. For a damaged file, the XML form is empty and the sink knows why.</summary>
    SourceText? Translate(ArraySegment<byte> bytes, FindingSink sink, Limits limits, CancellationToken cancellation);
}

/// <summary>Follows a root element's <c>xsi:schemaLocation</c> to schemas on this machine.</summary>
internal interface ISchemaHints
{
    bool NamesSchema(XmlTokenizer root, string path);

    /// <summary>Null, with a finding, if the schema is broken.</summary>
    CompiledSchema? Compile(XmlTokenizer root, string path, FindingSink sink);
}
