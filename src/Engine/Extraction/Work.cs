namespace Assay.Extraction;

/// <summary>How one job is run, and how far it has come. Nothing here changes its result.</summary>
internal sealed class Work(int threads, IProgress<double>? progress, CancellationToken cancellation)
{
    private double _start;
    private double _share = 1;

    public int Threads => threads;

    public CancellationToken Cancellation => cancellation;

    /// <summary>The time that went into reading and inflating samples, averaged over the threads.</summary>
    public TimeSpan ReadTime { get; set; }

    /// <summary>For tests: a slab's thickness.</summary>
    public int? SlabLayers { get; init; }

    /// <summary>For tests: whether the general sweep is used even where a fast one would do.</summary>
    public bool IsPlain { get; init; }

    /// <summary>Says which part of the whole the next pass is.</summary>
    public void BeginPart(double start, double share) => (_start, _share) = (start, share);

    public void Report(double fraction) => progress?.Report(Math.Min(1, _start + _share * fraction));
}
