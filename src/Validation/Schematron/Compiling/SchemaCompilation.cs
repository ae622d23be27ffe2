using Assay.Xml;
using Assay.XPath;

namespace Assay.Schematron;

/// <summary>Compiles a rule file. Every pattern is checked, also those that the phase leaves out.</summary>
internal sealed class SchemaCompilation
{
    private readonly Node _schema;
    private readonly List<Node> _children;

    // What the global variables, the functions and the keys need.
    private readonly List<Scope> _globalScopes = [new()];

    private SchemaCompilation(string path, RuleFiles files)
    {
        Files = files;
        Queries = new QueryCompiler(Files);
        Xslt = new XsltCompiler(Files, Queries);
        Passages = new PassageCompiler(Files, Queries, Xslt);
        _schema = Files.Read(path, null).RootElement!;
        if (!RuleFiles.Is(_schema, "schema"))
        {
            throw RuleFiles.Fatal(_schema, _schema.Name.Uri switch
            {
                RuleFiles.OldNamespace => $"this is Schematron 1.5, which is not supported; ISO Schematron has the namespace `{RuleFiles.Namespace}`",
                Namespaces.Xsd => "this is an XML Schema, and not Schematron; give it with `--schema`",
                _ => $"this is not Schematron: the root is {Wording.Quote(_schema.Name.Expanded)}, and not `schema` in the namespace `{RuleFiles.Namespace}`",
            });
        }
        Grammar.Check(_schema, Files);
        _children = Files.ChildrenOf(_schema);
    }

    public RuleFiles Files { get; }

    public QueryCompiler Queries { get; }

    public XsltCompiler Xslt { get; }

    public PassageCompiler Passages { get; }

    /// <summary>The abstract rules in <c>rules</c>, which any pattern may extend.</summary>
    public Dictionary<string, Node> SharedRules { get; } = [];

    /// <exception cref="SchemaException">The rules cannot be used.</exception>
    public static CompiledRules Compile(string path, string? phase, RuleSetOptions options)
    {
        var files = new RuleFiles();
        CompiledRules? compiled = null;
        try
        {
            compiled = new SchemaCompilation(path, files).Compile(phase, options);
        }
        catch (SchemaException fatal)
        {
            files.Report(fatal.Problems[0]);
        }
        catch (XPathException e)
        {
            files.Report(files.Reached is { } element ? RuleFiles.ProblemAt(element, e.Message) : new SchemaProblem(path, 0, 0, e.Message));
        }
        files.ThrowIfBroken();
        return compiled!;
    }

    public static bool IsVariable(Node element) =>
        RuleFiles.Is(element, "let") || (RuleFiles.IsXslt(element) && element.Name.Local is "variable" or "param") || (RuleFiles.Is(element, "param") && RuleFiles.Is(element.Parent!, "schema"));

    public static string NoSuch(string kind, string id, IEnumerable<string> known) =>
        $"no {kind} has the id {Wording.Quote(id)}" + (new NearMiss().Find(id, known) is { } near ? $"; {Wording.DidYouMean(near)}" : "");

    public string? TitleOf(Node element) => Inside(element, "title") is [var title, ..] ? Strings.Collapse(title.Value) : null;

    /// <summary>The variables of the schema, a phase or a pattern.</summary>
    public List<Definition> Variables(Written parent, Scope scope)
    {
        var variables = Files.ChildrenOf(parent.Element).FindAll(IsVariable).ConvertAll(child => Xslt.Variable(parent.At(child), scope));
        var names = new HashSet<string>();
        foreach (var twice in variables.FindAll(variable => !names.Add(variable.Name)))
            Files.Report(twice.Element, $"`${twice.Name}` is defined twice in this {parent.Element.Name.Local}");
        return variables;
    }

    private List<Node> Inside(Node parent, string name) => Files.ChildrenOf(parent).FindAll(child => RuleFiles.Is(child, name));

