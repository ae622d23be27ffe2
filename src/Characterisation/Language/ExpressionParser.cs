namespace Assay.Characterisation.Language;

/// <summary>Parses <c>mathEx</c> expressions. Comparisons are words, since XML would need their signs escaped.</summary>
internal sealed class ExpressionParser
{
    private const int MostTerms = 500;

    // From the loosest binding to the tightest, and in the order of Operator.
    private static readonly string[][] Levels = [["or"], ["and"], ["!=", "=", "lt", "le", "gt", "ge"], ["+", "-"], ["*", "/", "%"]];

    private static readonly string[] Spellings = [.. Levels.SelectMany(level => level)];

    private readonly string _text;
    private readonly Func<string, Key> _resolve;
    private int _at, _terms;

    private ExpressionParser(string text, Func<string, Key> resolve) => (_text, _resolve) = (text, resolve);

    private char Next
    {
        get
        {
            while (_at < _text.Length && char.IsWhiteSpace(_text[_at]))
                _at++;
            return _at < _text.Length ? _text[_at] : '\0';
        }
    }

    /// <exception cref="FormatException">The text is no expression.</exception>
    public static Expression Parse(string text, Func<string, Key> resolve)
    {
        var parser = new ExpressionParser(text, resolve);
        var expression = parser.Binary(0);
        return parser.Next == '\0' ? expression : throw parser.Expected("an operator");
    }

    /// <inheritdoc cref="Parse"/>
    public static Expression ParseTemplate(string text, Func<string, Key> resolve)
    {
        string[] pieces = text.Split('{');
        List<Expression> parts = [new Literal(Value.Of(pieces[0]))];
        foreach (string piece in pieces.Skip(1))
        {
            if (piece.Split('}', 2) is not [var inside, var after])
                throw new FormatException("a `{` in the message is not closed");
            parts.AddRange(Parse(inside, resolve), new Literal(Value.Of(after)));
        }
        return new Template([.. parts]);
    }

    private static bool IsWordPart(char c) => char.IsLetterOrDigit(c) || c is '_' or '.';

    private Expression Binary(int level)
    {
        if (level == Levels.Length)
            return Term();
        var left = Binary(level + 1);
        while (Array.Find(Levels[level], Accept) is { } symbol)
            left = new Operation((Operator)Array.IndexOf(Spellings, symbol), left, Binary(level + 1));
        return left;
    }

    private Expression Term()
    {
        if (++_terms > MostTerms)
            throw new FormatException($"the expression has more than {MostTerms} terms");
        if (Accept("-"))
            return new Operation(Operator.Minus, new Literal(Value.False), Term());
        if (Accept("("))
            return Closed(Binary(0));
        if (Accept("'"))
        {
            int start = _at, end = _text.IndexOf('\'', start);
            _at = end >= 0 ? end + 1 : throw Expected("a closing quote");
            return new Literal(Value.Of(_text[start..end]));
        }

        int from = IsWordPart(Next) ? _at : throw Expected("a number, an identifier or `(`");
        while (_at < _text.Length && IsWordPart(_text[_at]))
            _at++;
        string word = _text[from.._at];
        return Value.Parse(word) is { } number ? new Literal(Value.Of(number)) : Accept("(") ? Call(word) : new Reference(_resolve(word));
    }

    private Function Call(string name)
    {
        var (least, most) = Function.Arity(name) ?? throw new FormatException($"there is no function {Wording.Quote(name)}");
        List<Expression> arguments = [];
        while (arguments.Count == 0 ? Next != ')' : Accept(","))
            arguments.Add(Binary(0));
        if (arguments.Count < least || arguments.Count > most)
            throw new FormatException($"`{name}` takes {(least == most ? "" : "at least ")}{Wording.Count(least, "argument")}, not {arguments.Count}");
        return name == "count" && arguments[0] is not Reference ? throw new FormatException("`count` takes an identifier") : Closed(new Function(name, [.. arguments]));
    }

    private T Closed<T>(T inside) => Accept(")") ? inside : throw Expected("`)`");

    private bool Accept(string token)
    {
        int end = Next == token[0] ? _at + token.Length : -1;
        if (end < 0 || !_text.AsSpan(_at).StartsWith(token) || (char.IsLetter(token[0]) && end < _text.Length && IsWordPart(_text[end])))
            return false;
        _at = end;
        return true;
    }

    private FormatException Expected(string what) => new($"expected {what} at character {_at + 1} of {Wording.Quote(_text)}");
}
