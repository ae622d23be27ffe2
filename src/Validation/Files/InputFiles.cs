using System.IO.Enumeration;
using Microsoft.Extensions.FileSystemGlobbing;

namespace Assay.Validation;

/// <summary>A file to check.</summary>
/// <param name="Path">As reports show it; <c>-</c> for standard input.</param>
/// <param name="WasNamed">Whether it was asked for by name, and so is checked whatever it holds.</param>
internal sealed record InputFile(string Path, bool WasNamed)
{
    /// <summary>The folder that was asked for, if the file was found in one.</summary>
    public string? Folder { get; init; }

    /// <summary>Whether the configuration asks for it, so that it is checked whatever it holds.</summary>
    public bool IsClaimed { get; init; }

    public Configuration? Configuration { get; init; }

    public Stream Open() => Path == "-" ? Console.OpenStandardInput() : new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    public bool IsEmpty() => new FileInfo(Path) is var file && ((FileInfo?)(file.LinkTarget is null ? null : file.ResolveLinkTarget(returnFinalTarget: true)) ?? file).Length == 0;
}

/// <summary>Turns files, folders and globs into a list of files, in an order that does not depend on the file system.</summary>
internal sealed class InputFiles
{
    /// <summary>The configuration that holds in a folder, given by its full path.</summary>
    public Func<string, Configuration?>? ConfigurationOf { get; init; }

    /// <summary>Null leaves it to the configuration, and otherwise honours <c>.gitignore</c>.</summary>
    public bool? RespectsGitignore { get; init; }

    /// <summary>Whether named files are treated as if they had been found in a folder: left out if they are excluded or unrelated.</summary>
    public bool ForcesExclusion { get; init; }

    /// <summary>Every file, whatever a configuration or Git says of it.</summary>
    public static List<InputFile> Find(IEnumerable<string> paths) => new InputFiles { RespectsGitignore = false }.List(paths);

    /// <exception cref="FileNotFoundException">A path does not exist, or a glob matches nothing.</exception>
    public List<InputFile> List(IEnumerable<string> paths)
    {
        var files = new List<InputFile>();
        int count = 0;
        foreach (string path in paths)
        {
            count++;
            if (path == "-" || File.Exists(path))
                AddNamed(path, files);
            else if (Directory.Exists(path))
                Walk(path, files, int.MaxValue);
            else if (!path.Contains('*') || !Match(path, files))
                throw new FileNotFoundException(path.Contains('*') ? $"no file matches {path}" : $"no such file or folder: {path}", path);
        }
        return count < 2 ? files : WithoutRepeats(files);
    }

    private static List<InputFile> WithoutRepeats(List<InputFile> files) =>
        [.. files.GroupBy(file => Path.GetFullPath(file.Path)).Select(same => same.First() with { WasNamed = same.Any(file => file.WasNamed) })];

    private void AddNamed(string path, List<InputFile> files)
    {
        string full = Path.GetFullPath(path);
        var configuration = ConfigurationOf?.Invoke(Path.GetDirectoryName(full)!);
        bool isForced = ForcesExclusion && path != "-";
        if (!isForced || configuration?.Takes(full) != false)
            files.Add(new InputFile(path, WasNamed: !isForced) { Configuration = configuration });
    }

    private void Walk(string folder, List<InputFile> files, int depth)
    {
        var top = new DirectoryInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)));
        Walk(top, folder, RespectsGitignore == false ? null : GitIgnore.Above(top.FullName), depth);

        // Hidden entries (.git, macOS's ._ files) are left out, and links to folders are not followed: they can form circles.
        void Walk(DirectoryInfo at, string shown, GitIgnore? ignore, int levels)
        {
            List<(string Name, FileAttributes Attributes)> entries;
            try
            {
                entries = [.. new FileSystemEnumerable<(string, FileAttributes)>(at.FullName, (ref entry) => (entry.FileName.ToString(), entry.IsDirectory ? entry.Attributes | FileAttributes.Directory : 0),
                    new EnumerationOptions { AttributesToSkip = 0, IgnoreInaccessible = false })];
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                // Opening it fails too, which makes the finding.
                files.Add(new InputFile(shown, WasNamed: true));
                return;
            }

            entries.Sort((a, b) => string.CompareOrdinal(a.Name, b.Name));
            var configuration = ConfigurationOf?.Invoke(at.FullName);
            bool respectsGit = RespectsGitignore ?? configuration?.RespectsGitignore ?? true;
            ignore = respectsGit && entries.Exists(entry => entry.Name == ".gitignore") ? GitIgnore.Read(at.FullName, ".gitignore", ignore) : ignore;
            foreach (var (name, attributes) in entries)
            {
                bool isFolder = attributes.HasFlag(FileAttributes.Directory);
                string full = Path.Join(at.FullName, name), path = shown == "." && name != "-" ? name : Path.Join(shown, name);
                if (name[0] == '.' || (respectsGit && ignore?.Ignores(full, isFolder) == true) || configuration?.Excludes(full, isFolder) == true)
                    continue;
                if (!isFolder && configuration?.Includes(full) != false)
                    files.Add(new InputFile(path, WasNamed: false) { Folder = folder, Configuration = configuration });
                else if (isFolder && !attributes.HasFlag(FileAttributes.ReparsePoint) && levels > 0)
                    Walk(new DirectoryInfo(full), path, ignore, levels - 1);
            }
        }
    }

    private bool Match(string glob, List<InputFile> files)
    {
        string folder = glob[..(glob.LastIndexOfAny(['/', Path.DirectorySeparatorChar], glob.IndexOf('*')) + 1)];
        string pattern = glob[folder.Length..];
        var candidates = new List<InputFile>();
        if (Directory.Exists(folder + "."))
            Walk(folder.Length == 0 ? "." : folder, candidates, pattern.Contains("**", StringComparison.Ordinal) ? int.MaxValue : pattern.Count(c => c is '/' or '\\'));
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
