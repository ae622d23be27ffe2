using Assay.Semantics.Sff;
using Assay.Sff;
using Assay.Volumes;

namespace Assay;

public sealed partial class Validator
{
    /// <summary>The map that segmentations must fit in grid, voxel size and origin; null to leave that unchecked.</summary>
    public MrcHeader? Map { get; init; }

    private SffFormat Segmentations => new() { Map = Map };

    /// <summary>Checks a segmentation in memory, by every rule that its file would be checked by.</summary>
    /// <returns>A finding's <see cref="Location.Pointer"/> leads to the object. Its line is that of the XML which saving would write.</returns>
    /// <exception cref="InvalidOperationException">A string holds a character that XML does not allow.</exception>
    /// <exception cref="OperationCanceledException">The call was cancelled.</exception>
    public FileReport Validate(Segmentation segmentation, CancellationToken cancellation = default) =>
        Validate(SffFile.ToXml(segmentation, validate: false), "segmentation", cancellation);
}
