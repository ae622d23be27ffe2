using System.Numerics;
using Assay.Surfaces;

namespace Assay.MeshFiles;

/// <summary>The hierarchy that a scene shows: the segments that have a surface in or below them.</summary>
internal sealed class SceneNode(SurfaceGroup? segment, int depth)
{
    // Deeper segments become siblings. XML parsers and viewers have limits of their own.
    private const int MostDepth = 100;

    /// <summary>Null for the root.</summary>
    public SurfaceGroup? Segment => segment;

    public List<Surface> Surfaces { get; } = [];

    public List<SceneNode> Children { get; } = [];

    private int Depth => depth;

    private SceneNode? Parent { get; init; }

    public static SceneNode Of(SurfaceSet set)
    {
        var root = new SceneNode(null, 0);
        var nodes = new Dictionary<SurfaceGroup, SceneNode>();
        var missing = new Stack<SurfaceGroup>();
        foreach (var surface in set.Surfaces)
        {
            var known = surface.Segment;
            for (; known is not null && !nodes.ContainsKey(known); known = known.Parent)
                missing.Push(known);
            var node = known is null ? root : nodes[known];
            while (missing.TryPop(out var group))
            {
                var parent = node.Depth < MostDepth ? node : node.Parent!;
                parent.Children.Add(node = nodes[group] = new SceneNode(group, parent.Depth + 1) { Parent = parent });
            }
            node.Surfaces.Add(surface);
        }
        return root;
    }

    public static (Vector3 Min, Vector3 Max) BoundsOf(SurfaceSet set) =>
        set.Surfaces.Select(surface => surface.Mesh.Bounds).DefaultIfEmpty().Aggregate((all, one) => (Vector3.Min(all.Min, one.Min), Vector3.Max(all.Max, one.Max)));
}
