using Assay.Tables;

namespace Assay.Surfaces;

/// <summary>What a segment's <c>value</c> means. SFF has no flag for it.</summary>
public enum ValueMeaning
{
    /// <summary>A label if it and all the lattice's voxels are whole numbers, and otherwise a level. For a subtomogram average, a level unless the lattice is a mask.</summary>
    Detect,

    /// <summary>The segment is the voxels that equal it.</summary>
    Label,

    /// <summary>The segment is the voxels at or above it.</summary>
    Level,
}

/// <summary>What to extract, and how.</summary>
public sealed record MeshOptions
{
    /// <summary>
    /// The contour levels: one surface each or, with an interval table, one volume between each and the next higher.
    /// A map needs them. In a segmentation, they take the place of the segments' values.
    /// </summary>
    public IReadOnlyList<double> Levels { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = [];

    /// <summary>The ids of the segments to mesh, each with its descendants; empty for all.</summary>
    public IReadOnlyList<long> Segments { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = [];

    /// <summary>A 3D table of any kind; null for <see cref="LookupTable.Default"/>.</summary>
    public LookupTable? Table { get; init; }

    /// <summary>Whether a density is capped where it meets the border, half a voxel beyond the last sample. Labels always are.</summary>
    public bool Close { get; init; }

    /// <summary>Whether label surfaces are smoothed. Each connected part keeps its volume.</summary>
    public bool Smooth { get; init; }

    /// <summary>The id of the segmentation's transform that takes voxels to ångströms; null to go by the file.</summary>
    public long? TransformId { get; init; }

    /// <summary>What the segments' values mean.</summary>
    public ValueMeaning Values { get; init; }

    /// <summary>How many threads may work; null for one to a core. The result does not depend on it.</summary>
    public int? MaxThreads { get; init; }

    /// <summary>Bounds on what a segmentation may inflate to.</summary>
    public Limits Limits { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = Limits.Default;

    /// <summary>Told the share that is done, from 0 to 1, on any thread but never on two at once.</summary>
    public IProgress<double>? Progress { get; init; }

    internal bool MakesVolumes => Table?.Kind == TableKind.Interval;

    /// <summary>Each once; ascending if they bound intervals.</summary>
    internal double[] DistinctLevels => [.. MakesVolumes ? Levels.Distinct().Order() : Levels.Distinct()];

    internal void Check()
    {
        string? problem = !Levels.All(double.IsFinite) ? "a level must be a finite number"
            : MaxThreads < 1 ? "at least one thread must work"
            : Table is { Dimension: not 3 } ? $"the table is for {Table.Dimension} dimensions, but a volume has 3"
            : MakesVolumes && DistinctLevels.Length == 1 ? "an interval needs two different levels"
            : MakesVolumes && Smooth ? "tetrahedra cannot be smoothed"
            : Levels.Count > 0 && Values == ValueMeaning.Label ? "levels cannot be given for values that are taken as labels"
            : null;
        if (problem is not null)
            throw new MeshOptionException(problem);
    }
}

/// <summary>The options do not suit each other or the input. Callers see it as an <see cref="ArgumentException"/>.</summary>
internal sealed class MeshOptionException(string message) : ArgumentException(message)
{
    public bool LacksLevel { get; init; }
}
