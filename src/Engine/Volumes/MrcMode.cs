namespace Assay.Volumes;

/// <summary>How a map stores its samples.</summary>
public enum MrcMode
{
    /// <summary>Mode 0.</summary>
    Int8,

    /// <summary>Mode 0 in a file that IMOD marks as unsigned, or whose stated range lies within 0 to 255 and goes above 127.</summary>
    UInt8,

    /// <summary>Mode 1.</summary>
    Int16,

    /// <summary>Mode 2.</summary>
    Float32,

    /// <summary>Mode 6.</summary>
    UInt16,

    /// <summary>Mode 12.</summary>
    Float16,

    /// <summary>Mode 101: two samples to a byte, with each row padded to a whole byte.</summary>
    UInt4,
}
