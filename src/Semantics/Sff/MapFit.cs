using Assay.Sff;
using Assay.Validation;
using Assay.Values;
using Assay.Volumes;

namespace Assay.Semantics.Sff;

/// <summary>Whether a segmentation lies on the map that <c>--map</c> names.</summary>
internal static class MapFit
{
    private const double SizeTolerance = 1e-3, HalfVoxel = 0.5;

    private static Rule Grid { get; } = new("SFF701", "map-grid", Layer.Semantic, Severity.Error,
        "A lattice does not have the map's grid.",
        """
        Checked with `--map`. A lattice must have as many voxels along x, y and z as the map, or be a part of the map's grid.
        If the numbers are right but in another order, the writer has swapped the axes. Otherwise this is another map, or a binned copy.
        """);

    private static Rule VoxelSize { get; } = new("SFF702", "map-voxel-size", Layer.Semantic, Severity.Error,
        "A lattice's transform does not give the map's voxel size.",
        """
        Checked with `--map`, to within 0.1%. The segmentation would be drawn at another scale than the map, or askew.
        Put the map's voxel size on the diagonal of the transform; `assay info` shows that of both files.
        """);

    private static Rule Origin { get; } = new("SFF703", "map-origin", Layer.Semantic, Severity.Error,
        "A lattice's first voxel is not where the map's is.",
        """
        Checked with `--map`, to within half a voxel. The segmentation would be drawn beside what it describes.
        Put the map's origin, in ångströms, into the last column of the transform. Writers differ on whether that includes
        the lattice's `start`, so either reading is accepted.
        """);

    private static Rule Part { get; } = new("SFF704", "map-part", Layer.Semantic, Severity.Warning,
        "A lattice covers only a part of the map.",
        """
        Checked with `--map`. The lattice lies on the map's grid, so it is drawn in the right place. But programs that lay a mask
        over a map voxel by voxel need the two to be of one size. Pad the lattice with zeros, unless it is meant to be cropped.
        """);

    private static Rule Outside { get; } = new("SFF705", "outside-map", Layer.Semantic, Severity.Warning,
        "A mesh reaches beyond the map.",
        """
        Checked with `--map`, with two voxels to spare. Vertices are in voxels, and the transform takes them to ångströms.
        Vertices that were in ångströms already end up far outside.
        """);

    public static IEnumerable<Rule> Rules => [Grid, VoxelSize, Origin, Part, Outside];

    public static void Check(Segmentation segmentation, List<SoundLattice> lattices, List<SoundMesh> meshes, MapGrid map, CheckContext context)
    {
        var placements = new Placements(segmentation);
        foreach (var (lattice, uses) in lattices)
        {
            // A lattice that serves as an average is a small map of its own.
            foreach (var matrix in uses.Where(use => use.IsVolume).Select(use => placements.Matrix(use.TransformId)).Distinct())
                Check(lattice, matrix, map, context);
        }

        var whole = new Box(new(-2, -2, -2), new(map.Size[0] + 1, map.Size[1] + 1, map.Size[2] + 1)).Placed(map.Placement);
        var outside = new Tally(Outside, context);
        foreach (var mesh in meshes)
        {
            if (placements.Of(mesh.Mesh.TransformId) is { } placement && mesh.Bounds.Placed(placement) is var bounds && whole.With(bounds.Least).With(bounds.Most) != whole)
                outside.Report(context.Locate.Element(mesh.Mesh), $"{mesh.Name} reaches beyond the map", $"it goes from {Figures.Point(bounds.Least)} to {Figures.Point(bounds.Most)} Å");
        }
    }

    private static void Check(Lattice lattice, TransformationMatrix? matrix, MapGrid map, CheckContext context)
    {
        var placement = Placements.ToAffine(matrix);
        var grid = MapGrid.Of(lattice.Size, placement ?? AffineTransform.Identity);
        var (isWhole, isPlaced) = (grid.Size.SequenceEqual(map.Size), false);
        if (placement is { } affine)
        {
            string name = SegmentationParts.Called("transform", matrix!.Id);
            var place = context.Locate.Child(matrix, "data");
            var shifted = lattice.Start is { } start ? affine.Apply(new Vector3d(start.Cols, start.Rows, start.Sections)) : affine.Origin;
            if (Enumerable.Range(0, 3).Any(axis => (grid.Steps[axis] - map.Steps[axis]).Length > SizeTolerance * map.Steps[axis].Length))
            {
                string own = Figures.Size(grid.Steps.Select(step => step.Length)), wanted = Figures.Size(map.Steps.Select(step => step.Length));
                context.Report(VoxelSize, place, own == wanted ? $"{name} turns or mirrors the voxels against the map's" : $"{name} gives voxels of {own} Å, but the map's are {wanted} Å");
            }
            else if (!(isPlaced = LiesOn(map, grid, shifted) || LiesOn(map, grid, affine.Origin)) && isWhole)
            {
                context.Report(Origin, place, $"{name} puts the first voxel of lattice {lattice.Id} at {Figures.Point(shifted)} Å, but the map's is at {Figures.Point(map.Origin)} Å");
            }
        }

        if (!isWhole)
        {
            context.Report(isPlaced ? Part : Grid, context.Locate.Element(lattice.Size), $"lattice {lattice.Id} has {Figures.Size(grid.Size)} voxels, but the map has {Figures.Size(map.Size)}",
                grid.Size.Order().SequenceEqual(map.Size.Order()) ? "the axes are swapped: `cols` is x, `rows` is y and `sections` is z" : null);
        }
    }

    private static bool LiesOn(MapGrid map, MapGrid grid, Vector3d first) =>
        map.IndicesOf(first).Select((index, axis) => index > -HalfVoxel && index + grid.Size[axis] < map.Size[axis] + HalfVoxel).All(isInside => isInside);
}
