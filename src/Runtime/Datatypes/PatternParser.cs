using System.Globalization;
using Assay.Automata;
using Assay.Xml;

namespace Assay.Datatypes;

internal delegate bool CharacterSet(int codePoint);

/// <summary>Reads the regular expressions of XSD 1.0, part 2, appendix F. They have no anchors and work on code points.</summary>
internal sealed class PatternParser
{
    private const int MaxNesting = 200;

    private readonly string _text;
    private readonly TermTable _table;
    private int _at;
    private int _nesting;

    private PatternParser(string text, TermTable table) => (_text, _table) = (text, table);

    /// <exception cref="FormatException">The text is not a pattern.</exception>
    public static Term Parse(string text, TermTable table)
    {
        var parser = new PatternParser(text, table);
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

    private Term Alternatives()
    {
        if (++_nesting > MaxNesting)
            throw Error("groups are nested too deeply");
        var branches = new List<Term>();
        do
        {
            var pieces = new List<Term>();
            while (Peek() is not (-1 or '|' or ')'))
                pieces.Add(Quantified(Atom()));
            branches.Add(_table.Sequence(pieces));
        }
        while (Take('|'));
        _nesting--;
        return _table.Choice(branches);
    }

    private Term Quantified(Term atom)
    {
        if (Take('?'))
            return _table.Repeat(atom, 0, 1);
        if (Take('*'))
            return _table.Repeat(atom, 0, Term.Unbounded);
        if (Take('+'))
            return _table.Repeat(atom, 1, Term.Unbounded);
        if (!Take('{'))
            return atom;

        int min = Number(), max = !Take(',') ? min : Peek() == '}' ? Term.Unbounded : Number();
        return Take('}') && min <= max ? _table.Repeat(atom, min, max) : throw Error("a count is written `{n}`, `{n,}` or `{n,m}`, with n at most m");
    }

    private int Number()
    {
        int start = _at;
        while (Peek() is >= '0' and <= '9')
            _at++;
        if (_at == start)
            throw Error("a count needs a number");
        return int.TryParse(_text.AsSpan(start, _at - start), CultureInfo.InvariantCulture, out int value) ? value : Term.Unbounded;
    }

    private Term Atom()
    {
        int c = Next();
        if (c == '(')
            return Alternatives() is var inner && Take(')') ? inner : throw Error("`(` is not closed");
        return _table.Leaf(c switch
        {
            '[' => Class(),
            '\\' => Escape(out _),
            '.' => other => other is not ('\n' or '\r'),
            '?' or '*' or '+' => throw Error($"`{(char)c}` has nothing to repeat"),
            ']' => throw Error("`]` has no `[`"),
            _ => Only(c),
        });
    }

    private CharacterSet Class()
    {
        if (++_nesting > MaxNesting)
            throw Error("classes are nested too deeply");
        bool negated = Take('^');
        var members = new List<CharacterSet>();
        CharacterSet? subtracted = null;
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
        return c => members.Exists(member => member(c)) != negated && subtracted?.Invoke(c) != true;
    }

    private CharacterSet Member()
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
        return last >= first ? c => c >= first && c <= last : throw Error("a range must run upward, between two single characters");
    }

    // The character is -1 for an escape that stands for a set.
    private CharacterSet Escape(out int character)
    {
        int c = Next();
        character = c switch
        {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            < 128 when @"\|.-^?*+{}()[]".Contains((char)c) => c,
            _ => -1,
        };
        if (character >= 0)
            return Only(character);

        CharacterSet set = (c < 128 ? char.ToLowerInvariant((char)c) : '\0') switch
        {
            's' => other => other is ' ' or '\t' or '\n' or '\r',
            'i' => XmlText.IsNameStart,
            'c' => XmlText.IsNameCharacter,
            'd' => UnicodeSets.Find("Nd")!,
            'w' => UnicodeSets.IsWordCharacter,
            'p' => Property(),
            _ => throw Error($"`\\{char.ConvertFromUtf32(c)}` is not an escape of XSD"),
        };
        return char.IsAsciiLetterUpper((char)c) ? other => !set(other) : set;
    }

    private CharacterSet Property()
    {
        if (!Take('{') || _text.IndexOf('}', _at) is not (>= 0 and var end))
            throw Error("a property is written `\\p{Name}`");
        string name = _text[_at..end];
        _at = end + 1;
        return UnicodeSets.Find(name) ?? throw Error($"`{name}` is no Unicode category or block");
    }

    private static CharacterSet Only(int character) => other => other == character;
}
