namespace Assay.Tests.Formats;

public class TableRuleTests
{
    private const string Sample = "triangle.xit";

    [Theory]
    [InlineData("IJK101", "<numVertices>3", "<numVertices>2")]
    [InlineData("IJK101", "<numEdges>3", "<numEdges>4")]
    [InlineData("IJK101", "<numFacets>3", "<numFacets>0")]
    [InlineData("IJK101", "<w><inE>2</inE></w>", "")]
    [InlineData("IJK101", "<numEntries>8", "<numEntries>2147483647")]
    [InlineData("IJK102", "<c>2 0", "<c>2 0 0")]
    [InlineData("IJK102", "<inE>0</inE>", "<c>1</c>")]
    [InlineData("IJK103", "<f>2 0 1", "<f>3 0 1")]
    [InlineData("IJK104", "<s>1 0 2", "<s>1 0")]
    [InlineData("IJK104", "<s>1 0 2", "<s>2147483647 0 2")]
    [InlineData("IJK201", "<v>0 1", "<v>0 3")]
    [InlineData("IJK201", "<f>2 0 1", "<f>2 0 3")]
    [InlineData("IJK201", "<inE>0</inE>", "<inE>3</inE>")]
    [InlineData("IJK201", "<inE>0</inE>", "<inV>3</inV>")]
    [InlineData("IJK201", "<inE>0</inE>", "<inF>3</inF>")]
    [InlineData("IJK201", "<s>1 0 2", "<s>1 0 3")]
    [InlineData("IJK301", "BINARY", "BASE3")]
    [InlineData("IJK302 IJK102", "<dimension>2 1", "<dimension>3 1")]
    [InlineData("IJK401", "<v>0 1", "<v>1 1")]
    [InlineData("IJK401", "<v>0 1", "<v>2 0")]
    [InlineData("IJK401", "<f>2 0 1", "<f>2 0 2")]
    [InlineData("IJK401", "<c>2 0", "<c>0 0")]
    [InlineData("IJK402", "<s>1 0 2", "<s>1 2 2")]
    [InlineData("IJK402", "<s>1 0 2", "<s>2 0 2 2 0")]
    [InlineData("IJK403", "<s>1 0 2", "<s>1 0 1")]
    [InlineData("IJK403", "<s>1 0 2", "<s>0")]
    [InlineData("IJK403", "<s>0", "<s>1 0 1")]
    [InlineData("IJK408", "<s>1 0 2", "<s>1 2 0")]
    [InlineData("IJK409", "BINARY", "MY_OWN")]
    [InlineData("IJK409", "<inE>0</inE>", "<inF>0</inF>")]
    [InlineData("", "<version>1.0", "<version> 1 ")]
    [InlineData("", "<c>2 0", "<c>2e0 0")]
    [InlineData("", "2026-12-21", " 2026-12-21 ")]
    [InlineData("XSD008", "<s>1 0 2", "<s>1 0 -2")]
    [InlineData("XSD008", "<s>0", "<s>")]
    [InlineData("XSD008", "<c>2 0", "<c>INF 0")]
    [InlineData("XSD006", "<v>0 1", "<v>0 x")]
    [InlineData("XSD010", "<dimension>", "<tableType>ISOSURFACE</tableType><dimension>")]
    [InlineData("XSD003 XSD003 XSD003", "<version>1.0", "<version>2.0")]
    [InlineData("INP002", "<version>1.0", "<version>3.0")]
    public void A_fault_makes_its_one_finding(string expected, string before, string after) => Assert.Equal(expected, Check.Rules(Check.Edited(Sample, before, after)));

    [Fact]
    public void An_invalid_entry_does_not_shift_the_findings_of_later_ones()
    {
        var findings = Check.Report(Check.Edited(Sample, "<s>1 0 2", "<s>one 0 2", "<s>1 2 1", "<s>2 2 1")).Findings;
        Assert.Equal(["/isotable/table/s[2]", "/isotable/table/s[5]"], findings.Select(finding => finding.Location.Pointer));
        Assert.Contains("entry 4", findings[1].Help);
    }
}
