using Assay.Sff;
using Assay.Values;

namespace Assay.Surfaces;

/// <summary>Makes a sound hierarchy of a segmentation's segments, whatever its ids and parents are.</summary>
internal static class SegmentTree
{
    /// <summary>The chosen segments and their descendants, in the file's order.</summary>
    public static List<SurfaceGroup> Of(List<Segment> segments, IReadOnlyList<long> chosen, Remarks remarks)
    {
        var taken = segments.Select(segment => segment.Id).ToHashSet();
        var byId = new Dictionary<long, SurfaceGroup>();
        var groups = new List<SurfaceGroup>();
        long spare = 1;
        foreach (var segment in segments)
        {
            long id = segment.Id;
            if (id < 1 || byId.ContainsKey(id))
            {
                while (!taken.Add(spare))
                    spare++;
                remarks.Warn($"a segment whose id is {(id < 1 ? "missing or invalid" : $"{id}, like an earlier one's,")} is given the id {spare}");
                id = spare;
            }
            groups.Add(byId[id] = new SurfaceGroup(segment, id, ColourOf(segment.Colour) ?? Palette.At(groups.Count)));
        }
        foreach (var group in groups.Where(group => group.Source.ParentId != 0))
        {
            if ((group.Parent = byId.GetValueOrDefault(group.Source.ParentId)) is null)
                remarks.Warn($"segment {group.Id} is put at the top: no segment has the id of its parent, {group.Source.ParentId}");
        }
        BreakCycles(groups, remarks);
        return chosen.Count == 0 ? groups : Choose(groups, byId, chosen);
    }

    /// <summary>The ancestors and the descendants of some of the groups.</summary>
    public static HashSet<SurfaceGroup> LinesOf(List<SurfaceGroup> groups, IEnumerable<SurfaceGroup> members)
    {
        var owners = members.ToHashSet();
        var ancestors = new HashSet<SurfaceGroup>();
        foreach (var member in owners)
        {
            for (var above = member.Parent; above is not null && ancestors.Add(above);)
                above = above.Parent;
        }
        return [.. ancestors, .. WithDescendants(groups, groups.Where(group => group.Parent is not null && owners.Contains(group.Parent)))];
    }

    private static HashSet<SurfaceGroup> WithDescendants(List<SurfaceGroup> groups, IEnumerable<SurfaceGroup> tops)
    {
        var children = groups.ToLookup(group => group.Parent);
        var found = new HashSet<SurfaceGroup>();
        for (var pending = new Stack<SurfaceGroup>(tops); pending.TryPop(out var next);)
        {
            foreach (var child in found.Add(next) ? children[next] : [])
                pending.Push(child);
        }
        return found;
    }

    private static Rgba? ColourOf(Colour? colour) =>
        colour is not null && colour.IsSound("red") && colour.IsSound("green") && colour.IsSound("blue")
        && new[] { colour.Red, colour.Green, colour.Blue, colour.Alpha ?? 1 }.All(channel => channel is >= 0 and <= 1)
            ? new Rgba(colour.Red, colour.Green, colour.Blue, colour.Alpha ?? 1) : null;

    private static void BreakCycles(List<SurfaceGroup> groups, Remarks remarks)
    {
        var reachedFrom = new Dictionary<SurfaceGroup, SurfaceGroup>();
        foreach (var start in groups.Where(group => !reachedFrom.ContainsKey(group)))
        {
            var group = start;
            while (group is not null && reachedFrom.TryAdd(group, start))
                group = group.Parent;
            if (group is null || reachedFrom[group] != start)
                continue;
            group.Parent = null;
            remarks.Warn($"segment {group.Id} is put at the top: it is its own ancestor");
        }
    }

    private static List<SurfaceGroup> Choose(List<SurfaceGroup> groups, Dictionary<long, SurfaceGroup> byId, IReadOnlyList<long> chosen)
    {
        var wanted = WithDescendants(groups, chosen.Select(id => byId.GetValueOrDefault(id)
            ?? throw new MeshOptionException($"no segment has id {id}; the file has {(groups.Count == 0 ? "none" : Wording.List([.. groups.Select(group => $"{group.Id}")], "and"))}")));
        foreach (var group in wanted.Where(group => group.Parent is not null && !wanted.Contains(group.Parent)))
            group.Parent = null;
        return groups.FindAll(wanted.Contains);
    }
}
