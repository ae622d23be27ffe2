using System.CommandLine;
using System.Text;
using Assay.Generator;
using Assay.Generator.Loading;
using Assay.Xml;

namespace Assay.Cli;

/// <summary>The commands' dealings with a user's schemas.</summary>
internal static class SchemaCommands
{
    private const int MostProblemsShown = 20;

    public static Command Generate(Terminal terminal)
    {
        var schemas = new Argument<string[]>("XSD") { Description = "The schema, or several that belong together.", Arity = ArgumentArity.OneOrMore };
        var space = new Option<string>("--namespace") { Description = "The C# namespace.", HelpName = "NAME", Required = true };
        var folder = new Option<string>("--output", "-o") { Description = "The folder for the C# files.", HelpName = "DIR", Required = true };
        var visibility = Flags.OneOf("--visibility", "The default is public.", "public", "internal");
        var map = new Option<string[]>("--map") { Description = "Give an XML namespace a C# namespace of its own. May be repeated.", HelpName = "URI=NAME" };
        var rename = new Option<string[]>("--rename") { Description = "Rename a Type or a Type.Member. May be repeated.", HelpName = "OLD=NEW" };
        var type = new Option<string[]>("--type") { Description = "Choose a simple type's C# type, as in xs:integer=int. May be repeated.", HelpName = "XSD=TYPE" };
        var catalogs = Flags.Catalogs();

        var command = new Command("generate", "Write C# types for an XSD. They need the Assay.Runtime package.") { schemas, space, folder, visibility, map, rename, type, catalogs };
        command.SetAction(parsed => Generate(parsed.GetValue(schemas)!, parsed.GetValue(catalogs) ?? [], parsed.GetValue(folder)!, terminal, new GeneratorOptions(parsed.GetValue(space)!)
        {
            Visibility = parsed.GetValue(visibility) ?? "public",
            NamespaceMap = string.Join(';', parsed.GetValue(map) ?? []),
            Renames = string.Join(';', parsed.GetValue(rename) ?? []),
            TypeOverrides = string.Join(';', parsed.GetValue(type) ?? []),
        }));
        return command;
    }

    /// <exception cref="SchemaException">A schema is broken.</exception>
    public static CompiledSchema Compile(string[] paths, string[] catalogs, Terminal terminal)
    {
        var warnings = new List<Problem>();
        var schema = SchemaCompiler.Compile([.. paths], [.. catalogs], warnings);
        Warn(warnings, terminal);
        return schema;
    }

    public static int Fail(IReadOnlyList<SchemaProblem> problems, Terminal terminal)
    {
        foreach (var problem in problems.Take(MostProblemsShown))
            terminal.Fail(Shown(problem));
        if (problems.Count > MostProblemsShown)
            terminal.Say($"and {problems.Count - MostProblemsShown} more");
        return ExitCode.CouldNotRun;
    }

    private static int Generate(string[] paths, string[] catalogs, string folder, Terminal terminal, GeneratorOptions options)
    {
        if (folder.Length == 0 || File.Exists(folder))
            return terminal.Fail($"the output must be a folder, but {Wording.Quote(folder)} is not one");
        var problems = new List<Problem>();
        var files = Pipeline.Generate(paths, new SchemaFiles(), catalogs, options, problems, model => SchemaCompiler.Compile(model));
        if (files.Count == 0)
            throw SchemaCompiler.Broken(problems);
        Warn(problems, terminal);

        Directory.CreateDirectory(folder);
        AtomicFile.WriteAll([.. files.Select(file => (Path.Combine(folder, file.Name), Encoding.UTF8.GetBytes(file.Text)))]);
        terminal.Write($"Wrote {Wording.Count(files.Count, "file")} to {Validation.Words.Printable(folder)}.\n");

        // They may be another schema's, so they are named and not deleted.
        var left = Directory.EnumerateFiles(folder, $"{options.Namespace}.*.g.cs").Select(Path.GetFileName).Except(files.Select(file => file.Name)).Order(StringComparer.Ordinal).ToList();
        if (left.Count > 0)
            terminal.Say($"warning: the folder has other generated files, which may be out of date: {Wording.List(left!, "and", most: 6)}");
        return ExitCode.Passed;
    }

    private static void Warn(List<Problem> warnings, Terminal terminal) => warnings.ForEach(warning => terminal.Say($"warning: {Shown(SchemaCompiler.Located(warning))}"));

    private static string Shown(SchemaProblem problem) =>
        (problem.Path.Length > 0 && Path.GetRelativePath(".", problem.Path) is var near && near.Length < problem.Path.Length ? problem with { Path = near } : problem).ToString();
}
