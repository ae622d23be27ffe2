using System.IO.Compression;
using System.Text;

namespace Assay.Tests.Support;

/// <summary>Validates text with the rules on, so that a stray second finding fails a test too.</summary>
internal static class Check
{
    public static MemoryStream Stream(string text) => new(Encoding.UTF8.GetBytes(text));

    // Two rules are off, so that a test's scene can be as short as its point: no XML declaration, and nodes left empty.
    public static FileReport Report(byte[] bytes, Limits limits = null) =>
        new Validator { Limits = limits ?? Limits.Default, Ignore = ["X3D601", "X3D306"] }.Validate(new MemoryStream(bytes), "test");

    public static FileReport Report(string text, Limits limits = null) => Report(Encoding.UTF8.GetBytes(text), limits);

    /// <summary>The ids of the findings, separated by spaces.</summary>
    public static string Rules(string text) => Rules(Report(text).Findings);

    public static string Rules(IEnumerable<Finding> findings) => string.Join(' ', findings.Select(finding => finding.Rule.Id));

    public static Finding Only(string text, Limits limits = null) => Assert.Single(Report(text, limits).Findings);

    public static string Scene(string content, string version = "4.0") => $"<X3D profile='Full' version='{version}'><Scene>{content}</Scene></X3D>";

    public static string SceneFile(string content) => "<?xml version='1.0'?>" + Scene(content);

    /// <summary>A sample with some of its text replaced: old, new, old, new. Each old text must be there.</summary>
    public static string Edited(string sample, params string[] edits)
    {
        string text = File.ReadAllText(Places.Sample(sample));
        foreach (string[] edit in edits.Chunk(2))
        {
            int at = text.IndexOf(edit[0], StringComparison.Ordinal);
            Assert.True(at >= 0, $"{sample} does not contain {edit[0]}");
            text = text[..at] + edit[1] + text[(at + edit[0].Length)..];
        }
        return text;
    }

    public static byte[] Gzip(byte[] bytes) => Compress(bytes, output => new GZipStream(output, CompressionLevel.Fastest));

    public static byte[] Zlib(byte[] bytes) => Compress(bytes, output => new ZLibStream(output, CompressionLevel.Fastest));

    private static byte[] Compress(byte[] bytes, Func<Stream, Stream> wrap)
    {
        var output = new MemoryStream();
        using (var compressor = wrap(output))
            compressor.Write(bytes);
        return output.ToArray();
    }
}
