using Assay.Sff;
using Assay.Validation;
using Assay.Xml;

namespace Assay.Semantics.Sff;

internal static class DuplicateId
{
    public static Rule Rule { get; } = new("SFF101", "duplicate-id", Layer.Semantic, Severity.Error,
        "Two items of one list have the same id.",
        """
        Segments, lattices, transforms and programs each need an id that is unique in the file; meshes, shapes and
        external references need one that is unique in their own list. References to a shared id are ambiguous,
        and HDF5, which names each item by its id, cannot hold both items.

        Give one of them an unused id, and change the references that mean it.
        """);

    public static void Check(Segmentation segmentation, CheckContext context)
    {
        Check(segmentation.SoftwareList?.Items, "programs", software => software.Id, context);
        Check(segmentation.Transforms(), "transforms", transform => transform.Id, context);
        Check(segmentation.GlobalExternalReferences?.Items, "references", reference => reference.Id, context);
        Check(segmentation.Segments(), "segments", segment => segment.SoundId(), context);
        Check(segmentation.Lattices(), "lattices", lattice => lattice.Id, context);
        foreach (var segment in segmentation.Segments())
        {
            Check(segment.BiologicalAnnotation?.ExternalReferences?.Items, "references", reference => reference.Id, context);
            Check(segment.MeshList?.Items, "meshes", mesh => mesh.Id, context);
            Check(segment.ShapePrimitiveList?.Items, "shapes", IdOf, context);
        }
    }

    private static long? IdOf(Shape shape) => shape switch { Cuboid s => s.Id, Ellipsoid s => s.Id, Cylinder s => s.Id, Cone s => s.Id, _ => null };

    private static void Check<T>(List<T>? items, string plural, Func<T, long?> idOf, CheckContext context)
        where T : XmlObject
    {
        if (items is not { Count: > 1 })
            return;
        var first = new Dictionary<long, XmlObject>();
        foreach (var item in items)
        {
            if (idOf(item) is { } id && !first.TryAdd(id, item))
                context.Report(Rule, context.Locate.Attribute(item, "id"), $"two {plural} have id {id}", $"the first is {context.Locate.Where(first[id])}");
        }
    }
}
