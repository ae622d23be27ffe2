using Assay.Xml;

namespace Assay.Input;

/// <summary>Says what a file is when it is not XML.</summary>
internal static class ForeignFormats
{
    public static void RefuseBinary(ReadOnlySpan<byte> bytes)
    {
        const string Map = "an MRC map";
        string? kind = bytes switch
        {
            [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => "HDF5",
            [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => "a PNG image",
            [0xFF, 0xD8, 0xFF, ..] => "a JPEG image",
            [(byte)'P', (byte)'K', 3, 4, ..] => "a ZIP archive",
            [0x1F, 0x8B, ..] => "gzip inside gzip",
            [(byte)'%', (byte)'P', (byte)'D', (byte)'F', ..] => "a PDF document",
            _ when bytes.Length > 212 && bytes[208..].StartsWith("MAP "u8) && bytes[..208].Contains((byte)0) => Map,
            [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..] or [(byte)'<', ..] or [0, (byte)'<', ..] or [0, 0, 0, (byte)'<', ..] or [0xEF, 0xBB, 0xBF, ..] => null,
            _ when !XmlText.Trim(bytes).StartsWith((byte)'<') && bytes[..Math.Min(bytes.Length, 1024)].ContainsAnyInRange((byte)0, (byte)8) => "binary data",
            _ => null,
        };
        if (kind is not null)
            throw new FatalFault(InputRules.Unrecognised, default, $"the file is {kind}, not XML", kind == Map ? "`assay info` reads a map, and `--map` checks a segmentation against it" : null);
    }

    public static void RefuseOtherText(ReadOnlySpan<byte> text)
    {
        int start = XmlText.SkipSpace(text, 0);
        text = text[start..];
        if (text[0] == '<')
            return;

        (string Kind, string? Help) guess = text switch
        {
            _ when text.StartsWith("#X3D"u8) => ("X3D in the Classic VRML encoding", "export the scene in the XML encoding; Classic files are named `.x3dv`"),
            _ when text.StartsWith("#VRML"u8) => ("VRML", "export the scene as X3D in the XML encoding"),
            _ when text.StartsWith("version https://git-lfs"u8) => ("a Git LFS pointer", "fetch the real file with `git lfs pull`"),
            [(byte)'{' or (byte)'[', ..] => ("JSON", "export it in its format's XML encoding"),
            _ => ("text", "an XML document starts with `<`"),
        };
        throw new FatalFault(InputRules.Unrecognised, new Place(start, 0), $"the file is {guess.Kind}, not XML", guess.Help);
    }
}
