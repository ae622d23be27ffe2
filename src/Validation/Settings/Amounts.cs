using System.Globalization;

namespace Assay.Validation;

/// <summary>Counts and sizes as flags and the configuration write them, and the limits that they set.</summary>
internal static class Amounts
{
    public const string Expected = "a positive whole number, which may end in K, M, G or T";

    /// <summary>0 for text that is no amount.</summary>
    public static long Parse(string text)
    {
        int shift = text.Length == 0 ? 0 : 10 * ("KMGT".IndexOf(char.ToUpperInvariant(text[^1])) + 1);
        return long.TryParse(shift > 0 ? text[..^1] : text, NumberStyles.None, CultureInfo.InvariantCulture, out long number) && number <= long.MaxValue >> shift ? number << shift : 0;
    }

    /// <summary>The limits with one of them changed; it is named as its flag is, without the dashes in front.</summary>
    public static Limits With(this Limits limits, string name, long amount) => name switch
    {
        "max-depth" => limits with { MaxDepth = (int)Math.Min(amount, int.MaxValue) },
        "max-findings" => limits with { MaxFindingsPerRule = (int)Math.Min(amount, int.MaxValue) },
        "max-entity-expansion" => limits with { MaxEntityExpansion = amount },
        "max-inflated-size" => limits with { MaxInflatedSize = amount },
        "max-lattice-size" => limits with { MaxLatticeSize = amount },
        _ => throw new ArgumentOutOfRangeException(nameof(name)),
    };
}
