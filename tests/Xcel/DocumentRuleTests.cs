using static Assay.Tests.Xcel.Xcl;

namespace Assay.Tests.Xcel;

public class DocumentRuleTests
{
    private const string Target = "<symbol identifier='size' length='1'/>";

    public static TheoryData<string, string> Descriptions => new()
    {
        { "", Target + Push("size", "setLength", "@size", "uint16") },
        { "XCL101", Target + Push("sise", "setLength", "1") },
        { "XCL101", Target + Push("size", "setLength", "=2 * sise") },
        { "XCL101", "<group internalSource='none'><symbol/></group>" },
        { "XCL102", Target + Target },
        { "XCL103", Target + Push("size", "setLenght", "1") },
        { "XCL103", Target + Push("size", "setLength") },
        { "XCL103", Target + Push("size", "setByteOrder", "middleEndian") },
        { "XCL103", Target + Push("size", "addFilter", "compression", "rar") },
        { "XCL103", Configure("setLength", "1") },
        { "XCL103", Configure("setAddressingScheme", "separator") },
        { "XCL103", Configure("setAddressingScheme", "separator", "300") },
        { "XCL103", "<processing type='pullXCEL'/>" },
        { "XCL104", "<symbol when='1 +'/>" },
        { "XCL104", "<symbol value='IHDR'/>" },
        { "XCL104", "<text matchingBehaviour='regexp' value='('/>" },
        { "XCL105", "<symbol length='0' multiple='true'/>" },
        { "XCL105", "<group multiple='true'><symbol value='1' optional='true'/></group>" },
        { "XCL105", $"<group identifier='again'><symbol value='1' optional='true'/>{Pull("again")}</group>" },
        { "", $"<group identifier='again' optional='true'><symbol value='1'/>{Pull("again")}</group>" },
    };

    [Theory, MemberData(nameof(Descriptions))]
    public void A_description_has_exactly_its_fault(string rules, string body) => Assert.Equal(rules, Check.Rules(Document(body)));

    [Theory]
    [InlineData("", "v", "0", "1", "00 ff"), InlineData("XCL201", "p", "0", "1", "00 ff"), InlineData("XCL202", "v", "1", "2", "00 ff"), InlineData("XCL203", "v", "0", "1", "00 ff 00")]
    public void XCDL_has_exactly_its_fault(string rules, string member, string begin, string end, string bytes) => Assert.Equal(rules, Check.Rules($"""
        <xcdl xmlns='{Namespace}' id='0'><object id='o'><normData type='image' id='n-grey-1-uint16'>{bytes}</normData>
        <property id='p'><name id='id1'>a</name><valueSet id='v'/></property>
        <propertySet><valueSetRelations><ref valueSetId='{member}'/></valueSetRelations><dataRef><ref begin='{begin}' end='{end}' id='n-grey-1-uint16'/></dataRef></propertySet></object></xcdl>
        """));

    [Theory]
    [InlineData("name=\"RMSE\"", "name=\"RSME\""), InlineData("name=\"RMSE\"", "name=\"RMSE\" param=\"0\"")]
    public void A_configuration_must_name_real_metrics(string old, string edited) => Assert.Equal("XCL301", Check.Rules(Check.Edited("pixels.coco", old, edited)));

    [Fact]
    public void Our_descriptions_are_valid_here_and_in_another_validator()
    {
        string folder = Path.Combine(Places.Root, "schemas/xcl");
        string[] files = Directory.GetFiles(Path.Combine(folder, "descriptions"));
        Assert.Equal(6, Validator.Default.ValidateAll(files).Files.Count(file => file is { Format: "xcel", Findings: [] }));
        Assert.Equal(0, Programs.Run("xmllint", ["--nonet", "--noout", "--schema", Path.Combine(folder, "xcel.xsd"), .. files]).ExitCode);
        Assert.Equal(0, Programs.Run("xmllint", ["--nonet", "--noout", "--schema", Path.Combine(folder, "coco.xsd"), Places.Sample("pixels.coco")]).ExitCode);
    }

    // A document counts as valid if any official schema accepts it. We also accept an empty valueSetRelations.
    [Fact]
    public void Our_schemas_give_the_official_verdicts()
    {
        var files = Places.Table("xcel/validation.tsv").Select(row => row.Values.ToArray()).Where(row => !row[0].StartsWith("comparator/v022", StringComparison.Ordinal) || row[0].EndsWith(".xcdl", StringComparison.Ordinal)).GroupBy(row => row[0]).ToList();
        Assert.True(files.Count > 30);
        Assert.All(files, rows => Assert.Equal(
            (rows.Key, rows.Any(row => row[2] == "valid") || rows.Key is "xcdl/test1Out.xcdl" or "xcdl/test4Out.xcdl"),
            (rows.Key, !Validator.Default.Validate(Shared(rows.Key)).Findings.Any(finding => finding.Rule.Layer != Layer.Semantic))));
    }
}
