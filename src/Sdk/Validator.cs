using System.Collections.Concurrent;
using Assay.Input;
using Assay.Semantics.IjkTable;
using Assay.Semantics.X3D;
using Assay.Semantics.Xcl;
using Assay.Sff;
using Assay.Validation;
using Assay.Xml;

namespace Assay;

/// <summary>Checks files against their format's schema and rules. The format is told from the content.</summary>
/// <remarks>A damaged or unrecognised file gives findings, not an exception. Calls may run concurrently.</remarks>
public sealed partial class Validator
{
    /// <summary>A validator with the default limits.</summary>
    public static Validator Default { get; } = new();

    /// <summary>Every built-in rule, from the syntax layer to the formats' own.</summary>
    public static IReadOnlyList<Rule> Rules => field ??=
        [.. InputRules.All, .. XmlRules.All, .. EncodingRules.All, .. SchemaRules.All, .. SchematronRules.All, .. Default.Formats.SelectMany(format => format.Rules), .. BinaryFormats.Rules];

    /// <summary>Bounds on the work that one file can cause. If set, they take the place of the configuration's.</summary>
    public Limits Limits
    {
        get => AdjustLimits(Limits.Default);
        init => AdjustLimits = value is null ? throw new ArgumentNullException(nameof(value)) : _ => value;
    }

    /// <summary>A project's settings. The other properties go before it, as flags do on the command line. Its globs see a stream's name as a path.</summary>
    public Configuration? Configuration { get; init; }

    /// <summary>A schema to check every file against, in place of the built-in formats. See <see cref="SchemaCompiler"/>.</summary>
    public CompiledSchema? Schema { get; init; }

