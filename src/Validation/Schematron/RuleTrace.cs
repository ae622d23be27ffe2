namespace Assay.Validation;

/// <summary>What one rule set did on one document, as SVRL tells it.</summary>
internal sealed record RuleTrace(RuleSet Rules);
