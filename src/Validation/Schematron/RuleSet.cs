using Assay.Input;
using Assay.Validation;

namespace Assay;

/// <summary>A compiled ISO Schematron file.</summary>
public sealed class RuleSet
{
    private RuleSet()
    {
    }

    /// <summary>The rules that its assertions report as.</summary>
    public IReadOnlyList<Rule> Rules { get; } = [];

    /// <summary>Reads and checks a rule file.</summary>
    public static RuleSet Load(string path, string? phase = null) => throw new SchemaException([new SchemaProblem(path, 0, 0, "Schematron is not supported")]);

    /// <summary>Checks a well-formed document. <paramref name="path"/> is null for a stream, which has no folder to read from.</summary>
    internal RuleTrace Check(SourceText source, string? path, FindingSink sink, Limits limits, CancellationToken cancellation) => new(this);
}
