using System.Xml;
using System.Xml.Linq;

namespace Assay.Generator.Loading;

/// <summary>Reads schemas and catalogs: from the texts that it is given, or else from disk. Never from a network.</summary>
internal sealed class SchemaFiles(IReadOnlyDictionary<string, string>? texts = null)
{
    private const int MaxDepth = 200;

    public bool Exists(string path) => texts?.ContainsKey(path) == true || IsOnDisk(path);

    /// <summary>Whether it is a file with content. Pipes and devices have no length, and reading one could wait for ever.</summary>
    public static bool IsOnDisk(string path)
    {
        var file = new FileInfo(path);
#if NET
        file = file.Exists ? file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file : file;
#endif
        return file is { Exists: true, Length: > 0 };
    }

    /// <summary>The file that a location names, seen from another file; null if it is a URL.</summary>
    public static string? LocalPath(string location, string fromFolder)
    {
        location = location.Trim();
        try
        {
            if (!Path.IsPathRooted(location) && Uri.TryCreate(location, UriKind.Absolute, out var uri))
                return uri.IsFile && !uri.IsUnc ? uri.LocalPath : null;
            location = Uri.UnescapeDataString(location).Replace('\\', '/');

            // Two slashes name another machine, and Windows would go and ask it.
            return location.StartsWith("//", StringComparison.Ordinal) ? null : Path.GetFullPath(Path.Combine(fromFolder, location));
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <exception cref="ProblemException">The file cannot be read, or is not XML.</exception>
    public XElement Read(string path)
    {
        try
        {
            if (texts is not null && texts.TryGetValue(path, out string? text))
                return Parse(text, path);
            using var stream = File.OpenRead(path);
            using var reader = XmlReader.Create(stream, Settings, path);
            return Load(reader, path);
        }
        catch (XmlException e)
        {
            string message = e.Message.Replace($" Line {e.LineNumber}, position {e.LinePosition}.", "");
            throw new ProblemException(new Problem(ProblemKind.BrokenSchema, new Position(path, Math.Max(1, e.LineNumber), Math.Max(1, e.LinePosition)), $"not well-formed XML: {message}"));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            string reason = Directory.Exists(path) ? "it is a folder" : e is FileNotFoundException or DirectoryNotFoundException ? "there is no such file" : e.Message;
            throw new ProblemException(new Problem(ProblemKind.MissingSchema, new Position(path), $"cannot be read: {reason}"));
        }
    }

    public static XElement Parse(string text, string path)
    {
        using var reader = XmlReader.Create(new StringReader(text), Settings, path);
        return Load(reader, path);
    }

    public static Position PositionOf(XObject node, string path) => new(path, ((IXmlLineInfo)node).LineNumber, ((IXmlLineInfo)node).LinePosition);

    // An internal DTD subset is applied; an external one is skipped.
    private static XmlReaderSettings Settings => new() { DtdProcessing = DtdProcessing.Parse, XmlResolver = null, MaxCharactersFromEntities = 10_000_000, IgnoreComments = true };

    private static XElement Load(XmlReader reader, string path)
    {
        var root = XDocument.Load(reader, LoadOptions.SetLineInfo | LoadOptions.SetBaseUri).Root!;

        // System.Xml compiles schemas recursively.
        var level = new List<XElement> { root };
        for (int depth = 0; level.Count > 0; depth++, level = [.. level.Elements()])
        {
            if (depth > MaxDepth)
                throw new ProblemException(new Problem(ProblemKind.BrokenSchema, PositionOf(level[0], path), $"elements are nested more than {MaxDepth} deep"));
        }
        return root;
    }
}
