using Assay.Automata;
using Assay.Datatypes;
using Assay.Xml;

namespace Assay.Schemas;

/// <summary>One version of a schema. It makes components from the model's lines on first use, and is shared between threads.</summary>
internal sealed class SchemaView(SchemaModel model, int version)
{
    private readonly object?[] _components = new object?[model.Count];

    public SchemaModel Model => model;

    public int Version => version;

    /// <summary>This version as a set.</summary>
    public int Bit => 1 << version;

    public TermTable Terms { get; } = new();

    public T Get<T>(int id)
        where T : class => (T)(_components[id] ?? Make(id));

    public T Get<T>(string id)
        where T : class => Get<T>(ModelRecord.ToNumber(id));

    public ElementDeclaration? FindElement(QualifiedName name) =>
        model.GlobalElements.TryGetValue(name, out int id) && Has(id) ? Get<ElementDeclaration>(id) : null;

    public AttributeDeclaration? FindAttribute(QualifiedName name) =>
        model.GlobalAttributes.TryGetValue(name, out int id) ? Get<AttributeDeclaration>(id) : null;

    public SchemaType? FindType(QualifiedName name) =>
        name.Namespace == Namespaces.Xsd && Builtin(name.LocalName) is { } builtin ? builtin
        : model.NamedTypes.TryGetValue(name, out int id) ? Get<SchemaType>(id) : null;

    public bool Has(int id) => (model[id].Versions & Bit) != 0;

    /// <summary>The term for a particle, written <c>line,min,max,slot</c>; null if this version lacks its element.</summary>
    public Term? ToTerm(string particle)
    {
        string[] parts = particle.Split(',');
        int id = ModelRecord.ToNumber(parts[0]), slot = Part(3, 0);
        if (!Has(id))
            return null;
        lock (Terms.Gate)
        {
            var term = Get<object>(id) switch
            {
                ElementDeclaration element => Terms.Leaf(new Particle(element, null, slot)),
                Wildcard wildcard => Terms.Leaf(new Particle(null, wildcard, slot)),
                var group => (Term)group,
            };
            return Terms.Repeat(term, Part(1, 1), Part(2, 1));
        }

        int Part(int index, int usual) => index < parts.Length ? ModelRecord.ToNumber(parts[index]) : usual;
    }

    private static SchemaType? Builtin(string name) => name == "anyType" ? ComplexType.AnyType : Builtins.Find(name);

    private object Make(int id)
    {
        var record = model[id];
        lock (Terms.Gate)
        {
            return _components[id] ??= record.Kind switch
            {
                "element" or "local-element" => new ElementDeclaration(this, id),
                "attribute" or "local-attribute" => new AttributeDeclaration(this, record),
                "complex" => new ComplexType(this, id),
                "simple" => SimpleTypeReader.Read(this, record),
                "builtin" => Builtin(record.Name)!,
                "any" => new Wildcard(model, record),
                "key" or "unique" or "keyref" => new IdentityConstraint(this, record),
                _ => Group(record),
            };
        }
    }

    private Term Group(ModelRecord record)
    {
        var items = new List<Term>();
        foreach (string item in record.Texts("item", Bit))
        {
            if (ToTerm(item) is { } term)
                items.Add(term);
        }
        return record.Kind switch
        {
            "all" => Terms.All(items),

            // A choice written without branches matches nothing; one that this version has emptied is no obstacle.
            "choice" when items.Count > 0 || !record.Has("item") => Terms.Choice(items),
            _ => Terms.Sequence(items),
        };
    }
}
