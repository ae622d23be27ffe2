using System.Text.RegularExpressions;
using Assay.Sff;
using Assay.Validation;

namespace Assay.Semantics.Sff;

/// <summary>What can be told of references without asking their databases.</summary>
internal static partial class ExternalReferences
{
    private static Rule Repeated { get; } = new("SFF604", "repeated-reference", Layer.Semantic, Severity.Warning,
        "One list cites the same accession of the same resource twice.",
        """
        The second says nothing new. Remove it.
        """);

    private static Rule NotHttp { get; } = new("SFF605", "reference-url", Layer.Semantic, Severity.Warning,
        "A reference's `url` is no web address.",
        """
        Archives show the reference as a link. Give the entry's whole address, starting with `http://` or `https://`.
        """);

    private static Rule EmptyField { get; } = new("SFF606", "empty-reference-field", Layer.Semantic, Severity.Warning,
        "A reference's `resource`, `url` or `accession` is empty.",
        """
        All three are needed to find the entry. Fill the field in, or remove the reference.
        """);

    private static Rule BadAccession { get; } = new("SFF607", "malformed-accession", Layer.Semantic, Severity.Warning,
        "An accession is not of the form that its resource uses.",
        """
        Assay knows the forms of EMDB (`EMD-1832`), EMPIAR (`EMPIAR-10087`), the PDB (`1abc`), UniProt (`P49735`),
        Europe PMC (`21378962`) and the OBO ontologies (`GO_0039623`). It does not look entries up.
        An ontology may import another's terms, so a term's prefix need not be the resource's.
        """);

    private static Rule Mismatch { get; } = new("SFF608", "reference-mismatch", Layer.Semantic, Severity.Warning,
        "A reference's `url` does not lead to its accession.",
        """
        At the resources that Assay knows, an entry's address holds its accession. This one does not, so one of the two
        was probably copied from another reference. Correct it.
        """);

    public static IEnumerable<Rule> Rules => [Repeated, NotHttp, EmptyField, BadAccession, Mismatch];

    public static void Check(Segmentation segmentation, CheckContext context)
    {
        Check(segmentation.GlobalExternalReferences, context);
        foreach (var segment in segmentation.Segments())
            Check(segment.BiologicalAnnotation?.ExternalReferences, context);
    }

    private static void Check(ReferenceList? list, CheckContext context)
    {
        if (list is not { Items.Count: > 0 })
            return;
        var seen = new Dictionary<string, ExternalReference>(StringComparer.OrdinalIgnoreCase);
        foreach (var reference in list.Items)
        {
            if (!IsFilled(reference, "resource", reference.Resource, context) | !IsFilled(reference, "accession", reference.Accession, context) | !IsFilled(reference, "url", reference.Url, context))
                continue;
            string key = $"{reference.Resource}\n{reference.Accession}";
            if (seen.TryAdd(key, reference))
            {
                Check(reference, context);
                continue;
            }

            var (first, place) = (seen[key], context.Locate.Element(reference));
            bool isSame = first.Url == reference.Url && first.Label == reference.Label && first.Description == reference.Description;
            context.Report(Repeated, place, $"{Wording.Quote(reference.Accession)} of {Wording.Quote(reference.Resource)} is cited twice in one list", $"the first is {context.Locate.Where(first)}",
                fix: Fix.Of(isSame, "remove the second", new Edit(EditKind.Remove, place)));
        }
    }

    private static bool IsFilled(ExternalReference reference, string name, string? value, CheckContext context)
    {
        if (value is not null && reference.IsSound(name) && string.IsNullOrWhiteSpace(value))
            context.Report(EmptyField, context.Locate.Attribute(reference, name), $"a reference's {name} is empty");
        return !string.IsNullOrWhiteSpace(value);
    }

