namespace Assay.XPath;

/// <summary>What a rule file declares for its expressions.</summary>
internal interface IDeclarations
{
    /// <summary>The rule file, which relative references start from.</summary>
    Tree File { get; }

    IReadOnlyDictionary<string, KeyDefinition> Keys { get; }

    /// <summary>The <c>xsl:function</c>s, by expanded name.</summary>
    IReadOnlyDictionary<string, List<UserFunction>> Functions { get; }

    /// <summary>Null for an undeclared prefix. For the empty one, the namespace of element names that have none.</summary>
    string? UriOf(string prefix);
}

/// <summary>Parses XPath 2.0, of which XPath 1.0 is a part, and the operators that XPath 3 adds. This file has the operators.</summary>
internal sealed partial class Parser
{
    private const int MaxNesting = 200;

    private readonly string _text;
    private readonly Lexer _lexer;
    private readonly IDeclarations _declarations;
    private readonly List<string> _bound = [];
    private Word _word;
    private int _nesting;

    /// <exception cref="XPathException">From this and every method: the text is faulty, or uses something unknown.</exception>
    public Parser(string text, IDeclarations declarations)
    {
        (_text, _lexer, _declarations) = (text, new Lexer(text), declarations);
        _word = _lexer.At(0);
    }

    /// <summary>The variables that the expression uses and does not declare.</summary>
    public List<string> FreeVariables { get; } = [];

    /// <summary>The first thing in the expression that XPath 1.0 lacks, if any.</summary>
    public string? BeyondXPath1 { get => field ?? (_lexer.SawComment ? "a comment" : null); private set; }

    public Expr ReadExpression() => Whole(Expression());

    public SequenceType ReadType() => Whole(Type());

    /// <summary>The text of the expression that comes before a closing brace, as in an attribute value template.</summary>
    public string ReadEnclosed()
    {
        Expression();
        return _word.Is("}") ? _text[.._word.Start] : throw Expected("`}`");
    }

    private T Whole<T>(T result) => _word.Kind == Lexeme.End ? result : throw Expected("an operator or the end");

    private Expr Expression()
    {
        List<Expr> parts = [Single()];
        while (TakeNewer(","))
            parts.Add(Single());
        return Concatenation.Of(parts);
    }

    private Expr Single()
    {
        if (++_nesting > MaxNesting)
            throw Expr.TooDeep();
        var expr = _word.Kind != Lexeme.Name ? Junction(isOr: true)
            : _word.Text is "for" or "let" or "some" or "every" && Peek().Is("$") ? Clause(Newer(Advance().Text))
            : _word.Text == "if" && Peek().Is("(") ? Conditional()
            : Junction(isOr: true);
        _nesting--;
        return expr;
    }

    private Expr Clause(string keyword)
    {
        if (_bound.Count > MaxNesting)
            throw Expr.TooDeep();
        Expect("$");
        string name = VariableName();
        Expect(keyword == "let" ? ":=" : "in");
        var source = Single();
        _bound.Add(name);
        var body = Take(",") ? Clause(keyword) : After(keyword is "for" or "let" ? "return" : "satisfies");
        _bound.RemoveAt(_bound.Count - 1);
        return keyword == "for" ? new For(name, source, body) : keyword == "let" ? new Let(name, source, body) : new Quantified(keyword == "some", name, source, body);
    }

    private Choice Conditional()
    {
        TakeNewer("if");
        Expect("(");
        var condition = Expression();
        Expect(")");
        return new Choice(condition, After("then"), After("else"));
    }

    private Expr After(string keyword)
    {
        Expect(keyword);
        return Single();
    }

    private Expr Junction(bool isOr)
    {
        var first = isOr ? Junction(isOr: false) : Comparison();
        List<Expr>? operands = null;
        while (Take(isOr ? "or" : "and"))
            (operands ??= [first]).Add(isOr ? Junction(isOr: false) : Comparison());
        return operands is null ? first : new Logic(isOr, [.. operands]);
    }

