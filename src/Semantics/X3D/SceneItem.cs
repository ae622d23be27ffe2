using Assay.X3D;

namespace Assay.Semantics.X3D;

/// <summary>An element, with where it stands.</summary>
internal sealed class SceneItem(X3DElement element, NodeFacts? facts, SceneItem? parent, NameScope scope)
{
    public X3DElement Element => element;

    /// <summary>Null for an element that the document's version of X3D lacks.</summary>
    public NodeFacts? Facts => facts;

    public SceneItem? Parent => parent;

    public NameScope Scope => scope;

    /// <summary>Its place in <see cref="SceneIndex.Items"/>.</summary>
    public int Index { get; init; }

    /// <summary>The place after its last descendant.</summary>
    public int End { get; set; }

    /// <summary>The humanoid that it is part of.</summary>
    public SceneItem? Humanoid { get; init; }

    /// <summary>For an instance, the prototype; null if that is unknown.</summary>
    public Prototype? Prototype { get; set; }

    public string Name => element.ElementName!.LocalName;

    public string Quoted => Wording.Quote(element is ProtoInstance { Name: { } prototype } ? prototype : Name);

    /// <summary>Whether it only stands for a node that is defined elsewhere.</summary>
    public bool IsUse => element is X3DNode node && (node.Use is not null || !node.IsSound("USE"));

    /// <summary>Whether it is a built-in node with its own fields.</summary>
    public bool IsDefinition => facts is not null && element is X3DNode && !IsUse;

    public bool Is(string kind) => facts?.Is(kind) == true;

    public bool Contains(SceneItem other) => Index < other.Index && other.Index < End;

    /// <summary>The node that it is or, through USE, stands for; null if that is unknown or in doubt.</summary>
    public SceneItem? Resolve() =>
        !IsUse ? this : ((X3DNode)element).Use is { } name && scope.Find(name) is { IsUse: false } defined && defined.Facts == facts && !scope.Repeated.Contains(name) ? defined : null;

    /// <summary>Whether the document alone gives the field's value: it is valid, and neither IS nor a ROUTE sets it.</summary>
    public bool IsStatic(string field) => element.IsSound(field) && !IsConnected(field)
        && !(element is X3DNode { Def: { } name } && scope.Inputs.TryGetValue(name, out var inputs) && (inputs.Contains(field) || inputs.Contains("set_" + field)));

    public bool IsConnected(string field)
    {
        foreach (var child in scope.Prototype is null ? [] : element.ChildSpan)
        {
            if (child is IsStatement connections && connections.Children.Exists(link => link is Connect connect && (connect.NodeField == field || connect.NodeField == "set_" + field)))
                return true;
        }
        return false;
    }
}

/// <summary>A name that an element gives or uses, and the attribute that holds it.</summary>
internal sealed record NameUse(SceneItem Item, string Attribute, string Name);
