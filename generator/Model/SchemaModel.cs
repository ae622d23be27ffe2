namespace Assay.Generator.Model;

internal sealed record Name(string Namespace, string Local)
{
    public override string ToString() => Namespace.Length == 0 ? Local : $"{{{Namespace}}}{Local}";
}

/// <summary>A schema as plain data, with nothing of System.Xml in it.</summary>
internal sealed class SchemaModel
{
    /// <summary>A set of versions is a bit mask over <see cref="Versions"/>; this is the set of them all.</summary>
    public const int Always = -1;

    public List<string> Versions { get; } = [];

    public string? VersionAt { get; set; }

    /// <summary>The target namespaces of the files that were asked for.</summary>
    public HashSet<string> EntryNamespaces { get; } = [];

    /// <summary>In the order of their lines.</summary>
    public List<Component> Components { get; } = [];
}

/// <summary>Something that gets a line in the compiled model.</summary>
internal abstract class Component
{
    public int Line { get; set; }

    /// <summary>Null for an anonymous type.</summary>
    public Name? Name { get; set; }

    public bool IsGlobal { get; set; }

    public Position Position { get; set; } = new("");

    public string? Documentation { get; set; }

    public string? CSharpName { get; set; }

    public int Versions { get; set; } = SchemaModel.Always;

    /// <summary>The prefixes that its values or paths may use.</summary>
    public SortedDictionary<string, string>? Prefixes { get; set; }
}

[Flags]
internal enum Blocking
{
    None = 0,
    Extension = 1,
    Restriction = 2,
    Substitution = 4,
}

internal abstract class TypeModel : Component
{
    /// <summary>The local name, if this is one of XSD's own types.</summary>
    public string? Builtin { get; set; }

    public TypeModel? Base { get; set; }

    /// <summary>For an anonymous type, the component that it is written inside of.</summary>
    public Component? Owner { get; set; }

    public IEnumerable<TypeModel> Lineage()
    {
        for (var type = this; type is not null; type = type.Base)
            yield return type;
    }
}

internal sealed record Facet(string Kind, string Value, Position Position)
{
    public int Versions { get; init; } = SchemaModel.Always;

    public string? Documentation { get; init; }

    public string? CSharpName { get; init; }
}

internal sealed record FieldSyntax(string Kind, string Item, int Width, bool IsMany, string[]? Range);

internal sealed class SimpleModel : TypeModel
{
    public SimpleModel? Item { get; set; }

    public List<SimpleModel> Members { get; } = [];

    public List<Facet> Facets { get; } = [];

    public FieldSyntax? Syntax { get; set; }

    public string? Expected { get; set; }

    public string? ClrType { get; set; }

    /// <summary>Whether its values can hold prefixes.</summary>
    public bool UsesPrefixes => Builtin is "QName" or "NOTATION" || Item?.UsesPrefixes == true || Members.Exists(member => member.UsesPrefixes) || Base is SimpleModel { UsesPrefixes: true };
}

internal sealed class ComplexModel : TypeModel
{
    public bool IsExtension { get; set; }

    public bool IsAbstract { get; set; }

    public bool IsMixed { get; set; }

    public Blocking Blocks { get; set; }

    public SimpleModel? Value { get; set; }

    /// <summary>For an extension, only what it adds.</summary>
    public Particle? OwnContent { get; set; }

    public List<(int Versions, Particle? Content)> Variants { get; } = [];

    /// <summary>Inherited ones too.</summary>
    public List<AttributeModel> Attributes { get; } = [];

    public WildcardModel? OtherAttributes { get; set; }

    /// <summary>The one list in which it and its descendants keep their children.</summary>
    public string? ChildrenList { get; set; }

    public Particle? Content => IsExtension && (Base as ComplexModel)?.Content is { } inherited
        ? OwnContent is null ? inherited : new Particle(ParticleKind.Sequence) { Items = [inherited, OwnContent] }
        : OwnContent;
}

internal abstract class Declaration : Component
{
    public string? Default { get; set; }

    public bool IsFixed { get; set; }
}

internal sealed class ElementModel : Declaration
{
    public TypeModel Type { get; set; } = null!;

    public bool IsAbstract { get; set; }

    public bool IsNillable { get; set; }

    public Blocking Blocks { get; set; }

    public ElementModel? Head { get; set; }

    public List<ElementModel> Substitutes { get; } = [];

    public List<ConstraintModel> Constraints { get; } = [];
}

internal sealed class AttributeModel : Declaration
{
    public SimpleModel Type { get; set; } = null!;

    public bool IsRequired { get; set; }

    public bool Overrides { get; set; }

    /// <summary>What it is instead in some versions. Its own <see cref="Component.Versions"/> leave those out.</summary>
    public List<AttributeModel> Variants { get; } = [];

    /// <summary>What generated readers know it by, if not by its name.</summary>
    public string? Key { get; set; }
}

internal sealed class ConstraintModel : Component
{
    public string Kind { get; set; } = "";

    public string Selector { get; set; } = "";

    public List<string> Fields { get; } = [];

    public ConstraintModel? Refers { get; set; }

    public bool IsReferred { get; set; }
}

/// <summary>Admits the given namespaces or, if it excludes, all others.</summary>
internal sealed record WildcardModel(bool Excludes, IReadOnlyList<string> Namespaces, string Processing)
{
    public bool Admits(string namespaceUri) => Namespaces.Contains(namespaceUri) != Excludes;

    public WildcardModel Intersect(WildcardModel other) => this with
    {
        Excludes = Excludes && other.Excludes,
        Namespaces = [.. Namespaces.Union(other.Namespaces).Where(name => (Admits(name) && other.Admits(name)) != (Excludes && other.Excludes))],
    };

    public WildcardModel Union(WildcardModel other) => Complement().Intersect(other.Complement()).Complement();

    private WildcardModel Complement() => this with { Excludes = !Excludes };
}

internal enum ParticleKind
{
    Element,
    Any,
    Sequence,
    Choice,
    All,
}

internal sealed class Particle(ParticleKind kind)
{
    public const int Unbounded = int.MaxValue;

    public ParticleKind Kind => kind;

    public int Min { get; set; } = 1;

    public int Max { get; set; } = 1;

    public int Versions { get; set; } = SchemaModel.Always;

    public ElementModel? Element { get; set; }

    public WildcardModel? Wildcard { get; set; }

    public List<Particle> Items { get; set; } = [];

    public string? CSharpName { get; set; }

    public string? Documentation { get; set; }

    /// <summary>For a leaf, the member of the generated class that takes it.</summary>
    public int Slot { get; set; }

    public bool IsLeaf => kind is ParticleKind.Element or ParticleKind.Any;

    public IEnumerable<Particle> Leaves() => IsLeaf ? [this] : Items.SelectMany(item => item.Leaves());
}
