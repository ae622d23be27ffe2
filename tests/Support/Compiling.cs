using System.Reflection;
using System.Runtime.Loader;
using Assay.Generator;
using Assay.Generator.Loading;
using Assay.Xml;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Assay.Tests.Support;

/// <summary>Compiles schemas, and the code generated from them, as a user's build would.</summary>
internal static class Compiling
{
    public static IReadOnlyList<MetadataReference> References { get; } =
    [
        .. Directory.EnumerateFiles(Path.GetDirectoryName(typeof(object).Assembly.Location), "System*.dll").Where(path => !path.Contains(".Native")).Append(typeof(XmlObject).Assembly.Location)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    /// <summary>Wraps declarations in a schema element.</summary>
    public static string Xsd(string declarations, string attributes = "") =>
        $"<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema' xmlns:assay='urn:assay:schema' {attributes}>\n{declarations}\n</xs:schema>";

    public static CompiledSchema Schema(string declarations, string attributes = "")
    {
        using var folder = new TempFolder();
        return SchemaCompiler.Compile(folder.Write("test.xsd", Xsd(declarations, attributes)));
    }

    public static IReadOnlyList<Finding> Validate(this CompiledSchema schema, string document) => schema.Validate(Check.Stream(document));

    public static List<GeneratedFile> Generate(string path, GeneratorOptions options = null, params string[] catalogs)
    {
        var problems = new List<Problem>();
        var files = Pipeline.Generate([path], new SchemaFiles(), catalogs, options ?? new GeneratorOptions("Test"), problems);
        Assert.Empty(problems);
        return files;
    }

    /// <summary>Any warning fails the test, a missing doc comment included.</summary>
    public static Assembly Build(IEnumerable<GeneratedFile> files)
    {
        var parsing = new CSharpParseOptions(LanguageVersion.Preview, DocumentationMode.Diagnose);
        var compilation = CSharpCompilation.Create($"Test{Guid.NewGuid():N}", files.Select(file => CSharpSyntaxTree.ParseText(file.Text, parsing, file.Name)), References,
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable, warningLevel: 9999));
        using var image = new MemoryStream();
        var diagnostics = compilation.Emit(image, xmlDocumentationStream: Stream.Null).Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning).ToList();
        Assert.True(diagnostics.Count == 0, string.Join('\n', diagnostics.Take(10)));
        image.Position = 0;
        return AssemblyLoadContext.Default.LoadFromStream(image);
    }

    public static CompiledSchema SchemaOf(Assembly generated) => (CompiledSchema)generated.GetType("Test.TestSchema").GetProperty("Instance").GetValue(null);

    /// <summary>Generates types, and runs statements that use them and return a string.</summary>
    public static string RunAgainst(string xsd, string statements, GeneratorOptions options = null)
    {
        using var folder = new TempFolder();
        var program = new GeneratedFile("Program.cs", $$"""
            using System; using System.IO; using System.Linq; using Assay; using Assay.Values; using Assay.Xml; using Test;
            internal static class Program
            {
                static Stream In(string xml) => new MemoryStream(System.Text.Encoding.UTF8.GetBytes(xml));
                static string Out(XmlObject root)
                {
                    var output = new MemoryStream();
                    TestSchema.Instance.Save(root, output, new SaveOptions { Indent = false });
                    return System.Text.Encoding.UTF8.GetString(output.ToArray()).Split("?>", 2)[1].Trim().Replace('"', '\'');
                }
                public static string Run() { {{statements}} }
            }
            """);
        var assembly = Build(Generate(folder.Write("test.xsd", xsd), options).Append(program));
        return assembly.GetType("Program").GetMethod("Run").CreateDelegate<Func<string>>()();
    }

    public static byte[] Saved(this CompiledSchema schema, XmlObject root)
    {
        var output = new MemoryStream();
        schema.Save(root, output);
        return output.ToArray();
    }
}
