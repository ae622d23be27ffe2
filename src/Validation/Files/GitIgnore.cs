namespace Assay.Validation;

/// <summary>The <c>.gitignore</c> files that hold in a folder: its own, and those of the folders above it.</summary>
internal sealed record GitIgnore(string Folder, List<Glob> Globs, GitIgnore? Outer)
{
    /// <summary>What holds in a folder before its own file is read. Folders above it count only up to the root of a repository.</summary>
    public static GitIgnore? Above(string folder)
    {
        var folders = new Stack<string>();
        for (string? at = folder; at is not null; at = Path.GetDirectoryName(at))
        {
            folders.Push(at);
            if (Path.Exists(Path.Join(at, ".git")))
                return folders.SkipLast(1).Aggregate(Read(at, ".git/info/exclude", null), (outer, each) => Read(each, ".gitignore", outer));
        }
        return null;
    }

    public static GitIgnore? Read(string folder, string name, GitIgnore? outer)
    {
        try
        {
            return new FileInfo(Path.Join(folder, name)) is { Exists: true, Length: > 0, LinkTarget: null } file ? new GitIgnore(folder, [.. File.ReadLines(file.FullName).Select(Parse).OfType<Glob>()], outer) : outer;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // Without its patterns more files are checked, never fewer.
            return outer;
        }
    }

    public bool Ignores(string path, bool isFolder) => Glob.Judge(Globs, ProjectRoot.Relative(Folder, path), isFolder) ?? Outer?.Ignores(path, isFolder) == true;

    private static Glob? Parse(string line)
    {
        string pattern = line.TrimEnd(' ');
        try
        {
            return pattern is [] or ['#', ..] ? null : new Glob(pattern.EndsWith('\\') && pattern.Length < line.Length ? pattern + " " : pattern);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            // To Git as well, a broken pattern matches nothing.
            return null;
        }
    }
}
