using Assay.Sff;
using Assay.Validation;
using Assay.Xml;

namespace Assay.Semantics.Sff;

/// <summary>The lattices and the transforms that a segment's geometry names.</summary>
internal static class GeometryReferences
{
    private static Rule UnknownLattice { get; } = new("SFF104", "unknown-lattice", Layer.Semantic, Severity.Error,
        "A `lattice_id` matches no lattice.",
        """
        A volume or a subtomogram average takes its voxels from the lattice whose `id` it names.
        Without that lattice it has none, and no surface can be built for it.

        Correct the id, or add the lattice to `lattice_list`.
        """);

    private static Rule UnknownTransform { get; } = new("SFF105", "unknown-transform", Layer.Semantic, Severity.Error,
        "A `transform_id` matches no transform.",
        """
        A volume, mesh or shape is placed by the `transformation_matrix` whose `id` it names.
        Without that matrix, its position and its scale are unknown.

        Correct the id, or add the matrix to `transform_list`. Volumes and meshes may also leave `transform_id` out.
        """);

    public static IEnumerable<Rule> Rules => [UnknownLattice, UnknownTransform];

    public static void Check(Segmentation segmentation, CheckContext context)
    {
        var lattices = new Targets(UnknownLattice, "lattice", "lattice_id", context) { IsComplete = segmentation.LatticeList?.IsSound("lattice") != false };
        foreach (var lattice in segmentation.Lattices())
            lattices.Add(lattice, lattice.Id);
        var transforms = new Targets(UnknownTransform, "transform", "transform_id", context) { IsComplete = segmentation.TransformList?.IsSound("transformation_matrix") == true };
        foreach (var transform in segmentation.Transforms())
            transforms.Add(transform, transform.Id);

        foreach (var segment in segmentation.Segments())
        {
            if (segment.ThreeDVolume is { } volume)
            {
                lattices.Check(volume, volume.LatticeId);
                transforms.Check(volume, volume.TransformId);
            }
            foreach (var mesh in segment.MeshList?.Items ?? [])
                transforms.Check(mesh, mesh.TransformId);
            foreach (var shape in segment.ShapePrimitiveList?.Items ?? [])
            {
                lattices.Check(shape, (shape as SubtomogramAverage)?.LatticeId);
                transforms.Check(shape, TransformOf(shape));
            }
        }
    }

    private static long? TransformOf(Shape shape) => shape switch
    {
        Cuboid s => s.TransformId,
        Ellipsoid s => s.TransformId,
        Cylinder s => s.TransformId,
        Cone s => s.TransformId,
        SubtomogramAverage s => s.TransformId,
        _ => null,
    };

    private sealed class Targets(Rule rule, string noun, string member, CheckContext context)
    {
        private readonly HashSet<long> _ids = [];
        private int _withoutId;

        /// <summary>False once a fault has been reported that may hide the very id that is looked for.</summary>
        public bool IsComplete { get; set; }

        private string Help => field ??=
            (_ids.Count > 0 ? $"this file has {noun}{(_ids.Count > 1 ? "s" : "")} {Wording.List([.. _ids.Order().Select(id => $"{id}")], "and")}" : $"this file has no {noun}{(_withoutId > 0 ? " with an id" : "s")}")
            + (_withoutId > 0 ? $", and {_withoutId} without an `id` attribute" : "");

        public void Add(XmlObject target, long? id)
        {
            IsComplete &= target.IsSound("id");
            if (id is { } stated)
                _ids.Add(stated);
            else
                _withoutId++;
        }

        public void Check(XmlObject owner, long? id)
        {
            if (IsComplete && id is { } stated && owner.IsSound(member) && !_ids.Contains(stated))
                context.Report(rule, context.Locate.Child(owner, member), $"no {noun} has id {stated}", Help);
        }
    }
}
