using Assay.Generator.Loading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace Assay.Generator.Roslyn;

/// <summary>Generates types from the project's <c>AdditionalFiles</c> that end in <c>.xsd</c>.</summary>
/// <remarks>It looks at no C#, so it runs again only when one of those files, or its options, changes.</remarks>
[Generator(LanguageNames.CSharp)]
public sealed class XsdGenerator : IIncrementalGenerator
{
    private static readonly Dictionary<ProblemKind, string> Titles = new()
    {
        [ProblemKind.BrokenSchema] = "The schema is not valid",
        [ProblemKind.MissingSchema] = "A schema cannot be found",
        [ProblemKind.BadOption] = "An option is wrong",
    };

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var jobs = context.AdditionalTextsProvider
            .Where(static file => file.Path.EndsWith(".xsd", StringComparison.OrdinalIgnoreCase))
            .Combine(context.AnalyzerConfigOptionsProvider)
            .Select(static (pair, cancellation) => ToItem(pair.Left, pair.Right, cancellation))
            .Collect() // Schemas import each other, so they are looked at together.
            .SelectMany(static (items, _) => SchemaJob.Group(items))
            .WithTrackingName("GroupSchemas");
        context.RegisterSourceOutput(jobs, Generate);
    }

    private static SchemaItem ToItem(AdditionalText file, AnalyzerConfigOptionsProvider settings, CancellationToken cancellation)
    {
        settings.GetOptions(file).TryGetValue("build_metadata.AdditionalFiles.AssayOptions", out string? packed);
        settings.GlobalOptions.TryGetValue("build_property.RootNamespace", out string? rootNamespace);
        settings.GlobalOptions.TryGetValue("build_property.ProjectDir", out string? projectFolder);

        // See build/Assay.Generator.targets.
        string[] stated = [.. Uri.UnescapeDataString((packed ?? "").Replace('!', '%')).Split('|').Select(part => part.Trim()), "", "", "", "", ""];
        string usual = $"{(string.IsNullOrEmpty(rootNamespace) ? "" : rootNamespace + ".")}Schemas.{Names.Pascal(Path.GetFileNameWithoutExtension(file.Path))}";
        var options = new GeneratorOptions(stated[0].Length > 0 ? stated[0] : usual)
        {
            Visibility = stated[1].Length > 0 ? stated[1].ToLowerInvariant() : "public",
            NamespaceMap = stated[2],
            Renames = stated[3],
            TypeOverrides = stated[4],
        };
        string? catalog = stated[5].Length > 0 ? SchemaFiles.LocalPath(stated[5], projectFolder ?? Path.GetDirectoryName(file.Path)!) ?? stated[5] : null;
        return new SchemaItem(Path.GetFullPath(file.Path), file.GetText(cancellation)?.ToString(), options, stated[0].Length > 0, catalog);
    }

    private static void Generate(SourceProductionContext context, SchemaJob job)
    {
        var problems = new List<Problem>();
        foreach (var file in job.Run(problems))
            context.AddSource(file.Name, file.Text);
        foreach (var problem in problems)
        {
            var descriptor = new DiagnosticDescriptor($"ASSAY00{(int)problem.Kind}", Titles[problem.Kind], "{0}", "Assay", problem.IsWarning ? DiagnosticSeverity.Warning : DiagnosticSeverity.Error, true);
            var at = new LinePosition(Math.Max(0, problem.Position.Line - 1), Math.Max(0, problem.Position.Column - 1));
            context.ReportDiagnostic(Diagnostic.Create(descriptor, Location.Create(problem.Position.Path, default, new LinePositionSpan(at, at)), problem.Message));
        }
    }
}
