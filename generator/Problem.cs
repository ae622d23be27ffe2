namespace Assay.Generator;

internal enum ProblemKind
{
    BrokenSchema = 1,
    MissingSchema = 2,
    BadOption = 3,
}

/// <summary>A place in a schema file. Line and column count from 1, and are 0 where unknown.</summary>
internal sealed record Position(string Path, int Line = 0, int Column = 0)
{
    public override string ToString() => Line > 0 ? $"{Path}:{Line}:{Column}" : Path;
}

/// <summary>Something wrong with a schema, or with the options given for it.</summary>
internal sealed record Problem(ProblemKind Kind, Position Position, string Message, bool IsWarning = false)
{
    public override string ToString() => $"{Position}: {Message}";
}

/// <summary>Ends a stage that cannot go on.</summary>
internal sealed class ProblemException(Problem problem) : Exception(problem.Message)
{
    public Problem Problem => problem;
}
