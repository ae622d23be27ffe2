namespace Assay.Characterisation;

/// <summary>A format that Assay has a description of.</summary>
internal sealed class BuiltInFormat(string id, params string[] extensions)
{
    private readonly Lazy<Description> _description = new(() => Description.FromResource(id));

    public string Id => id;

    public string[] Extensions => extensions;

    public Description Description => _description.Value;
}

/// <summary>Picks a description by a file's signature. A damaged signature still picks one, so that the file is judged and not just unknown.</summary>
internal static class BuiltInFormats
{
    public const int SignatureSize = 64;

    public static IReadOnlyList<BuiltInFormat> All { get; } =
        [new("png", ".png"), new("tiff", ".tif", ".tiff"), new("bmp", ".bmp"), new("gif", ".gif"), new("wave", ".wav"), new("aiff", ".aif", ".aiff", ".aifc")];

    public static BuiltInFormat? Named(string? id) => All.FirstOrDefault(format => format.Id == id);

    public static BuiltInFormat? For(ReadOnlySpan<byte> start, string name) => Named(BySignature(start))
        ?? (start.IsEmpty ? null : All.FirstOrDefault(format => format.Extensions.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase)));

    /// <summary>Whether one of the descriptions is for a file. This reads its signature.</summary>
    public static bool Fit(Stream input, string name)
    {
        byte[] start = new byte[SignatureSize];
        return For(start.AsSpan(0, input.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)), name) is not null;
    }

    private static string? BySignature(ReadOnlySpan<byte> start) => start switch
    {
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => "png",
        _ when start[..Math.Min(start.Length, 20)].IndexOf("\0\0\0\rIHDR"u8) > 0 || start.StartsWith("\tPNG"u8) => "png",
        [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..] => "tiff",
        [(byte)'G', (byte)'I', (byte)'F', (byte)'8', ..] => "gif",
        [(byte)'B', (byte)'M', ..] when start.Length >= 18 && start[14..18] is [>= 12 and <= 124, 0, 0, 0] => "bmp",
        { Length: >= 12 } when start.StartsWith("RIFF"u8) || start.StartsWith("RF64"u8) => start[8..].StartsWith("WAVE"u8) ? "wave" : null,
        { Length: >= 12 } when start.StartsWith("FORM"u8) => start[8..].StartsWith("AIF"u8) ? "aiff" : null,
        _ => null,
    };
}
