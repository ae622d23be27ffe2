using Assay.Sff;
using Assay.Values;

namespace Assay.Surfaces;

/// <summary>What a surface was made from.</summary>
public enum SurfaceKind
{
    /// <summary>The voxels of one label.</summary>
    Label,

    /// <summary>A density at one level.</summary>
    Level,

    /// <summary>A density between two levels.</summary>
    Interval,

    /// <summary>A mesh that the segmentation holds.</summary>
    Mesh,

    /// <summary>A cuboid, an ellipsoid, a cylinder or a cone.</summary>
    Shape,

    /// <summary>One copy of a subtomogram average.</summary>
    Average,
}

/// <summary>A mesh with its name and colour.</summary>
public sealed class Surface
{
    internal Surface(SurfaceGroup? segment, string source, SurfaceKind kind, Rgba colour, SurfaceMesh mesh) =>
        (Segment, Source, Kind, Colour, Mesh) = (segment, source, kind, colour, mesh);

    /// <summary>Its segment's name or, if it has no segment, its <see cref="Source"/>. It is the file's text, and may hold any character.</summary>
    public string Name => Segment?.Name ?? Source;

    /// <summary>Where it came from, such as <c>label 85</c>, <c>level 0.5</c> or <c>mesh 0</c>.</summary>
    public string Source { get; }

    /// <summary>What it was made from.</summary>
    public SurfaceKind Kind { get; }

    /// <summary>Its segment's colour or, for want of one, a colour of Assay's choosing.</summary>
    public Rgba Colour { get; }

    /// <summary>The segment that it belongs to; null for a level of a map, or of a lattice that segments share.</summary>
    public SurfaceGroup? Segment { get; }

    /// <summary>Its geometry.</summary>
    public SurfaceMesh Mesh { get; }
}

/// <summary>A segment, as a node of the hierarchy. It may have any number of surfaces, or none.</summary>
public sealed class SurfaceGroup
{
    internal SurfaceGroup(Segment source, long id, Rgba colour) => (Source, Id, Colour) = (source, id, colour);

    /// <summary>The segment's id. If that is missing or taken by an earlier segment, an unused one.</summary>
    public long Id { get; }

    /// <summary>The name in its annotation, or <c>segment</c> and its id.</summary>
    public string Name => Source.BiologicalAnnotation?.Name is { } name && !string.IsNullOrWhiteSpace(name) ? name.Trim() : $"segment {Id}";

    /// <summary>Null at the top. Parents never make a cycle.</summary>
    public SurfaceGroup? Parent { get; internal set; }

    internal Segment Source { get; }

    internal Rgba Colour { get; }
}
