namespace Assay.Cli;

/// <summary>Checks an output's path before the work is done, not after.</summary>
internal static class OutputFiles
{
    /// <summary>Why the file cannot be written; null if nothing speaks against it.</summary>
    public static string? Refuse(string path) =>
        path.Length == 0 ? "the output's name is empty"
        : Directory.Exists(path) ? $"cannot write {path}: it is a folder"
        : !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) ? $"cannot write {path}: its folder does not exist"
        : null;

    public static bool AreSame(string path, string other) => Target(path) == Target(other);

    private static string Target(string path) => new FileInfo(path) is var file && file.LinkTarget is not null ? file.ResolveLinkTarget(returnFinalTarget: true)!.FullName : file.FullName;
}