    private CompiledRules Compile(string? askedPhase, RuleSetOptions options)
    {
        var elements = Inside(_schema, "pattern");
        if (elements.Count == 0)
            Files.Report(_schema, "there is no `pattern`, so nothing would be checked");
        ReadDeclarations(elements);

        var ofSchema = Variables(new Written(_schema), _globalScopes[0]);
        var (phase, ofPhase, active) = ReadPhases(askedPhase, elements);
        var all = CompilePatterns(elements);
        var running = all.FindAll(pattern => active?.Contains(pattern.Compiled.Source.Id) != false);

        // The variables of patterns are global too, and so are those of all phases if none is chosen, unless that would be ambiguous.
        var lent = running.SelectMany(pattern => pattern.Compiled.Variables).Concat(phase is null ? ofPhase : []);
        List<Definition> globals = [.. lent.GroupBy(variable => variable.Name).Where(same => same.Count() == 1).Select(same => same.First()), .. ofSchema, .. phase is null ? [] : ofPhase];
        HashSet<string> visible = [.. globals.Select(variable => variable.Name)];
        _globalScopes.ForEach(scope => scope.ReportUndeclared(visible, Files));
        running.ForEach(pattern => CheckVariables(pattern, visible, ofSchema));

        return new CompiledRules
        {
            Schema = _schema,
            Title = TitleOf(_schema),
            Phase = phase,
            IsXPath1 = ChooseXPath1(),
            UsesPosition = Queries.UsesPosition,
            MaxSteps = options.MaxSteps,
            Prefixes = Queries.Prefixes,
            Globals = globals,
            Patterns = running.ConvertAll(pattern => pattern.Compiled),
            Notes = Files.Notes,
            Resources = new RuleResources(Files.Trees, options.ReadableFolders),
        };
    }

    private void ReadDeclarations(List<Node> patterns)
    {
        foreach (var ns in Inside(_schema, "ns"))
        {
            var (prefix, uri) = (RuleFiles.RequiredText(ns, "prefix"), RuleFiles.RequiredText(ns, "uri"));
            if (NodeName.Parse(prefix, _ => null) is null)
                Files.Report(ns, $"{Wording.Quote(prefix)} cannot be a prefix; a name without a prefix is always in no namespace");
            else if (!Queries.Prefixes.TryAdd(prefix, uri) && Queries.Prefixes[prefix] != uri)
                Files.Report(ns, $"the prefix {Wording.Quote(prefix)} already stands for {Wording.Quote(Queries.Prefixes[prefix])}");
        }

        var declarations = _children.Concat(patterns.SelectMany(Files.ChildrenOf)).Where(child => RuleFiles.IsXslt(child) && child.Name.Local is "function" or "key").Distinct().ToList();
        _globalScopes.AddRange(declarations.ConvertAll(Xslt.Declare).ConvertAll(compile => compile()));
        foreach (var passage in Inside(_schema, "diagnostics").SelectMany(list => Inside(list, "diagnostic")).Concat(Inside(_schema, "properties").SelectMany(list => Inside(list, "property"))))
            Passages.Declare(passage);
        foreach (var rule in Inside(_schema, "rules").SelectMany(list => Inside(list, "rule")))
        {
            if (!PatternCompiler.IsAbstract(rule) || !SharedRules.TryAdd(RuleFiles.RequiredText(rule, "id"), rule))
                Files.Report(rule, "a rule in `rules` must be abstract, and have an id of its own");
        }
    }

    private (string? Id, List<Definition> Variables, HashSet<string?>? Patterns) ReadPhases(string? asked, List<Node> patterns)
    {
        string? wanted = asked is null or "#DEFAULT" ? new Written(_schema)["defaultPhase"] ?? "#ALL" : asked;
        (string? Id, List<Definition> Variables, HashSet<string?>?) chosen = (null, [], null);
        List<string> ids = [], patternIds = [.. patterns.Where(pattern => !PatternCompiler.IsAbstract(pattern)).Select(pattern => new Written(pattern).Id).OfType<string>()];
        foreach (var phase in Inside(_schema, "phase"))
        {
            string id = RuleFiles.RequiredText(phase, "id");
            if (ids.Contains(id))
                Files.Report(phase, $"there is already a phase with the id {Wording.Quote(id)}");
            ids.Add(id);
            var variables = Variables(new Written(phase), id == wanted ? _globalScopes[0] : new Scope());
            chosen.Variables.AddRange(wanted == "#ALL" ? variables : []);

            var active = Inside(phase, "active");
            Action<Node, string> complain = id == wanted ? Files.Report : Files.Note;
            foreach (var unknown in active.FindAll(entry => !patternIds.Contains(RuleFiles.RequiredText(entry, "pattern"))))
                complain(unknown, NoSuch("pattern", RuleFiles.RequiredText(unknown, "pattern"), patternIds));
            if (id == wanted)
                chosen = (id, variables, [.. active.Select(entry => RuleFiles.RequiredText(entry, "pattern"))]);
        }
        return chosen.Id is not null || wanted == "#ALL" ? chosen
            : throw RuleFiles.Fatal(_schema, $"no phase has the id {Wording.Quote(wanted)}; {(ids.Count == 0 ? "these rules have no phases" : $"expected {Wording.AnyOf([.. ids, "#ALL"])}")}");
    }

