using System.Text;
using Assay.Generator;
using Assay.Generator.Loading;
using Assay.Generator.Model;
using Assay.Xml;

namespace Assay;

/// <summary>Compiles XSD 1.0 schemas at run time, into the same model that generated code carries.</summary>
public static class SchemaCompiler
{
    /// <summary>Compiles a schema with everything that it includes and imports. Nothing is fetched from a network.</summary>
    /// <param name="path">The XSD file.</param>
    /// <param name="catalogs">OASIS catalogs, which map the URLs of imports to local files.</param>
    /// <exception cref="SchemaException">A file is missing, or is not a valid schema or catalog.</exception>
    public static CompiledSchema Compile(string path, params IEnumerable<string> catalogs) => Compile([path], catalogs);

    /// <summary>Compiles several schemas into one, as for a document that holds the elements of them all.</summary>
    /// <param name="paths">The XSD files; at least one.</param>
    /// <param name="catalogs">OASIS catalogs, which map the URLs of imports to local files.</param>
    /// <exception cref="SchemaException">A file is missing, or is not a valid schema or catalog.</exception>
    public static CompiledSchema Compile(IEnumerable<string> paths, IEnumerable<string> catalogs) => Compile([.. paths], [.. catalogs], []);

    /// <summary>The same, leaving any warnings in <paramref name="problems"/>.</summary>
    internal static CompiledSchema Compile(List<string> paths, List<string> catalogs, List<Problem> problems)
    {
        ArgumentOutOfRangeException.ThrowIfZero(paths.Count, nameof(paths));
        return Compile(Pipeline.ReadModel(paths, new SchemaFiles(), catalogs, problems, callerChecksValues: true) ?? throw Broken(problems));
    }

    /// <exception cref="SchemaException">A pattern or a value in the schema is wrong.</exception>
    internal static CompiledSchema Compile(SchemaModel model)
    {
        var schema = new CompiledSchema(Encoding.ASCII.GetBytes(string.Join('\n', ModelWriter.Write(model))), null);
        var faults = SchemaValues.Check(model, schema);
        return faults.Count == 0 ? schema : throw Broken(faults);
    }

    internal static SchemaException Broken(List<Problem> problems) => new([.. problems.Where(problem => !problem.IsWarning).Select(Located)]);

    internal static SchemaProblem Located(Problem problem) => new(problem.Position.Path, problem.Position.Line, problem.Position.Column, problem.Message);
}
