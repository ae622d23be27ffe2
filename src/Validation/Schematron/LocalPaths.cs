namespace Assay.Schematron;

/// <summary>Turns the references in rule files and documents into paths on this machine.</summary>
internal static class LocalPaths
{
    private const int MaxLinks = 40;

    /// <summary>Null for an address that is not a local file's. A relative <paramref name="folder"/> gives a relative path.</summary>
    public static string? Resolve(string reference, string folder)
    {
        if (reference.StartsWith("file:", StringComparison.OrdinalIgnoreCase))
            reference = reference.StartsWith("file://localhost/", StringComparison.OrdinalIgnoreCase) ? reference[16..] : reference.AsSpan(5).StartsWith("///") ? reference[7..] : reference[5..];
        else if (reference.AsSpan().IndexOfAny(":/\\") is > 1 and var colon && reference[colon] == ':')
            return null;

        // Two slashes start the name of a host, and Windows would connect to it.
        string path = Uri.UnescapeDataString(reference);
        if (path is ['/' or '\\', '/' or '\\', ..] or ['/' or '\\', '?', ..] || path.Contains('\0'))
            return null;
        return Path.Combine(folder, OperatingSystem.IsWindows() && path is ['/', _, ':', ..] ? path[1..] : path);
    }

    public static string FolderOf(string path) => Path.GetDirectoryName(path) ?? "";

    /// <summary>The full path, with every symbolic link followed.</summary>
    /// <exception cref="IOException">The links go round in a circle.</exception>
    public static string Real(string path)
    {
        int links = 0;
        return Follow(Path.GetFullPath(path.Length == 0 ? "." : path));

        string Follow(string full)
        {
            string real = Path.GetPathRoot(full)!;
            foreach (string name in full[real.Length..].Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries))
            {
                // In a link's target, `..` leaves the folder that the links before it have led to.
                string next = Path.GetFullPath(name, real);
                real = new FileInfo(next).LinkTarget is not { } target ? next
                    : ++links <= MaxLinks ? Follow(Path.Combine(real, target)) : throw new IOException("its symbolic links go round in a circle");
            }
            return real;
        }
    }

    /// <summary>Pipes and devices have no length, and opening one could wait for ever, so they count as empty.</summary>
    public static Stream OpenWithoutWaiting(string realPath) => new FileInfo(realPath).Length == 0 ? Stream.Null : File.OpenRead(realPath);

    /// <summary>Both must be real paths.</summary>
    public static bool IsUnder(string path, string folder) =>
        path.StartsWith(Path.EndsInDirectorySeparator(folder) ? folder : folder + Path.DirectorySeparatorChar, OperatingSystem.IsWindows() ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);

    public static string WhyUnreadable(Exception e, string path) =>
        Directory.Exists(path) ? "it is a folder" : e is FileNotFoundException or DirectoryNotFoundException ? "it does not exist" : e is UnauthorizedAccessException ? "permission is denied" : e.Message;
}
