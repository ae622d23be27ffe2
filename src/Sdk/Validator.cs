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

    /// <summary>Bounds on the work that one file can cause.</summary>
    public Limits Limits { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = Limits.Default;

    /// <summary>A schema to check every file against, in place of the built-in formats. See <see cref="SchemaCompiler"/>.</summary>
    public CompiledSchema? Schema { get; init; }

    /// <summary>OASIS catalogs for the schemas that files name with <c>xsi:schemaLocation</c>. Only files given by path are followed there, never streams.</summary>
    public IReadOnlyList<string> Catalogs { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = [];

    /// <summary>Rules whose findings are left out.</summary>
    public IReadOnlySet<Rule>? IgnoredRules { get; init; }

    /// <summary>Schematron to run on every XML file, and on the XML form of other encodings, after the other layers.</summary>
    public IReadOnlyList<RuleSet> RuleSets { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = [];

    /// <summary>
    /// The folder inside which a scene's references to other files are followed.
    /// Null chooses for each file: the current folder if the file is in it, otherwise the folder being checked or the file's own.
    /// </summary>
    public string? Root { get; init; }

    internal ValidationRun Run => field ??= new(Formats, Limits)
    {
        Ignored = IgnoredRules,
        Root = Root is null ? null : Path.GetFullPath(Root),
        Schema = Schema,
        RuleSets = RuleSets,
        Hints = new SchemaHints(Catalogs),
        Encodings = new SffEncodings(),
        Binary = new BinaryFormats(),
    };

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
        return Run.Validate(input, name, isFile: false, cancellation);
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
        return Run.Validate(input, path, isFile: true, cancellation);
    }

    /// <summary>Checks files, folders and globs, on all cores.</summary>
    /// <param name="paths">
    /// In a folder or a glob, files of no known format are skipped. <c>-</c> is standard input.
    /// A file that cannot be read gets a finding.
    /// </param>
    /// <param name="cancellation">Looked at between files.</param>
    /// <exception cref="FileNotFoundException">A path does not exist, or a glob matches nothing. No file has been checked then.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public Report ValidateAll(IEnumerable<string> paths, CancellationToken cancellation = default) => ForEach(paths, Run.Validate, cancellation);

    /// <summary>As <see cref="ValidateAll"/>, but mends what it can first. Only the bytes concerned change, and each file is replaced in one step.</summary>
    /// <returns>The findings that remain.</returns>
    /// <exception cref="IOException">A file could not be replaced. It is as it was.</exception>
    public Report FixAll(IEnumerable<string> paths, FixOptions? options = null, CancellationToken cancellation = default) =>
        ForEach(paths, new Fixer(Run, options ?? new FixOptions()).Fix, cancellation);

    private static Report ForEach(IEnumerable<string> paths, Func<InputFile, CancellationToken, FileReport?> check, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(paths);
        cancellation.ThrowIfCancellationRequested();
        var files = InputFiles.Find(paths);
        return files is [var only] ? new Report(check(only, cancellation) is { } report ? [report] : []) : InParallel(files, check, cancellation);
    }

    private static Report InParallel(List<InputFile> files, Func<InputFile, CancellationToken, FileReport?> check, CancellationToken cancellation)
    {
        var reports = new FileReport?[files.Count];
        var options = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount, CancellationToken = cancellation };

        // One file at a time, since their sizes differ too much for equal shares.
        Parallel.ForEach(Partitioner.Create(files, EnumerablePartitionerOptions.NoBuffering), options, (file, _, index) => reports[index] = check(file, cancellation));
        return new Report(reports.OfType<FileReport>());
    }
}
