using System.Text.RegularExpressions;

namespace Assay.Characterisation.Language;

/// <summary>The values that a symbol accepts.</summary>
internal sealed class Constraint
{
    private readonly string[] _values;
    private readonly string[]? _labels;
    private readonly (string Low, string High)? _range;
    private readonly Regex[]? _patterns;
    private readonly bool _excludes;

    /// <exception cref="FormatException">A value does not suit the type.</exception>
    /// <exception cref="ArgumentException">A pattern does not parse.</exception>
    public Constraint(DataType type, IEnumerable<string> values, bool excludes = false, bool arePatterns = false, string[]? labels = null, (string Low, string High)? range = null)
    {
        (_excludes, _labels) = (excludes, labels);
        _values = [.. values.Select(value => arePatterns ? value : Normalise(value, type))];
        _patterns = arePatterns ? Array.ConvertAll(_values, pattern => Pattern($@"\A(?:{Pattern(pattern)})")) : null;
        _range = range is var (low, high) ? (Normalise(low, type), Normalise(high, type)) : null;
    }

    public bool IsPattern => _patterns is not null && !_excludes;

    /// <summary>What it wants, for a message.</summary>
    public string Expected => (_excludes ? "anything but " : "") + (_range is var (low, high) ? $"{Show(low)} to {Show(high)}" : Wording.List(Array.ConvertAll(_values, Show), "or"));

    public static Regex Pattern(string pattern) => new(pattern, RegexOptions.Singleline | RegexOptions.CultureInvariant, TimeSpan.FromSeconds(2));

    public static string Show(string text) => Wording.Quote(string.Concat(Array.ConvertAll(Wording.Clip(text, 60).ToCharArray(), c => char.IsControl(c) ? $"\\x{(int)c:X2}" : c.ToString())));

    /// <summary>The lengths to try for a symbol that states none, in order.</summary>
    public int[] Lengths(DataType type)
    {
        if (_range is not null || _patterns is not null)
            return [type.Size];
        var lengths = _values.Select(value => type.IsText ? type.ByteCount(value) : type.Size * (value.Count(' ') + 1)).Distinct();
        return _excludes ? [lengths.DefaultIfEmpty(type.Size).Min()] : [.. lengths];
    }

    /// <summary>How many characters at the start of the text a pattern takes; -1 if none matches.</summary>
    public int PrefixOf(string text) => _patterns!.Select(pattern => pattern.Match(text)).FirstOrDefault(match => match.Success)?.Length ?? -1;

    /// <summary>The value or its label; null if it is not accepted.</summary>
    public Value? Apply(Value value)
    {
        int index = _range is var (low, high) ? (IsBetween(value, low, high) ? 0 : -1)
            : _patterns is not null ? Array.FindIndex(_patterns, pattern => pattern.Match(value.Text) is { Success: true } match && match.Length == value.Text.Length)
            : Array.IndexOf(_values, value.Text);
        return index >= 0 == _excludes ? null : _labels is null ? value : new LabelValue(_labels[index], value);
    }

    private static bool IsBetween(Value value, string low, string high)
    {
        if (!value.IsNumeric && low.Length == 1 && high.Length == 1)
            return value.Text.Length > 0 && !value.Text.AsSpan().ContainsAnyExceptInRange(low[0], high[0]);
        if (Value.Of(low).Number is not { } least || Value.Of(high).Number is not { } most)
            return string.CompareOrdinal(value.Text, low) >= 0 && string.CompareOrdinal(value.Text, high) <= 0;
        if (value.IsNumeric && value.Count > 1)
            return Array.TrueForAll(value.Numbers(), number => number >= least && number <= most);

        // Between numbers, one character stands for its code.
        decimal? actual = !value.IsNumeric && value.Text is [var only] ? only : value.Number;
        return actual >= least && actual <= most;
    }

    private static string Normalise(string value, DataType type)
    {
        string? character = value switch
        {
            "NULL" or "NUL" => "\0",
            "TAB" => "\t",
            "LF" => "\n",
            "FF" => "\f",
            "CR" => "\r",
            "SP" => " ",
            "LT" => "<",
            "GT" => ">",
            _ => null,
        };
        if (type.IsText)
            return character ?? value;
        return character is not null ? DataType.Format(character[0]) : string.Join(' ', value.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(item =>
            Value.Parse(item) is { } number ? DataType.Format(number) : throw new FormatException($"{Wording.Quote(value)} is not a number, but the symbol reads {type.Name}")));
    }
}
