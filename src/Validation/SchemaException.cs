namespace Assay;

/// <summary>One fault in a schema, a rule set, a catalog or a configuration.</summary>
/// <param name="Path">The file.</param>
/// <param name="Line">From 1; 0 for the file as a whole.</param>
/// <param name="Column">From 1; 0 for the file as a whole.</param>
/// <param name="Message">What is wrong.</param>
public sealed record SchemaProblem(string Path, int Line, int Column, string Message)
{
    /// <summary><c>path:line:column: message</c>.</summary>
    public override string ToString() => Path.Length == 0 ? Message : Line == 0 ? $"{Path}: {Message}" : $"{Path}:{Line}:{Column}: {Message}";
}

/// <summary>A schema, a rule set or a configuration cannot be used.</summary>
public sealed class SchemaException : Exception
{
    internal SchemaException(IReadOnlyList<SchemaProblem> problems)
        : base(string.Join('\n', problems.Take(10))) => Problems = problems;

    /// <summary>What is wrong with it; at least one.</summary>
    public IReadOnlyList<SchemaProblem> Problems { get; }
}
