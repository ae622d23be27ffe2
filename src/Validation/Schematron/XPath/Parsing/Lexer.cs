using Assay.Xml;

namespace Assay.XPath;

internal enum Lexeme
{
    End,

    /// <summary>Also a keyword, a QName, <c>p:*</c> or <c>*:a</c>.</summary>
    Name,
    Number,
    String,
    Symbol,
}

/// <summary>A word of an expression. Whether a name is a keyword is for the parser to say.</summary>
internal readonly record struct Word(Lexeme Kind, string Text, int Start, int End)
{
    public bool Is(string text) => Text == text && Kind != Lexeme.String;
}

/// <summary>Splits an expression into words.</summary>
internal sealed class Lexer(string text)
{
    public bool SawComment { get; private set; }

    /// <summary>The first word at or after an offset.</summary>
    public Word At(int at)
    {
        at = SkipSpace(at);
        if (at == text.Length)
            return new Word(Lexeme.End, "", at, at);
        char c = text[at];
        if (c is '"' or '\'')
            return ReadString(at);
        if (char.IsAsciiDigit(c) || (c == '.' && char.IsAsciiDigit(CharAt(at + 1))))
            return Cut(Lexeme.Number, at, SkipNumber(at));
        if (c == '*' && CharAt(at + 1) == ':' && StartsName(at + 2))
            return Cut(Lexeme.Name, at, SkipName(text, at + 2));
        if (StartsName(at))
        {
            int end = SkipName(text, at);
            return Cut(Lexeme.Name, at, CharAt(end) != ':' ? end : CharAt(end + 1) == '*' ? end + 2 : StartsName(end + 1) ? SkipName(text, end + 1) : end);
        }
        bool isPair = text.AsSpan(at, Math.Min(2, text.Length - at)) is "//" or ".." or "::" or "!=" or "<=" or ">=" or "<<" or ">>" or ":=" or "||" or "=>";
        return Cut(Lexeme.Symbol, at, at + (isPair ? 2 : 1));
    }

    /// <summary>The end of a name without a colon.</summary>
    public static int SkipName(string text, int at)
    {
        while (at < text.Length && (char.IsAsciiLetter(text[at]) || (text[at] != ':' && XmlText.IsNameCharacter(text[at])) || char.IsSurrogate(text[at])))
            at++;
        return at;
    }

    private char CharAt(int at) => at < text.Length ? text[at] : '\0';

    private bool StartsName(int at) => CharAt(at) is not ':' and var c && (XmlText.IsNameStart(c) || char.IsSurrogate(c));

    private Word Cut(Lexeme kind, int start, int end) => new(kind, text[start..end], start, end);

    private int SkipDigits(int at)
    {
        while (char.IsAsciiDigit(CharAt(at)))
            at++;
        return at;
    }

    private int SkipNumber(int at)
    {
        at = SkipDigits(at);
        at = CharAt(at) == '.' ? SkipDigits(at + 1) : at;
        int exponent = at + (CharAt(at + 1) is '+' or '-' ? 2 : 1);
        return CharAt(at) is 'e' or 'E' && char.IsAsciiDigit(CharAt(exponent)) ? SkipDigits(exponent) : at;
    }

    private Word ReadString(int start)
    {
        string quote = text[start..(start + 1)];
        int end = start;
        do
        {
            end = text.IndexOf(quote[0], end + 1) + 1;
            if (end == 0)
                throw new XPathException($"the string that starts at character {start + 1} is not closed");
        }
        while (CharAt(end) == quote[0]);
        return new Word(Lexeme.String, text[(start + 1)..(end - 1)].Replace(quote + quote, quote), start, end);
    }

    private int SkipSpace(int at)
    {
        for (int depth = 0; ; at++)
        {
            if (CharAt(at) == '(' && CharAt(at + 1) == ':')
                (depth, at, SawComment) = (depth + 1, at + 1, true);
            else if (depth > 0 && CharAt(at) == ':' && CharAt(at + 1) == ')')
                (depth, at) = (depth - 1, at + 1);
            else if (depth == 0 && CharAt(at) is not (' ' or '\t' or '\n' or '\r'))
                return at;
            else if (at >= text.Length)
                throw new XPathException("a comment is not closed");
        }
    }
}
