using Assay.Input;
using Assay.Xml;

namespace Assay.Validation;

/// <summary>Takes one file through the layers: syntax, schema, then the format's own rules.</summary>
internal sealed class ValidationRun(IReadOnlyList<DocumentFormat> formats, Limits limits)
{
    private const int SniffedBytes = 1 << 16;

    public FileReport Validate(Stream input, string name)
    {
        var sink = new FindingSink(limits);
        DocumentFormat? format = null;
        string? version = null;
        if (SourceLoader.TryLoad(input, limits, sink, out var source) && (format = Recognise(source, sink)) is not null)
            version = Check(format, source, sink);
        return new FileReport(name, format?.Id, version, sink.Finish(source));
    }

    /// <summary>Null for a file that was only come across in a folder, and has nothing to do with Assay.</summary>
    public FileReport? Validate(InputFile file)
    {
        bool claimed = file.WasNamed || HasKnownExtension(file.Path);
        try
        {
            // Pipes and devices have no length either, and opening one could wait for ever.
            if (!file.WasNamed && file.IsEmpty())
                return claimed ? Validate(Stream.Null, file.Path) : null;

            using var input = file.Open();
            return claimed || StartsLikeKnownFormat(input) ? Validate(input, file.Path) : null;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            if (!claimed)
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

    private DocumentFormat? Recognise(SourceText source, FindingSink sink)
    {
        var tokenizer = new XmlTokenizer(source.Parsed);
        if (tokenizer.TryReadRoot() && FormatOf(tokenizer.Name.LocalName) is { } format)
            return format;

        // A file that is not even well-formed has that as its first fault.
        tokenizer = new XmlTokenizer(source.Parsed, sink);
        if (tokenizer.TryReadRoot())
        {
            sink.Report(InputRules.Unrecognised, new Place(tokenizer.Start + 1, tokenizer.Spelling.Bytes.Length), $"no known format has the root element {Wording.Quote(tokenizer.Spelling.Text)}",
                $"expected {Wording.List([.. formats.Select(known => $"`{known.RootName}` ({known.Title})")], "or")}");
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

    private bool StartsLikeKnownFormat(Stream input)
    {
        var start = ByteReader.ReadStart(input, SniffedBytes);
        input.Position = 0;
        if (!start.Span[..Math.Min(start.Length, 1024)].Contains((byte)'<'))
            return false;
        var tokenizer = new XmlTokenizer(Transcoder.ToUtf8(start, new FindingSink(limits)));
        string? root = tokenizer.TryReadRoot() ? tokenizer.Name.Namespace.Length == 0 ? tokenizer.Name.LocalName : null : tokenizer.DoctypeName;
        return FormatOf(root)?.RootName == root && root is not null;
    }
}
