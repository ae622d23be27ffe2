using Assay.Semantics.Sff;
using Assay.Volumes;

namespace Assay;

public sealed partial class Validator
{
    /// <summary>The map that segmentations must fit in grid, voxel size and origin; null to leave that unchecked.</summary>
    public MrcHeader? Map { get; init; }

    private SffFormat Segmentations => Map is null ? new() : new();
}
