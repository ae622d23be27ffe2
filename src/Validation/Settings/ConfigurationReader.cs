using Tomlyn.Syntax;

namespace Assay.Validation;

/// <summary>Reads an <c>assay.toml</c>, and locates every mistake in it.</summary>
internal sealed class ConfigurationReader(Configuration result)
{
    private readonly List<SchemaProblem> _problems = [];

    public static Configuration Read(string path)
    {
        var result = new Configuration(path);
        var reader = new ConfigurationReader(result);
        if (!File.Exists(path))
            throw new SchemaException([new SchemaProblem(path, 0, 0, "there is no such configuration file")]);
        if (TomlValue.Parse(File.ReadAllText(path), reader.Complain) is { } root)
            reader.ReadRoot(root);
        return reader._problems.Count == 0 ? result : throw new SchemaException([.. reader._problems.OrderBy(problem => problem.Line)]);
    }

    private void ReadRoot(TomlValue root) => ReadTable(root, "the file", new()
    {
        ["include"] = value => result.Include = Globs(value),
        ["exclude"] = value => result.Exclude = Globs(value),
        ["respect-gitignore"] = value => result.RespectsGitignore = Flag(value),
        ["suppressions"] = value => result.HonoursSuppressions = Flag(value),
        ["fail-on"] = value => result.FailOn = Word(value, "error", "warning", "info", "never"),
        ["baseline"] = value => result.Baseline = Text(value) is { } name ? Path.GetFullPath(name, result.Folder) : null,
        ["catalogs"] = value => result.Catalogs = Files(value),
        ["select"] = value => result.Select = Selectors(value),
        ["ignore"] = value => result.Ignore = Selectors(value),
        ["severity"] = ReadSeverities,
        ["per-file-ignores"] = ReadPerFileIgnores,
        ["limits"] = value => ReadTable(value, "[limits]", ((string[])["max-depth", "max-entity-expansion", "max-findings", "max-inflated-size", "max-lattice-size"])
            .ToDictionary(name => name, name => (Action<TomlValue>)(amount => ReadLimit(name, amount)))),
        ["check"] = value => Items(value).ForEach(ReadCheck),
    });

    private void ReadSeverities(TomlValue table)
    {
        foreach (var (selector, value) in Members(table))
        {
            result.Selectors.Add(Located(value.KeyAt, selector));
            if (Word(value, "error", "warning", "info") is { } word)
                result.Severities.Add(new(selector, Enum.Parse<Severity>(word, ignoreCase: true)));
        }
    }

    private void ReadPerFileIgnores(TomlValue table)
    {
        foreach (var (pattern, value) in Members(table))
            result.PerFileIgnores.AddRange(Globs(new TomlValue(pattern, value.KeyAt, value.KeyAt)).Select(glob => (glob, Selectors(value))));
    }

    private void ReadLimit(string name, TomlValue value)
    {
        if ((value.Content as long? ?? Amounts.Parse(value.Content as string ?? "")) is > 0 and var amount)
            result.Limits = result.Limits.With(name, amount);
        else
            Complain(value.At, $"expected {Amounts.Expected}, such as 500 or \"2G\"");
    }

    private void ReadCheck(TomlValue table)
    {
        var check = new ExtraCheck([], [], [], null);
        int before = _problems.Count;
        ReadTable(table, "[[check]]", new()
        {
            ["files"] = value => check.Files.AddRange(Globs(value)),
            ["schema"] = value => check.Schemas.AddRange(Files(value)),
            ["rules"] = value => check.RuleSets.AddRange(Files(value)),
            ["phase"] = value => check = check with { Phase = Text(value) },
        });
        if (_problems.Count == before && (check.Files.Count == 0 || check.Schemas.Count + check.RuleSets.Count == 0 || (check.Phase is not null && check.RuleSets.Count == 0)))
            Complain(table.At, check.Files.Count == 0 ? "a [[check]] needs `files`" : check.Phase is null ? "a [[check]] needs `schema` or `rules`" : "a [[check]] with `phase` needs `rules`");
        result.Checks.Add(check);
    }

    private void ReadTable(TomlValue table, string title, Dictionary<string, Action<TomlValue>> keys)
    {
        foreach (var (key, value) in Members(table))
        {
            if (keys.TryGetValue(key, out var read))
                read(value);
            else
                Complain(value.KeyAt, $"unknown key {Wording.Quote(key)}; {(new NearMiss().Find(key, keys.Keys) is { } near ? Wording.DidYouMean(near) : $"{title} takes {Wording.List([.. keys.Keys.Select(Wording.Quote)], "and", most: 20)}")}");
        }
    }

    private Dictionary<string, TomlValue> Members(TomlValue value) => Expect(value.Content as Dictionary<string, TomlValue>, value, "a table") ?? [];

    /// <summary>A single value counts as a list of one.</summary>
    private static List<TomlValue> Items(TomlValue value) => value.Content as List<TomlValue> ?? [value];

    private string? Text(TomlValue value) => Expect(value.Content is string { Length: > 0 } text && !text.Contains('\0') ? text : null, value, "text in quotes");

    private bool Flag(TomlValue value) => Expect(value.Content is bool ? value.Content : null, value, "true or false") is true;

    private string? Word(TomlValue value, params string[] words) => Expect(Array.Find(words, word => word.Equals(value.Content)), value, Wording.List([.. words.Select(word => $"\"{word}\"")], "or"));

    private List<T> Each<T>(TomlValue list, Func<string, TomlValue, T?> read)
        where T : class => [.. Items(list).Select(item => Text(item) is { } text ? read(text, item) : null).OfType<T>()];

    private List<string> Selectors(TomlValue list) => Each(list, (text, item) =>
    {
        result.Selectors.Add(Located(item.At, text));
        return text;
    });

    private List<string> Files(TomlValue list) => Each(list, (text, item) =>
        Path.GetFullPath(text, result.Folder) is var path && File.Exists(path) ? path : Expect<string>(null, item, $"a file, but {Wording.Quote(text)} does not exist"));

    private List<Glob> Globs(TomlValue list) => Each(list, (text, item) =>
    {
        try
        {
            return new Glob(text.StartsWith("./", StringComparison.Ordinal) ? text[1..] : text);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            return Expect<Glob>(null, item, $"a glob, but {Wording.Quote(text)} is not a valid one");
        }
    });

    private T? Expect<T>(T? found, TomlValue value, string expected)
        where T : class
    {
        if (found is null)
            Complain(value.At, $"expected {expected}");
        return found;
    }

    private SchemaProblem Located(TextPosition at, string message) => new(result.Path, at.Line + 1, at.Column + 1, message);

    private void Complain(TextPosition at, string message) => _problems.Add(Located(at, message));
}
