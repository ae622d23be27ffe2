namespace Assay.Characterisation.Matching;

/// <summary>The matches so far, in order and by identifier and name. A failed element takes its own back.</summary>
internal sealed class MatchIndex(int slots)
{
    private const int MostMatches = 1 << 23;

    private readonly List<Match>?[] _bySlot = new List<Match>?[slots];
    private readonly int[] _used = new int[slots];

    public List<Match> Log { get; } = [];

    public IReadOnlyList<Match> Of(Key? key) => key is { IsReferenced: true } && _bySlot[key.Slot] is { } matches ? matches : [];

    public Match? Last(Key? key) => key is { IsReferenced: true } && _bySlot[key.Slot] is [.., var last] ? last : null;

    public Match? NextUnused(Key key) => _used[key.Slot] < Of(key).Count ? Of(key)[_used[key.Slot]++] : null;

    public void Add(Match match)
    {
        if (Log.Count == MostMatches)
            throw DataFault.Limit($"the file has more than {MostMatches} fields");
        Log.Add(match);
        Show(match);
    }

    public void Rename(Match match, Key name)
    {
        if (match.Name is { IsReferenced: true } old && _bySlot[old.Slot]?.LastIndexOf(match) is >= 0 and var at)
            _bySlot[old.Slot]!.RemoveAt(at);
        match.Name = name;
        Push(name, match);
    }

    public void Show(Match match)
    {
        Push(match.Identifier, match);
        Push(match.Name, match);
    }

    /// <summary>Puts the matches from a mark out of the reach of references, as when their object ends.</summary>
    public void Hide(int mark)
    {
        for (int i = Log.Count - 1; i >= mark; i--)
            Hide(Log[i]);
    }

    public void Hide(Match match)
    {
        Pop(match.Identifier, match);
        Pop(match.Name, match);
    }

    public void RollBack(int mark)
    {
        Hide(mark);
        Log.RemoveRange(mark, Log.Count - mark);
    }

    private void Push(Key? key, Match match)
    {
        if (key is { IsReferenced: true })
            (_bySlot[key.Slot] ??= []).Add(match);
    }

    private void Pop(Key? key, Match match)
    {
        if (Last(key) != match)
            return;
        var matches = _bySlot[key!.Slot]!;
        matches.RemoveAt(matches.Count - 1);
        _used[key.Slot] = Math.Min(_used[key.Slot], matches.Count);
    }
}
