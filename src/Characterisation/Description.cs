using Assay.Xcl.Xcel;

namespace Assay.Characterisation;

/// <summary>An XCEL description of a format, compiled. It is immutable, and can be used for many files at once.</summary>
public sealed class Description
{
    private Description(XcelDocument document, string name, string? folder, Func<NameLibrary> names)
    {
        (Name, Folder, Program) = (name, folder, Compiler.Compile(document));
        LazyNames = new Lazy<NameLibrary>(names);
        if (Program.Problems.Count > 0)
            throw new InvalidDocumentException([.. Program.Problems.Select(ToFinding)]);
    }

    /// <summary>The id of a built-in format, such as <c>png</c>, or the description's file name.</summary>
    public string Name { get; }

    internal Program Program { get; }

    /// <summary>Where the descriptions that it calls on must be.</summary>
    internal string? Folder { get; }

    internal NameLibrary Names => LazyNames.Value;

    private Lazy<NameLibrary> LazyNames { get; }

    /// <summary>Reads and compiles a description.</summary>
    /// <remarks>If its <c>xsi:schemaLocation</c> leads to name libraries, only their names are extracted.</remarks>
    /// <exception cref="InvalidDocumentException">It breaks the schema or a rule.</exception>
    /// <exception cref="IOException">The file does not exist, or reading it failed.</exception>
    public static Description Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        var document = XcelDocument.Load(path).EnsureValid();
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        var names = NamesOf(document, folder);
        return new Description(document, Path.GetFileName(path), folder, () => names);
    }

    internal static Description FromResource(string id)
    {
        using var input = typeof(Description).Assembly.GetManifestResourceStream(id + ".xcel")!;
        return new Description(XcelDocument.Load(input).EnsureValid(), id, null, () => NameLibrary.BuiltIn);
    }

    // The historic descriptions name schemas that are seldom at hand. All but the basic one stand for standard names.
    private static NameLibrary NamesOf(XcelDocument document, string folder)
    {
        string? hint = document.KeptAttributes?.FirstOrDefault(attribute => attribute.Key.LocalName == "schemaLocation").Value;
        if (hint?.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is not [_, var location, ..])
            return NameLibrary.Open;
        string path = Path.GetFullPath(location, folder);
        return new FileInfo(path) is { Exists: true, Length: > 0 } ? NameLibrary.Load(path)
            : Path.GetFileName(location) is var name && (name.StartsWith("XCELImage", StringComparison.Ordinal) || name.StartsWith("XCELText", StringComparison.Ordinal)) ? NameLibrary.BuiltIn
            : NameLibrary.Open;
    }

    private static Finding ToFinding(Problem problem) =>
        new(problem.Rule, problem.Message, problem.Help, new Location(problem.Element.SourcePosition?.Line ?? 1, problem.Element.SourcePosition?.Column ?? 1, "/"));
}
