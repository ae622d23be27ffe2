namespace Assay;

/// <summary>Which fixes are made, and whether files are changed.</summary>
public sealed record FixOptions
{
    /// <summary>Whether fixes that guess what the author meant are made too. The default is false.</summary>
    public bool IncludeUnsafe { get; init; }

    /// <summary>Whether files are left as they are, and each report gets a <see cref="FileReport.Diff"/>. The default is false.</summary>
    public bool Preview { get; init; }
}
