using Assay.Automata;
using Assay.Datatypes;
using Assay.Xml;

namespace Assay.Schemas;

/// <summary>A type with attributes, and either children or a simple value.</summary>
internal sealed class ComplexType : SchemaType
{
    public ComplexType(SchemaView view, int id)
    {
        var record = view.Model[id];
        (View, Id) = (view, id);
        Name = record.Name == "-" ? null : view.Model.ToName(record.Name);
        Base = record.Text("base") is { } baseId ? view.Get<SchemaType>(baseId) : AnyType;
        DerivedBy = record.Has("extension") ? Derivation.Extension : Derivation.Restriction;
        Blocks = (Derivation)(record.Number("block") ?? 0);
        IsAbstract = record.Has("abstract");
        IsMixed = record.Has("mixed");
        Value = record.Text("value") is { } valueId ? view.Get<SimpleType>(valueId) : null;
        OtherAttributes = record.Text("anyAttribute") is { } anyId ? view.Get<Wildcard>(anyId) : null;
        foreach (string attributeId in record.Text("attributes")?.Split(',') ?? [])
        {
            if (!view.Has(ModelRecord.ToNumber(attributeId)))
                continue;
            var attribute = view.Get<AttributeDeclaration>(attributeId);
            Attributes[attribute.Name] = attribute;
            RequiredAttributes += attribute.IsRequired ? 1 : 0;
        }
    }

    private ComplexType(Processing processing)
    {
        var terms = new TermTable();
        Name = new QualifiedName(Namespaces.Xsd, "anyType");
        IsMixed = true;
        OtherAttributes = new Wildcard(processing);
        Content = new ContentModel(terms, terms.Repeat(terms.Leaf(new Particle(null, OtherAttributes, 0)), 0, Term.Unbounded));
    }

    /// <summary>Takes anything, and checks what the schema has a global declaration for.</summary>
    public static ComplexType AnyType { get; } = new(Processing.Lax);

    /// <summary>Takes anything, and checks nothing.</summary>
    public static ComplexType Unchecked { get; } = new(Processing.Skip);

    /// <summary>Null for the two types that belong to no schema.</summary>
    public SchemaView? View { get; }

    public int Id { get; }

    public Derivation Blocks { get; }

    public bool IsAbstract { get; }

    public bool IsMixed { get; }

    /// <summary>The type of its simple content, if that is what it has.</summary>
    public SimpleType? Value { get; }

    public Dictionary<QualifiedName, AttributeDeclaration> Attributes { get; } = [];

    public int RequiredAttributes { get; }

    public Wildcard? OtherAttributes { get; }

    // Types refer to each other in circles through their children, so this cannot be made with the type.
    public ContentModel Content => field ??= new ContentModel(
        View!.Terms, View.Model[Id].Text("content", View.Bit) is { Length: > 0 } particle ? View.ToTerm(particle) ?? Term.Empty : Term.Empty);

    /// <summary>The versions in which the same type passes a test.</summary>
    public int VersionsWhere(Predicate<ComplexType> test)
    {
        int set = 0;
        for (int version = 0; version < View?.Model.Versions.Count; version++)
            set |= test(In(version)) ? 1 << version : 0;
        return set;
    }

    public ComplexType In(int version) => View!.Model.View(version).Get<ComplexType>(Id);
}
