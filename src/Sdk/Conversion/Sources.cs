using System.Runtime.InteropServices;
using Assay.Characterisation;
using Assay.Input;
using Assay.Validation;
using Assay.Volumes;

namespace Assay.Conversion;

/// <summary>Opens the one input of a command that takes both documents and maps.</summary>
internal static class Sources
{
    /// <summary>A stream that can seek, also for <c>-</c> and for a pipe.</summary>
    /// <exception cref="IOException">There is no such file.</exception>
    public static Stream Open(string path)
    {
        if (path != "-" && !File.Exists(path))
            throw new FileNotFoundException(Directory.Exists(path) ? $"{path} is a folder, not a file" : $"no such file: {path}", path);
        var input = new InputFile(path, WasNamed: true).Open();
        if (input.CanSeek)
            return input;
        using (input)
        {
            var copy = new MemoryStream();
            input.CopyTo(copy);
            copy.Position = 0;
            return copy;
        }
    }

    /// <summary>By its content or, for binary content too damaged to tell, by its name.</summary>
    public static bool IsMap(Stream input, string path)
    {
        var start = ByteReader.ReadStart(input, 1 << 14).Span;
        input.Position = 0;
        string extension = Path.GetExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path).ToLowerInvariant();
        return Sff.Hdf5.Hdf5File.FindStart(start) != 0 && (MrcHeader.LooksLikeMap(start) || (extension is ".map" or ".mrc" or ".ccp4" && start.Contains((byte)0)));
    }

    /// <summary>Whether it is an image or a sound that a built-in description is for.</summary>
    public static bool IsMedia(Stream input, string path)
    {
        bool isMedia = BuiltInFormats.Fit(input, path);
        input.Position = 0;
        return isMedia;
    }

    public static MemoryStream Over(ReadOnlyMemory<byte> bytes) =>
        MemoryMarshal.TryGetArray(bytes, out var array) ? new MemoryStream(array.Array!, array.Offset, array.Count, writable: false) : new MemoryStream(bytes.ToArray());
}
