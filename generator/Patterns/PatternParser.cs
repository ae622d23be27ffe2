using System.Globalization;

namespace Assay.Patterns;

/// <summary>Reads the regular expressions of XSD 1.0, part 2, appendix F. They have no anchors and work on code points.</summary>
internal sealed class PatternParser
{
    private const int MaxNesting = 200;

    private readonly string _text;
    private int _at;
    private int _nesting;

    private PatternParser(string text) => _text = text;

    /// <exception cref="FormatException">The text is not a pattern.</exception>
    public static PatternNode Parse(string text)
    {
        var parser = new PatternParser(text);
        var term = parser.Alternatives();
        return parser._at == text.Length ? term : throw parser.Error("`)` has no `(`");
    }

    private int Peek(int ahead = 0) => _at + ahead < _text.Length ? _text[_at + ahead] : -1;

    private bool Take(char c)
    {
        bool found = Peek() == c;
        _at += found ? 1 : 0;
        return found;
    }

    private int Next()
    {
        if (_at == _text.Length)
            throw Error("it ends too early");
        return char.IsSurrogatePair(_text, _at) ? char.ConvertToUtf32(_text[_at++], _text[_at++]) : _text[_at++];
    }

    private FormatException Error(string problem) => new($"{problem}, at character {Math.Max(1, _at)}");

    private PatternNode.Choice Alternatives()
    {
        if (++_nesting > MaxNesting)
            throw Error("groups are nested too deeply");
        var branches = new List<PatternNode>();
        do
        {
            var pieces = new List<PatternNode>();
            while (Peek() is not (-1 or '|' or ')'))
                pieces.Add(Quantified(Atom()));
            branches.Add(new PatternNode.Sequence(pieces));
        }
        while (Take('|'));
        _nesting--;
        return new PatternNode.Choice(branches);
    }

    private PatternNode Quantified(PatternNode atom)
    {
        if (Take('?'))
            return new PatternNode.Repeat(atom, 0, 1);
        if (Take('*'))
            return new PatternNode.Repeat(atom, 0, int.MaxValue);
        if (Take('+'))
            return new PatternNode.Repeat(atom, 1, int.MaxValue);
        if (!Take('{'))
            return atom;

        int min = Number(), max = !Take(',') ? min : Peek() == '}' ? int.MaxValue : Number();
        return Take('}') && min <= max ? new PatternNode.Repeat(atom, min, max) : throw Error("a count is written `{n}`, `{n,}` or `{n,m}`, with n at most m");
    }

    private int Number()
    {
        int start = _at;
        while (Peek() is >= '0' and <= '9')
            _at++;
        if (_at == start)
            throw Error("a count needs a number");
        return int.TryParse(_text[start.._at], NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : int.MaxValue;
    }

    private PatternNode Atom()
    {
        int c = Next();
        if (c == '(')
            return Alternatives() is var inner && Take(')') ? inner : throw Error("`(` is not closed");
        return c switch
        {
            '[' => Class(),
            '\\' => Escape(out _),
            '.' => new PatternNode.Class([Only('\n'), Only('\r')], IsNegated: true, null),
            '?' or '*' or '+' => throw Error($"`{(char)c}` has nothing to repeat"),
            ']' => throw Error("`]` has no `[`"),
            _ => Only(c),
        };
    }

    private PatternNode.Class Class()
    {
        if (++_nesting > MaxNesting)
            throw Error("classes are nested too deeply");
        bool negated = Take('^');
        var members = new List<PatternNode>();
        PatternNode? subtracted = null;
        while (subtracted is null && (Peek() != ']' || members.Count == 0))
        {
            if (Peek() == '-' && Peek(1) == '[' && members.Count > 0)
            {
                _at += 2;
                subtracted = Class();
            }
            else
            {
                members.Add(Member());
            }
        }
        if (!Take(']'))
            throw Error("`[` is not closed");
        _nesting--;
        return new PatternNode.Class(members, negated, subtracted);
    }

    private PatternNode Member()
    {
        int first = Next();
        if (first is '[' or ']')
            throw Error($"`{(char)first}` inside a class is written `\\{(char)first}`");
        var single = first == '\\' ? Escape(out first) : Only(first);
        if (first < 0 || Peek() != '-' || Peek(1) is ']' or '[' || (Peek(1) == '-' && Peek(2) == '['))
            return single;

        _at++;
        int last = Next();
        if (last == '\\')
            Escape(out last);
        return last >= first ? new PatternNode.Range(first, last) : throw Error("a range must run upward, between two single characters");
    }

    // The character is -1 for an escape that stands for a set.
    private PatternNode Escape(out int character)
    {
        int c = Next();
        character = c switch
        {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            < 128 when @"\|.-^?*+{}()[]".IndexOf((char)c) is not -1 => c,
            _ => -1,
        };
        if (character >= 0)
            return Only(character);

        char letter = c < 128 ? char.ToLowerInvariant((char)c) : '\0';
        var set = letter switch
        {
            's' => new PatternNode.Class([Only(' '), Only('\t'), Only('\n'), Only('\r')], IsNegated: false, null),
            'i' or 'c' => new PatternNode.NameCharacter(IsFirst: letter == 'i'),
            'd' => UnicodeSets.Find("Nd")!,
            'w' => new PatternNode.Class([UnicodeSets.Find("P")!, UnicodeSets.Find("Z")!, UnicodeSets.Find("C")!], IsNegated: true, null),
            'p' => Property(),
            _ => throw Error($"`\\{char.ConvertFromUtf32(c)}` is not an escape of XSD"),
        };
        return c == letter ? set : new PatternNode.Class([set], IsNegated: true, null);
    }

    private PatternNode Property()
    {
        if (!Take('{') || _text.IndexOf('}', _at) is not (>= 0 and var end))
            throw Error("a property is written `\\p{Name}`");
        string name = _text[_at..end];
        _at = end + 1;
        return UnicodeSets.Find(name) ?? throw Error($"`{name}` is no Unicode category or block");
    }

    private static PatternNode.Range Only(int character) => new(character, character);
}
