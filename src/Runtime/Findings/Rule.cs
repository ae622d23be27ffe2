namespace Assay;

/// <summary>How much a finding matters.</summary>
public enum Severity
{
    /// <summary>Worth knowing; nothing needs to change.</summary>
    Info,

    /// <summary>Allowed, but probably a mistake.</summary>
    Warning,

    /// <summary>The file breaks its specification.</summary>
    Error,
}

/// <summary>The stage of validation that a rule belongs to.</summary>
public enum Layer
{
    /// <summary>The bytes: compression, encoding and well-formedness.</summary>
    Syntax,

    /// <summary>The structure and the values that a schema describes.</summary>
    Schema,

    /// <summary>What a schema cannot say: references, counts and payloads.</summary>
    Semantic,
}

/// <summary>One kind of fault, with its manual page.</summary>
public sealed class Rule
{
    internal Rule(string id, string name, Layer layer, Severity severity, string summary, string explanation)
    {
        Id = id;
        Name = name;
        Layer = layer;
        Severity = severity;
        Summary = summary;
        Explanation = explanation;
    }

    /// <summary>The stable id, such as <c>SFF104</c>.</summary>
    public string Id { get; }

    /// <summary>The stable name, such as <c>unknown-lattice</c>.</summary>
    public string Name { get; }

    /// <summary>The stage that the rule belongs to.</summary>
    public Layer Layer { get; }

    /// <summary>The severity of its findings.</summary>
    public Severity Severity { get; }

    /// <summary>What it finds, in one sentence.</summary>
    public string Summary { get; }

    /// <summary>Why that matters and how to mend it, in Markdown.</summary>
    public string Explanation { get; }

    /// <summary>False for an assertion of a user's Schematron file, which <c>assay explain</c> does not know.</summary>
    internal bool HasManual { get; init; } = true;

    /// <inheritdoc/>
    public override string ToString() => $"{Id} {Name}";
}
