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
    public void Every_table_loads_saves_and_reloads_equal() => Assert.All(Places.Table("ijktable/expected.tsv"), row =>
    {
        var table = IsoTable.Load(Places.Corpus("ijktable/files/" + row["file"])).EnsureValid();
        Assert.Equal($"{row["version"]} {row["encoding"]} {row["entries"]} {row["iso_vertices"]} {row["simplices"]}",
            $"{table.Version} {table.Table.Encoding} {table.Table.Entries.Count} {table.IsoVertices.Items.Count} {table.Table.Entries.Sum(entry => entry[0])}");
        Sameness.AssertSameObjects(table, IsoTable.Load(new MemoryStream(IjkTableSchema.Instance.Saved(table))).EnsureValid());
    });
}
