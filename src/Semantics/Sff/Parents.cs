using Assay.Sff;
using Assay.Validation;

namespace Assay.Semantics.Sff;

/// <summary>The hierarchy of segments.</summary>
internal static class Parents
{
    private const int MostShown = 8;

    private static Rule Unknown { get; } = new("SFF102", "unknown-parent", Layer.Semantic, Severity.Error,
        "A segment's `parent_id` matches no segment.",
        """
        `parent_id` is 0 for a segment at the top of the hierarchy, and otherwise the `id` of another segment in the file.
        Viewers that build the tree from the top never reach a segment whose parent is missing.

        Correct the id, set it to 0, or add the parent.
        """);

    private static Rule Cycle { get; } = new("SFF103", "parent-cycle", Layer.Semantic, Severity.Error,
        "A segment is its own ancestor.",
        """
        Following `parent_id` from any segment must end at 0. A program that walks up the hierarchy would never stop.

        Set the `parent_id` of one segment in the circle to 0, or to a segment outside it.
        """);

    public static IEnumerable<Rule> Rules => [Unknown, Cycle];

    public static void Check(Segmentation segmentation, CheckContext context)
    {
        var segments = segmentation.Segments();
        var byId = new Dictionary<long, Segment>();
        bool allKnown = true;
        foreach (var segment in segments)
        {
            if (segment.SoundId() is { } id)
                byId.TryAdd(id, segment);
            else
                allKnown = false;
        }

        // Each segment is marked with the walk that first came to it, so all walks together are linear.
        var reachedBy = new Dictionary<Segment, Segment>();
        foreach (var start in segments)
        {
            if (allKnown && start.ParentId != 0 && !byId.ContainsKey(start.ParentId))
            {
                var place = context.Locate.Attribute(start, "parent_id");
                context.Report(Unknown, place, $"no segment has id {start.ParentId}", "use 0 for a segment that has no parent", fix: Fix.Unsafe("write 0", new Edit(EditKind.Replace, place, "0")));
            }

            var at = start;
            while (at is not null && reachedBy.TryAdd(at, start))
                at = byId.GetValueOrDefault(at.ParentId);
            if (at is not null && reachedBy[at] == start)
                ReportCycle(at, byId, context);
        }
    }

    private static void ReportCycle(Segment first, Dictionary<long, Segment> byId, CheckContext context)
    {
        var steps = new List<string> { $"{first.Id}" };
        for (var at = byId[first.ParentId]; at != first && steps.Count <= MostShown; at = byId[at.ParentId])
            steps.Add(steps.Count < MostShown ? $"{at.Id}" : "…");
        context.Report(Cycle, context.Locate.Attribute(first, "parent_id"),
            steps.Count == 1 ? $"segment {first.Id} is its own parent" : $"segment {first.Id} is its own ancestor: {string.Join(" → ", steps)} → {first.Id}",
            "use 0 for a segment that has no parent");
    }
}
