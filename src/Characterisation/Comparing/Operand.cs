using System.Globalization;

namespace Assay.Characterisation.Comparing;

/// <summary>Why a metric does not apply. It ends up in the result, and never leaves the library.</summary>
internal sealed class MetricRefusal(string reason) : Exception(reason);

/// <summary>One side of a measurement: a property, or content.</summary>
internal sealed class Operand
{
    private readonly ExtractedProperty? _property;
    private readonly Blob? _bytes;
    private readonly string? _text;

    public Operand(ExtractedProperty property) => _property = property;

    public Operand(Blob bytes, string? text) => (_bytes, _text) = (text is null ? bytes : null, text);

    public bool IsContent => _property is null;

    public List<PropertyValue> Values => _property?.Entries ?? throw new MetricRefusal("the metric does not apply to normData");

    public PropertyValue Only => Values is [var only] ? only : throw new MetricRefusal($"the metric needs one value on each side, but one has {Values.Count}");

    /// <summary>Text that is a number counts as one: descriptions of textual formats give nothing else.</summary>
    public bool IsNumeric => _bytes is not null || (!IsContent && Only.Kind != ValueKind.Label && Words(Only.Text) is { Length: > 0 } words && Array.TrueForAll(words, word => Value.Parse(word) is not null));

    public string Text => _text ?? (IsContent ? throw new MetricRefusal("the metric applies to text, which this content is not") : Only.Text);

    public decimal Number => Value.Parse(Only.Text) ?? throw new MetricRefusal($"{Constraint.Show(Only.Text)} is not one number");

    public decimal Integer => decimal.IsInteger(Number) ? Number : throw new MetricRefusal($"{Only.Text} is not an integer");

    public IEnumerable<double> Numbers => _bytes?.Chunks().SelectMany(chunk => chunk.ToArray()).Select(value => (double)value)
        ?? (IsNumeric ? Words(Text).Select(word => double.Parse(word, CultureInfo.InvariantCulture)) : throw new MetricRefusal("the metric applies to numbers, not to text"));

    /// <summary>Numbers, or the characters of text.</summary>
    public IEnumerable<double> Symbols => _bytes is not null || (!IsContent && Only.Kind is ValueKind.Integer or ValueKind.Rational) ? Numbers : Characters;

    public IEnumerable<double> Characters => Text.EnumerateRunes().Select(rune => (double)rune.Value);

    public List<(long Begin, long End)> Ranges => Values.SelectMany(value => value.Sets).Distinct().SelectMany(set => set.Ranges).Order().ToList() is { Count: > 0 } ranges ? ranges
        : throw new MetricRefusal("the property refers to no part of the content");

    public static string[] Words(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
}
