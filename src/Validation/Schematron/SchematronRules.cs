namespace Assay.Validation;

internal static class SchematronRules
{
    public static IEnumerable<Rule> All => [];
}
