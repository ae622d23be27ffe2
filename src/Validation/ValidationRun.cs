using Assay.Input;
using Assay.Schemas;
using Assay.Xml;

namespace Assay.Validation;

/// <summary>Takes one file through the layers: syntax, schema, then the format's own rules.</summary>
internal sealed class ValidationRun(IReadOnlyList<DocumentFormat> formats, Limits limits)
{
    private const int SniffedBytes = 1 << 16;

    public IReadOnlySet<Rule>? Ignored { get; init; }

    /// <summary>The user's schema, which takes the place of the built-in formats.</summary>
    public CompiledSchema? Schema { get; init; }

    /// <summary>Finds the schema for a file in no built-in format.</summary>
    public ISchemaHints? Hints { get; init; }

    /// <summary>Reads the encodings that are not XML.</summary>
    public IOtherEncodings? Encodings { get; init; }

    /// <summary>The full path of the folder that references to other files may not leave; null to choose one for each file.</summary>
    public string? Root { get; init; }

    public IBinaryFormats? Binary { get; init; }

    /// <summary>The user's Schematron, which runs after the other layers.</summary>
    public IReadOnlyList<RuleSet> RuleSets { get; init; } = [];

    public Limits Limits => limits;

    /// <param name="input">The document.</param>
    /// <param name="name">What the report calls it.</param>
    /// <param name="isFile">Whether the name is a path, beside which the schema that the document names may be looked for.</param>
    /// <param name="cancellation">Looked at between the layers, and while payloads are decoded.</param>
    public FileReport Validate(Stream input, string name, bool isFile = false, CancellationToken cancellation = default) =>
        Read(input, name, new ReadOptions { IsFile = isFile }, cancellation).Report;

    /// <summary>As <see cref="Validate(Stream, string, bool, CancellationToken)"/>, for callers who go on to use the document.</summary>
    public ReadDocument Read(Stream input, string name, ReadOptions options, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var start = PeekedStream.Peek(ref input, 64);
        if (IsBinary(start.Span, name))
            return new ReadDocument(WithoutIgnored(Binary!.Validate(input, name, limits, cancellation)), SourceText.None, null);

        var sink = new FindingSink(limits) { Ignored = Ignored, Fixes = options.Fixes };
        if (!SourceLoader.TryLoad(input, limits, sink, out var source, bytes => Encodings?.Translate(bytes, sink, limits, cancellation)))
            return new ReadDocument(new FileReport(name, source.Encoding == SourceEncoding.Xml ? null : Encodings?.FormatId, null, sink.Finish(source)), source, null);
        cancellation.ThrowIfCancellationRequested();
        sink.Form = source.Translation;

        var root = new XmlTokenizer(source.Parsed);
        if (Schema is null && root.TryReadRoot() && FormatOf(root.Name.LocalName) is { } format)
        {
            var stated = format.Schema.Model.Versions.StatedIn(source);
            var document = Bind(format, source, stated, sink);
            cancellation.ThrowIfCancellationRequested();
            if (document is not null && options.RunsRules)
            {
                sink.Through = document.Source == source ? null : document.Source.Translation;
                format.Check(document.Root, new CheckContext(document.Source, sink, limits)
                {
                    Cancellation = cancellation,
                    File = options.IsFile ? new CheckedFile(name, Root ?? ProjectRoot.Of(name, options.Folder), options.WasGzipped || start.Span is [0x1F, 0x8B, ..]) : null,
                });
            }
            var traces = RunRuleSets(source, name, options, sink, cancellation);
            return new ReadDocument(new FileReport(name, format.Id, stated is null ? null : Wording.Clip(stated.Text, 60), sink.Finish(source)) { Traces = traces }, source, document);
        }

        var schema = Schema ?? SchemaNamedBy(source, options.IsFile ? name : null, sink);
        sink.Suggest = fault => SchemaFixes.For(fault, source);
        schema?.Check(source, schema.Model.Versions.StatedIn(source), sink, limits, makeObjects: false, out _);
        if (schema is null && RuleSets.Count > 0)
            ReadToEnd(source, sink);
        var ran = RunRuleSets(source, name, options, sink, cancellation);
        return new ReadDocument(new FileReport(name, schema is null && RuleSets.Count == 0 ? null : "xml", null, sink.Finish(source)) { Traces = ran }, source, null);
    }

    /// <summary>Null for a file that was only come across in a folder, and has nothing to do with Assay.</summary>
    public FileReport? Validate(InputFile file, CancellationToken cancellation = default)
    {
        bool claimed = file.WasNamed || (Schema is null && HasKnownExtension(file.Path));
        try
        {
            // Pipes and devices have no length either, and opening one could wait for ever.
            if (!file.WasNamed && file.IsEmpty())
                return claimed || IsNamedXml(file.Path) ? Validate(Stream.Null, file.Path, isFile: false, cancellation) : null;

            using var input = file.Open();
            return claimed || StartsLikeKnownFormat(input, file.Path) ? Read(input, file.Path, new ReadOptions { IsFile = true, Folder = file.Folder }, cancellation).Report : null;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            if (!claimed && !IsNamedXml(file.Path))
                return null;
            string reason = e is UnauthorizedAccessException ? "permission is denied" : e is FileNotFoundException ? "it, or the target of its link, does not exist" : e.Message;
            return new FileReport(file.Path, null, null, [new Finding(InputRules.Unreadable, $"it cannot be read: {reason}", null, new Location(1, 1, "/"))]);
        }
    }

