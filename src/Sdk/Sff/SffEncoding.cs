namespace Assay.Sff;

/// <summary>The three ways to store a segmentation.</summary>
public enum SffEncoding
{
    /// <summary>Files named <c>.sff</c> or <c>.xml</c>.</summary>
    Xml,

    /// <summary>Files named <c>.json</c>.</summary>
    Json,

    /// <summary>Files named <c>.hff</c>, <c>.h5</c> or <c>.hdf5</c>.</summary>
    Hdf5,
}
