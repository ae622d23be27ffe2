using Assay.Input;
using Assay.Schematron;
using Assay.Validation;

namespace Assay;

/// <summary>What the rules of a Schematron file may do.</summary>
public sealed record RuleSetOptions
{
    /// <summary>Folders that rules may read files from, besides the rule files' own and the checked document's.</summary>
    public IReadOnlyList<string> ReadableFolders { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = [];

    /// <summary>How much work one expression may do on one node before it is stopped with a finding. A step is about a visit to a node. The default is a billion.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is below 1.</exception>
    public long MaxSteps { get; init => field = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(value)); } = 1_000_000_000;
}

/// <summary>A compiled ISO Schematron file. Load it once; any number of threads can then check documents with it.</summary>
public sealed class RuleSet
{
    private readonly CompiledRules _compiled;

    private RuleSet(CompiledRules compiled) => _compiled = compiled;

    /// <summary>The rules that its assertions report as, in the order of the file.</summary>
    /// <remarks>An assertion without an id is known by its file's name and its line, as in <c>policy.sch:12</c>.</remarks>
    public IReadOnlyList<Rule> Rules => field ??= _compiled.AllRules();

    /// <summary>What its author should know, though it does not stop the rules from running.</summary>
    public IReadOnlyList<SchemaProblem> Notes => _compiled.Notes;

    /// <summary>Reads a rule file and those it includes, and checks every expression. Nothing is fetched from the network.</summary>
    /// <param name="path">The rule file.</param>
    /// <param name="phase">The phase to run: the id of one, <c>#ALL</c> or <c>#DEFAULT</c>. Null means <c>#DEFAULT</c>.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> is null.</exception>
    /// <exception cref="SchemaException">A file is missing or broken, uses something that is not supported, or lacks the phase.</exception>
    public static RuleSet Load(string path, string? phase = null, RuleSetOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new RuleSet(SchemaCompilation.Compile(path, phase, options ?? new RuleSetOptions()));
    }

    /// <summary>Checks a well-formed document. <paramref name="path"/> is null for a stream, which has no folder to read from.</summary>
    internal RuleTrace Check(SourceText source, string? path, FindingSink sink, Limits limits, CancellationToken cancellation) =>
        new DocumentCheck(_compiled, sink, limits, cancellation).Run(source, path);
}
