using System.Text;
using System.Text.Json.Nodes;
using Assay.Sff;
using static Assay.Tests.Sff.Segmentations;

namespace Assay.Tests.Sff;

public class JsonTests
{
    [Theory]
    [InlineData("XSD008", "/segment_list/0/colour/1", "1.5")]
    [InlineData("XSD008", "/segment_list/1/id", "0")]
    [InlineData("XSD008", "/segment_list/0/biological_annotation/number_of_instances", "0")]
    [InlineData("XSD007", "/primary_descriptor", "\"voxels\"")]
    [InlineData("XSD007", "/lattice_list/0/mode", "\"byte\"")]
    [InlineData("XSD006", "/lattice_list/0/size/rows", "6.5")]
    [InlineData("XSD006", "/segment_list/0/three_d_volume/value", "\"one\"")]
    [InlineData("XSD001", "/segment_list/0/opacity", "1")]
    [InlineData("XML004", "/name", "\"a\\u0001b\"")]
    [InlineData("ENC004", "/segment_list/0/id", "\"1\"")]
    [InlineData("ENC004", "/segment_list/0/id", "true")]
    [InlineData("ENC004", "/segment_list/0/colour", "[1, 0]")]
    [InlineData("ENC004", "/segment_list/0/colour", "{\"red\": 1}")]
    [InlineData("ENC004", "/segment_list", "{}")]
    [InlineData("ENC004", "/lattice_list", "7")]
    [InlineData("ENC004", "/lattice_list/0", "null")]
    [InlineData("ENC004", "/lattice_list/0/size", "[8, 6, 4]")]
    [InlineData("ENC004", "/lattice_list/0/data", "[1, 2]")]
    [InlineData("ENC004", "/segment_list/1/mesh_list/0/vertices/data", "[1, 2]")]
    [InlineData("ENC004", "/transform_list/0/data", "[2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0]")]
    [InlineData("SFF104", "/segment_list/1/three_d_volume/lattice_id", "4")]
    public void A_wrong_value_makes_one_error_with_its_pointer_and_line(string rule, string path, string value)
    {
        string json = With(path, value);
        var finding = Assert.Single(Check.Report(json).Findings, finding => finding.Severity == Severity.Error);
        Assert.Equal((rule, path), (finding.Rule.Id, finding.Location.Pointer));
        Assert.Equal(Array.FindIndex(With(path, "\"marker\"").Split('\n'), line => line.Contains("marker")) + 1, finding.Location.Line);
    }

    [Theory]
    [InlineData("/segment_list/0/colour", "[1, 0, 0]")]
    [InlineData("/software_list/0/version", "2")]
    [InlineData("/name", "\"<&>\\\"\\r\\n\\u00e5\\ud83d\\ude00\"")]
    [InlineData("/bounding_box", "{\"xmin\": 0.0, \"ymin\": 0.0, \"zmin\": 0.0}")]
    [InlineData("/software_list", "null")]
    [InlineData("/segment_list/0/opacity", "null")]
    public void What_the_official_tools_accept_passes(string path, string value) => Assert.Equal("", Check.Rules(With(path, value)));

    [Theory]
    [InlineData("/lattice_list/0/mode", "/lattice_list/0", "`lattice` lacks `mode`")]
    [InlineData("/lattice_list/0/data", "/lattice_list/0", "`lattice` lacks `data`")]
    [InlineData("/segment_list/1/parent_id", "/segment_list/1", "`segment` lacks `parent_id`")]
    [InlineData("/transform_list", "/", "`segmentation` lacks `transform_list`")]
    public void A_missing_key_is_reported_on_its_object(string path, string owner, string message)
    {
        var finding = Assert.Single(Check.Report(With(path, "null")).Findings, finding => finding.Severity == Severity.Error);
        Assert.Equal((owner, message), (finding.Location.Pointer, finding.Message));
    }

    [Fact]
    public void A_repeated_key_and_a_wrapper_are_reported()
    {
        Assert.Equal("ENC003", Check.Rules(AsJson().Replace("\"parent_id\": 1,", "\"parent_id\": 1, \"parent_id\": 0,")));
        Assert.Equal("ENC005", Check.Rules($"{{\"segmentation\": {AsJson()}}}"));
    }

    [Fact]
    public void JSON_cut_short_anywhere_makes_one_finding_which_names_the_part()
    {
        string json = AsJson();
        Assert.All(Enumerable.Range(40, json.Length - 40).Where(length => length % 7 == 0), length => Assert.Equal("ENC001", Check.Rules(json[..length])));
        Assert.StartsWith("in lattice 0, ", Check.Only(json[..(json.IndexOf("eJxj", StringComparison.Ordinal) + 9)]).Message);
        Assert.StartsWith("in mesh 0 of segment 2, ", Check.Only(json[..(json.IndexOf("AACAQ", StringComparison.Ordinal) + 9)]).Message);
    }

    [Fact]
    public void Random_damage_gives_findings_and_never_an_exception()
    {
        var (random, whole, invalid) = (new Random(5), Encoding.UTF8.GetBytes(AsJson()), 0);
        for (int i = 0; i < 400; i++)
        {
            byte[] bytes = [.. whole];
            bytes[random.Next(bytes.Length)] = i % 2 == 0 ? (byte)random.Next(256) : "{}[]\",:0-n\\"u8[random.Next(11)];
            invalid += Check.Report(bytes).IsValid ? 0 : 1;
        }
        Assert.InRange(invalid, 250, 400);
    }

    [Fact]
    public void A_byte_order_mark_and_gzip_are_read_through() => Assert.Empty(Check.Report(Check.Gzip([0xEF, 0xBB, 0xBF, .. Encoding.UTF8.GetBytes(AsJson())])).Findings);

    [Fact]
    public void In_a_folder_only_segmentations_are_taken()
    {
        using var folder = new TempFolder();
        folder.Write("a.json", AsJson());
        folder.Write("b.h5", Encoded(Edited(), SffEncoding.Hdf5));
        folder.Write("package.json", """{ "name": "x", "version": "0.8.0", "segments": [] }""");
        folder.Write("info.json", Programs.Assay("info", Places.Sample(Sample), "--format", "json").Output);
        folder.Write("report.json", Programs.Assay("validate", Places.Sample(Sample), "--format", "json").Output);
        new PureHDF.H5File { ["tomogram"] = new float[100] }.Write(folder["other.h5"]);
        Assert.Equal(["a.json", "b.h5"], Validator.Default.ValidateAll([folder.Path]).Files.Select(file => Path.GetFileName(file.Path)));
        Assert.Equal("INP001", Check.Rules(Validator.Default.Validate(folder["other.h5"]).Findings));
        Assert.Equal("INP001", Check.Rules("""{ "a": 1 }"""));
    }

    private static string With(string path, string value) => AsJson(root =>
    {
        string[] steps = path.Split('/')[1..];
        var owner = steps[..^1].Aggregate(root, (node, step) => node is JsonArray ? node[Index(step)] : node[step]);
        if (owner is JsonArray)
            owner[Index(steps[^1])] = JsonNode.Parse(value);
        else
            owner[steps[^1]] = JsonNode.Parse(value);

        static int Index(string step) => step[0] - '0';
    });
}
