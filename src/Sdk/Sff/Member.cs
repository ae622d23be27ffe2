using Assay.Datatypes;
using Assay.Schemas;
using Assay.Xml;

namespace Assay.Sff;

internal enum MemberKind
{
    Text,
    Base64,
    Integer,
    Real,

    /// <summary>Numbers in one string.</summary>
    Numbers,
    Object,
    List,

    /// <summary>An object in XML, and a list of its values elsewhere.</summary>
    Tuple,
}

/// <summary>An element or an attribute of the schema, as JSON and HDF5 hold it. Reading and writing both follow these, so the XSD stays the one source of structure.</summary>
internal sealed record Member(string Name, MemberKind Kind, bool IsAttribute, string? Default, List<Member> Members)
{
    /// <summary>The key by which an item says what it is, in a list of several kinds.</summary>
    public const string KindKey = "shape";

    public static Member Current => field ??= RootOf(SffSchema.Instance);

    public static Member Old => field ??= RootOf(Legacy.LegacySchema.Instance);

    public bool IsLeaf => Kind < MemberKind.Object;

    public bool IsNumber => Kind is MemberKind.Integer or MemberKind.Real;

    public bool IsMixedList => Kind == MemberKind.List && Members.Count > 1;

    public int IndexOf(string name)
    {
        for (int i = 0; i < Members.Count; i++)
        {
            if (Members[i].Name == name)
                return i;
        }
        return -1;
    }

    public Member? Find(string? name) => name is not null && IndexOf(name) is >= 0 and var index ? Members[index] : null;

    /// <summary>What an item of this list is; null if it does not say.</summary>
    public Member? Of(Validation.TreeNode item) => IsMixedList ? Find(item[KindKey]?.Text) : Members[0];

    private static Member RootOf(CompiledSchema schema) => Of(schema.Model.View(schema.Model.Versions.Count - 1).FindElement(new QualifiedName("", "segmentation"))!);

    private static Member Of(ElementDeclaration element)
    {
        string name = element.Name.LocalName;
        if (element.Type is not ComplexType type)
            return new Member(name, KindOf((SimpleType)element.Type), IsAttribute: false, element.Default?.Text, []);

        // In these schemas, the types with one kind of child are the lists.
        var particles = type.Content.Particles;
        var members = new List<Member>();
        if (particles.Count != 1)
        {
            foreach (var attribute in type.Attributes.Values)
                members.Add(new Member(attribute.Name.LocalName, KindOf(attribute.Type), IsAttribute: true, attribute.Default?.Text, []));
        }
        foreach (var particle in particles)
            members.AddRange(particle.Concrete.Select(Of));
        return new Member(name, particles.Count == 1 ? MemberKind.List : name == "colour" ? MemberKind.Tuple : MemberKind.Object, IsAttribute: false, null, members);
    }

    private static MemberKind KindOf(SimpleType type) => type switch
    {
        { Syntax: not null } => MemberKind.Base64,
        { Item: not null } => MemberKind.Numbers,
        { Primitive: Primitive.Decimal } => MemberKind.Integer,
        { Primitive: Primitive.Float or Primitive.Double } => MemberKind.Real,
        _ => MemberKind.Text,
    };
}
