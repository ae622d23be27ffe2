using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace Assay.Validation;

/// <summary>How a file stores its text, so that a fixed text is stored the same way: encoding, byte-order mark and gzip.</summary>
internal sealed partial class StoredForm(byte[] mark, Encoding? encoding, bool isGzipped)
{
    /// <summary>Null if no encoding gives back the very same bytes, so that writing would change more than the fixes do.</summary>
    public static StoredForm? Of(ReadOnlySpan<byte> content, ReadOnlySpan<byte> text, bool isGzipped)
    {
        if (content.EndsWith(text) && content.Length - text.Length is 0 or 3)
            return new StoredForm(content[..^text.Length].ToArray(), null, isGzipped);

        string characters = Encoding.UTF8.GetString(text);
        foreach (var candidate in new[] { Declared(characters), Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32, new UTF32Encoding(bigEndian: true, byteOrderMark: false) })
        {
            if (candidate?.GetBytes(characters) is { } bytes && content.EndsWith(bytes) && content.Length - bytes.Length <= 4)
                return new StoredForm(content[..^bytes.Length].ToArray(), candidate, isGzipped);
        }
        return null;
    }

    /// <summary>The file's content, before any compression.</summary>
    public byte[] Encode(ReadOnlySpan<byte> text) => [.. mark, .. encoding is null ? text : encoding.GetBytes(Encoding.UTF8.GetString(text))];

    public void Write(byte[] content, Stream file)
    {
        using var gzip = isGzipped ? new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true) : null;
        (gzip ?? file).Write(content);
    }

    private static Encoding? Declared(string text)
    {
        string name = Declaration().Match(text).Groups[1].Value;
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    [GeneratedRegex("""\A<\?xml[^>]*encoding\s*=\s*["']([^"']+)""")]
    private static partial Regex Declaration();
}
