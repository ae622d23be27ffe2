using Assay.Generator.Emitting;
using Assay.Generator.Loading;
using Assay.Generator.Model;
using Assay.Generator.Planning;

namespace Assay.Generator;

internal sealed record GeneratedFile(string Name, string Text);

/// <summary>The stages in order: XSD files, a plain model, a plan of the classes, and text.</summary>
internal static class Pipeline
{
    /// <summary>Null if one of the problems is an error. A caller that checks enumerations and defaults itself spares them System.Xml's judgement.</summary>
    public static SchemaModel? ReadModel(IReadOnlyList<string> paths, SchemaFiles files, IReadOnlyList<string> catalogs, List<Problem> problems, bool callerChecksValues) =>
        Guarded(problems, () => SchemaSetLoader.Load(paths, files, new Catalog(catalogs, files), problems, callerChecksValues) is { } loaded ? ModelReader.Read(loaded) : null);

    /// <summary>Empty if one of the problems is an error.</summary>
    public static List<GeneratedFile> Generate(IReadOnlyList<string> paths, SchemaFiles files, IReadOnlyList<string> catalogs, GeneratorOptions options, List<Problem> problems, Action<SchemaModel>? inspect = null)
    {
        var position = new Position(paths[0]);
        problems.AddRange(options.Mistakes().Select(mistake => new Problem(ProblemKind.BadOption, position, mistake)));
        if (problems.Count > 0 || ReadModel(paths, files, catalogs, problems, callerChecksValues: false) is not { } model)
            return [];
        inspect?.Invoke(model);

        return Guarded(problems, () =>
        {
            var plan = new Planner(model, options).Plan();
            problems.AddRange(plan.UnusedOptions.Select(key => new Problem(ProblemKind.BadOption, position, $"the option for `{key}` matches nothing in the schema", IsWarning: true)));
            return FileEmitter.Emit(plan, ModelWriter.Write(model));
        }) ?? [];
    }

    private static T? Guarded<T>(List<Problem> problems, Func<T?> stage)
        where T : class
    {
        try
        {
            return stage();
        }
        catch (ProblemException e)
        {
            problems.Add(e.Problem);
            return null;
        }
    }
}
