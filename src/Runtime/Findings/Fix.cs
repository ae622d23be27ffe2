namespace Assay;

/// <summary>A repair that Assay can make for a finding.</summary>
public sealed class Fix
{
    private Fix(string description, bool isSafe, Edit[] edits) => (Description, IsSafe, Edits) = (description, isSafe, edits);

    /// <summary>What it does, in a few words.</summary>
    public string Description { get; }

    /// <summary>Whether it needs no guess about what the author meant.</summary>
    public bool IsSafe { get; }

    /// <summary>Made together, or not at all.</summary>
    internal Edit[] Edits { get; }

    /// <inheritdoc/>
    public override string ToString() => Description;

    internal static Fix Safe(string description, params Edit[] edits) => new(description, true, edits);

    internal static Fix Unsafe(string description, params Edit[] edits) => new(description, false, edits);

    internal static Fix Of(bool isSafe, string description, params Edit[] edits) => new(description, isSafe, edits);
}

internal enum EditKind
{
    /// <summary>The place is a value, or a part of one. The text is written as it is.</summary>
    Replace,

    /// <summary>The place is the name of an element or an attribute.</summary>
    Rename,

    /// <summary>The place is an element's name.</summary>
    Remove,

    /// <summary>The place is an element's name. The text is a number.</summary>
    AddAttribute,

    /// <summary>The place is an element's name. The text is markup, so only XML can take it.</summary>
    InsertBefore,
}

/// <summary>A change in terms of the XML that was parsed. Each encoding turns it into changes of its own bytes.</summary>
internal readonly record struct Edit(EditKind Kind, Place Place, string Text = "", string Name = "");
