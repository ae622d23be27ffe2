namespace Assay.XPath;

internal delegate object FunctionBody(Arguments arguments);

/// <summary>A built-in function.</summary>
/// <param name="Min">The fewest arguments that it takes.</param>
/// <param name="Max">The most.</param>
/// <param name="Gives">What is known of its result.</param>
/// <param name="Body">It evaluates the arguments that it needs.</param>
internal sealed record Function(int Min, int Max, Gives Gives, FunctionBody Body)
{
    /// <summary>What it depends on besides its arguments.</summary>
    public Uses Uses { get; init; }

    /// <summary>Whether its last argument is the context item if it is left out.</summary>
    public bool DefaultsToContext { get; init; }

    /// <summary>Refuses literal arguments that could never work, while the rule file is loaded.</summary>
    public Action<Call>? Check { get; init; }
}

/// <summary>The built-in functions.</summary>
internal static class Library
{
    public const string Namespace = "http://www.w3.org/2005/xpath-functions";

    private static readonly Dictionary<string, Function> s_functions = Collect();

    public static IEnumerable<string> Names => s_functions.Keys;

    public static Function? Find(NodeName name) =>
        name.Uri == Namespace ? s_functions.GetValueOrDefault(name.Local)
        : name.Is("node-set", "http://exslt.org/common") || name.Is("node-set", "urn:schemas-microsoft-com:xslt") ? s_functions["unordered"] : null;

    public static bool IsInXPath1(NodeName name, int arity) => name.Uri != Namespace || name.Local switch
    {
        "sum" or "round" or "id" or "lang" => arity == 1,
        "key" or "contains" or "starts-with" or "substring-before" or "substring-after" => arity == 2,
        "last" or "position" or "count" or "local-name" or "namespace-uri" or "name" or "string" or "concat" or "substring" or "string-length"
            or "normalize-space" or "translate" or "boolean" or "not" or "true" or "false" or "number" or "floor" or "ceiling"
            or "current" or "document" or "format-number" or "generate-id" or "system-property" or "function-available" => true,
        _ => false,
    };

    private static Dictionary<string, Function> Collect()
    {
        var functions = new Dictionary<string, Function>();
        StringFunctions.AddTo(functions);
        RegexFunctions.AddTo(functions);
        NumberFunctions.AddTo(functions);
        SequenceFunctions.AddTo(functions);
        NodeFunctions.AddTo(functions);
        DateFunctions.AddTo(functions);
        XsltFunctions.AddTo(functions);
        return functions;
    }
}

/// <summary>A call of a built-in function.</summary>
internal sealed class Call : Expr
{
    private readonly FunctionBody _body;

    public Call(string name, Function function, Expr[] arguments, IDeclarations declarations)
        : base(function.Gives, function.Uses | (function.DefaultsToContext && arguments.Length < function.Max ? Uses.Item : Uses.Nothing), arguments)
    {
        (Name, _body, Declarations) = (name, function.Body, declarations);
        Arguments = function.DefaultsToContext && arguments.Length < function.Max ? [.. arguments, new ContextItem()] : arguments;
        function.Check?.Invoke(this);
    }

    public string Name { get; }

    public Expr[] Arguments { get; }

    public IDeclarations Declarations { get; }

    /// <summary>What the function's check made of literal arguments.</summary>
    public object? Prepared { get; set; }

    public string? LiteralAt(int index) => index < Arguments.Length ? (Arguments[index] as Literal)?.Value as string : null;

    public override object Evaluate(in Context context) => _body(new Arguments(this, in context));
}
