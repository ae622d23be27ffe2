using System.Text.RegularExpressions;

namespace Assay.Tests.Formats;

public class SffRuleTests
{
    private const string Sample = "two-vesicles.sff";

    [Theory]
    [InlineData("SFF101", "<segment id=\"2\" parent_id=\"1\">", "<segment id=\"1\" parent_id=\"0\">")]
    [InlineData("SFF101", "</software>", "</software><software id='0'><name>b</name><version>2</version></software>")]
    [InlineData("", "</software>", "</software><software id='1'><name>b</name><version>2</version></software>")]
    [InlineData("SFF102", "parent_id=\"1\"", "parent_id=\"9\"")]
    [InlineData("SFF103", "parent_id=\"1\"", "parent_id=\"2\"")]
    [InlineData("SFF103", "parent_id=\"0\"", "parent_id=\"2\"")]
    [InlineData("SFF104", "<lattice_id>0", "<lattice_id>7")]
    [InlineData("SFF104", "<lattice id=\"0\">", "<lattice>")]
    [InlineData("SFF105", "<transform_id>0", "<transform_id>1")]
    [InlineData("SFF201", "<data>eJ", "<data>e!")]
    [InlineData("SFF201", "<data>eJ", "<data>AA")]
    [InlineData("SFF202", "<cols>8", "<cols>9")]
    [InlineData("SFF202", "<cols>8", "<cols>7")]
    [InlineData("SFF202", "<cols>8", "<cols>0")]
    [InlineData("SFF202", "<cols>8", "<cols>9223372036854775807")]
    [InlineData("SFF202", "<mode>uint8", "<mode>uint16")]
    [InlineData("SFF301", "num_vertices=\"4\" data=\"", "num_vertices=\"4\" data=\"*")]
    [InlineData("SFF302", "num_vertices=\"4\"", "num_vertices=\"12\"")]
    [InlineData("SFF302", "num_triangles=\"4\" mode=\"uint8\"", "mode=\"uint64\"")]
    [InlineData("SFF303", "<triangles", "<normals mode='int8' data='AAAB'/><triangles")]
    [InlineData("", "<triangles", "<normals mode='int8' data='AAABAAABAAABAAAB'/><triangles")]
    [InlineData("SFF304", "data=\"AAIB", "data=\"AAIE")]
    [InlineData("SFF304", "mode=\"uint8\" data=\"AAIB", "mode=\"int8\" data=\"AAL/")]
    [InlineData("SFF401", "<rows>3", "<rows>4")]
    [InlineData("SFF402", "<data>2.5", "<data>NaN")]
    public void A_fault_makes_its_one_error(string expected, string before, string after) => Assert.Equal(expected, Errors(Check.Edited(Sample, before, after)));

    [Theory]
    [InlineData("XSD006", "<segment id=\"1\"", "<segment id=\"one\"")]
    [InlineData("XSD005", " parent_id=\"1\"", "")]
    [InlineData("XSD006", "<lattice_id>0", "<lattice_id>")]
    [InlineData("XSD006", "<lattice id=\"0\"", "<lattice id=\"x\"")]
    [InlineData("XSD007", "<mode>uint8", "<mode>byte")]
    [InlineData("XSD007", "<endianness>little", "<endianness>middle")]
    [InlineData("XSD003", "<cols>8</cols>", "")]
    [InlineData("XSD006", "<data>2.5", "<data>2,5")]
    [InlineData("XSD007", "mode=\"uint8\"", "mode=\"u8\"")]
    [InlineData("XSD016", "<lattice_id>0", "<lattice_id>99999999999999999999")]
    [InlineData("XSD010", "0.8.0.dev1", "0.8.0.dev0")]
    [InlineData("INP002", "0.8.0.dev1", "0.6.0a4")]
    [InlineData("XSD011", "<mesh_list>", "<shape_primitive_list><shape_primitive/></shape_primitive_list><mesh_list>")]
    public void What_the_schema_has_reported_is_not_reported_again_by_a_rule(string expected, string before, string after) =>
        Assert.Equal(expected, Errors(Check.Edited(Sample, before, after)));

    [Fact]
    public void A_lattice_cut_short_anywhere_is_undecodable()
    {
        byte[] packed = Check.Zlib([.. Enumerable.Range(0, 192).Select(i => (byte)(i % 3))]);
        Assert.Equal("", Errors(WithLattice(packed)));
        Assert.All(Enumerable.Range(0, packed.Length), length => Assert.Equal("SFF201", Errors(WithLattice(packed[..length]))));
        packed[^1] ^= 1;
        Assert.Equal("SFF201", Errors(WithLattice(packed)));
    }

    [Fact]
    public void Gzip_in_place_of_zlib_is_named() => Assert.Contains("gzip", Error(WithLattice(Check.Gzip(new byte[192]))).Message);

    [Fact]
    public void Bad_base64_is_located_at_its_character()
    {
        var finding = Error(Check.Edited(Sample, "<data>eJ", "<data>\n  eJ\n  ab?"));
        Assert.Equal(("?", 5), (finding.Excerpt.Fault, finding.Location.Column));
    }

    [Fact]
    public void Lattices_beyond_the_limit_are_refused() => Assert.Equal("INP005", Error(Check.Edited(Sample), new Limits { MaxLatticeSize = 191 }).Rule.Id);

    [Fact]
    public void A_finding_has_the_place_and_the_help_of_the_design()
    {
        var finding = Error(Check.Edited(Sample, "<lattice_id>0", "<lattice_id>7"));
        Assert.Equal(new Location(29, 21, "/segmentation/segment_list/segment[1]/three_d_volume/lattice_id"), finding.Location);
        Assert.Equal(("no lattice has id 7", "this file has lattice 0"), (finding.Message, finding.Help));
    }

    private static string WithLattice(byte[] packed) => Regex.Replace(Check.Edited(Sample), "<data>eJ.*</data>", $"<data>{Convert.ToBase64String(packed)}</data>");

    private static Finding Error(string text, Limits limits = null) => Assert.Single(Check.Report(text, limits).Findings, finding => finding.Severity == Severity.Error);

    private static string Errors(string text) => Check.Rules(Check.Report(text).Findings.Where(finding => finding.Severity == Severity.Error));
}
