using Assay.Input;
using Assay.Schemas;
using Assay.Xml;

namespace Assay.Validation;

/// <summary>A format that Assay knows: how to tell it, its schema, and its rules.</summary>
internal abstract class DocumentFormat
{
    /// <summary>Its name in reports.</summary>
    public abstract string Id { get; }

    public abstract string Title { get; }

    public abstract string RootName { get; }

    /// <summary>Files named so are checked in a folder even if their content is not recognised.</summary>
    public abstract IEnumerable<string> Extensions { get; }

    public abstract CompiledSchema Schema { get; }

    public abstract IEnumerable<Rule> Rules { get; }

    /// <summary>For a version that the schema would only misjudge, what to do about it; otherwise null.</summary>
    public virtual string? RefuseVersion(string version) => null;

    /// <summary>Checks a document against the schema, and makes its objects. Null if it cannot be read to its end.</summary>
    public virtual BoundDocument? Bind(SourceText source, StatedVersion? stated, FindingSink sink, Limits limits) =>
        Schema.Check(source, stated, sink, limits, makeObjects: true, out var root) && root is not null ? new BoundDocument(root, source) : null;

    /// <summary>A fix for a finding of the schema layer that only knowledge of the format can give.</summary>
    public virtual Fix? Suggest(SchemaFault fault, SourceText source, StatedVersion? stated) => null;

    /// <summary>Help for a finding of the schema layer that only knowledge of the format can give.</summary>
    public virtual string? Advise(SchemaFault fault, SourceText source) => null;

    /// <summary>Runs the semantic rules. Members that the schema layer found faulty are unsound, and are left alone.</summary>
    public abstract void Check(XmlObject root, CheckContext context);
}

/// <summary>A document's objects, and the text that their offsets refer to.</summary>
internal sealed record BoundDocument(XmlObject Root, SourceText Source);

/// <summary>The file that a document was read from.</summary>
/// <param name="Path">As it was given.</param>
/// <param name="Root">The full path of the folder that its references may not leave.</param>
/// <param name="IsGzipped">By its content.</param>
internal sealed record CheckedFile(string Path, string Root, bool IsGzipped);

/// <summary>What a semantic rule reports through.</summary>
internal sealed class CheckContext(SourceText source, FindingSink sink, Limits limits)
{
    public Limits Limits => limits;

    public CancellationToken Cancellation { get; init; }

    public SourceText Source => source;

    /// <summary>Null for a stream.</summary>
    public CheckedFile? File { get; init; }

    /// <summary>Whether the file is of an older version than its objects.</summary>
    public bool IsMigrated => source.Earlier is not null;

    public Locator Locate => field ??= new Locator(source);

    public NearMiss NearMiss => field ??= new NearMiss();

    /// <summary>Whether its findings are wanted. A costly rule asks before it starts.</summary>
    public bool IsEnabled(Rule rule) => sink.IsEnabled(rule);

    /// <summary>Whether the schema layer has found fault with the element itself, or with where it stands.</summary>
    public bool WasRefused(XmlObject element) => sink.WasRefused(element.SourceOffset + 1);

    /// <summary>The same for the attribute or the value that starts here.</summary>
    public bool WasRefused(int offset) => sink.WasRefused(offset);

    public void Report(Rule rule, Place place, string message, string? help = null, long count = 1, Fix? fix = null) => sink.Report(rule, place, message, help, count, fix);

    /// <summary>Whether a value was written without references or line ends to decode, so that offsets into it are offsets into the file.</summary>
    public bool IsVerbatim(Place value) => !source.Parsed.Span.Slice(value.Offset, value.Length).ContainsAny((byte)'&', (byte)'<');
}
