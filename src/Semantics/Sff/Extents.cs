using Assay.Sff;
using Assay.Validation;
using Assay.Xml;

namespace Assay.Semantics.Sff;

/// <summary>The bounding box, and the sizes of shapes.</summary>
internal static class Extents
{
    private static Rule Inverted { get; } = new("SFF501", "inverted-box", Layer.Semantic, Severity.Warning,
        "A minimum of the bounding box is above its maximum.",
        """
        Such a box holds nothing. Swap the two numbers, or leave the box out.
        """);

    private static Rule Outside { get; } = new("SFF502", "outside-box", Layer.Semantic, Severity.Warning,
        "Geometry does not fit the bounding box.",
        """
        Writers give the box in ångströms or in voxels, and it cannot go below 0. So geometry is reported only if it fits in neither unit,
        and a lattice only if it is larger than the box. Viewers that frame the box cut such geometry off.

        Enlarge the box, or leave it out.
        """);

    private static Rule FlatShape { get; } = new("SFF503", "flat-shape", Layer.Semantic, Severity.Warning,
        "A shape has a dimension of 0.",
        """
        It has no volume, so it cannot be seen. IMOD's scattered points become such shapes when their object has no sphere radius.
        Give the shape a size.
        """);

    public static IEnumerable<Rule> Rules => [Inverted, Outside, FlatShape];

    public static void Check(Segmentation segmentation, List<SoundLattice> lattices, List<SoundMesh> meshes, CheckContext context)
    {
        var flat = new Tally(FlatShape, context);
        foreach (var segment in segmentation.Segments())
        {
            foreach (var shape in segment.ShapePrimitiveList?.Items ?? [])
            {
                if (ZeroDimension(shape) is { } name && shape.IsSound(name))
                    flat.Report(context.Locate.Child(shape, name), $"a {shape.ElementName?.LocalName} of {segment.Called()} has a `{name}` of 0");
            }
        }
        if (segmentation.BoundingBox is { } box && IsUsable(box, context))
            CheckFit(segmentation, new Box(new(box.XMin, box.YMin, box.ZMin), new(box.XMax, box.YMax, box.ZMax)), lattices, meshes, context);
    }

    private static string? ZeroDimension(Shape shape) => shape switch
    {
        Cuboid { X: 0 } or Ellipsoid { X: 0 } => "x",
        Cuboid { Y: 0 } or Ellipsoid { Y: 0 } => "y",
        Cuboid { Z: 0 } or Ellipsoid { Z: 0 } => "z",
        Cylinder { Height: 0 } or Cone { Height: 0 } => "height",
        Cylinder { Diameter: 0 } => "diameter",
        Cone { BottomRadius: 0 } => "bottom_radius",
        _ => null,
    };

    private static bool IsUsable(BoundingBox box, CheckContext context)
    {
        // The official writer of 0.7 gives a unit box when it knows none.
        bool isUsable = box is not { XMax: 1, YMax: 1, ZMax: 1 };
        foreach (var (axis, least, most) in new[] { ("x", box.XMin, box.XMax), ("y", box.YMin, box.YMax), ("z", box.ZMin, box.ZMax) })
        {
            bool isSound = box.IsSound(axis + "min") && box.IsSound(axis + "max");
            if (isSound && least > most)
                context.Report(Inverted, context.Locate.Attribute(box, axis + "min"), $"`{axis}min` is {Wording.Number(least)}, but `{axis}max` is only {Wording.Number(most)}");
            isUsable &= isSound && least <= most;
        }
        return isUsable;
    }

    private static void CheckFit(Segmentation segmentation, Box box, List<SoundLattice> lattices, List<SoundMesh> meshes, CheckContext context)
    {
        var (placements, outside) = (new Placements(segmentation), new Tally(Outside, context));
        foreach (var (lattice, uses) in lattices)
        {
            if (uses.Find(use => use.IsVolume) is not { } use || placements.Of(use.TransformId) is not { } placement)
                continue;
            var voxels = new Box(default, new(lattice.Size.Cols - 1, lattice.Size.Rows - 1, lattice.Size.Sections - 1));
            if (!box.Holds(voxels.MovedTo(box.Least)) && !box.Holds(voxels.Placed(placement).MovedTo(box.Least)))
                Report(lattice.Size, $"lattice {lattice.Id}");
        }
        foreach (var mesh in meshes)
        {
            if (placements.Of(mesh.Mesh.TransformId) is { } placement && !box.Holds(mesh.Bounds) && !box.Holds(mesh.Bounds.Placed(placement)))
                Report(mesh.Mesh, mesh.Name);
        }
        foreach (var segment in segmentation.Segments())
        {
            foreach (var shape in segment.ShapePrimitiveList?.Items ?? [])
            {
                if (shape.IsSound("transform_id") && placements.Of(shape.TransformId()) is { Origin: var at } && placements.Of(null) is { } image && !box.Holds(new Box(at, at)) && !box.Holds(new Box(at, at).Placed(image)))
                    Report(shape, $"a {shape.ElementName?.LocalName} of {segment.Called()}");
            }
        }

        void Report(XmlObject element, string name) =>
            outside.Report(context.Locate.Element(element), $"{name} does not fit the bounding box", $"the box goes from {Figures.Point(box.Least)} to {Figures.Point(box.Most)}");
    }
}
