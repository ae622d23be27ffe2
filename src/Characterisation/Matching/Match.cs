namespace Assay.Characterisation.Matching;

/// <summary>One match of an element: a node of the result tree.</summary>
internal sealed class Match(ElementNode node, Value value, long offset, ObjectScope owner)
{
    public ElementNode Node => node;

    public Value Value { get; set; } = value;

    /// <summary>In the input file.</summary>
    public long Offset => offset;

    public ObjectScope Owner => owner;

    public Key? Identifier { get; init; }

    /// <summary>Null if it gives no property and no content.</summary>
    public Key? Name { get; set; }

    /// <summary>The definition item that it is a part of.</summary>
    public Match? Whole { get; set; }

    public Match[] Parts { get; init; } = [];

    public Match? Related { get; init; }

    public bool IsFiltered { get; init; }

    /// <summary>Whether its digits have already become characters.</summary>
    public bool IsReinterpreted { get; set; }

    public IEnumerable<Match> Descendants()
    {
        var waiting = new Stack<Match>(Parts.Reverse());
        while (waiting.TryPop(out var match))
        {
            yield return match;
            for (int i = match.Parts.Length - 1; i >= 0; i--)
                waiting.Push(match.Parts[i]);
        }
    }
}

/// <summary>The file as a whole, or one match of an item with <c>newObject</c>.</summary>
internal sealed class ObjectScope(string? type)
{
    public string? Type { get; set; } = type;

    /// <summary>Whether it was read to its end. Otherwise its content is not given.</summary>
    public bool IsComplete { get; set; }

    /// <summary>Filled when the main pass is over.</summary>
    public List<Match> Matches { get; } = [];
}

/// <summary>A definition item's value: text is joined directly, and numbers with spaces.</summary>
internal sealed class JoinedValue(Match[] parts) : Value
{
    public override ValueKind Kind => parts is [var first, ..] ? first.Value.Kind : ValueKind.Text;

    public override string Text => field ??= string.Join(IsNumeric ? " " : "", parts.Select(part => part.Value.Text));

    public override Blob Bytes => Blob.Join(Array.ConvertAll(parts, part => part.Value.Bytes));

    /// <summary>The interpretation of its first part.</summary>
    public static StoredValue? FirstStored(Value value) => value as StoredValue ?? (value is JoinedValue { Parts: [var first, ..] } ? FirstStored(first.Value) : null);

    private Match[] Parts => parts;
}
