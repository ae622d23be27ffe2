using Assay.X3D;

namespace Assay.Semantics.X3D;

/// <summary>The scene, or one prototype: the stretch of a document in which a DEF name holds.</summary>
internal sealed class NameScope(Prototype? prototype, NameScope? outer)
{
    /// <summary>Null for the scene.</summary>
    public Prototype? Prototype => prototype;

    /// <summary>The first element to give each name.</summary>
    public Dictionary<string, SceneItem> Names { get; private init; } = [];

    /// <summary>The names that are given more than once.</summary>
    public HashSet<string> Repeated { get; private init; } = [];

    /// <summary>For each node that a ROUTE leads to, the fields.</summary>
    public Dictionary<string, HashSet<string>> Inputs { get; private init; } = [];

    /// <summary>The nodes that a ROUTE leads from, or that a USE or an EXPORT names.</summary>
    public HashSet<string> Mentioned { get; private init; } = [];

    /// <summary>The first prototype of each name that is declared here.</summary>
    public Dictionary<string, Prototype> Prototypes { get; private init; } = [];

    /// <summary>Whether this is a prototype's interface, and not its body.</summary>
    public bool IsInterface { get; private init; }

    public SceneItem? Find(string name) => Names.GetValueOrDefault(name) ?? (IsInterface ? outer?.Find(name) : null);

    /// <summary>The nearest prototype of this name, here or in a scope around this one, that <paramref name="test"/> accepts.</summary>
    public Prototype? FindPrototype(string name, Predicate<Prototype> test)
    {
        for (var scope = this; scope is not null; scope = scope.Outer)
        {
            if (scope.Prototypes.TryGetValue(name, out var found) && test(found))
                return found;
        }
        return null;
    }

    public NameScope? Outer => outer;

    /// <summary>Browsers differ on whether an interface's default nodes can USE the names around the prototype, so here they can.</summary>
    public NameScope ForInterface() => new(prototype, outer) { Names = Names, Repeated = Repeated, Inputs = Inputs, Mentioned = Mentioned, Prototypes = Prototypes, IsInterface = true };

    public override string ToString() => prototype is null ? "the scene" : prototype.Name is { } name ? $"prototype {Wording.Quote(name)}" : "a prototype";
}

/// <summary>A ProtoDeclare or an ExternProtoDeclare.</summary>
internal sealed class Prototype(SceneItem declaration, string? name)
{
    public SceneItem Declaration => declaration;

    public string? Name => name;

    public bool IsExternal => declaration.Element is ExternProtoDeclare;

    public Dictionary<string, FieldFacts> Fields => field ??= DeclaredFields.Of(IsExternal ? declaration.Element : declaration.Element.Children.Find(child => child is ProtoInterface));

    /// <summary>The built-in type that its instances count as, which is that of its first node; null if that is unknown.</summary>
    public NodeFacts? Kind { get; set; }

    public bool HasNode { get; set; }
}
