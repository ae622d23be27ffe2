using Assay.IjkTable;

namespace Assay.Info;

internal static class TableSummary
{
    public static Summary Of(IsoTable table, FileReport report)
    {
        var (polytope, entries) = (table.Polytope, table.Table?.Entries ?? []);
        var summary = new Summary(report.Path, "ijktable", $"ijktable {report.Version}".TrimEnd());
        summary.Facts.AddRange(
        [
            new("version", report.Version, null),
            new("type", table.TableType, "type"),
            new("dimension", (long?)table.Dimension?.ElementAtOrDefault(0), "dimension"),
            new("simplexDimension", (long?)table.Dimension?.ElementAtOrDefault(1), "simplex dimension"),
            new("shape", polytope?.Shape, "polytope"),
            new("vertices", (long?)polytope?.Vertices?.Items.Count, "vertices"),
            new("edges", (long?)polytope?.Edges?.Items.Count, "edges"),
            new("facets", (long?)polytope?.Facets?.Items.Count, "facets"),
            new("isoVertices", (long?)table.IsoVertices?.Items.Count, "iso vertices"),
            new("encoding", table.Table?.Encoding, "encoding"),
            new("entries", (long)entries.Count, "entries"),
            new("simplices", entries.Sum(entry => (long)entry[0]), "simplices"),
            new("mostSimplices", entries.Select(entry => (long)entry[0]).DefaultIfEmpty().Max(), "most in one entry"),
        ]);
        return summary;
    }
}
