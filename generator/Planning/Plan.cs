using Assay.Generator.Model;

namespace Assay.Generator.Planning;

/// <summary>Everything that will be generated, with every name decided.</summary>
internal sealed class Plan(SchemaModel model, GeneratorOptions options)
{
    public SchemaModel Model => model;

    public GeneratorOptions Options => options;

    /// <summary>The class that holds the compiled schema.</summary>
    public string SchemaClass { get; } = LastPart(options.Namespace) + "Schema";

    /// <summary>The class that converts enums and unions from and to text.</summary>
    public string TextClass { get; } = LastPart(options.Namespace) + "SchemaText";

    public List<ClassPlan> Classes { get; } = [];

    public List<EnumPlan> Enums { get; } = [];

    public List<UnionPlan> Unions { get; } = [];

    public List<InterfacePlan> Interfaces { get; } = [];

    public List<string> UnusedOptions { get; } = [];

    private static string LastPart(string dotted) => dotted[(dotted.LastIndexOf('.') + 1)..];
}

/// <summary>A C# type as it is written. One that is generated has a namespace, and is written in full outside it.</summary>
internal sealed record TypeName(string Name, string? Namespace = null)
{
    public string Before { get; init; } = "";

    public string After { get; init; } = "";

    public string Full => In(null);

    public string In(string? current) => Before + (Namespace is null || Namespace == current ? Name : $"global::{Namespace}.{Name}") + After;

    public TypeName Wrap(string before, string after) => this with { Before = before + Before, After = After + after };
}

/// <summary>How a simple type's values are held, read and written.</summary>
/// <param name="Type">The C# type.</param>
/// <param name="IsStruct">Whether a value can never be null.</param>
/// <param name="Read">From the reader's name to an expression.</param>
/// <param name="Format">From a value to an expression of its text.</param>
/// <param name="Literal">From a schema's text to an expression; null if there is none.</param>
internal sealed record Codec(TypeName Type, bool IsStruct, Func<string, string> Read, Func<string, string> Format, Func<string, string?> Literal)
{
    public bool IsText { get; init; }

    public bool IsString => Type.Full == "string";
}

internal abstract record TypePlan(TypeName Name, string Documentation);

internal sealed record EnumPlan(TypeName Name, string Documentation, string Reader, List<(string Name, string Text, string Documentation)> Members) : TypePlan(Name, Documentation);

internal sealed record UnionPlan(TypeName Name, string Documentation, string Reader, int Line, List<(string Name, Codec Codec)> Members) : TypePlan(Name, Documentation);

internal sealed record InterfacePlan(TypeName Name, string Documentation) : TypePlan(Name, Documentation);

internal sealed class ClassPlan(TypeName name, Component source)
{
    public TypeName Name => name;

    /// <summary>The type or the element whose line the factory makes it for.</summary>
    public Component Source => source;

    public string Documentation { get; set; } = "";

    public ClassPlan? Base { get; set; }

    public List<InterfacePlan> Interfaces { get; } = [];

    public bool IsAbstract { get; set; }

    /// <summary>The global element that it stands for.</summary>
    public ElementModel? Element { get; set; }

    public bool IsRoot { get; set; }

    /// <summary>Null until its members have been planned.</summary>
    public NameScope? Scope { get; set; }

    public List<AttributeMember> Attributes { get; } = [];

    public List<Member> Children { get; } = [];

    public ValueMember? Value { get; set; }

    /// <summary>The name of the list of children that it declares for all its descendants.</summary>
    public string? ChildrenList { get; set; }

    /// <summary>The name of its text, if it has mixed content but no list in which text takes its place among children.</summary>
    public string? Text { get; set; }

    /// <summary>Whether its children may come in any order, which a load and a save then keep.</summary>
    public bool HasAnyOrder { get; set; }

    /// <summary>Its mixed content, or the alternatives that it adds to its base's.</summary>
    public ChoiceMember? Mixed { get; set; }

    public int Slots { get; set; }

    public IEnumerable<ClassPlan> Lineage()
    {
        for (var plan = this; plan is not null; plan = plan.Base)
            yield return plan;
    }
}

internal enum Occurs
{
    Required,
    Optional,
    Many,
}

internal abstract record Member(string Name, string Documentation, Occurs Occurs)
{
    /// <summary>The literal of a fixed value.</summary>
    public string? Constant { get; init; }

    public bool MustBeSet => Occurs == Occurs.Required && Constant is null;
}

internal sealed record ValueMember(string Name, string Documentation, Codec Codec) : Member(Name, Documentation, Occurs.Required);

internal sealed record AttributeMember(string Name, string Documentation, Occurs Occurs, AttributeModel Source, Codec Codec) : Member(Name, Documentation, Occurs)
{
    /// <summary>An expression for the value when the attribute is absent.</summary>
    public string? Default { get; init; }
}

/// <summary>How one kind of child is held, read and written.</summary>
/// <param name="Type">The C# type.</param>
/// <param name="IsStruct">Whether a value can never be null.</param>
/// <param name="Read">From the current namespace to an expression.</param>
/// <param name="Write">From a value to a call on the writer.</param>
/// <param name="SkipsNull">Whether the call takes null, and writes nothing.</param>
internal sealed record Child(TypeName Type, bool IsStruct, Func<string?, string> Read, Func<string, string> Write, bool SkipsNull);

internal sealed record ElementMember(string Name, string Documentation, Occurs Occurs, int Slot, Child Child) : Member(Name, Documentation, Occurs);

/// <summary>One of several alternatives or, if there are many, a list of them in document order.</summary>
internal sealed record ChoiceMember(string Name, string Documentation, Occurs Occurs, string TypeName, NameScope Scope) : Member(Name, Documentation, Occurs)
{
    public List<Alternative> Alternatives { get; } = [];

    /// <summary>The name of the alternative for text, in mixed content.</summary>
    public string? TextAlternative { get; set; }

    /// <summary>The base class's mixed content, whose list these alternatives go into.</summary>
    public ChoiceMember? Extends { get; init; }
}

/// <summary>An alternative that is one element, or else has members of its own.</summary>
internal sealed record Alternative(string Name, string Documentation, ElementMember? Single, List<ElementMember> Members);
