using Assay.Schematron;

namespace Assay.Validation;

/// <summary>What one rule set did on one document, as SVRL tells it. It holds nothing of the document's tree.</summary>
internal sealed record RuleTrace(CompiledRules Rules, IReadOnlyList<PatternTrace> Patterns);

/// <summary>What one pattern did on one document.</summary>
/// <param name="Pattern">The pattern.</param>
/// <param name="Document">The path of the document that <c>documents</c> named; null for the one being checked.</param>
internal sealed record PatternTrace(Pattern Pattern, string? Document)
{
    /// <summary>Each <see cref="ContextRule"/> that fired, followed by its <see cref="Outcome"/>s.</summary>
    public List<object> Events { get; } = [];

    public List<Failure> Failures { get; } = [];
}

/// <summary>A failed assert or a successful report. Texts are lists of strings and nodes.</summary>
internal sealed record Outcome(Assertion Assertion, Rule Rule, string Location, List<object> Text, List<object>[] Diagnostics, List<object>[] Properties);

/// <summary>An expression that could not be evaluated.</summary>
internal sealed record Failure(string Location, string Message);
