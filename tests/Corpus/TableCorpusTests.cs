using Assay.IjkTable;

namespace Assay.Tests.Corpus;

public class TableCorpusTests
{
    [Fact]
    public void Every_table_has_the_right_counts_and_ranges()
    {
        var report = new Validator { Ignore = ["IJK4"] }.ValidateAll([Places.Corpus("ijktable/files")]);
        Assert.Equal(32, report.Files.Count);
        Assert.All(report.Files, file => Assert.Empty(file.Findings));
    }

    [Fact]
    public void The_proof_finds_the_known_defects_and_no_others() => Assert.All(Places.Table("ijktable/expected.tsv"), row =>
    {
        var findings = Validator.Default.Validate(Places.Corpus("ijktable/files/" + row["file"])).Findings;
        Assert.Equal(row["defects"].Split(':', ' ')[0] switch { "none" => "", "unoriented" => "IJK408", "inside-out" => "IJK406", _ => "IJK407" }, Check.Rules(findings));
        if (row["defects"].StartsWith("inside-out", StringComparison.Ordinal))
            Assert.Equal(("entry 2280 is inside-out", "/isotable/table/s[2281]"), (findings[0].Message, findings[0].Location.Pointer));
        if (row["defects"].StartsWith("folded", StringComparison.Ordinal))
            Assert.Matches($"has {row["sign_plus"]} inverted .* and {row["sign_zero"]} flat", findings[0].Message);
    });

    [Theory]
    [InlineData("gen2.iso.cube.chull.3D.xit", "")]
    [InlineData("gen2.iso.cube.chull.noSepOpp.3D.xit", "--separate-opposite false")]
    [InlineData("gen2.iso.cube.chull.sepPos.3D.xit", "--separate positive")]
    [InlineData("pub2.iso.nep.cube.3D.xit", "--kind nep")]
    [InlineData("pub2.ivol.cube.3D.xit", "--kind interval")]
    [InlineData("gen2.iso.nep.pyramid.3D.xit", "--kind nep --shape pyramid")]
    [InlineData("gen2.iso.pyramid.4D.xit", "--shape pyramid --dimension 4")]
    [InlineData("gen2.iso.sprism.4D.xit", "--shape prism --dimension 4")]
    [InlineData("gen2.iso.simplex.5D.xit", "--shape simplex --dimension 5")]
    [InlineData("gen2.ivol.simplex.4D.xit", "--shape simplex --dimension 4 --kind interval")]
    public void Generated_tables_have_upstreams_simplices(string file, string flags)
    {
        var theirs = IsoTable.Load(Places.Corpus("ijktable/files/" + file)).EnsureValid();
        var ours = IsoTable.Load(Check.Stream(Programs.Assay(["table", "generate", .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]).Output)).EnsureValid();
        Assert.Equal(Simplices(theirs), Simplices(ours));

        static IEnumerable<string> Simplices(IsoTable table) =>
            table.Table.Entries.Select(entry => string.Join(',', entry.Skip(1).Chunk(table.Dimension[1] + 1).Select(simplex => string.Join(' ', simplex.Order())).Order(StringComparer.Ordinal)));
    }

    [Theory]
    [InlineData("1.0", "ijkMCtableV1.xsd"), InlineData("2.0", "ijkMCtableV2.repaired.xsd")]
    public void Generated_tables_pass_the_official_schemas(string version, string schema)
    {
        var outcome = Programs.Run("xmllint", ["--nonet", "--noout", "--schema", Places.Corpus("ijktable/schemas/" + schema), "-"],
            input: Programs.Assay("table", "generate", "--format-version", version, "--shape", "prism", "--kind", "interval").Output);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
    }

    [Fact]
    public void Every_table_loads_saves_and_reloads_equal() => Assert.All(Places.Table("ijktable/expected.tsv"), row =>
    {
        var table = IsoTable.Load(Places.Corpus("ijktable/files/" + row["file"])).EnsureValid();
        Assert.Equal($"{row["version"]} {row["encoding"]} {row["entries"]} {row["iso_vertices"]} {row["simplices"]}",
            $"{table.Version} {table.Table.Encoding} {table.Table.Entries.Count} {table.IsoVertices.Items.Count} {table.Table.Entries.Sum(entry => entry[0])}");
        Sameness.AssertSameObjects(table, IsoTable.Load(new MemoryStream(IjkTableSchema.Instance.Saved(table))).EnsureValid());
    });
}
