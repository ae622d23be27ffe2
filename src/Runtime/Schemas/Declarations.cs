using System.Text;
using Assay.Datatypes;
using Assay.Xml;

namespace Assay.Schemas;

internal sealed class ElementDeclaration
{
    private readonly ModelRecord _record;

    public ElementDeclaration(SchemaView view, int id)
    {
        (View, Id, _record) = (view, id, view.Model[id]);
        Name = view.Model.ToName(_record.Name);
        IsGlobal = _record.Kind == "element";
        IsAbstract = _record.Has("abstract");
        IsNillable = _record.Has("nillable");
        Default = DefaultValue.Read(_record);
        HasSubstitutes = _record.Has("substitute");
        Constraints = _record.Has("constraint") ? _record.Texts("constraint").ConvertAll(view.Get<IdentityConstraint>) : null;
    }

    public SchemaView View { get; }

    public int Id { get; }

    public QualifiedName Name { get; }

    public bool IsGlobal { get; }

    public bool IsAbstract { get; }

    public bool IsNillable { get; }

    public bool HasSubstitutes { get; }

    public DefaultValue? Default { get; }

    public List<IdentityConstraint>? Constraints { get; }

    public int Versions => _record.Versions;

    public Derivation Blocks => (Derivation)(_record.Number("block") ?? 0);

    public SchemaType Type => field ??= View.Get<SchemaType>(_record.Text("type")!);

    /// <summary>The members of its substitution group, at any depth, that it does not block.</summary>
    public Dictionary<QualifiedName, ElementDeclaration> Substitutes => field ??= ReadSubstitutes();

    private Dictionary<QualifiedName, ElementDeclaration> ReadSubstitutes()
    {
        var substitutes = new Dictionary<QualifiedName, ElementDeclaration>();
        foreach (var member in _record.Texts("substitute").ConvertAll(View.Get<ElementDeclaration>))
        {
            if (View.Has(member.Id))
                substitutes[member.Name] = member;
        }
        return substitutes;
    }
}

internal sealed class AttributeDeclaration
{
    private readonly SchemaView _view;
    private readonly ModelRecord _record;

    public AttributeDeclaration(SchemaView view, ModelRecord record)
    {
        (_view, _record) = (view, record);
        Name = view.Model.ToName(record.Name);
        Key = record.Text("as") ?? Name.ToString();
        IsRequired = record.Has("required");
        Default = DefaultValue.Read(record);
    }

    public QualifiedName Name { get; }

    /// <summary>What generated readers know it by.</summary>
    public string Key { get; }

    public bool IsRequired { get; }

    public DefaultValue? Default { get; }

    public SimpleType Type => field ??= _view.Get<SimpleType>(_record.Text("type")!);
}

/// <summary>A declaration's default or fixed value.</summary>
internal sealed class DefaultValue(ModelRecord record, string text, bool isFixed)
{
    public string Text => text;

    public bool IsFixed => isFixed;

    public byte[] Utf8 => field ??= Encoding.UTF8.GetBytes(text);

    public static DefaultValue? Read(ModelRecord record) =>
        record.Text("fixed") is { } fixedText ? new DefaultValue(record, fixedText, true)
        : record.Text("default") is { } text ? new DefaultValue(record, text, false) : null;

    /// <summary>A context with the schema's prefixes, which the value uses in place of the document's.</summary>
    public ValueContext Context => new(Scope);

    private NamespaceScope Scope => field ??= SimpleTypeReader.Scope(record);

    public bool Admits(SimpleType type, ReadOnlySpan<byte> value, ValueContext context) =>
        !isFixed || (!record.Has("xmlns") && value.SequenceEqual(Utf8)) || type.Key(value, context) == type.Key(Utf8, Context);
}

internal enum Processing
{
    Strict,
    Lax,
    Skip,
}

internal sealed class Wildcard
{
    private readonly List<string> _namespaces = [];
    private readonly bool _excludes = true;

    public Wildcard(Processing processing) => Processing = processing;

    public Wildcard(SchemaModel model, ModelRecord record)
    {
        _namespaces = record.Texts("namespace").ConvertAll(model.Namespace);
        _excludes = record.Has("not");
        Processing = record.Has("lax") ? Processing.Lax : record.Has("skip") ? Processing.Skip : Processing.Strict;
    }

    public Processing Processing { get; }

    public bool Admits(QualifiedName name) => _namespaces.Contains(name.Namespace) != _excludes;

    public override string ToString() => _excludes
        ? _namespaces.Count == 0 ? "any element" : "an element of another namespace"
        : $"an element of {Wording.List(_namespaces.ConvertAll(Describe), "or")}";

    public static string Describe(string namespaceUri) => namespaceUri.Length == 0 ? "no namespace" : $"namespace `{Wording.Clip(namespaceUri, 120)}`";
}
