using Assay.IjkTable;
using Assay.Validation;

namespace Assay.Semantics.IjkTable;

/// <summary>What the format calls usual, but does not require.</summary>
internal static class TableShape
{
    private static Rule EntryCount { get; } = new("IJK301", "entry-count", Layer.Semantic, Severity.Warning,
        "The table does not have one entry for each state of its polytope.",
        """
        With V polytope vertices, a `BINARY` table has 2^V entries and a `BASE3` table 3^V. The format allows other numbers,
        but an extractor that computes an entry's index from a cell's corners cannot use such a table.
        """);

    private static Rule SimplexDimension { get; } = new("IJK302", "simplex-dimension", Layer.Semantic, Severity.Warning,
        "The simplices have the dimension of neither a surface nor an interval volume.",
        """
        `dimension` holds the polytope's dimension d, then the simplices': d - 1 for an isosurface, and d for an interval volume.
        """);

    public static IEnumerable<Rule> Rules => [EntryCount, SimplexDimension];

    public static void Check(IsoTable table, TableSizes sizes, CheckContext context)
    {
        if (table.Dimension is [var dimension, var simplex] && simplex != dimension && simplex != dimension - 1)
            context.Report(SimplexDimension, context.Locate.Child(table, "dimension"), $"simplices of dimension {simplex} make neither a surface nor a volume in dimension {dimension}");

        int states = table.Table?.Encoding switch { "BINARY" => 2, "BASE3" => 3, _ => 0 };
        if (states == 0 || sizes is not { Vertices: { IsAgreed: true, Bound: var vertices }, Entries: { IsAgreed: true, Bound: var entries } })
            return;
        double usual = Math.Pow(states, vertices);
        if (entries != usual)
        {
            context.Report(EntryCount, context.Locate.Child(table.Table!, "numEntries"),
                $"the table has {Wording.Count(entries, "entry", "entries")}, but {vertices} vertices with {states} states each make {(usual < 1e15 ? Wording.Number(usual) : $"{states}^{vertices}")}");
        }
    }
}
