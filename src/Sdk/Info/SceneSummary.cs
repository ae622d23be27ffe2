using Assay.X3D;

namespace Assay.Info;

internal static class SceneSummary
{
    public static Summary Of(X3DDocument document, FileReport report)
    {
        var (all, head) = (document.Scene?.Descendants().ToList() ?? [], document.Head?.Children ?? []);
        var nodes = all.OfType<X3DNode>().ToList();
        var summary = new Summary(report.Path, "x3d", $"X3D {report.Version}".TrimEnd());
        summary.Facts.AddRange(
        [
            new("version", report.Version, null),
            new("profile", document.IsSound("profile") ? X3DSchemaText.Of(document.Profile) : null, "profile"),
            new("nodeCount", (long)nodes.Count(node => node.Use is null), "nodes"),
            Counted("defs", "named with DEF", nodes.Count(node => node.Def is not null)),
            Counted("uses", "reused with USE", nodes.Count(node => node.Use is not null)),
            Counted("routes", "routes", all.OfType<Route>().Count()),
            Counted("prototypes", "prototypes", all.Count(element => element is ProtoDeclare or ExternProtoDeclare)),
            Counted("points", "points", nodes.Sum(PointsOf)),
            Counted("faces", "indexed faces", nodes.Sum(FacesOf)),
        ]);
        summary.Add("components", head.OfType<Component>().Select(component => new Fact[]
        {
            new("name", component.IsSound("name") ? X3DSchemaText.Of(component.Name) : null, "name"), new("level", (long)component.Level, "level"),
        }));
        summary.Add("metadata", head.OfType<Meta>().Select(meta => new Fact[] { new("name", meta.Name, "name"), new("content", meta.Content, "content") }));
        summary.Add("nodes", nodes.Where(node => node.Use is null).CountBy(node => node.ElementName!.LocalName).OrderByDescending(kind => kind.Value).ThenBy(kind => kind.Key, StringComparer.Ordinal)
            .Select(kind => new Fact[] { new("type", kind.Key, "type"), new("count", (long)kind.Value, "count") }));
        return summary;
    }

    private static Fact Counted(string key, string label, long count) => new(key, count, count > 0 ? label : null);

    private static long PointsOf(X3DNode node) => node switch { Coordinate n => n.Point?.Length, CoordinateDouble n => n.Point?.Length, GeoCoordinate n => n.Point?.Length, _ => 0 } ?? 0;

    private static long FacesOf(X3DNode node) => node switch
    {
        IndexedFaceSet { CoordIndex: [.., var last] corners } => corners.AsSpan().Count(-1) + (last == -1 ? 0 : 1),
        IndexedTriangleSet { Index: { } corners } => corners.Length / 3,
        IndexedQuadSet { Index: { } corners } => corners.Length / 4,
        _ => 0,
    };
}
