using Assay.XPath;

namespace Assay.Schematron;

/// <summary>Compiles the XSLT that rule files hold: functions, keys, variables, and the instructions inside them.</summary>
internal sealed class XsltCompiler(RuleFiles files, QueryCompiler queries)
{
    private static readonly Literal s_nothing = new("");

    /// <summary>Makes a function or a key known, and returns what compiles it once all of them are.</summary>
    public Func<Scope> Declare(Node element)
    {
        string name = queries.NameOf(element);
        if (element.Name.Local == "key")
        {
            var key = queries.Keys.TryGetValue(name, out var known) ? known : queries.Keys[name] = new KeyDefinition(name);
            return () => CompileKey(key, new Written(element));
        }

        queries.NeedsXPath2(element, "`xsl:function`");
        var function = new UserFunction(RuleFiles.RequiredText(element, "name"), element.Children().Count(child => Is(child, "param")));
        var overloads = queries.Functions.TryGetValue(name, out var others) ? others : queries.Functions[name] = [];
        if (name[0] != '{' || overloads.Exists(other => other.Arity == function.Arity))
            files.Report(element, name[0] != '{' ? $"the name of the function `{function.Name}` needs a prefix" : $"the function `{function.Name}` is defined twice");
        overloads.Add(function);
        return () => CompileFunction(function, new Written(element));
    }

    /// <summary>A <c>let</c>, an <c>xsl:variable</c> or a global parameter. The caller declares it.</summary>
    public Definition Variable(Written source, Scope scope)
    {
        var element = source.Element;
        string name = queries.NameOf(element), attribute = RuleFiles.IsXslt(element) ? "select" : "value";
        var type = queries.TypeOf(element);
        bool hasContent = element.Children().Any(IsContent);
        if (element.Attribute(attribute) is null ? !hasContent && attribute == "value" : hasContent)
            files.Report(element, $"`{element.Name.Text}` needs either `{attribute}` or content");

        Expr value = queries.Optional(source, attribute, scope) ?? (type is not null ? Content(source, scope) : hasContent ? new Construction(NodeType.Document, null, Content(source, scope), element) : s_nothing);
        return new Definition(name, type is null ? value : new Query(new Typed(value, type, $"`${name}`"), $"${name}", element), element);
    }

    /// <summary>An XSLT instruction, or an element that stands for itself.</summary>
    public Expr Instruction(Written source, Scope scope)
    {
        var element = source.Element;
        if (RuleFiles.Is(element, "value-of"))
            return Text(new Joining(queries.Required(source, "select", scope), null), element);
        if (!RuleFiles.IsXslt(element))
            return LiteralElement(source, element.Name, scope);

        switch (element.Name.Local)
        {
            case "sequence":
                return Selected(source, scope);
            case "copy-of":
                return new Copying(queries.Required(source, "select", scope));
            case "text":
                return Text(new Literal(element.Value), element);
            case "value-of":
                return Text(Joined(source, scope), element);
            case "if":
                return new Choice(queries.Required(source, "test", scope), Content(source, scope), Literal.Empty);
            case "choose":
                return Choose(source, scope);
            case "for-each":
                return new Map(Sorted(queries.Required(source, "select", scope), source, scope), Content(source, scope, "sort"), movesCurrent: true);
            case "perform-sort":
                return Sorted(queries.Optional(source, "select", scope) ?? Content(source, scope, "sort"), source, scope);
            case "element" or "attribute" when element.Attribute("namespace") is null:
                bool isElement = element.Name.Local == "element";
                return new Construction(isElement ? NodeType.Element : NodeType.Attribute, Template(source, "name", scope), isElement ? Content(source, scope) : Joined(source, scope), element);
            case "analyze-string":
                return new AnalyzeString(queries.Required(source, "select", scope), Template(source, "regex", scope), element.Attribute("flags") is null ? s_nothing : Template(source, "flags", scope),
                    Branch("matching-substring"), Branch("non-matching-substring"));
            case "message" when source["terminate"] is not (null or "no"):
                return new Termination(Selected(source, scope));
            case "message":
                files.Note(element, "`xsl:message` prints nothing here");
                return Literal.Empty;
            default:
                files.Report(element, $"`{element.Name.Text}`{(element.Attribute("namespace") is null ? "" : " with `namespace`")} is not supported here");
                return Literal.Empty;
        }

        Expr Branch(string name) => element.Children().FirstOrDefault(child => Is(child, name)) is { } branch ? Content(source.At(branch), scope) : Literal.Empty;
    }

