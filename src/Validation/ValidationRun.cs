using Assay.Input;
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

    /// <param name="input">The document.</param>
    /// <param name="name">What the report calls it.</param>
    /// <param name="isFile">Whether the name is a path, beside which the schema that the document names may be looked for.</param>
    public FileReport Validate(Stream input, string name, bool isFile = false)
    {
        var sink = new FindingSink(limits) { Ignored = Ignored };
        if (!SourceLoader.TryLoad(input, limits, sink, out var source))
            return new FileReport(name, null, null, sink.Finish(source));

        var root = new XmlTokenizer(source.Parsed);
        if (Schema is null && root.TryReadRoot() && FormatOf(root.Name.LocalName) is { } format)
            return new FileReport(name, format.Id, Check(format, source, sink), sink.Finish(source));

        var schema = Schema ?? SchemaNamedBy(source, isFile ? name : null, sink);
        schema?.Check(source, schema.Model.Versions.StatedIn(source), sink, limits, makeObjects: false, out _);
        return new FileReport(name, schema is null ? null : "xml", null, sink.Finish(source));
    }

    /// <summary>Null for a file that was only come across in a folder, and has nothing to do with Assay.</summary>
    public FileReport? Validate(InputFile file)
    {
        bool claimed = file.WasNamed || (Schema is null && HasKnownExtension(file.Path));
        try
        {
            // Pipes and devices have no length either, and opening one could wait for ever.
            if (!file.WasNamed && file.IsEmpty())
                return claimed || IsNamedXml(file.Path) ? Validate(Stream.Null, file.Path) : null;

            using var input = file.Open();
            return claimed || StartsLikeKnownFormat(input, file.Path) ? Validate(input, file.Path, isFile: true) : null;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            if (!claimed && !IsNamedXml(file.Path))
                return null;
            string reason = e is UnauthorizedAccessException ? "permission is denied" : e is FileNotFoundException ? "it, or the target of its link, does not exist" : e.Message;
            return new FileReport(file.Path, null, null, [new Finding(InputRules.Unreadable, $"it cannot be read: {reason}", null, new Location(1, 1, "/"))]);
        }
    }

    private string? Check(DocumentFormat format, SourceText source, FindingSink sink)
    {
        var stated = format.Schema.Model.Versions.StatedIn(source);
        if (stated is not null && format.RefuseVersion(stated.Text) is { } help)
            sink.Report(InputRules.UnsupportedVersion, stated.Place, $"{format.Title} version {Wording.Quote(stated.Text)} is not supported", help);
        else if (format.Schema.Check(source, stated, sink, limits, makeObjects: true, out var root) && root is not null)
            format.Check(root, new CheckContext(source, sink, limits));
        return stated is null ? null : Wording.Clip(stated.Text, 60);
    }

    private CompiledSchema? SchemaNamedBy(SourceText source, string? path, FindingSink sink)
    {
        var root = new XmlTokenizer(source.Parsed);
        if (path is not null && root.TryReadRoot() && Hints?.NamesSchema(root, path) == true)
            return Hints.Compile(root, path, sink);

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
        return formats.Any(format => format.Extensions.Contains(extension, StringComparer.OrdinalIgnoreCase));
    }

    // With a user's schema, such a file counts even if it is too damaged to show its root.
    private bool IsNamedXml(string path) => Schema is not null && path.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);

    private bool StartsLikeKnownFormat(Stream input, string path)
    {
        var start = ByteReader.ReadStart(input, SniffedBytes);
        input.Position = 0;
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

/// <summary>Follows a root element's <c>xsi:schemaLocation</c> to schemas on this machine.</summary>
internal interface ISchemaHints
{
    bool NamesSchema(XmlTokenizer root, string path);

    /// <summary>Null, with a finding, if the schema is broken.</summary>
    CompiledSchema? Compile(XmlTokenizer root, string path, FindingSink sink);
}
