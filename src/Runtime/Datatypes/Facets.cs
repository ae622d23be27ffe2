using System.Text;

namespace Assay.Datatypes;

/// <summary>One end of a range.</summary>
internal sealed class Bound(string text, bool isInclusive)
{
    public string Text => text;

    public byte[] Utf8 { get; } = Encoding.UTF8.GetBytes(text);

    public bool IsInclusive => isInclusive;
}

/// <summary>The listed values of a type: their spellings for messages, and their keys for comparison.</summary>
/// <param name="spellings">As the schema writes them.</param>
/// <param name="keys">See <see cref="SimpleType.Key"/>.</param>
/// <param name="elsewhere">For a value that only other versions of the format list, the words for those versions.</param>
internal sealed class Enumeration(List<string> spellings, HashSet<string> keys, Func<string, string?> elsewhere)
{
    // Comparing a few dozen words is quicker than hashing one.
    private readonly List<Word>? _few = keys.Count > 48 ? null : new List<string>(keys).ConvertAll(key => new Word(key, Encoding.UTF8.GetBytes(key)));

    public List<string> Spellings => spellings;

    public bool Contains(string key) => keys.Contains(key);

    /// <summary>The listed string that equals the text, or null.</summary>
    public string? Find(ReadOnlySpan<byte> text)
    {
        if (_few is null)
            return keys.TryGetValue(Encoding.UTF8.GetString(text), out string? key) ? key : null;
        foreach (var word in _few)
        {
            if (text.SequenceEqual(word.Utf8))
                return word.Text;
        }
        return null;
    }

    public ValueFault Refuse(ReadOnlySpan<byte> text, ValueContext context)
    {
        string value = Encoding.UTF8.GetString(text[..Math.Min(text.Length, 256)]);
        string help = elsewhere(value) is { } versions ? $"it is allowed in {versions}"
            : spellings.Contains(value.Trim()) ? "remove the white space around it"
            : context.NearMiss.Find(value, spellings) is { } near ? Wording.DidYouMean(near)
            : $"expected {Wording.AnyOf(spellings)}";
        return new ValueFault(SchemaRules.NotInEnumeration, "is not an allowed value", help);
    }

    private sealed record Word(string Text, byte[] Utf8);
}

/// <summary>The constraints of a simple type, its own and those it inherits.</summary>
internal sealed record Facets
{
    public static Facets None { get; } = new();

    public int MinLength { get; init; }

    public int MaxLength { get; init; } = int.MaxValue;

    public int TotalDigits { get; init; } = int.MaxValue;

    public int FractionDigits { get; init; } = int.MaxValue;

    public Bound? Min { get; init; }

    public Bound? Max { get; init; }

    /// <summary>One for each derivation step that has patterns.</summary>
    public Pattern[] Patterns { get; init; } = [];

    public Enumeration? Enumeration { get; init; }

    public bool LimitsLength => MinLength > 0 || MaxLength < int.MaxValue;

    public bool LimitsDigits => TotalDigits < int.MaxValue || FractionDigits < int.MaxValue;

    public ValueFault? CheckLength(int length, string unit)
    {
        if (length < 0 || (length >= MinLength && length <= MaxLength))
            return null;
        string expected = MinLength == MaxLength ? $"{MinLength}" : length < MinLength ? $"at least {MinLength}" : $"at most {MaxLength}";
        return new ValueFault(SchemaRules.OutOfRange, $"has {Wording.Count(length, unit)}, but must have {expected}");
    }

    public ValueFault? CheckDigits(DecimalText number) =>
        number.TotalDigits > TotalDigits ? new ValueFault(SchemaRules.OutOfRange, $"has more than {Wording.Count(TotalDigits, "digit")}")
        : number.FractionDigits > FractionDigits ? new ValueFault(SchemaRules.OutOfRange, $"has more than {Wording.Count(FractionDigits, "digit")} after the point")
        : null;

    public ValueFault? CheckRange(Primitive primitive, ReadOnlySpan<byte> text)
    {
        if ((Min is null || Within(Lexical.Compare(primitive, text, Min.Utf8), Min)) && (Max is null || Within(Lexical.Compare(primitive, Max.Utf8, text), Max)))
            return null;
        string? above = Min is null ? null : $"{(Min.IsInclusive ? "at least" : "greater than")} {Min.Text}";
        string? below = Max is null ? null : $"{(Max.IsInclusive ? "at most" : "less than")} {Max.Text}";
        return new ValueFault(SchemaRules.OutOfRange, "is out of range", $"it must be {above}{(above is null || below is null ? "" : " and ")}{below}");

        static bool Within(int? order, Bound bound) => order > 0 || (order == 0 && bound.IsInclusive);
    }
}
