namespace Assay.XPath;

/// <summary>What XSLT adds to XPath, and the functions that read files.</summary>
internal static class XsltFunctions
{
    public const string Namespace = "http://www.w3.org/1999/XSL/Transform";

    public static void AddTo(Dictionary<string, Function> all)
    {
        all["current"] = new(0, 0, Gives.Anything, a => a.Context.Current ?? throw new XPathException("`current()` has no meaning at the top of a function")) { Uses = Uses.Current };
        all["key"] = new(2, 3, Gives.Nodes, a => (a.Call.Prepared as KeyDefinition ?? KeyNamed(a.String(0), a.Call)).Find(a[1], a.Count > 2 ? a.RequiredNode(2) : a.Context.Node.Tree.Root, a.Run))
        {
            Uses = Uses.Root,
            Check = call => call.Prepared = call.LiteralAt(0) is { } name ? KeyNamed(name, call) : null,
        };
        all["document"] = new(1, 2, Gives.Nodes, Documents);
        all["doc"] = new(1, 1, Gives.Nodes, a => a.OptionalString(0) is { } reference ? a.Run.Documents.Document(reference, a.Call.Declarations.File).Root : Sequence.Empty);
        all["unparsed-text"] = new(1, 1, Gives.Text, a => a.OptionalString(0) is { } reference ? a.Run.Documents.Text(reference, a.Call.Declarations.File) : Sequence.Empty);
        all["doc-available"] = new(1, 1, Gives.Boolean, a => IsAvailable(a, a.Run.Documents.Document));
        all["unparsed-text-available"] = new(1, 1, Gives.Boolean, a => IsAvailable(a, a.Run.Documents.Text));
        all["format-number"] = new(2, 2, Gives.Text, a => NumberPicture.Format(a.Number(0), a.String(1)))
        {
            Check = call => NumberPicture.Format(0m, call.LiteralAt(1) ?? "0"),
        };
        all["regex-group"] = new(1, 1, Gives.Text, a => AnalyzeString.Group(a.Integer(0), a.Context)) { Uses = Uses.Variables };
        all["system-property"] = new(1, 1, Gives.Anything, SystemProperty);
        all["function-available"] = new(1, 1, Gives.Boolean, a => Atoms.Box(NameIn(a.String(0), a.Call, Library.Namespace) is var name
            && (Library.Find(name) is not null || a.Call.Declarations.Functions.ContainsKey(name.Expanded))));
    }

    private static NodeName NameIn(string text, Call call, string defaultUri) =>
        NodeName.Parse(text, prefix => prefix.Length == 0 ? defaultUri : call.Declarations.UriOf(prefix)) ?? throw new XPathException($"{Wording.Quote(text)} is not a name, or its prefix is not declared");

    private static KeyDefinition KeyNamed(string name, Call call) =>
        call.Declarations.Keys.GetValueOrDefault(NameIn(name, call, "").Expanded) ?? throw new XPathException($"no `xsl:key` is named {Wording.Quote(name)}");

    // A reference in a node is relative to that node's file; one in a string, to the rule file.
    private static object Documents(Arguments a)
    {
        var origin = a.Count > 1 ? a.RequiredNode(1).Tree : null;
        List<object>? roots = null;
        foreach (object item in Sequence.Items(a[0]))
            Sequence.Append(ref roots, a.Run.Documents.Document(Atoms.Text(item), origin ?? (item as Node)?.Tree ?? a.Call.Declarations.File).Root);
        return Sequence.InOrder(roots);
    }

    // Of a file that may not be read, it is not known whether it is there, so that stays a failure.
    private static object IsAvailable(Arguments a, Func<string, Tree, object> read)
    {
        if (a.OptionalString(0) is not { } reference)
            return Atoms.Box(false);
        try
        {
            read(reference, a.Call.Declarations.File);
            return Atoms.Box(true);
        }
        catch (XPathException e) when (e.IsUnavailable)
        {
            return Atoms.Box(false);
        }
    }

    private static object SystemProperty(Arguments a) => NameIn(a.String(0), a.Call, "") is not { Uri: Namespace } name ? "" : name.Local switch
    {
        "version" => a.Run.IsXPath1 ? 1.0 : "2.0",
        "vendor" or "product-name" => "Assay",
        "is-schema-aware" => "no",
        _ => "",
    };
}
