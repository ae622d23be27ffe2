using Assay.XPath;

namespace Assay.Schematron;

/// <summary>Which elements and attributes may stand where, so that a slip of the hand cannot switch a rule off unseen.</summary>
internal static class Grammar
{
    private const string Rich = "id icon see fpi ";

    /// <summary>Checks an element and all that it holds or includes. Elements of other namespaces are annotations.</summary>
    public static void Check(Node element, RuleFiles files)
    {
        var (attributes, children) = Allowed(element.Name.Local);
        foreach (var attribute in element.Attributes)
        {
            string name = attribute.Name.Local;
            if (attribute.Name.Uri.Length > 0 || Lists(attributes, name))
                continue;
            if (name is "visit-each" or "from" or "when")
                files.Report(attribute, $"`{name}`, of the 2025 edition of Schematron, is not supported");
            else
                files.Note(attribute, $"{Wording.Quote(name)} is not an attribute of `{element.Name.Local}`, and has no effect{(new NearMiss().Find(name, attributes.Split(' ')) is { } near ? $"; {Wording.DidYouMean(near)}" : "")}");
        }
        if (element.Attribute("abstract") is { } flag && Strings.Trim(flag.Value) is not ("true" or "false"))
            files.Report(flag, "`abstract` must be `true` or `false`");
        if (children is null)
            return;

        foreach (var child in files.ChildrenOf(element))
        {
            string name = child.Name.Local;
            if (child.Name.Uri == RuleFiles.Namespace && Lists(children, name))
                Check(child, files);
            else if (child.Name.Uri == RuleFiles.Namespace)
                files.Report(child, Misplaced(name, element, children));
            else if (RuleFiles.IsXslt(child) && !IsDeclaration(name, element.Name.Local))
                files.Report(child, $"`{child.Name.Text}` is not supported in `{element.Name.Local}`");
            else if (child.Name.Uri is "" or RuleFiles.OldNamespace)
                files.Report(child, $"{Wording.Quote(name)} is not in ISO Schematron's namespace, `{RuleFiles.Namespace}`");
        }
    }

    private static string Misplaced(string name, Node parent, string allowed) =>
        name == "group" ? "`group`, of the 2025 edition of Schematron, is not supported"
        : $"{Wording.Quote(name)} cannot stand in `{parent.Name.Local}`" + (allowed.Length == 0 ? ""
            : new NearMiss().Find(name, allowed.Split(' ')) is { } near ? $"; {Wording.DidYouMean(near)}" : $"; expected {Wording.AnyOf(allowed.Split(' '))}");

    private static bool Lists(string words, string word)
    {
        foreach (var range in words.AsSpan().Split(' '))
        {
            if (words.AsSpan(range).SequenceEqual(word))
                return true;
        }
        return false;
    }

    // `xsl:output` only says how a stylesheet would write its report.
    private static bool IsDeclaration(string name, string parent) =>
        (name == "variable" && parent is "schema" or "phase" or "pattern" or "rule") || (name is "function" or "key" && parent is "schema" or "pattern") || (name is "param" or "output" && parent == "schema");

    // Null stands for mixed content, which is checked as it is compiled.
    private static (string Attributes, string? Children) Allowed(string element) => element switch
    {
        "schema" => (Rich + "schemaVersion schematronEdition defaultPhase queryBinding", "title ns p let param phase pattern rules diagnostics properties"),
        "ns" => ("prefix uri", ""),
        "phase" => (Rich.TrimEnd(), "title p let active"),
        "active" => ("pattern", null),
        "pattern" => (Rich + "abstract is-a documents name role", "title p let param rule"),
        "rules" => (Rich.TrimEnd(), "title p rule"),
        "rule" => (Rich + "abstract context flag role subject severity", "title p let assert report extends"),
        "assert" or "report" => (Rich + "test flag role subject severity diagnostics properties", null),
        "extends" => ("rule href", ""),
        "let" or "param" => ("name value as", null),
        "diagnostics" => ("id", "diagnostic"),
        "properties" => ("id", "property"),
        "diagnostic" => (Rich + "role", null),
        "property" => (Rich + "role scheme", null),
        _ => (Rich + "class", null),
    };
}
