using System.IO.Compression;
using Assay.Semantics.Sff;
using Assay.Validation;

namespace Assay.Sff;

/// <summary>An encoding, as a file's name asks for it.</summary>
internal sealed record SffOutput(SffEncoding Encoding, bool IsGzipped)
{
    public const string Extensions = "`.sff`, `.xml`, `.json`, `.hff`, `.h5` or `.hdf5`, with or without `.gz`";

    /// <summary>Null for a name that asks for none.</summary>
    public static SffOutput? For(string path)
    {
        bool isGzipped = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);
        return Path.GetExtension(isGzipped ? path[..^3] : path).ToLowerInvariant() switch
        {
            ".sff" or ".xml" => new SffOutput(SffEncoding.Xml, isGzipped),
            ".json" => new SffOutput(SffEncoding.Json, isGzipped),
            ".hff" or ".h5" or ".hdf5" => new SffOutput(SffEncoding.Hdf5, isGzipped),
            _ => null,
        };
    }

    /// <summary>Replaces a file in one step, unless the call is cancelled first.</summary>
    public static void Store(ReadOnlyMemory<byte> content, string path, bool isGzipped, CancellationToken cancellation) => AtomicFile.Write(path, file =>
    {
        using var gzip = isGzipped ? new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true) : null;
        Copy(content.Span, gzip ?? file, cancellation);
    });

    public static void Copy(ReadOnlySpan<byte> content, Stream output, CancellationToken cancellation) => Packing.Write(content, output, cancellation);

    /// <summary>As JSON or HDF5.</summary>
    public static ReadOnlyMemory<byte> Encode(TreeNode root, SffEncoding encoding, FindingSink sink)
    {
        ReportComments(root, sink);
        var official = OfficialLayout.Of(root);
        if (encoding == SffEncoding.Hdf5)
            return new Hdf5Output(sink).Write(official);
        var json = new MemoryStream();
        JsonTree.Write(official, json);
        return json.GetBuffer().AsMemory(0, (int)json.Length);
    }

    public static void ReportComments(TreeNode node, List<string>? comments, FindingSink sink)
    {
        if (comments is { Count: > 0 })
            sink.Report(ConversionRules.LeftOut, node.Place, "only XML can hold comments, so they are left out", count: comments.Count);
    }

    private static void ReportComments(TreeNode node, FindingSink sink)
    {
        ReportComments(node, node.Comments, sink);
        foreach (var child in node.Children)
            ReportComments(child, sink);
    }
}
