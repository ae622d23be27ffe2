using Assay.Xml;

namespace Assay.Characterisation.Language;

/// <summary>An element of a compiled description. Nodes never change; what processings change is in each run's <see cref="Settings"/>.</summary>
internal abstract class Node
{
    public required XmlObject Origin { get; init; }

    public required ItemNode? Parent { get; init; }

    /// <summary>Its place in document order.</summary>
    public required int Index { get; init; }

    /// <summary>What traces and messages call it.</summary>
    public abstract string Title { get; }
}

/// <summary>An item or a symbol.</summary>
internal abstract class ElementNode : Node
{
    public string? Identifier { get; set; }

    public Settings Initial { get; set; }

    public Expression? When { get; set; }

    public bool IsDummy { get; set; }

    public bool IsMarker { get; set; }

    public bool IsPrinted { get; set; }

    public bool CountsCharacters { get; set; }

    /// <summary>The methods that processings apply to it.</summary>
    public HashSet<Verb> ChangedBy { get; } = [];

    public override string Title => (Identifier ?? Initial.Name?.Text) is { } called ? $"`{called}`" : this is ItemNode ? "an item" : "a symbol";
}

internal enum Order
{
    Sequence,
    Choice,
    All,
}

internal sealed class ItemNode : ElementNode
{
    public Node[] Children { get; set; } = [];

    public Order Order { get; init; }

    public bool IsDefinition { get; init; }

    public bool IsObject { get; init; }

    public string? ObjectType { get; init; }
}

internal sealed class SymbolNode : ElementNode
{
    public Constraint? Constraint { get; set; }

    public Expression? Compute { get; set; }
}

internal enum ProcessingKind
{
    Push,
    Pull,
    Configure,
    PushBinary,
}

internal sealed class ProcessingNode : Node
{
    public ProcessingKind Kind { get; init; }

    public ElementNode? Target { get; set; }

    /// <summary>Set if the target is given by name, and so is whatever last matched under it.</summary>
    public Key? TargetName { get; set; }

    public Call[] Calls { get; set; } = [];

    public override string Title => Calls.Length == 0 ? $"the pull of {Target?.Title}" : $"`{string.Join(", ", Calls.Select(call => call.Method.Name))}`";
}

internal sealed record Call(MethodInfo Method, Argument[] Arguments);

/// <param name="Name">What a filter knows it by.</param>
/// <param name="Value">How to get it.</param>
/// <param name="IsOptional">Whether a filter goes without it if it has no value.</param>
internal sealed record Argument(string? Name, Expression Value, bool IsOptional);

/// <summary>An identifier or a name, with its place in a run's index of matches.</summary>
internal sealed class Key(string text, int slot)
{
    public string Text => text;

    public int Slot => slot;

    /// <summary>Matches are only indexed if something looks them up.</summary>
    public bool IsReferenced { get; set; }

    public bool IsDeclared { get; set; }
}

/// <summary>What processings can change about an element.</summary>
internal record struct Settings
{
    public Key? Identifier { get; set; }

    public Key? Name { get; set; }

    public long? Start { get; set; }

    public long? Length { get; set; }

    public DataType Type { get; set; }

    public bool? IsBigEndian { get; set; }

    public bool IsOptional { get; set; }

    public bool IsMultiple { get; set; }

    public Key? InternalSource { get; set; }

    public string? ExternalSource { get; set; }

    /// <summary>The value of a symbol that reads nothing.</summary>
    public Value? Preset { get; set; }
}
