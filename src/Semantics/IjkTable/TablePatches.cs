using Assay.IjkTable;
using Assay.Tables;
using Assay.Validation;

namespace Assay.Semantics.IjkTable;

/// <summary>The proof that a table's patches join into closed, oriented meshes.</summary>
internal static class TablePatches
{
    private static Rule BadPolytope { get; } = new("IJK401", "bad-polytope", Layer.Semantic, Severity.Error,
        "The vertices, edges and facets do not make a polytope.",
        """
        In d dimensions, every vertex of a convex polytope has at least d edges, and every edge lies in at least d - 1 facets.
        No two vertices coincide, and no edge is listed twice. The entries cannot be proved until `poly` is mended.
        """);

    private static Rule RepeatedSimplex { get; } = new("IJK402", "repeated-simplex", Layer.Semantic, Severity.Error,
        "A simplex has the same vertex twice, or an entry has the same simplex twice.",
        """
        The first has no size, and the second covers part of the patch twice. Either makes a mesh that is no manifold.
        """);

    private static Rule WrongCrossing { get; } = new("IJK403", "wrong-crossing", Layer.Semantic, Severity.Error,
        "An entry does not use exactly the edges that the level crosses.",
        """
        An entry's index gives each polytope vertex a state, with vertex 0 as the lowest digit. An isosurface has a vertex on each
        edge from a negative to a positive vertex, and on no other; an NEP table may also use the vertices that equal the level.
        An interval volume uses label 0 where an edge crosses the low level, label 1 where it crosses the high one, and every
        vertex between the two. If most entries fail, the edges or the vertices are numbered differently from what the entries assume.
        """);

    private static Rule OpenPatch { get; } = new("IJK404", "open-patch", Layer.Semantic, Severity.Error,
        "A patch has a hole or a branch inside its cell.",
        """
        Each face of a simplex belongs to two simplices of the entry, or to one and then lies in a facet of the polytope.
        An interval volume may also end at one of its levels. In a binary table no whole simplex lies in a facet.
        """);

    private static Rule NeighboursDisagree { get; } = new("IJK405", "neighbours-disagree", Layer.Semantic, Severity.Error,
        "Two entries with the same states on a facet meet that facet differently.",
        """
        Neighbouring cells know only the states of the facet that they share, so what a patch leaves there must depend on nothing
        else. A cube's opposite facets must agree too. Otherwise meshes have cracks, as with a marching-cubes table that treats
        a case and its complement alike. The entry that differs from the majority is the one reported.
        """);

    private static Rule WrongOrientation { get; } = new("IJK406", "wrong-orientation", Layer.Semantic, Severity.Error,
        "A patch is not wound the way that the table declares.",
        """
        With `NegativeOrient`, normals point to the lower values by the right-hand rule; with `PositiveOrient`, to the higher ones.
        Each connected piece of a patch is measured, so a closed piece that is inside-out is found too. To turn a simplex over,
        swap two of its vertices. `assay mesh` does that by itself when it loads a table.
        """);

    private static Rule FoldedVolume { get; } = new("IJK407", "folded-volume", Layer.Semantic, Severity.Warning,
        "An interval table has simplices that are inverted or flat.",
        """
        Crossings are put at the midpoints of edges, or at 1/3 and 2/3 where both levels cross one edge. A simplex whose volume
        is then zero or of the wrong sign overlaps its neighbours. The mesh is still connected rightly and its signed volumes add up,
        but a finite-element solver may refuse it. The convex-hull method gives such entries for cubes, pyramids and prisms;
        tables of simplices have none.
        """);

    private static Rule Unoriented { get; } = new("IJK408", "unoriented-table", Layer.Semantic, Severity.Info,
        "The table declares no orientation, and has none.",
        """
        That is allowed, but a program that takes the simplices as they are makes meshes whose normals point both ways.
        `assay mesh` winds them alike when it loads a table.
        """);

    private static Rule NotProved { get; } = new("IJK409", "table-not-proved", Layer.Semantic, Severity.Info,
        "Only the table's counts and ranges could be checked.",
        """
        The proof needs to know what an entry's index means and where each iso vertex lies. It covers the encodings `BINARY`
        and `BASE3`, with iso vertices on the polytope's edges and vertices.
        """);

