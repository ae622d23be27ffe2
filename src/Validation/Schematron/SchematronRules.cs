namespace Assay.Validation;

/// <summary>Faults in the running of a user's Schematron rules.</summary>
internal static class SchematronRules
{
    public static Rule FailedExpression { get; } = new("SCH001", "failed-expression", Layer.Semantic, Severity.Error,
        "An expression of a Schematron rule could not be evaluated on this node.",
        """
        The rule gave no verdict here; all other rules and nodes were still checked. The finding names the expression and its line.

        Often the document has something that the rule's author did not expect: text where a number or a date should be,
        or two elements where there should be one. Mend the document, or guard the rule, as in
        `. castable as xs:date and xs:date(.) le current-date()`.

        An expression also fails if it reads a file that is missing or out of bounds (see `--allow-read`), or if it runs away.
        One that keeps running away is not tried on the rest of the document.
        """);

    public static IEnumerable<Rule> All => [FailedExpression];
}
