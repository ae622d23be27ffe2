using Assay.Sff;
using Assay.Validation;

namespace Assay.Semantics.Sff;

/// <summary>Whether segments have the kind of geometry that the file announces.</summary>
internal static class PrimaryGeometry
{
    private static Rule None { get; } = new("SFF108", "no-geometry", Layer.Semantic, Severity.Warning,
        "No segment has the kind of geometry that `primary_descriptor` names.",
        """
        Viewers draw the primary kind, so they show nothing. That is as it should be in an export of the annotations alone,
        but such a file is no deposition. If the segments have another kind of geometry, name that one.
        """);

    private static Rule Lacking { get; } = new("SFF109", "segment-without-geometry", Layer.Semantic, Severity.Warning,
        "A segment lacks the kind of geometry that `primary_descriptor` names.",
        """
        Viewers draw the primary kind, so this segment is listed but cannot be seen. Give it geometry of that kind, or remove it.
        A segment that only groups others needs none.
        """);

    public static IEnumerable<Rule> Rules => [None, Lacking];

    public static void Check(Segmentation segmentation, CheckContext context)
    {
        var (segments, kind) = (segmentation.Segments(), segmentation.PrimaryDescriptor);
        if (segments.Count == 0 || !segmentation.IsSound("primary_descriptor"))
            return;
        var lacking = segments.FindAll(segment => !Has(segment, kind));
        if (lacking.Count == segments.Count)
        {
            ReportNone(segmentation, context);
            return;
        }

        var (parents, tally) = (segmentation.ParentIds(), new Tally(Lacking, context));
        foreach (var segment in lacking.FindAll(segment => !parents.Contains(segment.Id)))
            tally.Report(context.Locate.Element(segment), $"{segment.Called()} has no {Noun(kind)}, which is the primary geometry");
    }

    private static void ReportNone(Segmentation segmentation, CheckContext context)
    {
        var place = context.Locate.Child(segmentation, "primary_descriptor");
        var present = Array.FindAll([GeometryKind.ThreeDVolume, GeometryKind.MeshList, GeometryKind.ShapePrimitiveList], kind => segmentation.Segments().Exists(segment => Has(segment, kind)));
        string? other = present.Length == 1 && !context.IsMigrated ? SffSchemaText.Of(present[0]) : null;
        context.Report(None, place, $"no segment has a {Noun(segmentation.PrimaryDescriptor)}, which is the primary geometry",
            present.Length == 0 ? "the file holds annotations only" : $"the segments have a {Wording.List(Array.ConvertAll(present, Noun), "or")}",
            fix: other is null ? null : Fix.Unsafe($"write `{other}`", new Edit(EditKind.Replace, place, other)));
    }

    private static bool Has(Segment segment, GeometryKind kind) => kind switch
    {
        GeometryKind.ThreeDVolume => segment.ThreeDVolume is not null,
        GeometryKind.MeshList => segment.MeshList is not null,
        _ => segment.ShapePrimitiveList is not null,
    };

    private static string Noun(GeometryKind kind) => kind switch { GeometryKind.ThreeDVolume => "volume", GeometryKind.MeshList => "mesh", _ => "shape" };
}
