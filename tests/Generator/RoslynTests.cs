extern alias Roslyn;

using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace Assay.Tests.Generator;

public class RoslynTests
{
    private static readonly SchemaText Main = new("main.xsd", "<xs:include schemaLocation='part.xsd'/><xs:element name='r' type='t'/>");
    private static readonly SchemaText Part = new("part.xsd", "<xs:complexType name='t'/>");
    private static readonly SchemaText Other = new("other.xsd", "<xs:element name='o' type='xs:int'/>");

    private static CSharpCompilation Project => CSharpCompilation.Create("Project", [CSharpSyntaxTree.ParseText("class A;")], Compiling.References);

    [Fact]
    public void An_included_file_is_generated_once_as_part_of_its_includer() => Assert.Equal(
        ["Schemas.Main.MainSchema.g.cs", "Schemas.Main.R.g.cs", "Schemas.Main.T.g.cs"], Run(Part, Main).GetRunResult().Results[0].GeneratedSources.Select(source => source.HintName));

    [Fact]
    public void Editing_CSharp_does_not_run_the_generator_again()
    {
        var driver = Run(Main, Part, Other).RunGenerators(Project.AddSyntaxTrees(CSharpSyntaxTree.ParseText("class B;")));
        Assert.Equal([IncrementalStepRunReason.Cached, IncrementalStepRunReason.Cached], Outputs(driver));
    }

    [Fact]
    public void Editing_a_schema_runs_it_again_for_those_that_reach_it()
    {
        var driver = Run(Main, Part, Other).ReplaceAdditionalText(Part, new SchemaText("part.xsd", "<xs:complexType name='t' mixed='true'/>")).RunGenerators(Project);
        Assert.Equal([IncrementalStepRunReason.Modified, IncrementalStepRunReason.Cached], Outputs(driver));
    }

    [Theory]
    [InlineData("\n<xs:element name='r' type='absent'/>", "ASSAY001")]
    [InlineData("\n<xs:simpleType name='t'><xs:restriction base='xs:string'><xs:pattern value='(a'/></xs:restriction></xs:simpleType>", "ASSAY001")]
    [InlineData("\n<xs:include schemaLocation='absent.xsd'/><xs:element name='r' type='t'/>", "ASSAY002")]
    public void A_schemas_fault_is_a_diagnostic_at_its_line(string declarations, string id)
    {
        var diagnostic = Assert.Single(Run(new SchemaText("bad.xsd", declarations)).GetRunResult().Diagnostics);
        var place = diagnostic.Location.GetLineSpan();
        Assert.Equal((id, DiagnosticSeverity.Error, "bad.xsd", 3), (diagnostic.Id, diagnostic.Severity, Path.GetFileName(place.Path), place.StartLinePosition.Line + 1));
    }

    private static GeneratorDriver Run(params AdditionalText[] files) => CSharpGeneratorDriver.Create(
        [new Roslyn::Assay.Generator.Roslyn.XsdGenerator().AsSourceGenerator()], files, driverOptions: new GeneratorDriverOptions(default, trackIncrementalGeneratorSteps: true)).RunGenerators(Project);

    private static IEnumerable<IncrementalStepRunReason> Outputs(GeneratorDriver driver) =>
        driver.GetRunResult().Results[0].TrackedOutputSteps.Values.SelectMany(steps => steps).SelectMany(step => step.Outputs).Select(output => output.Reason);

    private sealed class SchemaText(string name, string declarations) : AdditionalText
    {
        public override string Path { get; } = System.IO.Path.Combine(System.IO.Path.GetTempPath(), "no-such-folder", name);

        public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(Compiling.Xsd(declarations));
    }
}
