using System.Xml.Linq;
using Assay.X3D;

namespace Assay.Tests.Corpus;

public class X3DCorpusTests
{
    // Each is a fault of the official XSD, and is listed in docs/x3d.md.
    private static readonly Dictionary<string, string> ValidHereOnly = new()
    {
        ["files/create3000-library/ScreenText.x3d"] = "a comma between the strings of justify",
        ["files/generated/vtk-sphere-scalars.x3d"] = "colours with exponents",
        ["files/x_ite-tests/doubleFields.x3d"] = "one DEF name in two scopes",
    };

    [Fact]
    public void Every_scene_gets_the_official_schemas_verdict_but_for_its_known_faults()
    {
        var rows = Places.Table("x3d/expected.tsv");
        var reports = Validator.Default.ValidateAll([Places.Corpus("x3d/files")]).Files.ToDictionary(file => Path.GetFullPath(file.Path));
        Assert.Equal((410, 410), (rows.Count, reports.Count));
        Assert.All(rows, row =>
        {
            var findings = reports[Path.GetFullPath(Places.Corpus("x3d/" + row["file"]))].Findings;
            Assert.Equal(row["xmllint_verdict"] == "valid" != ValidHereOnly.ContainsKey(row["file"]), findings.All(finding => finding.Rule.Layer == Layer.Semantic));
            Assert.Equal(row["well_formed"] == "yes", findings.All(finding => finding.Rule.Layer != Layer.Syntax));
        });
    }

    [Fact]
    public void Every_valid_scene_loads_saves_and_reloads_equal()
    {
        var valid = Places.Table("x3d/expected.tsv").FindAll(row => row["xmllint_verdict"] == "valid" || ValidHereOnly.ContainsKey(row["file"]));
        Assert.Equal(216 + ValidHereOnly.Count, valid.Count);
        Assert.All(valid.Select(row => Places.Corpus("x3d/" + row["file"])), path =>
        {
            var loaded = X3DDocument.Load(path).Document;
            byte[] saved = X3DSchema.Instance.Saved(loaded);
            Sameness.AssertSameObjects(loaded, X3DDocument.Load(new MemoryStream(saved)).EnsureValid());
            Sameness.AssertSameContent(Sameness.ReadXml(File.ReadAllBytes(path)), Sameness.ReadXml(saved));
        });
    }

    [Fact]
    public void The_findings_by_rule_match_their_snapshot()
    {
        var report = new Validator { Root = Places.Corpus("x3d/files") }.ValidateAll([Places.Corpus("x3d/files")]);
        Snapshooter.Xunit3.Snapshot.Match(string.Concat(
            from file in report.Files
            from finding in file.Findings
            group (file, finding) by finding.Rule into found
            orderby found.Key.Id
            select $"{found.Key}: {found.Sum(each => each.finding.Count)} in {found.DistinctBy(each => each.file).Count()} files\n"), "x3d-corpus");
    }

    [Fact]
    public void Where_only_the_official_Schematron_finds_an_error_it_is_a_known_false_alarm()
    {
        // The reasons are model-labelled, and are explained in docs/x3d.md.
        string[] traced =
        [
            // It predates X3D 4.0 and 4.1 as they were published.
            "ChannelSelector", "ChannelSplitter", "ExchangeChannels", "PhysicalMaterial", "ScreenText", "StreamAudioSource", "box1", "doubleFields",

            // Its profiles lack Switch in Interactive, and WorldInfo in Core.
            "CameraShape", "EmptySceneCoreProfile", "IntegerSequencerPumpHouse", "IntegerSequencerRoadSignSwitcher", "IntegerTriggerPumpHouse", "SwitchExample",

            // It needs the DTD's defaults to be filled in.
            "Figure27.1VisibilitySensorDungeonSlidingDoors", "Figure27_1VisibilitySensorDungeonSlidingDoors", "Figure27_2ProximitySensorDungeonSlidingDoors",
            "Proximity1", "Proximity2", "Temple", "SoundFileFormats", "SquawLOD023", "JohnJoint", "JohnJoint2",

            // It takes HAnim's conventions, or an index list that may be left out, for requirements.
            "HAnimSpecificationLOA3Invisible", "HAnim1SpecificationLOA3Invisible", "Humanoid1", "Humanoid1NoSegSite", "transform_and_coordinates_quads",

            // It misses a field, an imported name or a parent that is there.
            "MaterialModulator", "X3dHeaderPrototypeSyntaxExamples", "flowers2", "t4", "image_with_movie_multi_texture",

            // It splits values at single spaces only.
            "vtk-pixeltexture", "tmp0000",

            // An empty scene is allowed; it gets a note.
            "newScene", "EmptyScene",
        ];
        var validator = new Validator { Ignore = ["X3D601", "X3D701"] };
        Assert.Equal(traced.Order(), Places.Table("x3d/schematron-expected.tsv")
            .Where(row => row["status"] == "ok" && (row["assert_error"], row["report_error"]) != ("0", "0")).Select(row => row["file"]).Distinct()
            .Where(file => validator.Validate(Places.Corpus("x3d/" + file)).Findings.All(finding => finding.Severity == Severity.Info))
            .Select(file => Path.GetFileName(file).Split(".x3d")[0]).Order());
    }

