using Assay.Validation;
using Assay.XPath;

namespace Assay.Schematron;

/// <summary>Makes the <see cref="Rule"/> that an assertion reports as, when it is first needed. Those of one id and severity share one.</summary>
internal sealed class AssertionRules
{
    private readonly Dictionary<string, Rule?[]> _byId = [];

    /// <summary>What the first of <c>severity</c>, <c>role</c> and <c>flag</c> that names one says.</summary>
    public static Severity? SeverityOf(Written source) => SeverityIn(source["severity"]) ?? SeverityIn(source["role"]) ?? SeverityIn(source["flag"]);

    public Rule RuleOf(Assertion assertion, ContextRule firing)
    {
        var severity = SeverityOf(assertion.Source) ?? firing.Severity ?? Severity.Error;
        string id = Words.Printable(assertion.Source.Id ?? RuleFiles.ShortPlaceOf(assertion.Source.Element));
        lock (_byId)
        {
            var known = _byId.TryGetValue(id, out var found) ? found : _byId[id] = new Rule?[3];
            return known[(int)severity] ??= Make(id, severity, assertion);
        }
    }

    private static Rule Make(string id, Severity severity, Assertion assertion)
    {
        var element = assertion.Source.Element;
        string summary = Strings.Collapse(string.Concat(element.Children().Select(part => part.Kind > NodeType.Text ? "" : part.Name.Local is "value-of" or "name" ? "…" : part.Value)));
        string name = Words.Printable(new Written(element.Parent!).Id ?? (assertion.IsReport ? "successful-report" : "failed-assert"));
        string see = (assertion.Source["see"] ?? new Written(element.Parent!)["see"]) is { } address ? $"\n\nSee:\n\n    {address}" : "";
        return new Rule(id, name, Layer.Semantic, severity, summary.Length > 0 ? summary : "A Schematron assertion without a message.",
            $"A Schematron rule reports each node for which its test is {(assertion.IsReport ? "true" : "false")}:\n\n    {RuleFiles.ShortPlaceOf(element)}: {Strings.Collapse(assertion.Test.Text)}{see}")
        { HasManual = false };
    }

    private static Severity? SeverityIn(string? words)
    {
        Severity? gravest = null;
        foreach (string word in words?.ToUpperInvariant().Split(' ') ?? [])
        {
            Severity? severity = word switch
            {
                "FATAL" or "CRITICAL" or "ERROR" => Severity.Error,
                "WARNING" or "WARN" or "CAUTION" => Severity.Warning,
                "INFO" or "INFORMATION" or "INFORMATIONAL" or "NOTE" or "NOTICE" or "HINT" or "DIAGNOSTIC" or "DEBUG" or "TRACE" => Severity.Info,
                _ => null,
            };
            gravest = severity > gravest ? severity : gravest ?? severity;
        }
        return gravest;
    }
}
