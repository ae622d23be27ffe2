using Assay.Xml;

namespace Assay.XPath;

// Paths, their steps, and what a step can start with.
internal sealed partial class Parser
{
    private static readonly string[] s_axes =
        ["child", "attribute", "self", "descendant", "descendant-or-self", "following-sibling", "following", "namespace", "parent", "ancestor", "ancestor-or-self", "preceding-sibling", "preceding"];

    private Expr Path()
    {
        if (_word.Is("/") && Peek() is { Kind: Lexeme.End } or { Kind: Lexeme.Symbol, Text: not ("*" or "@" or "." or ".." or "(" or "$") })
        {
            Advance();
            return new RootNode();
        }

        List<Expr> steps = [_word.Is("/") || _word.Is("//") ? new RootNode() : Step()];
        while (_word.Is("/") || _word.Is("//"))
        {
            if (Advance().Text == "//")
                steps.Add(PathExpr.AnyDepth);
            bool isBracketed = _word.Is("(");
            steps.Add(Step());
            if (isBracketed || steps[^1] is not (AxisStep or ContextItem))
                BeyondXPath1 ??= "an expression as a step of a path";
        }
        return PathExpr.Of(steps);
    }

    private Expr Step()
    {
        if (TryAxisStep() is { } step)
            return step;
        var primary = Primary();
        return Predicates() is { Length: > 0 } predicates ? new Filter(primary, predicates) : primary;
    }

    private AxisStep? TryAxisStep()
    {
        if (Take(".."))
            return new AxisStep(Axis.Parent, NodeTest.Any, Predicates());
        if (Take("@"))
            return StepAlong(Axis.Attribute);
        if (_word.Kind != Lexeme.Name)
            return _word.Is("*") ? StepAlong(Axis.Child) : null;

        var next = Peek();
        if (next.Is("::"))
        {
            int axis = Array.IndexOf(s_axes, _word.Text);
            if (axis < 0)
                throw Unknown($"there is no axis {Wording.Quote(_word.Text)}", _word.Text, s_axes);
            _word = _lexer.At(next.End);
            return StepAlong((Axis)axis);
        }
        if (next.Is("{") || next.Is("#") || (next.Is("(") && _word.Text == "function"))
            throw new XPathException("the maps, arrays, function items and `Q{}` names of XPath 3 are not supported");
        return next.Is("(") && !IsKindTest(_word.Text) ? null : StepAlong(next.Is("(") && _word.Text == "attribute" ? Axis.Attribute : Axis.Child);
    }

    private AxisStep StepAlong(Axis axis)
    {
        var kind = axis == Axis.Attribute ? NodeType.Attribute : axis == Axis.Namespace ? NodeType.Namespace : NodeType.Element;
        return new AxisStep(axis, _word.Kind == Lexeme.Name && IsKindTest(_word.Text) && Peek().Is("(") ? KindTest() : NameTest(kind), Predicates());
    }

    private NodeTest NameTest(NodeType kind)
    {
        if (Take("*"))
            return new NodeTest(kind);
        string name = _word.Kind == Lexeme.Name ? Advance().Text : throw Expected("a name");
        int colon = name.IndexOf(':');
        if (name[0] == '*')
            return new NodeTest(kind, Newer(name)[2..]);
        string uri = colon > 0 ? UriOf(name[..colon]) : kind == NodeType.Element ? _declarations.UriOf("") ?? "" : "";
        return new NodeTest(kind, name[^1] == '*' ? null : name[(colon + 1)..], uri);
    }

    private Expr[] Predicates()
    {
        List<Expr>? predicates = null;
        while (Take("["))
        {
            (predicates ??= []).Add(Expression());
            Expect("]");
        }
        return predicates is null ? [] : [.. predicates];
    }

    private Expr Primary()
    {
        if (_word.Kind == Lexeme.String)
            return _word.End - _word.Start == _word.Text.Length + 2 ? new Literal(Advance().Text) : Escaped();
        if (_word.Kind == Lexeme.Number)
            return new Literal(NumberOf(Advance().Text));
        if (_word.Kind == Lexeme.Name)
            return Call(FunctionName(), Arguments());
        if (Take("."))
            return new ContextItem();
        if (Take("$"))
        {
            string name = VariableName();
            if (!_bound.Contains(name) && !FreeVariables.Contains(name))
                FreeVariables.Add(name);
            return new VariableReference(name);
        }

        if (!Take("("))
            throw Expected("an expression");
        if (_word.Is(")"))
            Newer("()");
        var inner = _word.Is(")") ? Literal.Empty : Expression();
        Expect(")");
        return inner;

        Literal Escaped()
        {
            BeyondXPath1 ??= "a doubled quote in a string";
            return new Literal(Advance().Text);
        }
    }

    private static object NumberOf(string text) =>
        (text.AsSpan().ContainsAny('e', 'E') ? null : text.Contains('.') ? Numeric.ParseDecimal(text) : (object?)Numeric.ParseInteger(text)) ?? Numeric.ParseDouble(text)!;

    private string VariableName() => string.Intern(QName("a variable's name", "").Expanded);

    private NodeName FunctionName() => QName("a function's name", Library.Namespace);

    private NodeName QName(string what, string defaultUri) =>
        _word.Kind == Lexeme.Name && !_word.Text.Contains('*') ? NodeName.Parse(Advance().Text, prefix => prefix.Length == 0 ? defaultUri : UriOf(prefix))! : throw Expected(what);

    private string UriOf(string prefix) =>
        _declarations.UriOf(prefix) ?? throw new XPathException($"the prefix {Wording.Quote(prefix)} is not declared; add `<ns prefix=\"{prefix}\" uri=\"...\"/>`");

    private Expr[] Arguments()
    {
        Expect("(");
        var arguments = new List<Expr>();
        while (arguments.Count == 0 ? !_word.Is(")") : Take(","))
            arguments.Add(Single());
        Expect(")");
        return [.. arguments];
    }

    private Expr Call(NodeName name, Expr[] arguments)
    {
        if (_declarations.Functions.GetValueOrDefault(name.Expanded) is { } overloads)
        {
            Newer("xsl:function");
            return new UserCall(overloads.Find(known => known.Arity == arguments.Length) ?? throw WrongCount(Wording.List([.. overloads.Select(known => $"{known.Arity}")], "or")), arguments);
        }
        if (name.Uri == Namespaces.Xsd && AtomicType.Find(name.Local) is { IsAbstract: false } type)
        {
            Newer($"{name.Text}()");
            return arguments.Length == 1 ? CastTo(type, arguments[0], allowsEmpty: true) : throw WrongCount("1");
        }

        var function = Library.Find(name) ?? throw Unknown($"the function `{name.Text}()` is unknown or not supported", name.Text, Library.Names);
        if (arguments.Length < function.Min || arguments.Length > function.Max)
            throw WrongCount(function.Min == function.Max ? $"{function.Min}" : function.Max == int.MaxValue ? $"at least {function.Min}" : $"{function.Min} to {function.Max}");
        if (!Library.IsInXPath1(name, arguments.Length))
            Newer($"{name.Text}()");
        return new Call(name.Local, function, arguments, _declarations);

        XPathException WrongCount(string allowed) => new($"`{name.Text}()` takes {allowed} argument{(allowed == "1" ? "" : "s")}, not {arguments.Length}");
    }

    private static XPathException Unknown(string message, string name, IEnumerable<string> known) =>
        new(new NearMiss().Find(name, known) is { } near ? $"{message}; {Wording.DidYouMean(near)}" : message);
}
