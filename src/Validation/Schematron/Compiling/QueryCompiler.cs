using System.Text;
using Assay.Xml;
using Assay.XPath;

namespace Assay.Schematron;

/// <summary>Compiles the expressions of a rule set. Each text is parsed once, however often it is written.</summary>
internal sealed class QueryCompiler(RuleFiles files)
{
    private const int MaxShown = 160;

    private static readonly Literal s_faulty = new(Sequence.Empty);

    private readonly Dictionary<Site, Declarations> _sites = [];

    /// <summary>What the <c>ns</c> elements declare.</summary>
    public Dictionary<string, string> Prefixes { get; } = [];

    public Dictionary<string, KeyDefinition> Keys { get; } = [];

    public Dictionary<string, List<UserFunction>> Functions { get; } = [];

    /// <summary>The first use of something that XPath 1.0 lacks; its message is that thing.</summary>
    public SchemaProblem? BeyondXPath1 { get; private set; }

    public bool UsesPosition { get; private set; }

    public static string Quote(string expression) => $"`{Wording.Clip(Strings.Collapse(expression), MaxShown)}`";

    public static string Complaint(string expression, string message) => $"in {Quote(expression)}: {message}";

    public void NeedsXPath2(Node where, string construct) => BeyondXPath1 ??= RuleFiles.ProblemAt(where, construct);

    public Query? Optional(Written source, string attribute, Scope scope) => source.Element.Attribute(attribute) is null ? null : Required(source, attribute, scope);

    /// <summary>A faulty expression is reported, and gives the empty sequence, so that the others are checked too.</summary>
    public Query Required(Written source, string attribute, Scope scope)
    {
        var origin = RuleFiles.Required(source.Element, attribute);
        return Compile(source.Fill(origin.Value), origin, scope);
    }

    public List<MatchPattern> Alternatives(Query pattern) => pattern.Body == s_faulty ? [] : Try(pattern.Text, pattern.Origin, () => MatchPattern.Of(pattern)) ?? [];

    public Query Compile(string text, Node origin, Scope scope)
    {
        var declarations = DeclarationsAt(origin);
        if (!declarations.Parsed.TryGetValue(text, out var parsed) && (parsed = Try(text, origin, () => Parse(text, origin, declarations))) is not null)
            declarations.Parsed[text] = parsed;
        var query = new Query(parsed?.Body ?? s_faulty, text, origin);
        foreach (string name in parsed?.Variables ?? [])
            scope.Use(name, query);
        return query;
    }

    /// <summary>An attribute with expressions in braces.</summary>
    public Expr Template(Node attribute, Written source, Scope scope)
    {
        string text = source.Fill(attribute.Value);
        var parts = new List<Expr>();
        var plain = new StringBuilder();
        for (int at = 0; at < text.Length; at++)
        {
            if (text[at] is not ('{' or '}') || text.AsSpan(at).StartsWith(text[at] == '{' ? "{{" : "}}"))
            {
                plain.Append(text[at]);
                at += text[at] is '{' or '}' ? 1 : 0;
                continue;
            }
            string rest = text[(at + 1)..];
            bool isOpening = text[at] == '{';
            if (Try(text, attribute, () => isOpening ? new Parser(rest, DeclarationsAt(attribute)).ReadEnclosed() : throw new XPathException("a literal `}` is written `}}`")) is not { } enclosed)
                break;
            parts.AddRange(new Literal(plain.ToString()), new Joining(Compile(enclosed, attribute, scope), null));
            plain.Clear();
            at += enclosed.Length + 1;
        }
        parts.Add(new Literal(plain.ToString()));
        return parts.Count == 1 ? parts[0] : new Joining(Concatenation.Of(parts), new Literal(""));
    }

    /// <summary>What an element's <c>as</c> says.</summary>
    public SequenceType? TypeOf(Node element)
    {
        if (element.Attribute("as") is not { } type)
            return null;
        NeedsXPath2(type, "`as`");
        return Try(type.Value, type, () => new Parser(type.Value, DeclarationsAt(type)).ReadType());
    }

    /// <summary>The expanded and interned form of an element's <c>name</c>.</summary>
    public string NameOf(Node element)
    {
        string text = RuleFiles.RequiredText(element, "name");
        var declarations = DeclarationsAt(element);
        return string.Intern(NodeName.Parse(text, prefix => prefix.Length == 0 ? null : declarations.UriOf(prefix))?.Expanded
            ?? throw RuleFiles.Fatal(RuleFiles.Required(element, "name"), $"{Wording.Quote(text)} is not a name, or its prefix is not declared"));
    }

    private Parsed Parse(string text, Node origin, Declarations declarations)
    {
        var parser = new Parser(text, declarations);
        var body = parser.ReadExpression();
        UsesPosition |= (body.Uses & Uses.Position) != 0;
        if (parser.BeyondXPath1 is { } construct && BeyondXPath1 is null)
            NeedsXPath2(origin, $"{construct} in {Quote(text)}");
        return new Parsed(body, parser.FreeVariables);
    }

    private T? Try<T>(string text, Node origin, Func<T> compile) where T : class
    {
        try
        {
            return compile();
        }
        catch (XPathException e)
        {
            files.Report(origin, Strings.Trim(text).Length == 0 ? $"`{origin.Name.Text}` is empty" : Complaint(text, e.Message));
            return null;
        }
    }

    private Declarations DeclarationsAt(Node origin)
    {
        var element = origin.Kind == NodeType.Element ? origin : origin.Parent!;
        string? unprefixed = null;
        for (var at = element; at is not null && unprefixed is null; at = at.Parent)
            unprefixed = at.Attribute("xpath-default-namespace", RuleFiles.IsXslt(at) ? "" : XsltFunctions.Namespace)?.Value;
        var site = new Site(element.Tree, element.Declared, RuleFiles.IsXslt(element), unprefixed);
        return _sites.TryGetValue(site, out var known) ? known : _sites[site] = new Declarations(this, site);
    }

    private sealed record Parsed(Expr Body, List<string> Variables);

    /// <summary>All that decides what a text means at some place in the files.</summary>
    private sealed record Site(Tree File, Declared InScope, bool IsXslt, string? Unprefixed);

    private sealed class Declarations(QueryCompiler owner, Site site) : IDeclarations
    {
        public Dictionary<string, Parsed> Parsed { get; } = [];

        public Tree File => site.File;

        public IReadOnlyDictionary<string, KeyDefinition> Keys => owner.Keys;

        public IReadOnlyDictionary<string, List<UserFunction>> Functions => owner.Functions;

        // Rule files lean on the prefixes that the usual XSLT implementations happen to declare.
        public string? UriOf(string prefix) => prefix.Length == 0 ? site.Unprefixed
            : (site.IsXslt ? site.InScope.Find(prefix) : null) ?? owner.Prefixes.GetValueOrDefault(prefix) ?? site.InScope.Find(prefix) ?? prefix switch
            {
                "xs" or "xsd" => Namespaces.Xsd,
                "fn" => Library.Namespace,
                "xsl" => XsltFunctions.Namespace,
                _ => null,
            };
    }
}