    private List<ScopedPattern> CompilePatterns(List<Node> elements)
    {
        var templates = new Dictionary<string, Node>();
        foreach (var template in elements.FindAll(PatternCompiler.IsAbstract))
        {
            if (RuleFiles.RequiredText(template, "id") is var id && !templates.TryAdd(id, template))
                Files.Report(template, $"there is already an abstract pattern with the id {Wording.Quote(id)}");
        }

        var patterns = new List<ScopedPattern>();
        foreach (var element in elements.FindAll(element => !PatternCompiler.IsAbstract(element)))
        {
            var compiler = new PatternCompiler(this, BodyOf(element, templates));
            patterns.Add(new ScopedPattern(compiler.Compile(patterns.Count, element), compiler.Scope, compiler.VariablesScope));
        }
        if (patterns.Count == 0 && elements.Count > 0)
            Files.Report(elements[0], "every pattern is abstract, so nothing would be checked");
        return patterns;
    }

    private Written BodyOf(Node pattern, Dictionary<string, Node> templates)
    {
        string? id = new Written(pattern)["is-a"];
        if (Files.ChildrenOf(pattern).Find(child => id is null ? RuleFiles.Is(child, "param") : RuleFiles.Is(child, "rule") || IsVariable(child)) is { } stray)
            Files.Report(stray, $"`{stray.Name.Text}` cannot stand in a pattern {(id is null ? "without" : "with")} `is-a`");
        if (id is null)
            return new Written(pattern);

        var parameters = new Dictionary<string, string>();
        foreach (var parameter in Inside(pattern, "param"))
        {
            if (RuleFiles.RequiredText(parameter, "name") is var name && !parameters.TryAdd(name, RuleFiles.Required(parameter, "value").Value))
                Files.Note(parameter, $"the parameter {Wording.Quote(name)} is given twice, and the first value counts");
        }
        return new Written(templates.GetValueOrDefault(id) ?? throw RuleFiles.Fatal(pattern.Attribute("is-a")!, NoSuch("abstract pattern", id, templates.Keys)), parameters);
    }

    private void CheckVariables(ScopedPattern pattern, HashSet<string> globals, List<Definition> ofSchema)
    {
        var own = pattern.Compiled.Variables;
        var visible = own.Count == 0 ? globals : [.. globals, .. own.Select(variable => variable.Name)];
        pattern.Rules.ReportUndeclared(visible, Files);
        pattern.Variables.ReportUndeclared(visible, Files);

        // A pattern may hide a variable of the schema from its own rules. One that it does not use can only be meant for other patterns.
        foreach (var variable in own.FindAll(variable => !pattern.Rules.Needed.ContainsKey(variable.Name) && !pattern.Variables.Needed.ContainsKey(variable.Name)))
        {
            if (ofSchema.Find(global => global.Name == variable.Name) is { } first)
                Files.Report(variable.Element, $"`${variable.Name}` is already defined for the whole schema at {RuleFiles.ShortPlaceOf(first.Element)}, and this pattern does not use its own");
        }
    }

    private bool ChooseXPath1()
    {
        string? binding = new Written(_schema)["queryBinding"];
        switch (binding?.ToUpperInvariant())
        {
            case "XSLT2" or "XPATH2" or "XSLT3" or "XPATH3" or "XPATH31":
                return false;
            case null when Queries.BeyondXPath1 is { } use:
                Files.Notes.Insert(0, use with { Message = $"{use.Message} needs XPath 2, so the rules run as if they said `queryBinding=\"xslt2\"`" });
                return false;
            case null or "XSLT" or "XSLT1" or "XPATH" or "EXSLT":
                if (Queries.BeyondXPath1 is { } fault)
                    Files.Report(fault with { Message = $"{fault.Message} needs XPath 2, but the query binding is `{binding}`; make it `xslt2`" });
                return true;
            default:
                throw RuleFiles.Fatal(_schema.Attribute("queryBinding")!, $"the query binding {Wording.Quote(binding!)} is not supported; expected `xslt`, `xslt2` or `xpath2`");
        }
    }

    /// <summary>A pattern, with what its rules and its variables need.</summary>
    private sealed record ScopedPattern(Pattern Compiled, Scope Rules, Scope Variables);
}
