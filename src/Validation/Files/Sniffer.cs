using Assay.Input;
using Assay.Xml;

namespace Assay.Validation;

/// <summary>Tells from its name and its first bytes whether a file in a folder is one for a run to check.</summary>
internal readonly struct Sniffer(ValidationRun run)
{
    private const int SniffedBytes = 1 << 16;

    public bool HasKnownExtension(string path)
    {
        string extension = Path.GetExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path);
        return run.Schema is null && run.Formats.SelectMany(format => format.Extensions).Concat(run.Binary?.Extensions ?? []).Contains(extension, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>With a user's schema or rules, such a file counts even if it is too damaged to show its root.</summary>
    public bool IsNamedXml(string path) => (run.Schema is not null || run.RuleSets.Count > 0) && path.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);

    public bool IsBinary(ReadOnlySpan<byte> start, string name) => run.Schema is null && run.Binary is not null && start is not [(byte)'<', ..] && run.Binary.Recognises(start, name);

    /// <summary>Whether the run would report on the file, found without checking it.</summary>
    public bool Takes(InputFile file)
    {
        if (file.WasNamed || file.IsClaimed || HasKnownExtension(file.Path))
            return true;
        try
        {
            if (file.IsEmpty())
                return IsNamedXml(file.Path);
            using var input = file.Open();
            return StartsLikeKnownFormat(input, file.Path);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return IsNamedXml(file.Path);
        }
    }

    public bool StartsLikeKnownFormat(Stream input, string path)
    {
        if (run.Schema is null && (IsNamedXml(path) || IsBinary(PeekedStream.Peek(ref input, 64).Span, path)))
            return true;
        var start = ByteReader.ReadStart(input, SniffedBytes);
        input.Position = 0;
        if (run.Schema is null && run.Encodings?.Recognises(start, input) == true)
            return true;
        if (!start.Span[..Math.Min(start.Length, 1024)].Contains((byte)'<'))
            return IsNamedXml(path);

        var tokenizer = new XmlTokenizer(Transcoder.ToUtf8(start, new FindingSink(run.Limits)));
        bool hasRoot = tokenizer.TryReadRoot();
        string? root = hasRoot ? tokenizer.Name.LocalName : tokenizer.DoctypeName?.Split(':')[^1];
        if (run.Schema is not null)
            return root is null ? IsNamedXml(path) : run.Schema.Model.GlobalElements.Keys.Any(name => name.LocalName == root);
        if (root is not null && run.FormatOf(root)?.RootName == root)
            return !hasRoot || tokenizer.Name.Namespace.Length == 0;
        return hasRoot && run.Hints?.NamesSchema(tokenizer, path) == true;
    }
}
