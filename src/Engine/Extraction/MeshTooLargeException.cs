namespace Assay.Extraction;

/// <summary>A size that no array or file format can hold. Callers see it as a <see cref="NotSupportedException"/>.</summary>
internal sealed class MeshTooLargeException(string message) : NotSupportedException(message)
{
    public static MeshTooLargeException Mesh() => new("one mesh would have more than 2³¹ coordinates or indices; choose another level, or bin the volume");
}
