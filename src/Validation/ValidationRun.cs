using Assay.Input;
using Assay.Schemas;
using Assay.Xml;

namespace Assay.Validation;

/// <summary>Takes one file through the layers: syntax, schema, the format's own rules, then the user's.</summary>
internal sealed record ValidationRun(IReadOnlyList<DocumentFormat> Formats, Limits Limits)
{
    /// <summary>Null for every rule, at its own severity.</summary>
    public RulePolicy? Policy { get; init; }

    public Baseline? Baseline { get; init; }

    /// <summary>If set, comments in a file can suppress rules, and this says whether a selector in one matches any.</summary>
    public Func<string, bool>? IsKnownRule { get; init; }

    /// <summary>The user's schema, which takes the place of the built-in formats.</summary>
    public CompiledSchema? Schema { get; init; }

    /// <summary>Finds the schema for a file in no built-in format.</summary>
    public ISchemaHints? Hints { get; init; }

    /// <summary>Reads the encodings that are not XML.</summary>
    public IOtherEncodings? Encodings { get; init; }

    public IBinaryFormats? Binary { get; init; }

    /// <summary>The user's Schematron, which runs after the other layers.</summary>
    public IReadOnlyList<RuleSet> RuleSets { get; init; } = [];

    /// <summary>The full path of the folder that references to other files may not leave; null to choose one for each file.</summary>
    public string? Root { get; init; }

    /// <param name="input">The document.</param>
    /// <param name="name">What the report calls it.</param>
    /// <param name="isFile">Whether the name is a path, beside which the files that the document names may be looked for.</param>
    /// <param name="cancellation">Looked at between the layers, and while payloads are decoded.</param>
    public FileReport Validate(Stream input, string name, bool isFile = false, CancellationToken cancellation = default) =>
        Read(input, name, new ReadOptions { IsFile = isFile }, cancellation).Report;

    /// <summary>Null for a file that was only come across in a folder, and has nothing to do with Assay.</summary>
    public FileReport? Validate(InputFile file, CancellationToken cancellation = default)
    {
        var sniffer = new Sniffer(this);
        bool claimed = file.WasNamed || file.IsClaimed || sniffer.HasKnownExtension(file.Path);
        try
        {
            // Pipes and devices have no length either, and opening one could wait for ever.
            if (!file.WasNamed && file.IsEmpty())
                return claimed || sniffer.IsNamedXml(file.Path) ? Validate(Stream.Null, file.Path, isFile: false, cancellation) : null;

            using var input = file.Open();
            return claimed || sniffer.StartsLikeKnownFormat(input, file.Path) ? Read(input, file.Path, new ReadOptions { IsFile = file.Path != "-", Folder = file.Folder }, cancellation).Report : null;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            if (!claimed && !sniffer.IsNamedXml(file.Path))
                return null;
            string reason = e is UnauthorizedAccessException ? "permission is denied" : e is FileNotFoundException ? "it, or the target of its link, does not exist" : e.Message;
            return new FileReport(file.Path, null, null, [new Finding(InputRules.Unreadable, $"it cannot be read: {reason}", null, new Location(1, 1, "/"))]);
        }
    }

