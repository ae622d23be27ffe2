using Assay.XPath;

namespace Assay.Schematron;

/// <summary>Reads a rule file and those that it includes, and gathers what is wrong with them.</summary>
internal sealed class RuleFiles
{
    public const string Namespace = "http://purl.oclc.org/dsdl/schematron", OldNamespace = "http://www.ascc.net/xml/schematron";

    private const int MaxInclusions = 20_000, MaxNesting = 100, MaxProblems = 50;

    private readonly Dictionary<string, Tree> _trees = [];
    private readonly Dictionary<Node, List<Node>> _children = [];
    private readonly List<SchemaProblem> _problems = [];
    private int _inclusions;

    /// <summary>By real path.</summary>
    public IReadOnlyDictionary<string, Tree> Trees => _trees;

    public List<SchemaProblem> Notes { get; } = [];

    /// <summary>The element last begun, for the rare fault that does not know its own place.</summary>
    public Node? Reached { get; set; }

    public static bool Is(Node element, string name) => element.Name.Is(name, Namespace);

    public static bool IsXslt(Node element) => element.Kind == NodeType.Element && element.Name.Uri == XsltFunctions.Namespace;

    public static SchemaProblem ProblemAt(Node node, string message)
    {
        var (line, column) = node.Tree.Source.PositionOf(node.Place.Offset);
        return new SchemaProblem(node.Tree.Path!, line, column, message);
    }

    /// <summary><c>policy.sch:12</c></summary>
    public static string ShortPlaceOf(Node node) => $"{Path.GetFileName(node.Tree.Path)}:{node.Tree.Source.PositionOf(node.Place.Offset).Line}";

    public static SchemaException Fatal(Node node, string message) => new([ProblemAt(node, message)]);

    public static Node Required(Node element, string attribute) =>
        element.Attribute(attribute) ?? throw Fatal(element, $"`{element.Name.Text}` needs the attribute `{attribute}`");

    public static string RequiredText(Node element, string attribute) => Strings.Trim(Required(element, attribute).Value);

    /// <summary>Records a fault after which the rest can still be checked.</summary>
    public void Report(Node node, string message) => Report(ProblemAt(node, message));

    public void Report(SchemaProblem problem)
    {
        if (_problems.Count < MaxProblems && !_problems.Contains(problem))
            _problems.Add(problem);
    }

    public void Note(Node node, string message)
    {
        if (Notes.Count < MaxProblems && !Notes.Exists(note => note.Message == message))
            Notes.Add(ProblemAt(node, message));
    }

    public void ThrowIfBroken()
    {
        if (_problems.Count > 0)
            throw new SchemaException([.. _problems.OrderBy(problem => problem.Path, StringComparer.Ordinal).ThenBy(problem => problem.Line).ThenBy(problem => problem.Column)]);
    }

    /// <param name="path">As the user would name it.</param>
    /// <param name="reference">The attribute that names it; null for the main file.</param>
    public Tree Read(string path, Node? reference)
    {
        try
        {
            string real = LocalPaths.Real(path);
            if (_trees.TryGetValue(real, out var known))
                return known;
            using var input = reference is null ? File.OpenRead(path) : LocalPaths.OpenWithoutWaiting(real);
            return _trees[real] = TreeReader.ReadFile(input, path, isOfRules: true, Limits.Default with { MaxDepth = MaxNesting }, out var fault)
                ?? throw new SchemaException([new SchemaProblem(path, fault!.Location.Line, fault.Location.Column, fault.Message)]);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string reason = LocalPaths.WhyUnreadable(e, path);
            throw reference is null ? new SchemaException([new SchemaProblem(path, 0, 0, $"the rule file cannot be read: {reason}")]) : Fatal(reference, $"{Wording.Quote(reference.Value)} cannot be read: {reason}");
        }
    }

    /// <summary>An element's children, with what each <c>include</c> or <c>extends href</c> stands for in its place.</summary>
    public List<Node> ChildrenOf(Node parent)
    {
        if (!_children.TryGetValue(parent, out var children))
            AddAll(parent, _children[parent] = children = [], [parent]);
        return children;
    }

    private void AddAll(Node parent, List<Node> children, List<Node> open)
    {
        for (var child = parent.FirstChild; child is not null; child = child.Next)
        {
            if (child.Kind == NodeType.Element)
                Add(child, children, open);
        }
    }

    private void Add(Node element, List<Node> children, List<Node> open)
    {
        bool isStylesheet = IsXslt(element) && element.Name.Local is "include" or "import";
        if (!isStylesheet && !Is(element, "include") && !(Is(element, "extends") && element.Attribute("href") is not null))
        {
            children.Add(element);
            return;
        }

        var href = Required(element, "href");
        var target = TargetOf(href);
        if (open.Contains(target))
            throw Fatal(href, $"{Wording.Quote(href.Value)} includes itself");
        if (++_inclusions > MaxInclusions || open.Count > MaxNesting)
            throw Fatal(href, "there are too many inclusions");
        if (isStylesheet ? !IsXslt(target) || target.Name.Local is not ("stylesheet" or "transform") : target.Name.Uri != Namespace && !IsXslt(target))
            throw Fatal(href, $"{Wording.Quote(href.Value)} holds {Wording.Quote(target.Name.Expanded)}, which is not {(isStylesheet ? "an XSLT stylesheet" : "Schematron")}");

        open.Add(target);
        if (Is(element, "include") && !Is(target, "schema"))
            Add(target, children, open);
        else
            AddAll(target, children, open);
        open.RemoveAt(open.Count - 1);
    }

    private Node TargetOf(Node href)
    {
        string[] parts = Strings.Trim(href.Value).Split('#', 2);
        var tree = parts[0].Length == 0 ? href.Tree
            : Read(LocalPaths.Resolve(parts[0], LocalPaths.FolderOf(href.Tree.Path!)) ?? throw Fatal(href, $"{Wording.Quote(href.Value)} is not fetched, since Assay never uses the network; name a local copy"), href);
        if (parts is not [_, var id])
            return tree.RootElement!;
        foreach (var node in tree.Nodes)
        {
            if (node is { Kind: NodeType.Attribute, Name.Local: "id" } && node.Value == id)
                return node.Parent!;
        }
        throw Fatal(href, $"{Wording.Quote(Path.GetFileName(tree.Path!))} has no element with the id {Wording.Quote(id)}");
    }
}