    // XPath 1.0 chains comparisons, and binds `<` tighter than `=`. No expression of XPath 2.0 is read differently for that.
    private Expr Comparison(bool isEquality = true)
    {
        var left = isEquality ? Comparison(isEquality: false) : Joined();
        while (_word.Kind != Lexeme.String && RelationOf(_word.Text) is { } relation && relation <= Relation.NotEqual == isEquality)
        {
            var word = Advance();
            var right = isEquality ? Comparison(isEquality: false) : Joined();
            left = word.Text is "is" or "<<" or ">>" ? new NodeComparison(relation, left, right)
                : word.Kind == Lexeme.Name ? new ValueComparison(relation, left, right) : new GeneralComparison(relation, left, right);
            if (left is not GeneralComparison)
                Newer(word.Text);
        }
        return left;
    }

    private static Relation? RelationOf(string word) => word switch
    {
        "=" or "eq" or "is" => Relation.Equal,
        "!=" or "ne" => Relation.NotEqual,
        "<" or "lt" or "<<" => Relation.Less,
        "<=" or "le" => Relation.LessOrEqual,
        ">" or "gt" or ">>" => Relation.Greater,
        ">=" or "ge" => Relation.GreaterOrEqual,
        _ => null,
    };

    private Expr Joined()
    {
        var left = Range();
        while (TakeNewer("||"))
            left = Call(new NodeName("", "concat", Library.Namespace), [left, Range()]);
        return left;
    }

    private Expr Range() => Sum() is var first && TakeNewer("to") ? new IntegerRange(first, Sum()) : first;

    private Expr Sum()
    {
        var left = Product();
        while (_word.Is("+") || _word.Is("-"))
            left = new Arithmetic(Advance().Text == "+" ? Operator.Add : Operator.Subtract, left, Product());
        return left;
    }

    private Expr Product()
    {
        var left = Union();
        while ((Take("*") ? Operator.Multiply : Take("div") ? Operator.Divide : Take("mod") ? Operator.Modulo : TakeNewer("idiv") ? Operator.IntegerDivide : (Operator?)null) is { } op)
            left = new Arithmetic(op, left, Union());
        return left;
    }

    private Expr Union()
    {
        var first = Intersection();
        List<Expr>? operands = null;
        while (Take("|") || TakeNewer("union"))
            (operands ??= [first]).Add(Intersection());
        return operands is null ? first : new SetOperation(SetOperator.Union, [.. operands]);
    }

    private Expr Intersection()
    {
        var left = TypeOperations();
        while (_word.Is("intersect") || _word.Is("except"))
            left = new SetOperation(Newer(Advance().Text) == "except" ? SetOperator.Except : SetOperator.Intersect, [left, TypeOperations()]);
        return left;
    }

    private Expr TypeOperations()
    {
        var expr = Unary();
        while (TakeNewer("=>"))
            expr = Call(FunctionName(), [expr, .. Arguments()]);
        if (_word.Kind != Lexeme.Name)
            return expr;
        if (TakeBoth("cast", "as"))
            expr = CastTo(ConcreteType(), expr, Take("?"));
        if (TakeBoth("castable", "as"))
            expr = new Castable(expr, ConcreteType(), Take("?"));
        if (TakeBoth("treat", "as"))
            expr = new Treat(expr, Type());
        return TakeBoth("instance", "of") ? new InstanceOf(expr, Type()) : expr;
    }

    private Expr Unary()
    {
        bool? isNegative = null;
        while (_word.Is("-") || _word.Is("+"))
            isNegative = (isNegative ?? false) != (Advance().Text == "-");
        var expr = Path();
        while (TakeNewer("!"))
            expr = new Map(expr, Path(), movesCurrent: false);
        return isNegative is { } negative ? new Signed(negative, expr) : expr;
    }

    private Word Peek() => _lexer.At(_word.End);

    private Word Advance()
    {
        var taken = _word;
        _word = Peek();
        return taken;
    }

    private bool Take(string text)
    {
        if (!_word.Is(text))
            return false;
        Advance();
        return true;
    }

    private bool TakeNewer(string text)
    {
        if (_word.Is(text))
            Newer(text);
        return Take(text);
    }

    private bool TakeBoth(string first, string second)
    {
        if (!TakeNewer(first))
            return false;
        Expect(second);
        return true;
    }

    private string Newer(string construct)
    {
        BeyondXPath1 ??= $"`{construct}`";
        return construct;
    }

    private void Expect(string text)
    {
        if (!Take(text))
            throw Expected($"`{text}`");
    }

    private XPathException Expected(string what) =>
        new(_word.Kind == Lexeme.End ? $"expected {what} at the end" : $"expected {what} at character {_word.Start + 1}, found {Wording.Quote(_text[_word.Start.._word.End])}");
}