    /// <summary>OASIS catalogs for the schemas that files name with <c>xsi:schemaLocation</c>. Only files given by path are followed there, never streams.</summary>
    public IReadOnlyList<string> Catalogs { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = [];

    /// <summary>The rules to run, by id, prefix of ids, or name; empty for all. A file that cannot be read is always reported.</summary>
    public IReadOnlyList<string> Select { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = [];

    /// <summary>The rules to leave out. Where this and <see cref="Select"/> both match a rule, the more specific wins.</summary>
    public IReadOnlyList<string> Ignore { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = [];

    /// <summary>Severities in place of the rules' own, by id, prefix of ids, or name.</summary>
    public IReadOnlyDictionary<string, Severity> Severities { get => field ?? new Dictionary<string, Severity>(); init => (field, HasSeverities) = (value ?? throw new ArgumentNullException(nameof(value)), true); }

    /// <summary>Faults that are known, and left out.</summary>
    public Baseline? Baseline { get; init; }

    /// <summary>
    /// Whether an <c>assay: ignore</c> comment in a file suppresses rules. Null leaves it to the configuration, and otherwise means no,
    /// so that a depositor cannot switch off an archive's checks.
    /// </summary>
    public bool? HonoursSuppressions { get; init; }

    /// <summary>Schematron to run on every XML file, and on the XML form of other encodings, after the other layers.</summary>
    public IReadOnlyList<RuleSet> RuleSets { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = [];

    /// <summary>
    /// The folder inside which a scene's references to other files are followed.
    /// Null chooses for each file: the current folder if the file is in it, otherwise the folder being checked or the file's own.
    /// </summary>
    public string? Root { get; init; }

    internal Func<Limits, Limits> AdjustLimits { get; init; } = limits => limits;

    internal bool SuppressesByDefault { get; init; }

    /// <summary>For the rule files that a configuration names.</summary>
    internal RuleSetOptions? ConfiguredRuleOptions { get; init; }

    /// <summary>Gets the notes of those rule files.</summary>
    internal Action<SchemaProblem>? OnRuleNote { get; init; }

    /// <summary>The run for a file that no configuration holds for.</summary>
    internal ValidationRun Run => field ??= new(Formats, Limits)
    {
        Policy = Select.Count + Ignore.Count == 0 && !HasSeverities ? null : new RulePolicy { Select = Select, Ignore = Ignore, Severities = [.. Severities] },
        Baseline = Baseline,
        IsKnownRule = HonoursSuppressions ?? SuppressesByDefault ? IsKnownRule : null,
        Root = Root is null ? null : Path.GetFullPath(Root),
        Schema = Schema,
        RuleSets = RuleSets,
        Hints = new SchemaHints(Catalogs),
        Encodings = new SffEncodings(),
        Binary = new BinaryFormats(),
    };

    private bool HasSeverities { get; init; }

    private ConcurrentDictionary<Configuration, Lazy<ConfiguredRuns>> Configured => field ??= new();

    private DocumentFormat[] Formats => [Segmentations, new X3DFormat(), new IjkTableFormat(), .. XclFormats.All];

    /// <summary>The rule with this id or name, in any letter case; null if there is none.</summary>
    public static Rule? FindRule(string idOrName) =>
        Rules.FirstOrDefault(rule => rule.Id.Equals(idOrName, StringComparison.OrdinalIgnoreCase) || rule.Name.Equals(idOrName, StringComparison.OrdinalIgnoreCase));

    /// <summary>Checks one document, reading it once.</summary>
    /// <param name="input">Read from its current position and left open. It need not be seekable.</param>
    /// <param name="name">What the report calls the document, usually its path.</param>
    /// <param name="cancellation">Looked at between the layers, and while payloads are decoded.</param>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="IOException">Reading <paramref name="input"/> failed.</exception>
    public FileReport Validate(Stream input, string name, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(name);
        return RunFor(name, Configuration).Run.Validate(input, name, isFile: false, cancellation);
    }

    /// <summary>As <see cref="Validate(Stream, string, CancellationToken)"/>, for a stream that must be read asynchronously, such as an upload.</summary>
    public async Task<FileReport> ValidateAsync(Stream input, string name, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(name);
        using var content = await AsyncInput.ReadAsync(input, cancellation).ConfigureAwait(false);
        return await Task.Run(() => Validate(content, name, cancellation), cancellation).ConfigureAwait(false);
    }

    /// <summary>Checks one file.</summary>
    /// <exception cref="IOException">The file does not exist, or reading it failed.</exception>
    /// <exception cref="UnauthorizedAccessException">The file may not be read.</exception>
    public FileReport Validate(string path, CancellationToken cancellation = default)
    {
        using var input = File.OpenRead(path);
        var run = RunFor(path, Configuration).Run;
        return Illustrator.Attach(run.Validate(input, path, isFile: true, cancellation), run.Limits, null, cancellation);
    }

    /// <summary>Checks files, folders and globs, on all cores.</summary>
    /// <param name="paths">
    /// In a folder or a glob, files of no known format, and those that <c>.gitignore</c> or the configuration exclude, are skipped. <c>-</c> is standard input.
    /// A file that cannot be read gets a finding.
    /// </param>
    /// <param name="cancellation">Looked at between files.</param>
    /// <exception cref="FileNotFoundException">A path does not exist, or a glob matches nothing. No file has been checked then.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public Report ValidateAll(IEnumerable<string> paths, CancellationToken cancellation = default) => new Batch(this).Run(paths, cancellation);

    /// <summary>As <see cref="ValidateAll"/>, but mends what it can first. Only the bytes concerned change, and each file is replaced in one step.</summary>
    /// <returns>The findings that remain.</returns>
    /// <exception cref="IOException">A file could not be replaced. It is as it was.</exception>
    public Report FixAll(IEnumerable<string> paths, FixOptions? options = null, CancellationToken cancellation = default) =>
        new Batch(this) { Fixes = options ?? new FixOptions() }.Run(paths, cancellation);

    /// <summary>Says that a selector matches no rule, and what may have been meant.</summary>
    internal static string DescribeUnknown(string selector) =>
        $"{Wording.Quote(selector)} matches no rule; {(new NearMiss().Find(selector, Rules.SelectMany(rule => new[] { rule.Id, rule.Name })) is { } near ? Wording.DidYouMean(near) : "`assay rules` lists them all")}";

    internal bool IsKnownRule(string selector) => Rules.Concat(RuleSets.SelectMany(set => set.Rules)).Any(rule => RulePolicy.Matches(selector, rule));

    /// <exception cref="SchemaException">The configuration names a rule that does not exist.</exception>
    internal ConfiguredRuns Under(Configuration configuration) => Configured.GetOrAdd(configuration, key => new(() => new ConfiguredRuns(this, key))).Value;

    internal (ValidationRun Run, bool IsClaimed) RunFor(string name, Configuration? configuration) =>
        configuration is null ? (Run, false) : Under(configuration).For(name.Length == 0 || name.Contains('\0') ? "-" : Path.GetFullPath(name));
}