    public static IEnumerable<Rule> Rules => [BadPolytope, RepeatedSimplex, WrongCrossing, OpenPatch, NeighboursDisagree, WrongOrientation, FoldedVolume, Unoriented, NotProved];

    public static void Check(IsoTable table, CheckContext context)
    {
        if (Rules.Any(context.IsEnabled))
            Prove(table, context);
    }

    private static void Prove(IsoTable document, CheckContext context)
    {
        if (!TableReader.IsWhole(document) || !TableReader.IsUsual(document))
            return;
        if (TableReader.Obstacle(document) is { } obstacle)
        {
            context.Report(NotProved, context.Locate.Child(document.Table, "encoding"), $"the table cannot be proved: {obstacle}");
            return;
        }
        var table = TableReader.Read(document);
        if (TableReader.CellFault(table.Cell) is { } cellFault)
        {
            context.Report(BadPolytope, context.Locate.Child(document, "poly"), cellFault);
            return;
        }

        var proof = TableProof.Run(table, cancellation: context.Cancellation);
        var entries = new EntryReporter(document.Table, context);
        foreach (var faults in proof.Faults.GroupBy(fault => fault.Kind))
        {
            var rule = faults.Key switch { TableFaultKind.Repeat => RepeatedSimplex, TableFaultKind.Crossing => WrongCrossing, TableFaultKind.Open => OpenPatch, _ => NeighboursDisagree };
            entries.Report(rule, [.. faults.Select(fault => (fault.Entry, fault.Message, fault.Help))]);
        }
        if (TableReader.DeclaredOrientation(document) is { } declared)
            CheckOrientation(document.Table.Properties!, TableProof.FacingOf(declared, table), proof.Shapes, entries, context);
        else if (proof.Shapes.Aggregate(Facing.None, (all, shape) => all | shape.Facing) > Facing.Inward)
            context.Report(Unoriented, context.Locate.Child(document.Table, "encoding"), "the simplices are not all wound the same way");
        CheckFolds(proof.Shapes, entries);
    }

    private static void CheckOrientation(TableProperties properties, Facing wanted, EntryShape[] shapes, EntryReporter entries, CheckContext context)
    {
        var wrong = new List<(int Entry, string Message, string? Help)>();
        string declared = $"the table declares `{properties.IsoPolyOrientation}`";
        var all = Facing.None;
        for (int entry = 0; entry < shapes.Length; entry++)
        {
            all |= shapes[entry].Facing;
            if ((shapes[entry].Facing & ~wanted) is not Facing.None and var facing)
                wrong.Add((entry, facing == Facing.Twisted ? $"entry {entry} has simplices that are wound against each other" : $"entry {entry} is inside-out", declared));
        }
        if (all == ((Facing.Outward | Facing.Inward) & ~wanted))
            context.Report(WrongOrientation, context.Locate.Child(properties, "isoPolyOrientation"), $"{declared}, but every entry is wound the other way");
        else
            entries.Report(WrongOrientation, wrong);
    }

    private static void CheckFolds(EntryShape[] shapes, EntryReporter entries)
    {
        static bool IsFolded(EntryShape shape) => shape.Inverted + shape.Flat > 0;
        if (Array.FindIndex(shapes, IsFolded) is >= 0 and var first)
        {
            entries.Report(FoldedVolume, [(first,
                $"the table has {Wording.Count(shapes.Sum(shape => shape.Inverted), "inverted simplex", "inverted simplices")} and {Wording.Count(shapes.Sum(shape => shape.Flat), "flat one")}, " +
                $"in {Wording.Count(shapes.Count(IsFolded), "entry", "entries")}; the first is entry {first}",
                "measured with crossings at midpoints, or at 1/3 and 2/3 where both levels cross an edge")]);
        }
    }

    private sealed class EntryReporter(EntryTable table, CheckContext context)
    {
        // A misnumbered table fails in every entry, and finding an entry's place takes time. So the last one stands for the rest.
        public void Report(Rule rule, List<(int Entry, string Message, string? Help)> faults)
        {
            int shown = (int)Math.Min(faults.Count, context.Limits.MaxFindingsPerRule + 1L);
            for (int i = 0; i < shown; i++)
                context.Report(rule, context.Locate.Child(table, "s", faults[i].Entry), faults[i].Message, faults[i].Help, i == shown - 1 ? faults.Count - i : 1);
        }
    }
}
