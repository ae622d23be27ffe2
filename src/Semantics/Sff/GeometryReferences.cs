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

    private static Rule MissingId { get; } = new("SFF106", "missing-id", Layer.Semantic, Severity.Warning,
        "A lattice or a transform has no `id`.",
        """
        The schema allows that, but nothing can refer to it. Only the first transform is of use without an id.
        Give it one, and name that in the geometry that it belongs to.
        """);

    private static Rule UnusedLattice { get; } = new("SFF107", "unused-lattice", Layer.Semantic, Severity.Warning,
        "No segment uses a lattice.",
        """
        It makes the file larger, and no viewer shows it. Remove it, or correct the `lattice_id` that should name it.
        """);

    public static IEnumerable<Rule> Rules => [UnknownLattice, UnknownTransform, MissingId, UnusedLattice];

    /// <summary>True if it is known of every volume and average which lattice it uses.</summary>
    public static bool Check(Segmentation segmentation, CheckContext context)
    {
        var lattices = new Targets(UnknownLattice, "lattice", "lattice_id", context) { IsComplete = segmentation.LatticeList?.IsSound("lattice") != false };
        foreach (var lattice in segmentation.Lattices())
            lattices.Add(lattice, lattice.Id);
        var transforms = new Targets(UnknownTransform, "transform", "transform_id", context) { IsComplete = segmentation.TransformList?.IsSound("transformation_matrix") ?? context.IsMigrated };
        foreach (var transform in segmentation.Transforms())
            transforms.Add(transform, transform.Id);

        foreach (var segment in segmentation.Segments())
        {
            if (segment.ThreeDVolume is { } volume)
            {
                lattices.Check(volume, volume.LatticeId);
                transforms.Check(volume, volume.IsSound("lattice_id") ? volume.TransformId : null);
            }
            foreach (var mesh in segment.MeshList?.Items ?? [])
                transforms.Check(mesh, mesh.TransformId);
            foreach (var shape in segment.ShapePrimitiveList?.Items ?? [])
            {
                lattices.Check(shape, (shape as SubtomogramAverage)?.LatticeId);
                transforms.Check(shape, shape.TransformId());
            }
        }

        // Where a reference leads nowhere, the target that it misses is the same fault.
        foreach (var transform in transforms.AllResolve ? segmentation.Transforms().Skip(1) : [])
        {
            if (transform.Id is null)
                context.Report(MissingId, context.Locate.Element(transform), "a transform after the first has no id");
        }
        foreach (var lattice in lattices.AllResolve && segmentation.SegmentList?.IsSound("segment") == true ? segmentation.Lattices() : [])
        {
            if (lattice.Id is not { } id)
                context.Report(MissingId, context.Locate.Element(lattice), "a lattice has no id");
            else if (!lattices.Used.Contains(id))
                context.Report(UnusedLattice, context.Locate.Element(lattice), $"no segment uses lattice {id}");
        }
        return lattices.AllResolve;
    }

    private sealed class Targets(Rule rule, string noun, string member, CheckContext context)
    {
        private readonly HashSet<long> _ids = [];
        private int _withoutId;

        /// <summary>False once a fault has been reported that may hide the very id that is looked for.</summary>
        public bool IsComplete { get; set; }

        public HashSet<long> Used { get; } = [];

        public bool AllResolve { get => field && IsComplete; private set; } = true;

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
            AllResolve &= owner.IsSound(member);
            if (!IsComplete || id is not { } stated || !owner.IsSound(member))
                return;
            Used.Add(stated);
            if (_ids.Contains(stated))
                return;

            AllResolve = false;
            var place = context.Locate.Child(owner, member);
            var fix = _ids.Count == 1 && _withoutId == 0 ? Fix.Unsafe($"name the only {noun}", new Edit(EditKind.Replace, place, $"{_ids.First()}")) : null;
            context.Report(rule, place, $"no {noun} has id {stated}", Help, fix: fix);
        }
    }
}