    [Fact]
    public void Every_probe_gets_its_right_answer()
    {
        var answers = new Dictionary<string, string>
        {
            [""] = "comma-between-tuples trailing-comma bare-dot-forms color-exponent-in-range color-negative-zero justify-comma same-def-in-two-protos def-with-colon http-xsi",
            ["XSD006"] = "comma-inside-mf-tuple double-comma comma-inside-sf short-sfvec3f mfvec3f-4-values mfvec3f-5-values-split-number mffloat-two-dots leading-zero nan-in-vector hex-mfint32 "
                + "hex-sfint32 mfint32-exponent bool-upper bool-digit sfimage-junk justify-unquoted def-leading-digit backtrack-mfint32 backtrack-mfvec3f backtrack-valid-trailing",
            ["XSD008"] = "sfint32-too-big color-above-1 color-exponent-out-of-range",
            ["XSD007"] = "justify-three-values",
            ["XSD004"] = "https-xsi",
            ["X3D001"] = "mfstring-unquoted mfstring-unbalanced",
            ["X3D003"] = "field-value-junk",
            ["X3D101"] = "duplicate-def",
            ["X3D102"] = "use-without-def",
            ["X3D103"] = "route-to-missing",
            ["X3D108"] = "use-before-def",
            ["X3D109"] = "use-wrong-type",
            ["X3D201"] = "index-out-of-range",
        }.SelectMany(answer => answer.Value.Split(' ').Select(probe => (probe, answer.Key))).ToDictionary();

        var probes = Places.Table("x3d/probes.tsv");
        Assert.Equal(answers.Keys.Order(), probes.Select(probe => probe["probe"]).Order());
        Assert.All(probes, probe =>
        {
            string scene = probe["scene_content"].StartsWith('<') ? Check.Scene(probe["scene_content"])
                : Check.Scene("").Replace("<X3D", $"<X3D xmlns:xsd='{probe["scene_content"].Split('=')[1]}' xsd:noNamespaceSchemaLocation='x3d-4.0.xsd'");
            Assert.Equal(answers[probe["probe"]], Check.Rules(Check.Report(scene).Findings.Where(finding => finding.Severity == Severity.Error).DistinctBy(finding => finding.Rule)));
        });
    }

    [Theory]
    [InlineData("3.0"), InlineData("3.1"), InlineData("3.2"), InlineData("3.3"), InlineData("4.0"), InlineData("4.1")]
    public void Each_version_has_the_official_elements_attributes_defaults_and_children(string version)
    {
        var official = SchemaCompiler.Compile(Places.Corpus($"x3d/schemas/x3d-{version}.xsd"), Places.Corpus("x3d/schemas/catalog.xml")).Model.View(0);
        var ours = X3DSchema.Instance.Model.View(X3DSchema.Instance.Model.Versions.Nearest(version));
        Assert.Equal(Describe(official), Describe(ours));

        static List<string> Describe(Schemas.SchemaView view) =>
        [
            .. from name in view.Model.GlobalElements.Keys
               where name is { Namespace: "", LocalName: not "XvlShell" } && view.FindElement(name) is not null
               let type = (Schemas.ComplexType)view.FindElement(name).Type
               from fact in type.Attributes.Values.Select(attribute => $"@{attribute.Name} {attribute.IsRequired} {Normal(attribute.Default?.Text)}")
                   .Concat(type.Content.Particles.Select(particle => particle.Element?.Name).Where(child => child?.Namespace == "").Select(child => child.LocalName).Distinct()).Append("")
               orderby name.LocalName, fact
               select $"{name} {fact}",
        ];

        static string Normal(string text) => string.Join(' ', (text ?? "").Split([' ', ','], StringSplitOptions.RemoveEmptyEntries)
            .Select(word => double.TryParse(word, System.Globalization.CultureInfo.InvariantCulture, out double number) ? Wording.Number(number) : word));
    }

    [Fact]
    public void The_schema_has_every_field_of_the_object_model_with_its_type_and_access()
    {
        XNamespace xs = "http://www.w3.org/2001/XMLSchema", assay = "urn:assay:schema";
        var schema = XElement.Load(Path.Combine(Places.Root, "schemas/x3d/x3d.xsd"));
        var components = schema.Elements().Where(item => item.Name == xs + "element" || item.Name == xs + "complexType").ToDictionary(item => (string)item.Attribute("name"));
        var missing =
            from node in XElement.Load(Places.Corpus("x3d/schemas/X3dUnifiedObjectModel-4.0.xml")).Descendants("ConcreteNode")
            let known = FieldsOf((string)node.Attribute("name")).ToHashSet()
            from field in node.Descendants("field")
            where (string)field.Attribute("name") is not ("IS" or "DEF" or "USE" or "class" or "id" or "style" or "field" or "fieldValue") && (string)node.Attribute("name") != "ProtoInstance"
            let fact = $"{(string)field.Attribute("name")} {((string)field.Attribute("type")).Replace("xs:NMTOKEN", "SFString")} {(string)field.Attribute("accessType")}"
            where !known.Contains(fact)
            select $"{(string)node.Attribute("name")}.{fact}";
        Assert.Empty(missing);

        IEnumerable<string> FieldsOf(string name) => name is null ? [] :
        [
            .. components[name].Descendants(xs + "attribute").Select(item => $"{(string)item.Attribute("name")} {(string)item.Attribute(assay + "field")} {(string)item.Attribute(assay + "access")}"),
            .. components[name].Descendants(assay + "field").Select(item =>
                $"{(string)(item.Attribute("name") ?? item.Ancestors(xs + "attribute").First().Attribute("name"))} {(string)item.Attribute("type")} {(string)item.Attribute("access")}"),
            .. FieldsOf((string)components[name].Descendants(xs + "extension").FirstOrDefault()?.Attribute("base")),
        ];
    }
}
