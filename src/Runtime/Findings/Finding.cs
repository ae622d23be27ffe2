namespace Assay;

/// <summary>A place in a document.</summary>
/// <param name="Line">From 1. In a file without lines, such as HDF5, the line and the column are 1.</param>
/// <param name="Column">From 1, in Unicode code points.</param>
/// <param name="Pointer">An XPath to the element or attribute, a JSON pointer or an HDF5 path; <c>/</c> for the document as a whole.</param>
public sealed record Location(int Line, int Column, string Pointer)
{
    /// <summary>In a file that is read by an XCEL description, the offset from its start; otherwise null.</summary>
    public long? ByteOffset { get; init; }
}

/// <summary>One fault in a document, or several alike.</summary>
public sealed class Finding
{
    internal Finding(Rule rule, string message, string? help, Location location)
    {
        Rule = rule;
        Severity = rule.Severity;
        Message = message;
        Help = help;
        Location = location;
    }

    /// <summary>The rule that found it.</summary>
    public Rule Rule { get; }

    /// <summary>How much it matters: the rule's severity, unless the configuration sets another.</summary>
    public Severity Severity { get; private set; }

    /// <summary>What is wrong. The wording may change between releases; match on <see cref="Rule"/>.</summary>
    public string Message { get; }

    /// <summary>How to mend it, or what was expected; null when the message says it all.</summary>
    public string? Help { get; }

    /// <summary>Where it first occurs.</summary>
    public Location Location { get; }

    /// <summary>How many faults this finding stands for; at least 1.</summary>
    public long Count { get; internal init; } = 1;

    /// <summary>Where else it occurs. There may be fewer of these than <see cref="Count"/> implies.</summary>
    public IReadOnlyList<Location> OtherLocations { get; internal init; } = [];

    /// <summary>The repair that <c>--fix</c> would make; null if there is none.</summary>
    public Fix? Fix { get; internal init; }

    internal Excerpt? Excerpt { get; init; }

    /// <summary>False in a binary file, where only the pointer locates it.</summary>
    internal bool HasLine { get; init; } = true;

    internal Finding With(Severity severity)
    {
        var copy = (Finding)MemberwiseClone();
        copy.Severity = severity;
        return copy;
    }

    /// <inheritdoc/>
    public override string ToString() => $"{(HasLine ? $"{Location.Line}:{Location.Column}" : Location.Pointer)}: {Rule.Id} {Message}";
}

/// <summary>The source line of a finding, clipped around the fault.</summary>
internal sealed record Excerpt(string Before, string Fault, string After);

/// <summary>A range of bytes in a document's UTF-8 text.</summary>
internal readonly record struct Place(int Offset, int Length)
{
    public int End => Offset + Length;

    public static Place Between(int start, int end) => new(start, end - start);
}
