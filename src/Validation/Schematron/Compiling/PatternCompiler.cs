using Assay.XPath;

namespace Assay.Schematron;

/// <summary>Compiles one pattern, or one instance of an abstract pattern.</summary>
/// <param name="schema">The rule set that it belongs to.</param>
/// <param name="body">The pattern that has the rules, with the instance's parameters.</param>
internal sealed class PatternCompiler(SchemaCompilation schema, Written body)
{
    private const int MaxSteps = 1_000_000, MaxNesting = 100;

    private readonly RuleFiles _files = schema.Files;
    private readonly Dictionary<string, Node> _abstract = new(schema.SharedRules);

    // Null while a rule is being compiled.
    private readonly Dictionary<Node, Extension?> _extended = [];
    private int _nesting;

    /// <summary>What its rules need from the pattern, the phase and the schema.</summary>
    public Scope Scope { get; } = new();

    /// <summary>What its variables need.</summary>
    public Scope VariablesScope { get; } = new();

    public static bool IsAbstract(Node element) => new Written(element)["abstract"] == "true";

    public Pattern Compile(int number, Node pattern)
    {
        var rules = _files.ChildrenOf(body.Element).FindAll(child => RuleFiles.Is(child, "rule"));
        foreach (var rule in rules.FindAll(IsAbstract))
        {
            if (RuleFiles.RequiredText(rule, "id") is var id && !_abstract.TryAdd(id, rule) && _abstract[id] != rule)
                _files.Note(rule, $"there is already an abstract rule with the id {Wording.Quote(id)}, so this one is never used");
        }
        rules.FindAll(IsAbstract).ForEach(rule => Extended(rule));

        var source = body.At(pattern);
        return new Pattern(number, source, schema.TitleOf(pattern) ?? source["name"] ?? schema.TitleOf(body.Element),
            schema.Queries.Optional(source, "documents", Scope) ?? schema.Queries.Optional(body, "documents", Scope),
            schema.Variables(body, VariablesScope), rules.FindAll(rule => !IsAbstract(rule)).ConvertAll(rule => Concrete(body.At(rule))));
    }

    private ContextRule Concrete(Written source)
    {
        var context = schema.Queries.Required(source, "context", Scope);
        var scope = new Scope();
        var rule = new ContextRule(source, context, schema.Queries.Alternatives(context), Body: Steps(source.Element, scope), Subject: schema.Queries.Optional(source, "subject", scope));
        foreach (var (name, query) in scope.Needed)
            Scope.Use(name, query);
        Scope.Suggestions.UnionWith(scope.Declared);
        return rule;
    }

    private RuleBody Steps(Node rule, Scope scope)
    {
        var steps = new List<RuleStep>();
        var own = new HashSet<string>();
        foreach (var child in _files.ChildrenOf(rule))
        {
            if (RuleFiles.Is(child, "assert") || RuleFiles.Is(child, "report"))
            {
                steps.Add(schema.Passages.Assertion(body.At(child), scope));
            }
            else if (SchemaCompilation.IsVariable(child))
            {
                var variable = schema.Xslt.Variable(body.At(child), scope);
                if (!own.Add(variable.Name))
                    _files.Report(child, $"`${variable.Name}` is defined twice in this rule");
                scope.Declared.Add(variable.Name);
                steps.Add(variable);
            }
            else if (RuleFiles.Is(child, "extends") && Extends(child) is { } extension)
            {
                scope.Extend(extension.Scope);
                steps.Add(extension.Body);
            }
        }
        var compiled = new RuleBody(steps);
        return compiled.Size <= MaxSteps ? compiled : throw RuleFiles.Fatal(rule, "with all that it extends, this rule has more than a million steps");
    }

    private Extension? Extends(Node extends)
    {
        string id = RuleFiles.RequiredText(extends, "rule");
        if (!_abstract.TryGetValue(id, out var rule))
            _files.Report(extends, SchemaCompilation.NoSuch("abstract rule of this pattern", id, _abstract.Keys));
        else if (Extended(rule) is { } extension)
            return extension;
        else
            _files.Report(extends, $"the rule {Wording.Quote(id)} extends itself");
        return null;
    }

    private Extension? Extended(Node rule)
    {
        if (!_extended.TryAdd(rule, null))
            return _extended[rule];
        var scope = new Scope();
        var steps = ++_nesting <= MaxNesting ? Steps(rule, scope) : null;
        _nesting--;
        return steps?.Depth <= MaxNesting ? _extended[rule] = new Extension(steps, scope) : throw RuleFiles.Fatal(rule, $"rules extend each other more than {MaxNesting} deep");
    }

    private sealed record Extension(RuleBody Body, Scope Scope);
}
