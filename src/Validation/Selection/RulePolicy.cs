using System.Collections.Concurrent;

namespace Assay.Validation;

/// <summary>Which rules are on, and how severe. A selector is a rule's name, its id, a prefix of ids, or <c>ALL</c>.</summary>
/// <remarks>The most specific selector that matches a rule decides; of two equal ones, the later.</remarks>
internal sealed class RulePolicy
{
    private readonly ConcurrentDictionary<Rule, Verdict> _verdicts = new();

    /// <summary>Empty for all rules.</summary>
    public IReadOnlyList<string> Select { get; init; } = [];

    public IReadOnlyList<string> Ignore { get; init; } = [];

    /// <summary>Off, however specifically they are selected.</summary>
    public IReadOnlyList<string> Barred { get; init; } = [];

    public IReadOnlyList<KeyValuePair<string, Severity>> Severities { get; init; } = [];

    public static bool Matches(string selector, Rule rule) => Specificity(selector, rule) >= 0;

    /// <summary>Null if the rule is off.</summary>
    public Severity? SeverityOf(Rule rule) => _verdicts.GetOrAdd(rule, Judge).Severity;

    private static int Specificity(string selector, Rule rule) =>
        selector == "ALL" ? 0
        : selector == rule.Name || selector.Equals(rule.Id, StringComparison.OrdinalIgnoreCase) ? int.MaxValue
        : selector.Length > 0 && rule.Id.StartsWith(selector, StringComparison.OrdinalIgnoreCase) ? selector.Length : -1;

    private static int Best(IEnumerable<string> selectors, Rule rule) => selectors.Select(selector => Specificity(selector, rule)).DefaultIfEmpty(-1).Max();

    private Verdict Judge(Rule rule)
    {
        // A file that cannot be read has not been checked by the selected rules, so that must not pass unless it is ignored by name.
        int selected = Math.Max(Best(Select, rule), Select.Count == 0 || rule.Layer == Layer.Syntax ? 0 : -1);
        if (selected <= Best(Ignore, rule) || Best(Barred, rule) >= 0)
            return new Verdict(null);
        int best = Best(Severities.Select(pair => pair.Key), rule);
        return new Verdict(best < 0 ? rule.Severity : Severities.Last(pair => Specificity(pair.Key, rule) == best).Value);
    }

    private sealed record Verdict(Severity? Severity);
}
