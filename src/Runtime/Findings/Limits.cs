namespace Assay;

/// <summary>Bounds on the work and the output that one document can cause.</summary>
/// <remarks>A document beyond a bound gets a finding. Setting a bound below 1 throws <see cref="ArgumentOutOfRangeException"/>.</remarks>
public sealed record Limits
{
    /// <summary>The defaults, which are well above what real files need.</summary>
    public static Limits Default { get; } = new();

    /// <summary>How deeply elements may nest. The default is 1,000.</summary>
    public int MaxDepth { get; init => field = (int)Positive(value); } = 1_000;

    /// <summary>How many characters the entities of an internal DTD subset may expand to. The default is 10 million.</summary>
    public long MaxEntityExpansion { get; init => field = Positive(value); } = 10_000_000;

    /// <summary>How many bytes a gzipped document may inflate to. The default is 1 GiB; no document can exceed 2 GiB.</summary>
    public long MaxInflatedSize { get; init => field = Positive(value); } = 1L << 30;

    /// <summary>How many bytes the lattices of one segmentation may inflate to, together. The default is 64 GiB.</summary>
    public long MaxLatticeSize { get; init => field = Positive(value); } = 64L << 30;

    /// <summary>How many different findings of one rule a document gets before the rest are folded into one. The default is 20.</summary>
    public int MaxFindingsPerRule { get; init => field = (int)Positive(value); } = 20;

    private static long Positive(long value)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(value, 1);
        return value;
    }
}