    private bool IsBinary(ReadOnlySpan<byte> start, string name) => Schema is null && Binary is not null && start is not [(byte)'<', ..] && Binary.Recognises(start, name);

    private FileReport WithoutIgnored(FileReport report) =>
        Ignored is null ? report : new FileReport(report.Path, report.Format, report.Version, [.. report.Findings.Where(finding => !Ignored.Contains(finding.Rule))]);

    private IReadOnlyList<RuleTrace> RunRuleSets(SourceText source, string name, ReadOptions options, FindingSink sink, CancellationToken cancellation)
    {
        if (RuleSets.Count == 0 || !options.RunsRules || sink.IsIllFormed)
            return [];
        (sink.Through, sink.Suggest, sink.Advise) = (null, null, null);
        return [.. RuleSets.Select(rules => rules.Check(source, options.IsFile ? name : null, sink, limits, cancellation))];
    }

    // Without a schema, nothing else would find where the document is not well-formed.
    private void ReadToEnd(SourceText source, FindingSink sink)
    {
        var tokenizer = new XmlTokenizer(source.Parsed, sink, limits.MaxDepth);
        try
        {
            while (tokenizer.Read() != Token.EndOfDocument)
                continue;
        }
        catch (FatalFault fault)
        {
            fault.ReportTo(sink);
        }
    }

    private BoundDocument? Bind(DocumentFormat format, SourceText source, StatedVersion? stated, FindingSink sink)
    {
        if (stated is not null && format.RefuseVersion(stated.Text) is { } help)
        {
            sink.Report(InputRules.UnsupportedVersion, stated.Place, $"{format.Title} version {Wording.Quote(stated.Text)} is not supported", help);
            return null;
        }
        sink.Suggest = fault => format.Suggest(fault, source, stated) ?? SchemaFixes.For(fault, source);
        sink.Advise = fault => format.Advise(fault, source);
        return format.Bind(source, stated, sink, limits);
    }

    private CompiledSchema? SchemaNamedBy(SourceText source, string? path, FindingSink sink)
    {
        var root = new XmlTokenizer(source.Parsed);
        if (path is not null && root.TryReadRoot() && Hints?.NamesSchema(root, path) == true)
            return Hints.Compile(root, path, sink);

        if (RuleSets.Count > 0)
            return null;

        // A file that is not even well-formed has that as its first fault.
        root = new XmlTokenizer(source.Parsed, sink);
        if (root.TryReadRoot())
        {
            sink.Report(InputRules.Unrecognised, new Place(root.Start + 1, root.Spelling.Bytes.Length), $"no known format has the root element {Wording.Quote(root.Spelling.Text)}",
                $"expected {Wording.List([.. formats.Select(known => $"`{known.RootName}` ({known.Title})")], "or")}; for other XML, give its schema with `--schema`");
        }
        return null;
    }

    // A root in the wrong letter case is a fault of the format's, and the schema layer says so.
    private DocumentFormat? FormatOf(string? rootName)
    {
        foreach (var format in formats)
        {
            if (format.RootName.Equals(rootName, StringComparison.OrdinalIgnoreCase))
                return format;
        }
        return null;
    }

    private bool HasKnownExtension(string path)
    {
        string extension = Path.GetExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path);
        return formats.SelectMany(format => format.Extensions).Concat(Binary?.Extensions ?? []).Contains(extension, StringComparer.OrdinalIgnoreCase);
    }

    // With a user's schema, such a file counts even if it is too damaged to show its root.
    private bool IsNamedXml(string path) => (Schema is not null || RuleSets.Count > 0) && path.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);

    private bool StartsLikeKnownFormat(Stream input, string path)
    {
        var start = ByteReader.ReadStart(input, SniffedBytes);
        input.Position = 0;
        if (Schema is null && (IsNamedXml(path) || IsBinary(PeekedStream.Peek(ref input, 64).Span, path)))
            return true;
        if (Schema is null && Encodings?.Recognises(start, input) == true)
            return true;
        if (!start.Span[..Math.Min(start.Length, 1024)].Contains((byte)'<'))
            return IsNamedXml(path);

        var tokenizer = new XmlTokenizer(Transcoder.ToUtf8(start, new FindingSink(limits)));
        bool hasRoot = tokenizer.TryReadRoot();
        string? root = hasRoot ? tokenizer.Name.LocalName : tokenizer.DoctypeName?.Split(':')[^1];
        if (Schema is not null)
            return root is null ? IsNamedXml(path) : Schema.Model.GlobalElements.Keys.Any(name => name.LocalName == root);
        if (root is not null && FormatOf(root)?.RootName == root)
            return !hasRoot || tokenizer.Name.Namespace.Length == 0;
        return hasRoot && Hints?.NamesSchema(tokenizer, path) == true;
    }
}

internal sealed class ReadOptions
{
    public bool IsFile { get; init; }

    /// <summary>The folder that was being walked when the file was found.</summary>
    public string? Folder { get; init; }

    /// <summary>Whether the input is the inflated content of a gzipped file.</summary>
    public bool WasGzipped { get; init; }

    /// <summary>False to stop after the schema layer.</summary>
    public bool RunsRules { get; init; } = true;

    /// <summary>If set, it gets every fix.</summary>
    public List<Fix>? Fixes { get; init; }
}

/// <param name="Report">The verdict.</param>
/// <param name="Source">The document; in another encoding, with its XML form.</param>
/// <param name="Bound">Null unless it is of a built-in format, and could be read to its end.</param>
internal sealed record ReadDocument(FileReport Report, SourceText Source, BoundDocument? Bound);