    public Expr LiteralElement(Written source, NodeName name, Scope scope, Expr? content = null)
    {
        var parts = new List<Expr>();
        foreach (var attribute in source.Element.Attributes)
        {
            if (attribute.Name.Uri != XsltFunctions.Namespace)
                parts.Add(new Construction(NodeType.Attribute, new Literal(attribute.Name), queries.Template(attribute, source, scope), source.Element));
        }
        return new Construction(NodeType.Element, new Literal(name), Concatenation.Of([.. parts, content ?? Content(source, scope)]), source.Element);
    }

    private static bool Is(Node node, string name) => RuleFiles.IsXslt(node) && node.Name.Local == name;

    private static bool IsContent(Node node) =>
        node.Kind == NodeType.Element || (node.Kind == NodeType.Text && (Strings.Trim(node.Value).Length > 0 || node.Inherited("space") == "preserve"));

    private static Construction Text(Expr text, Node origin) => new(NodeType.Text, null, text, origin);

    private Scope CompileKey(KeyDefinition key, Written source)
    {
        var scope = new Scope();
        if (source.Element.Attribute("use") is null && !source.Element.Children().Any(IsContent))
            files.Report(source.Element, "`xsl:key` needs either `use` or content");
        Expr use = queries.Optional(source, "use", scope) ?? Content(source, scope);
        key.Parts.AddRange(queries.Alternatives(queries.Required(source, "match", scope)).ConvertAll(match => new KeyPart(match, use)));
        return scope;
    }

    private Scope CompileFunction(UserFunction function, Written source)
    {
        var scope = new Scope();
        foreach (var parameter in source.Element.Children().Where(child => Is(child, "param")))
        {
            string name = queries.NameOf(parameter);
            function.Parameters.Add(new Parameter(name, queries.TypeOf(parameter), $"`${name}` of `{function.Name}`"));
            scope.Declared.Add(name);
        }
        var body = Content(source, scope, "param");
        function.Body = queries.TypeOf(source.Element) is { } type ? new Query(new Typed(body, type, "its result"), function.Name, source.Element) : body;
        return scope;
    }

    /// <summary>A sequence constructor. A variable in it is in scope for what follows.</summary>
    private Expr Content(Written parent, Scope scope, string except = "")
    {
        files.Reached = parent.Element;
        int mark = scope.Declared.Count;
        var parts = new List<object>();
        foreach (var child in parent.Element.Children().Where(child => IsContent(child) && !Is(child, except)))
        {
            parts.Add(Is(child, "variable") ? Variable(parent.At(child), scope) : child.Kind == NodeType.Text ? Text(new Literal(child.Value), child) : Instruction(parent.At(child), scope));
            if (parts[^1] is Definition variable)
                scope.Declared.Add(variable.Name);
        }
        scope.Declared.RemoveRange(mark, scope.Declared.Count - mark);

        var rest = new List<Expr>();
        foreach (object part in Enumerable.Reverse(parts))
        {
            if (part is Definition variable)
                rest = [new Let(variable.Name, variable.Value, Concatenation.Of(rest))];
            else
                rest.Insert(0, (Expr)part);
        }
        return Concatenation.Of(rest);
    }

    private Expr Selected(Written source, Scope scope) => queries.Optional(source, "select", scope) ?? Content(source, scope);

    private Joining Joined(Written source, Scope scope) =>
        new(Selected(source, scope), source.Element.Attribute("separator") is not null ? Template(source, "separator", scope) : source.Element.Attribute("select") is null ? s_nothing : null);

    private Expr Template(Written source, string attribute, Scope scope) => queries.Template(RuleFiles.Required(source.Element, attribute), source, scope);

    private Expr Choose(Written source, Scope scope)
    {
        Expr? rest = null;
        foreach (var branch in source.Element.Children().Where(IsContent).Reverse())
        {
            if (Is(branch, "when"))
                rest = new Choice(queries.Required(source.At(branch), "test", scope), Content(source.At(branch), scope), rest ?? Literal.Empty);
            else if (Is(branch, "otherwise") && rest is null)
                rest = Content(source.At(branch), scope);
            else
                files.Report(branch, "`xsl:choose` holds only `xsl:when`, and one `xsl:otherwise` at its end");
        }
        return rest ?? Literal.Empty;
    }

    private Expr Sorted(Expr items, Written source, Scope scope)
    {
        foreach (var sort in source.Element.Children().Where(child => Is(child, "sort")).Reverse().Select(source.At))
        {
            if (sort["order"] is not (null or "ascending" or "descending") || sort["data-type"] is not (null or "text" or "number") || (sort["lang"] ?? sort["collation"] ?? sort["case-order"]) is not null)
                files.Report(sort.Element, "`xsl:sort` supports only `select`, and a literal `order` and `data-type`");
            items = new Sorting(items, queries.Optional(sort, "select", scope) ?? (Expr)new ContextItem(), sort["data-type"], sort["order"] == "descending");
        }
        return items;
    }
}
