namespace Assay.Validation;

/// <summary>The folder inside which a file's references to other files are followed.</summary>
internal static class ProjectRoot
{
    /// <summary>The current folder if the file is in it; otherwise the folder that was asked for, or the file's own.</summary>
    public static string Of(string path, string? walked)
    {
        string file = Path.GetFullPath(path), current = Environment.CurrentDirectory;
        return Contains(current, file) && Path.GetDirectoryName(current) is not null ? current : walked is null ? Path.GetDirectoryName(file)! : Path.GetFullPath(walked);
    }

    /// <summary>A full path from a folder that contains it, with slashes.</summary>
    public static string Relative(string folder, string path) => path[folder.Length..].Replace(Path.DirectorySeparatorChar, '/').TrimStart('/');

    /// <summary>Both are full paths.</summary>
    public static bool Contains(string folder, string path) =>
        path.StartsWith(folder, OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase)
        && (path.Length == folder.Length || Path.EndsInDirectorySeparator(folder) || path[folder.Length] == Path.DirectorySeparatorChar);
}
