using System.Globalization;
using System.Text;
using Assay.Automata;
using Assay.Patterns;
using Assay.Xml;

namespace Assay.Datatypes;

/// <summary>The pattern facets of one derivation step, of which a value must match one. Matching never backtracks.</summary>
internal sealed class Pattern(IReadOnlyList<string> sources)
{
    private const int MaxOtherTransitions = 1024;

    private readonly TermTable _table = new();
    private Term? _start;

    public IReadOnlyList<string> Sources => sources;

    /// <exception cref="FormatException">A pattern is not a regular expression of XSD.</exception>
    public Term Compile()
    {
        lock (_table.Gate)
        {
            var alternatives = new List<Term>();
            for (int i = 0; _start is null && i < sources.Count; i++)
                alternatives.Add(ToTerm(PatternParser.Parse(sources[i])));
            return _start ??= _table.Choice(alternatives);
        }
    }

    public bool IsMatch(ReadOnlySpan<byte> text)
    {
        var state = _start ?? Compile();
        for (int at = 0; at < text.Length && state != Term.Nothing;)
        {
            int character = text[at], length = 1;
            if (character >= 128)
            {
                Rune.DecodeFromUtf8(text[at..], out var rune, out length);
                character = rune.Value;
            }
            at += length;
            state = (character < 128 && state.Transitions is Row row ? row.Ascii[character] : null) ?? Step(state, character);
        }
        return state.CanEnd;
    }

    private Term ToTerm(PatternNode node) => node switch
    {
        PatternNode.Sequence sequence => _table.Sequence(sequence.Items.ConvertAll(ToTerm)),
        PatternNode.Choice choice => _table.Choice(choice.Branches.ConvertAll(ToTerm)),
        PatternNode.Repeat repeat => _table.Repeat(ToTerm(repeat.Item), repeat.Min, repeat.Max),
        _ => _table.Leaf(node),
    };

    private static bool Matches(PatternNode? set, int c) => set switch
    {
        PatternNode.Range range => c >= range.First && c <= range.Last,
        PatternNode.Categories categories => ((categories.Mask >> (int)CharUnicodeInfo.GetUnicodeCategory(c)) & 1) != 0,
        PatternNode.NameCharacter name => name.IsFirst ? XmlText.IsNameStart(c) : XmlText.IsNameCharacter(c),
        PatternNode.Class group => group.Members.Exists(member => Matches(member, c)) != group.IsNegated && !Matches(group.Subtracted, c),
        _ => false,
    };

    private Term Step(Term state, int character)
    {
        // The two constant terms are shared between tables, so they must not hold transitions.
        if (state == Term.Empty)
            return Term.Nothing;
        lock (_table.Gate)
        {
            var row = state.Transitions as Row;
            if (row?.Other?.GetValueOrDefault(character) is { } known)
                return known;

            var next = _table.Derive(state, set => Matches((PatternNode)set, character));
            if (_table.HasRoom)
            {
                state.Transitions = row ??= new Row();
                if (character < 128)
                    row.Ascii[character] = next;
                else if ((row.Other ??= []).Count < MaxOtherTransitions)
                    row.Other[character] = next;
            }
            return next;
        }
    }

    private sealed class Row
    {
        public Term?[] Ascii { get; } = new Term?[128];

        public Dictionary<int, Term>? Other { get; set; }
    }
}