    private static void Check(ExternalReference reference, CheckContext context)
    {
        var (url, accession) = (reference.Url, reference.Accession);
        bool isHttp = WebAddress().IsMatch(url);
        if (!isHttp)
            context.Report(NotHttp, context.Locate.Attribute(reference, "url"), $"{Wording.Quote(url)} is no web address");
        if (ResourceOf(reference) is not { } resource)
            return;
        if (!resource.Form.IsMatch(accession))
            context.Report(BadAccession, context.Locate.Attribute(reference, "accession"), $"{Wording.Quote(accession)} is no accession of {resource.Name}", $"they look like `{resource.Example}`");
        else if (isHttp && !url.Contains("doi.org/", StringComparison.OrdinalIgnoreCase) && !Names(url, accession))
            context.Report(Mismatch, context.Locate.Attribute(reference, "url"), $"the address of {Wording.Quote(accession)} does not name it");
    }

    // Sites differ in the prefix and its separator (EMD-1832, emd_1832, GO%3A0039623), so only what follows those must be there.
    private static bool Names(string url, string accession)
    {
        string local = accession[(accession.LastIndexOfAny(['_', ':', '-']) + 1)..];
        if (accession.Length > local.Length && local.Length < 3)
            local = accession[..^(local.Length + 1)];
        url = Uri.UnescapeDataString(url);
        for (int at = 0; (at = url.IndexOf(local, at, StringComparison.OrdinalIgnoreCase)) >= 0; at++)
        {
            if ((at == 0 || !char.IsAsciiDigit(url[at - 1])) && (at + local.Length == url.Length || !char.IsAsciiLetterOrDigit(url[at + local.Length])))
                return true;
        }
        return false;
    }

    private static Resource? ResourceOf(ExternalReference reference) => reference.Resource.Replace(" ", "").ToLowerInvariant() switch
    {
        "emdb" => new("EMDB", Emdb(), "EMD-1832"),
        "empiar" => new("EMPIAR", Empiar(), "EMPIAR-10087"),
        "pdb" or "pdbe" => new("the PDB", Pdb(), "1abc"),
        "uniprot" or "uniprotkb" => new("UniProt", UniProt(), "P49735"),
        "europmc" or "europepmc" or "pubmed" => new("Europe PMC", Article(), "21378962"),
        "go" or "ncit" or "ncbitaxon" or "pr" or "omit" or "ogg" or "vo" or "pdro" or "chebi" or "dron" or "fypo" => Ontology,
        _ when reference.Url.Contains("purl.obolibrary.org/obo/", StringComparison.Ordinal) => Ontology,
        _ when reference.Url.Contains("identifiers.org/ncbigene", StringComparison.Ordinal) => new("NCBI Gene", Digits(), "31967"),
        _ => null,
    };

    private static Resource Ontology => new("an ontology", Term(), "GO_0039623");

    [GeneratedRegex(@"\A[Hh][Tt][Tt][Pp][Ss]?://[^\s/?#]+\S*\z")]
    private static partial Regex WebAddress();

    [GeneratedRegex(@"\AEMD-[0-9]{4,5}\z")]
    private static partial Regex Emdb();

    [GeneratedRegex(@"\A(EMPIAR-)?[0-9]{5}\z")]
    private static partial Regex Empiar();

    [GeneratedRegex(@"\A(pdb_[0-9a-z]{4})?[1-9][0-9A-Za-z]{3}\z")]
    private static partial Regex Pdb();

    [GeneratedRegex(@"\A([OPQ][0-9][A-Z0-9]{3}[0-9]|[A-NR-Z][0-9]([A-Z][A-Z0-9]{2}[0-9]){1,2})(-[0-9]{1,2})?\z")]
    private static partial Regex UniProt();

    [GeneratedRegex(@"\A(PMC|PPR)?[0-9]+\z")]
    private static partial Regex Article();

    [GeneratedRegex(@"\A[A-Za-z][A-Za-z0-9]*[_:][A-Za-z0-9_-]+\z")]
    private static partial Regex Term();

    [GeneratedRegex(@"\A[0-9]+\z")]
    private static partial Regex Digits();

    private sealed record Resource(string Name, Regex Form, string Example);
}
