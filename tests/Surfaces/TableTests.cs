using Assay.IjkTable;
using Assay.Tables;

namespace Assay.Tests.Surfaces;

public class TableTests
{
    // Not the two largest, the 4D cube's and the 4D interval pyramid's, which the benchmark makes and proves.
    public static TheoryData<CellShape, int, TableKind> Tables => [..
        from shape in Enum.GetValues<CellShape>()
        from dimension in Enumerable.Range(2, shape == CellShape.Simplex ? 4 : shape == CellShape.Cube ? 2 : 3)
        from kind in Enum.GetValues<TableKind>()
        where (shape, dimension, kind) is not (CellShape.Pyramid, 4, TableKind.Interval)
        select (shape, dimension, kind)];

    [Theory]
    [InlineData(true, 820), InlineData(false, 836)]
    public void The_cube_tables_have_the_known_totals(bool separateOpposite, int total) =>
        Assert.Equal(total, Generate(new TableOptions { SeparateOpposite = separateOpposite }).Table.Entries.Sum(entry => entry[0]));

    [Theory]
    [MemberData(nameof(Tables))]
    public void Every_generated_table_passes_the_proof(CellShape shape, int dimension, TableKind kind)
    {
        var options = new TableOptions { Shape = shape, Dimension = dimension, Kind = kind };
        bool isLarge = kind != TableKind.Isosurface && Cell.Of(shape, dimension).Vertices.Length >= 8;
        TableOptions[] variants = [options with { Separate = LevelSide.Positive }, options, options with { Orientation = LevelSide.Positive }, options with { FormatVersion = "1.0", SeparateOpposite = false }];
        foreach (var variant in variants.Take(isLarge ? 1 : 4))
        {
            string found = Findings(Generate(variant));
            Assert.True(found == "" || (found == "IJK407" && kind == TableKind.Interval && shape != CellShape.Simplex && dimension > 2), $"{variant}: {found}");
        }
    }

    [Fact]
    public void A_missing_triangle_is_a_hole()
    {
        var table = Generate(new TableOptions { SeparateOpposite = false });
        table.Table.Entries[24] = [5, .. table.Table.Entries[24][4..]];
        Assert.Equal("IJK404", Findings(table));
        Assert.Contains("entry 24 is open", Assert.Throws<TableException>(() => LookupTable.From(table)).Message);
    }

    [Fact]
    public void An_entry_that_cuts_an_ambiguous_face_the_other_way_is_blamed()
    {
        var table = Generate(new TableOptions());
        table.Table.Entries[6] = Generate(new TableOptions { Separate = LevelSide.Positive }).Table.Entries[6];
        var finding = Assert.Single(Check.Report(IjkTableSchema.Instance.Saved(table)).Findings);
        Assert.Equal(("IJK405", "/isotable/table/s[7]"), (finding.Rule.Id, finding.Location.Pointer));
    }

    [Fact]
    public void A_turned_triangle_is_an_error_only_if_an_orientation_is_declared_and_is_mended_on_loading()
    {
        var table = Generate(new TableOptions());
        table.Table.Entries[3].AsSpan(1, 3).Reverse();
        table.Table.Entries[1].AsSpan(1, 3).Reverse();
        Assert.Equal("IJK406 IJK406", Findings(table));
        table.Table.Properties.IsoPolyOrientation = "NoOrient";
        Assert.Equal("IJK408", Findings(table));
        Assert.All(TableProof.Run(LookupTable.From(table).Patches, cancellation: Meshes.Token).Shapes[1..^1], shape => Assert.Equal(Facing.Outward, shape.Facing));
    }

    [Fact]
    public void A_wrong_declaration_is_one_finding()
    {
        var table = Generate(new TableOptions());
        table.Table.Properties.IsoPolyOrientation = "PositiveOrient";
        Assert.EndsWith("/isoPolyOrientation", Assert.Single(Check.Report(IjkTableSchema.Instance.Saved(table)).Findings).Location.Pointer);
    }

    [Fact]
    public void Any_change_to_one_index_is_found()
    {
        var random = new Random(4);
        var table = Generate(new TableOptions());
        for (int round = 0; round < 40; round++)
        {
            int[] entry = table.Table.Entries[random.Next(1, 255)];
            int at = random.Next(1, entry.Length), was = entry[at];
            entry[at] = (was + random.Next(1, 12)) % 12;
            Assert.Matches("^IJK40[2-6]$", Findings(table));
            entry[at] = was;
        }
    }

    [Theory]
    [InlineData("--dimension 5", "in 2 to 4 dimensions"), InlineData("--dimension 4 --kind nep", "43046721 entries"), InlineData("--shape ball", "--shape takes")]
    public void A_table_that_cannot_be_made_is_refused(string flags, string message)
    {
        var outcome = Programs.Assay(["table", "generate", .. flags.Split(' ')]);
        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(message, outcome.Error);
    }

    [Fact]
    public void A_shape_that_fills_no_grid_cannot_be_meshed_with() =>
        Assert.Contains("fills a grid", Assert.Throws<TableException>(() => LookupTable.Generate(new TableOptions { Shape = CellShape.Pyramid })).Message);

    private static IsoTable Generate(TableOptions options) => TableGenerator.Generate(options, Meshes.Token);

    private static string Findings(IsoTable table) => Check.Rules(Check.Report(IjkTableSchema.Instance.Saved(table)).Findings);
}
