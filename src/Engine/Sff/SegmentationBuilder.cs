using System.Numerics;
using Assay.Volumes;

namespace Assay.Sff;

/// <summary>Builds a segmentation from arrays. It hands out the ids, packs the data, and gives each segment a colour of its own.</summary>
/// <remarks>The objects that it returns are those of the result, so annotations can be added to them. One builder serves one thread.</remarks>
public sealed class SegmentationBuilder
{
    internal const string CurrentVersion = "0.8.0.dev1";

    private readonly Segmentation _result;

    /// <summary>Starts a segmentation without segments.</summary>
    /// <param name="name">Its title.</param>
    /// <param name="gridToAngstroms">Takes a voxel's column, row and section to its position. <see cref="MrcHeader.GridToAngstroms"/> is a map's.</param>
    public SegmentationBuilder(string name, AffineTransform gridToAngstroms)
    {
        ArgumentNullException.ThrowIfNull(name);
        _result = new Segmentation
        {
            Version = CurrentVersion,
            Name = name,
            TransformList = new TransformList { Items = [new TransformationMatrix { Id = 0, Rows = 3, Cols = 4, Data = gridToAngstroms.ToRows() }] },
            PrimaryDescriptor = GeometryKind.ThreeDVolume,
            SegmentList = new SegmentList(),
        };
    }

    /// <summary>Starts a segmentation of cubic voxels, the first of which lies at the origin.</summary>
    /// <param name="name">Its title.</param>
    /// <param name="voxelSize">In ångströms.</param>
    public SegmentationBuilder(string name, double voxelSize)
        : this(name, new AffineTransform(new(voxelSize, 0, 0), new(0, voxelSize, 0), new(0, 0, voxelSize), default)) => ArgumentOutOfRangeException.ThrowIfNegativeOrZero(voxelSize);

    /// <summary>Compresses a grid of labels into a lattice.</summary>
    /// <exception cref="NotSupportedException">EMDB-SFF has no mode for <typeparamref name="T"/>.</exception>
    /// <exception cref="OperationCanceledException">The call was cancelled; nothing has been added.</exception>
    public Lattice AddLattice<T>(VoxelGrid<T> grid, CancellationToken cancellation = default)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(grid);
        return Add(Packing.Lattice(Packing.ModeOf<T>(), (grid.Cols, grid.Rows, grid.Sections), output => Packing.Write<T>(grid.Voxels, output, cancellation)));
    }

    /// <summary>Adds a segment without geometry, such as a group of others.</summary>
    /// <param name="name">What it is.</param>
    /// <param name="parent">The segment that it is part of; null for none.</param>
    public Segment AddSegment(string name, Segment? parent = null)
    {
        ArgumentNullException.ThrowIfNull(name);
        var segments = _result.SegmentList.Items;
        segments.Add(new Segment
        {
            Id = segments.Count + 1,
            ParentId = parent?.Id ?? 0,
            BiologicalAnnotation = new BiologicalAnnotation { Name = name },
            Colour = ColourOf(segments.Count),
        });
        return segments[^1];
    }

    /// <summary>Adds a segment that is the voxels of one label.</summary>
    /// <param name="name">What it is.</param>
    /// <param name="lattice">From this builder's <see cref="AddLattice"/>.</param>
    /// <param name="value">The label or, in a density, the contour level.</param>
    /// <param name="parent">The segment that it is part of; null for none.</param>
    /// <exception cref="ArgumentException">The lattice is not one of this builder's.</exception>
    public Segment AddSegment(string name, Lattice lattice, double value, Segment? parent = null)
    {
        if (lattice?.Id is not { } id || _result.LatticeList?.Items.Contains(lattice) != true)
            throw new ArgumentException("The lattice was not added to this builder.", nameof(lattice));
        var segment = AddSegment(name, parent);
        segment.ThreeDVolume = new ThreeDVolume { LatticeId = id, Value = value };
        return segment;
    }

    /// <summary>Adds a surface to a segment.</summary>
    /// <param name="segment">From this builder's <see cref="AddSegment(string, Segment?)"/>.</param>
    /// <param name="vertices">In voxels.</param>
    /// <param name="triangles">Three indices of vertices for each, anticlockwise as seen from outside.</param>
    /// <param name="normals">One for each vertex, or none.</param>
    /// <exception cref="ArgumentException">The indices are no whole number of triangles.</exception>
    public Mesh AddMesh(Segment segment, ReadOnlySpan<Vector3> vertices, ReadOnlySpan<int> triangles, ReadOnlySpan<Vector3> normals = default)
    {
        ArgumentNullException.ThrowIfNull(segment);
        if (triangles.Length % 3 != 0)
            throw new ArgumentException("Each triangle takes three indices.", nameof(triangles));
        var meshes = (segment.MeshList ??= new MeshList()).Items;
        meshes.Add(Packing.Mesh(vertices, normals, triangles));
        meshes[^1].Id = meshes.Count - 1;
        if (_result.LatticeList is null)
            _result.PrimaryDescriptor = GeometryKind.MeshList;
        return meshes[^1];
    }

    /// <summary>The segmentation; the same object each time. Its primary geometry is voxels, unless it has meshes and no lattice.</summary>
    public Segmentation Build() => _result;

    internal Lattice Add(Lattice lattice)
    {
        var lattices = (_result.LatticeList ??= new LatticeList()).Items;
        lattice.Id = lattices.Count;
        lattices.Add(lattice);
        _result.PrimaryDescriptor = GeometryKind.ThreeDVolume;
        return lattice;
    }

    // Hues a golden angle apart, so that neighbours differ however many there are.
    private static Colour ColourOf(int index)
    {
        double hue = index * 0.381966 % 1;
        return new Colour { Red = Channel(0), Green = Channel(1 / 3.0), Blue = Channel(2 / 3.0), Alpha = 1 };

        float Channel(double peak) => (float)Math.Round(0.6 + (0.35 * Math.Cos(2 * Math.PI * (hue - peak))), 3);
    }
}
