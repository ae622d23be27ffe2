using System.Xml.Linq;
using Assay.Tools.X3DSchema;

namespace Assay.Tests.Project;

public class RepositoryTests
{
    private static readonly string[] Layers = ["Generator", "Compiler", "Runtime", "Generated", "Engine", "Characterisation", "Validation", "Semantics", "Sdk", "Cli"];

    [Fact]
    public void Projects_depend_only_on_earlier_layers()
    {
        var projects = new[] { "src", "generator" }.SelectMany(folder => Directory.EnumerateFiles(Path.Combine(Places.Root, folder), "*.csproj", SearchOption.AllDirectories)).ToList();
        Assert.True(projects.Count >= 9);
        Assert.All(projects, project => Assert.All(
            XElement.Load(project).Descendants("ProjectReference"), reference => Assert.InRange(LayerOf((string)reference.Attribute("Include")), 0, LayerOf(project) - 1)));

        static int LayerOf(string path) => Array.IndexOf(Layers, Path.GetFileNameWithoutExtension(path)["Assay.".Length..]);
    }

    [Fact]
    public void The_X3D_schema_is_what_its_table_expands_to() =>
        Assert.All(SchemaExpander.Expand(Path.Combine(Places.Root, "schemas/x3d")), file => Assert.True(file.Text == Read("schemas/x3d/" + file.Name), "Run: dotnet run --project tools/X3DSchema -- schemas/x3d"));

    [Fact]
    public void The_rule_reference_is_what_the_rules_say() =>
        Assert.True(Programs.Assay("rules", "--format", "markdown").Output == Read("docs/rules.md"), "Run: dotnet run --project src/Cli -- rules --format markdown > docs/rules.md");

    [Fact]
    public void Every_rule_that_was_shipped_keeps_its_id_and_name_and_every_new_one_is_recorded() =>
        Assert.Equal(Read("tests/Project/shipped-rules.txt").Split('\n', StringSplitOptions.RemoveEmptyEntries), Validator.Rules.Select(rule => rule.ToString()).Order(StringComparer.Ordinal));

    [Theory]
    [InlineData("emdb-sff.xsd", "two-vesicles.sff"), InlineData("x3d/x3d.xsd", "spinning-pyramid.x3d")]
    public void Our_schemas_work_in_another_validator(string schema, string sample)
    {
        var outcome = Programs.Run("xmllint", ["--nonet", "--noout", "--schema", Path.Combine(Places.Root, "schemas", schema), Places.Sample(sample)]);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
    }

    private static string Read(string path) => File.ReadAllText(Path.Combine(Places.Root, path));
}
