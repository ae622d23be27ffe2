using Assay.Validation;

namespace Assay;

/// <summary>A project's <c>assay.toml</c>: which files are checked, against what, and by which rules.</summary>
/// <remarks>Its globs and paths start at its own folder. It never changes, and may be shared between threads.</remarks>
public sealed class Configuration
{
    internal const string FileName = "assay.toml";

    internal Configuration(string path) => (Path, Folder) = (path, System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(path))!);

    /// <summary>The file that it was read from.</summary>
    public string Path { get; }

    internal string Folder { get; }

    internal List<Glob> Include { get; set; } = [];

    internal List<Glob> Exclude { get; set; } = [];

    internal bool RespectsGitignore { get; set; } = true;

    internal bool? HonoursSuppressions { get; set; }

    /// <summary>A severity's name, or <c>never</c>.</summary>
    internal string? FailOn { get; set; }

    internal string? Baseline { get; set; }

    internal List<string> Catalogs { get; set; } = [];

    internal List<string> Select { get; set; } = [];

    internal List<string> Ignore { get; set; } = [];

    internal List<KeyValuePair<string, Severity>> Severities { get; } = [];

    internal List<(Glob Files, List<string> Rules)> PerFileIgnores { get; } = [];

    internal List<ExtraCheck> Checks { get; } = [];

    internal Limits Limits { get; set; } = Limits.Default;

    /// <summary>Every selector, and where it is written. Only a validator knows the rules to check them against.</summary>
    internal List<SchemaProblem> Selectors { get; } = [];

    /// <summary>Reads a configuration.</summary>
    /// <exception cref="SchemaException">The file is missing or has mistakes; the exception locates each.</exception>
    public static Configuration Load(string path) => ConfigurationReader.Read(path ?? throw new ArgumentNullException(nameof(path)));

    /// <summary>Reads the <c>assay.toml</c> in a folder, or in the nearest one above it; null if there is none.</summary>
    /// <exception cref="SchemaException">The file has mistakes; the exception locates each.</exception>
    public static Configuration? Find(string folder) => new ConfigurationFinder().In(System.IO.Path.GetFullPath(folder));

    /// <summary>A full path as the globs see it. Of a file elsewhere, they see the name.</summary>
    internal string Relative(string path) => ProjectRoot.Contains(Folder, path) ? ProjectRoot.Relative(Folder, path) : System.IO.Path.GetFileName(path);

    internal bool Excludes(string path, bool isFolder) => Exclude.Count > 0 && Glob.Judge(Exclude, Relative(path), isFolder) == true;

    internal bool Includes(string path) => Include.Count == 0 || Glob.Cover(Include, Relative(path));

    internal bool Takes(string path) => Includes(path) && !Glob.Cover(Exclude, Relative(path));
}

/// <summary>One <c>[[check]]</c> table: the user's schemas and rules for some files. The paths are full.</summary>
internal sealed record ExtraCheck(List<Glob> Files, List<string> Schemas, List<string> RuleSets, string? Phase);

/// <summary>Finds the configuration that holds in each folder, reading each file once.</summary>
internal sealed class ConfigurationFinder
{
    private readonly Dictionary<string, Configuration?> _known = [];

    public Configuration? In(string folder)
    {
        if (!_known.TryGetValue(folder, out var found))
        {
            string path = Path.Join(folder, Configuration.FileName);
            _known[folder] = found = File.Exists(path) ? Configuration.Load(path) : Path.GetDirectoryName(folder) is { } above ? In(above) : null;
        }
        return found;
    }
}
