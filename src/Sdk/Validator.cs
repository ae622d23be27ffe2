using System.Collections.Concurrent;
using Assay.Semantics.IjkTable;
using Assay.Semantics.Sff;
using Assay.Semantics.X3D;
using Assay.Validation;
using Assay.Xml;

namespace Assay;

/// <summary>Checks files against their format's schema and rules. The format is told from the content.</summary>
/// <remarks>A damaged or unrecognised file gives findings, not an exception. Calls may run concurrently.</remarks>
public sealed class Validator
{
    private static readonly DocumentFormat[] Formats = [new SffFormat(), new X3DFormat(), new IjkTableFormat()];

    /// <summary>A validator with the default limits.</summary>
    public static Validator Default { get; } = new();

    /// <summary>Every built-in rule, from the syntax layer to the formats' own.</summary>
    public static IReadOnlyList<Rule> Rules => field ??= [.. InputRules.All, .. XmlRules.All, .. SchemaRules.All, .. Formats.SelectMany(format => format.Rules)];

    /// <summary>Bounds on the work that one file can cause.</summary>
    public Limits Limits { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = Limits.Default;

    /// <summary>A schema to check every file against, in place of the built-in formats. See <see cref="SchemaCompiler"/>.</summary>
    public CompiledSchema? Schema { get; init; }

    /// <summary>OASIS catalogs for the schemas that files name with <c>xsi:schemaLocation</c>. Only files given by path are followed there, never streams.</summary>
    public IReadOnlyList<string> Catalogs { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = [];

    /// <summary>Rules whose findings are left out.</summary>
    public IReadOnlySet<Rule>? IgnoredRules { get; init; }

    private ValidationRun Run => field ??= new(Formats, Limits) { Ignored = IgnoredRules, Schema = Schema, Hints = new SchemaHints(Catalogs) };

    /// <summary>The rule with this id or name, in any letter case; null if there is none.</summary>
    public static Rule? FindRule(string idOrName) =>
        Rules.FirstOrDefault(rule => rule.Id.Equals(idOrName, StringComparison.OrdinalIgnoreCase) || rule.Name.Equals(idOrName, StringComparison.OrdinalIgnoreCase));

    /// <summary>Checks one document, reading it once.</summary>
    /// <param name="input">Read from its current position and left open. It need not be seekable.</param>
    /// <param name="name">What the report calls the document, usually its path.</param>
    /// <exception cref="ArgumentNullException">Either argument is null.</exception>
    /// <exception cref="IOException">Reading <paramref name="input"/> failed.</exception>
    public FileReport Validate(Stream input, string name)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(name);
        return Run.Validate(input, name);
    }

    /// <summary>Checks one file.</summary>
    /// <exception cref="IOException">The file does not exist, or reading it failed.</exception>
    /// <exception cref="UnauthorizedAccessException">The file may not be read.</exception>
    public FileReport Validate(string path)
    {
        using var input = File.OpenRead(path);
        return Run.Validate(input, path, isFile: true);
    }

    /// <summary>Checks files, folders and globs, on all cores.</summary>
    /// <param name="paths">
    /// In a folder or a glob, files of no known format are skipped. <c>-</c> is standard input.
    /// A file that cannot be read gets a finding.
    /// </param>
    /// <param name="cancellation">Looked at between files.</param>
    /// <exception cref="FileNotFoundException">A path does not exist, or a glob matches nothing. No file has been checked then.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public Report ValidateAll(IEnumerable<string> paths, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(paths);
        cancellation.ThrowIfCancellationRequested();
        var files = InputFiles.Find(paths);
        return files is [var only] ? new Report(Run.Validate(only) is { } report ? [report] : []) : InParallel(files, cancellation);
    }

    private Report InParallel(List<InputFile> files, CancellationToken cancellation)
    {
        var run = Run;
        var reports = new FileReport?[files.Count];
        var options = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount, CancellationToken = cancellation };

        // One file at a time, since their sizes differ too much for equal shares.
        Parallel.ForEach(Partitioner.Create(files, EnumerablePartitionerOptions.NoBuffering), options, (file, _, index) => reports[index] = run.Validate(file));
        return new Report(reports.OfType<FileReport>());
    }
}
