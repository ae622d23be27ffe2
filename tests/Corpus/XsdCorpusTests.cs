using Assay.Xml;

namespace Assay.Tests.Corpus;

public class XsdCorpusTests
{
    public static TheoryData<string> RealSets => ["alto2", "alto4", "datacite", "ead3", "emdb", "gpx", "mets", "mods", "nexus-nxdl", "ome", "premis2", "premis3", "ubl-invoice"];

    [Fact]
    public void The_W3C_sample_gets_the_suites_verdicts()
    {
        var rows = Places.Table("xsd/w3c/expected.tsv");
        var misses = rows.GroupBy(row => row["schema"]).SelectMany(Misses).ToList();
        Assert.Equal(1510, rows.Count);

        // Both are explained in docs/xsd.md.
        Assert.Equal(["msData/attribute/attP031.xml", "msData/particles/particlesZ001.xml"], misses.Select(miss => miss.Split(':')[0]));

        static IEnumerable<string> Misses(IGrouping<string, Dictionary<string, string>> tests)
        {
            CompiledSchema schema;
            try
            {
                schema = SchemaCompiler.Compile(Places.Corpus("xsd/w3c/" + tests.Key));
            }
            catch (SchemaException e)
            {
                return tests.Select(test => $"{test["instance"]}: {e.Problems[0]}");
            }
            return from test in tests
                   let findings = new Validator { Schema = schema }.Validate(Places.Corpus("xsd/w3c/" + test["instance"])).Findings
                   where findings.Count == 0 != (test["verdict"] == "valid")
                   select $"{test["instance"]}: {(findings.Count == 0 ? "accepted" : findings[0].ToString())}";
        }
    }

    [Theory, MemberData(nameof(RealSets))]
    public void Real_documents_get_xmllints_verdicts(string set)
    {
        var (path, catalogs, rows) = Set(set);
        var validator = new Validator { Schema = SchemaCompiler.Compile(path, catalogs) };
        foreach (var row in rows.Where(row => !row["instance"].EndsWith("hathitrust-mets1.xml", StringComparison.Ordinal)))
        {
            var report = validator.Validate(Places.Corpus("xsd/real/" + row["instance"]));
            Assert.True(report.IsValid == (row["verdict"] == "valid"), $"{row["instance"]}: {string.Join('\n', report.Findings)}");
        }
    }

    [Theory, MemberData(nameof(RealSets))]
    public void Real_schemas_generate_code_that_compiles_and_keeps_every_document(string set)
    {
        var (path, catalogs, rows) = Set(set);
        var schema = Compiling.SchemaOf(Compiling.Build(Compiling.Generate(path, null, catalogs)));
        using var folder = new TempFolder();
        var saved = new List<string>();
        foreach (string instance in rows.Where(row => row["verdict"] == "valid").Select(row => Places.Corpus("xsd/real/" + row["instance"])))
        {
            byte[] bytes = schema.Saved(schema.Load<XmlObject>(instance).EnsureValid());
            Sameness.AssertSameContent(Sameness.ReadXml(File.ReadAllBytes(instance)), Sameness.ReadXml(bytes), mayAdd: true);
            saved.Add(folder.Write(Path.GetFileName(instance), bytes));
        }
        if (saved.Count == 0)
            return;
        var xmllint = Programs.Run("xmllint", ["--nonet", "--noout", "--schema", path, .. saved], variables: new() { ["XML_CATALOG_FILES"] = string.Concat(catalogs) });
        Assert.True(xmllint.ExitCode == 0, xmllint.Error);
    }

    [Theory]
    [InlineData("3.0"), InlineData("3.1"), InlineData("3.2"), InlineData("3.3"), InlineData("4.0"), InlineData("4.1")]
    public void The_official_X3D_schemas_give_the_verdicts_of_a_validator_that_resolves_references(string version)
    {
        var validator = new Validator { Schema = SchemaCompiler.Compile(Places.Corpus($"x3d/schemas/x3d-{version}.xsd"), Places.Corpus("x3d/schemas/catalog.xml")) };
        var rows = Places.Table("x3d/expected.tsv").FindAll(row => row["schema"] == $"x3d-{version}.xsd");
        Assert.NotEmpty(rows);
        Assert.DoesNotContain(rows, row =>
            validator.Validate(Places.Corpus("x3d/" + row["file"])).IsValid != ((row["xerces_verdict"] == "timeout" ? row["xmllint_verdict"] : row["xerces_verdict"]) == "valid"));

        foreach (var probe in Places.Table("x3d/probes.tsv").Where(probe => version == "4.0" && probe["scene_content"].StartsWith('<')))
            Assert.True(validator.Validate(Check.Stream(Check.Scene(probe["scene_content"])), "probe").IsValid == (probe["xerces"] == "valid"), probe["probe"]);
    }

    [Fact]
    public void The_official_SFF_schemas_give_xmllints_verdicts()
    {
        foreach (var rows in Places.Table("sff/expected.tsv").Where(row => row["encoding"] == "xml").GroupBy(row => row["version"].TrimStart('v')))
        {
            var validator = new Validator { Schema = SchemaCompiler.Compile(Places.Corpus($"sff/schemas/segmentation_da_v{rows.Key}.xsd")) };
            Assert.All(rows, row => Assert.Equal(row["xsd"] == "valid", validator.Validate(Places.Corpus("sff/" + row["file"])).IsValid));
        }
    }

    [Theory]
    [InlineData("ijkMCtableV1.xsd", "1.0"), InlineData("ijkMCtableV2.repaired.xsd", "2.0")]
    public void The_official_table_schemas_take_exactly_their_own_version(string schema, string version)
    {
        var validator = new Validator { Schema = SchemaCompiler.Compile(Places.Corpus("ijktable/schemas/" + schema)) };
        Assert.All(Places.Table("ijktable/expected.tsv"), row => Assert.Equal(row["version"] == version, validator.Validate(Places.Corpus("ijktable/files/" + row["file"])).IsValid));
    }

    [Fact]
    public void The_published_table_schema_is_refused_with_its_line()
    {
        var outcome = Programs.Assay("validate", "--schema", Places.Corpus("ijktable/schemas/ijkMCtableV2.xsd"), Places.Sample("triangle.xit"));
        Assert.Equal(2, outcome.ExitCode);
        Assert.Matches(@"ijkMCtableV2\.xsd:\d+:\d+: ", outcome.Error);
    }

    private static (string Schema, string[] Catalogs, List<Dictionary<string, string>> Rows) Set(string set)
    {
        var rows = Places.Table("xsd/real/expected.tsv").FindAll(row => row["set"] == set);
        string catalog = Places.Corpus($"xsd/real/{set}/catalog.xml");
        return (Places.Corpus("xsd/real/" + rows[0]["schema"]), File.Exists(catalog) ? [catalog] : [], rows);
    }
}