    /// <summary>As <see cref="Validate(Stream, string, bool, CancellationToken)"/>, for callers who go on to use the document.</summary>
    public ReadDocument Read(Stream input, string name, ReadOptions options, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var filter = new FileFilter(this, name);
        var start = PeekedStream.Peek(ref input, 64);
        if (new Sniffer(this).IsBinary(start.Span, name))
            return new ReadDocument(filter.Sift(Binary!.Validate(input, name, Limits, cancellation)), SourceText.None, null);

        var sink = new FindingSink(Limits) { Filter = filter, Fixes = options.Fixes };
        if (!SourceLoader.TryLoad(input, Limits, sink, out var source, bytes => Encodings?.Translate(bytes, sink, Limits, cancellation)))
            return Finish(source.Encoding == SourceEncoding.Xml ? null : Encodings?.FormatId, null, null, isLoaded: false);
        cancellation.ThrowIfCancellationRequested();
        (sink.Form, filter.Source) = (source.Translation, source);

        var root = new XmlTokenizer(source.Parsed);
        if (Schema is not null || !root.TryReadRoot() || FormatOf(root.Name.LocalName) is not { } format)
            return Finish(CheckOtherXml(source, options.IsFile ? name : null, sink) ? "xml" : null, null, null);

        var stated = format.Schema.Model.Versions.StatedIn(source);
        var document = Bind(format, source, stated, sink);
        cancellation.ThrowIfCancellationRequested();
        if (document is not null && options.RunsRules)
        {
            sink.Through = document.Source == source ? null : document.Source.Translation;
            format.Check(document.Root, new CheckContext(document.Source, sink, Limits)
            {
                Cancellation = cancellation,
                File = options.IsFile ? new CheckedFile(name, Root ?? ProjectRoot.Of(name, options.Folder), options.WasGzipped || start.Span is [0x1F, 0x8B, ..]) : null,
            });
        }
        return Finish(format.Id, stated is null ? null : Wording.Clip(stated.Text, 60), document);

        ReadDocument Finish(string? id, string? version, BoundDocument? bound, bool isLoaded = true)
        {
            var traces = isLoaded && RuleSets.Count > 0 && options.RunsRules && !sink.IsIllFormed ? RunRuleSets(source, options.IsFile ? name : null, sink, cancellation) : [];
            filter.ReportBadComments(sink);
            return new ReadDocument(filter.Finish(new FileReport(name, id, version, sink.Finish(source)) { Traces = traces }), source, bound);
        }
    }

    // A root in the wrong letter case is a fault of the format's, and the schema layer says so.
    public DocumentFormat? FormatOf(string? rootName)
    {
        foreach (var format in Formats)
        {
            if (format.RootName.Equals(rootName, StringComparison.OrdinalIgnoreCase))
                return format;
        }
        return null;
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
        return format.Bind(source, stated, sink, Limits);
    }

    /// <summary>False if there is nothing to check the document against.</summary>
    private bool CheckOtherXml(SourceText source, string? path, FindingSink sink)
    {
        var root = new XmlTokenizer(source.Parsed);
        bool namesSchema = Schema is null && path is not null && root.TryReadRoot() && Hints?.NamesSchema(root, path) == true;
        if ((namesSchema ? Hints!.Compile(root, path!, sink) : Schema) is { } schema)
        {
            sink.Suggest = fault => SchemaFixes.For(fault, source);
            schema.Check(source, schema.Model.Versions.StatedIn(source), sink, Limits, makeObjects: false, out _);
            return true;
        }

        // A file that is not even well-formed has that as its first fault.
        root = new XmlTokenizer(source.Parsed, sink, Limits.MaxDepth);
        if (RuleSets.Count > 0)
        {
            ReadToEnd(root, sink);
        }
        else if (!namesSchema && root.TryReadRoot())
        {
            sink.Report(InputRules.Unrecognised, new Place(root.Start + 1, root.Spelling.Bytes.Length), $"no known format has the root element {Wording.Quote(root.Spelling.Text)}",
                $"expected {Wording.List([.. Formats.Select(known => $"`{known.RootName}` ({known.Title})")], "or")}; for other XML, give its schema with `--schema`");
        }
        return RuleSets.Count > 0;
    }

    private static void ReadToEnd(XmlTokenizer tokenizer, FindingSink sink)
    {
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

    private RuleTrace[] RunRuleSets(SourceText source, string? path, FindingSink sink, CancellationToken cancellation)
    {
        (sink.Through, sink.Suggest, sink.Advise) = (null, null, null);
        return [.. RuleSets.Select(rules => rules.Check(source, path, sink, Limits, cancellation))];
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
