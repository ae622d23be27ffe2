using Assay.Xml;

namespace Assay;

/// <summary>What could be understood of a document, and what was noticed on the way.</summary>
/// <typeparam name="T">The class of the root element.</typeparam>
public sealed class LoadResult<T>
    where T : XmlObject
{
    internal LoadResult(T? document, IReadOnlyList<Finding> findings) => (Document, Findings) = (document, findings);

    /// <summary>The root; null if the document could not be read to its end, or has another root.</summary>
    /// <remarks>Unless <see cref="IsValid"/>, a member that was missing or invalid is left unset, even a required one.</remarks>
    public T? Document { get; }

    /// <summary>The findings of the syntax and schema layers, in document order.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>Whether no finding is an error.</summary>
    public bool IsValid => Document is not null && Findings.All(finding => finding.Severity != Severity.Error);

    /// <summary>The root of a valid document.</summary>
    /// <exception cref="InvalidDocumentException">A finding is an error.</exception>
    public T EnsureValid() => IsValid ? Document! : throw new InvalidDocumentException(Findings);
}

/// <summary>A document was required to be valid, and is not.</summary>
public sealed class InvalidDocumentException : Exception
{
    internal InvalidDocumentException(IReadOnlyList<Finding> findings)
        : base($"The document is not valid.{string.Concat(findings.Take(5).Select(finding => $"\n  {finding.Location.Pointer}: {finding.Message}"))}") =>
        Findings = findings;

    /// <summary>What is wrong with it.</summary>
    public IReadOnlyList<Finding> Findings { get; }
}

/// <summary>How a document is saved.</summary>
public sealed record SaveOptions
{
    /// <summary>Whether a document that breaks its schema is refused. The default is true.</summary>
    public bool Validate { get; init; } = true;

    /// <summary>Whether children go on lines of their own. Text is never changed. The default is true.</summary>
    public bool Indent { get; init; } = true;
}
