using Microsoft.Extensions.FileSystemGlobbing;

namespace Assay.Validation;

/// <summary>A file to check.</summary>
/// <param name="Path">As reports show it; <c>-</c> for standard input.</param>
/// <param name="WasNamed">Whether it was asked for by name, and so is checked whatever it holds.</param>
internal sealed record InputFile(string Path, bool WasNamed)
{
    /// <summary>The folder that was asked for, if the file was found in one.</summary>
    public string? Folder { get; init; }

    public Stream Open() => Path == "-" ? Console.OpenStandardInput() : new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    public bool IsEmpty() => new FileInfo(Path) is var file && ((FileInfo?)(file.LinkTarget is null ? null : file.ResolveLinkTarget(returnFinalTarget: true)) ?? file).Length == 0;
}

/// <summary>Turns files, folders and globs into a list of files, in an order that does not depend on the file system.</summary>
internal static class InputFiles
{
    /// <exception cref="FileNotFoundException">A path does not exist, or a glob matches nothing.</exception>
    public static List<InputFile> Find(IEnumerable<string> paths)
    {
        var files = new List<InputFile>();
        foreach (string path in paths)
        {
            if (path == "-" || File.Exists(path))
                files.Add(new InputFile(path, WasNamed: true));
            else if (Directory.Exists(path))
                Walk(path, files, path);
            else if (!path.Contains('*') || !Match(path, files))
                throw new FileNotFoundException(path.Contains('*') ? $"no file matches {path}" : $"no such file or folder: {path}", path);
        }
        return files.Count < 2 ? files : WithoutRepeats(files);
    }

    private static List<InputFile> WithoutRepeats(List<InputFile> files) =>
        [.. files.GroupBy(file => Path.GetFullPath(file.Path)).Select(same => same.First() with { WasNamed = same.Any(file => file.WasNamed) })];

    // Hidden entries (.git, macOS's ._ files) are left out, and links to folders are not followed: they can form circles.
    private static void Walk(string folder, List<InputFile> files, string top, int depth = int.MaxValue)
    {
        FileSystemInfo[] entries;
        try
        {
            entries = new DirectoryInfo(folder).GetFileSystemInfos();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // Opening it fails too, which makes the finding.
            files.Add(new InputFile(folder, WasNamed: true));
            return;
        }

        Array.Sort(entries, (a, b) => string.CompareOrdinal(a.Name, b.Name));
        foreach (var entry in entries.Where(entry => entry.Name[0] != '.'))
        {
            string path = folder == "." && entry.Name != "-" ? entry.Name : Path.Join(folder, entry.Name);
            if (entry is FileInfo)
                files.Add(new InputFile(path, WasNamed: false) { Folder = top });
            else if (entry.LinkTarget is null && depth > 0)
                Walk(path, files, top, depth - 1);
        }
    }

    private static bool Match(string glob, List<InputFile> files)
    {
        string folder = glob[..(glob.LastIndexOfAny(['/', Path.DirectorySeparatorChar], glob.IndexOf('*')) + 1)];
        string pattern = glob[folder.Length..];
        var candidates = new List<InputFile>();
        if (Directory.Exists(folder + "."))
            Walk(folder.Length == 0 ? "." : folder, candidates, folder + ".", pattern.Contains("**", StringComparison.Ordinal) ? int.MaxValue : pattern.Count(c => c is '/' or '\\'));
        try
        {
            var matcher = new Matcher(OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase).AddInclude(pattern);
            var matches = candidates.FindAll(file => file.WasNamed || matcher.Match(file.Path[folder.Length..]).HasMatches);
            files.AddRange(matches);
            return matches.Count > 0;
        }
        catch (ArgumentException e)
        {
            throw new FileNotFoundException($"{glob} is not a valid glob: {e.Message}", glob);
        }
    }
}
