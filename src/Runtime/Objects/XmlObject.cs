using Assay.Input;

namespace Assay.Xml;

/// <summary>The base of every generated class: an element that can read and write itself without reflection.</summary>
public abstract class XmlObject : IXmlElement
{
    private SourceText? _source;
    private QualifiedName? _name;
    private Extras? _extras;
    private (int Line, int Column) _position;

    /// <summary>The element's name. Set it only where a member takes elements of several names that share this class.</summary>
    /// <value>Null for a new object of a type that no single element has.</value>
    public QualifiedName? ElementName { get => _name ?? DefaultElementName; set => _name = value; }

    /// <summary>Where the element starts in the document that it was loaded from, counting from 1; null for a new object.</summary>
    public (int Line, int Column)? SourcePosition => _position.Line > 0 ? _position : _source?.PositionOf(SourceOffset);

    /// <summary>
    /// Attributes that no property holds: namespace declarations, schema locations, those that a wildcard admits,
    /// and unknown or invalid ones. They are saved as they are, unless a property has since been set.
    /// </summary>
    public IDictionary<QualifiedName, string> OtherAttributes => Extra.Attributes ??= [];

    /// <summary>Whether the element says <c>xsi:nil="true"</c>. Its children are then not saved.</summary>
    public bool IsNil
    {
        get => _extras?.IsNil == true;
        set
        {
            if (value != IsNil)
                Extra.IsNil = value;
        }
    }

    internal int SourceOffset { get; private set; }

    internal Dictionary<QualifiedName, string>? KeptAttributes => _extras?.Attributes;

    /// <summary>Whether it was loaded with an <c>xsi:type</c> other than its element's own.</summary>
    internal bool WasRetyped => _extras?.WasRetyped == true;

    internal QualifiedName? SchemaTypeName => TypeName;

    /// <summary>The global element that this class stands for, if there is just one.</summary>
    protected virtual QualifiedName? DefaultElementName => null;

    /// <summary>The name for <c>xsi:type</c>; null for an anonymous type.</summary>
    protected virtual QualifiedName? TypeName => null;

    /// <summary>The version of the format that the object was loaded as; null for a new object.</summary>
    protected string? LoadedVersion => _source?.SchemaVersion;

    private Extras Extra => _extras ??= new Extras();

    /// <summary>False if an attribute or a child of this name was missing or invalid, so that its property means nothing.</summary>
    internal bool IsSound(string member) => _extras?.Faults?.ContainsKey(member) != true;

    /// <summary>The offsets of the faults that <see cref="IsSound"/> knows.</summary>
    internal HashSet<int>? FaultsOf(string member) => _extras?.Faults?.GetValueOrDefault(member);

    internal void MarkFaulty(string member, int offset)
    {
        var faults = Extra.Faults ??= [];
        if (!faults.TryGetValue(member, out var offsets))
            faults[member] = offsets = [];
        offsets.Add(offset);
    }

    internal void Attach(SourceText source, int offset, (int Line, int Column) position, QualifiedName name, bool isNil, bool isRetyped)
    {
        (_source, SourceOffset, _position, _name) = (source, offset, position, name);
        if (isNil || isRetyped)
            (Extra.IsNil, Extra.WasRetyped) = (isNil, isRetyped);
    }

    internal void KeepAttribute(QualifiedName name, string value) => (Extra.Attributes ??= [])[name] = value;

    /// <summary>An object to hold a child that the schema does not know, if this class keeps such children.</summary>
    internal virtual XmlObject? CreateStandIn() => null;

    internal bool AcceptAttribute(ObjectReader reader, string name) => ReadAttribute(name, reader);

    internal void AcceptChild(ObjectReader reader) => ReadChild(reader.Slot, reader);

    internal void AcceptValue(ObjectReader reader) => ReadValue(reader);

    internal void AcceptText(string text) => ReadText(text);

    internal void EmitAttributes(ObjectWriter writer) => WriteAttributes(writer);

    internal void EmitContent(ObjectWriter writer) => WriteContent(writer);

    /// <summary>Remembers that a child came next, where the schema allows any order.</summary>
    protected void NoteOrder(int slot) => (Extra.Order ??= []).Add(slot);

    /// <summary>The slots from 0: those that were loaded in their order, then the others.</summary>
    protected IEnumerable<int> SlotsInOrder(int count) => (_extras?.Order ?? []).Union(Enumerable.Range(0, count));

    /// <summary>Takes a valid attribute. False if no property holds it.</summary>
    protected virtual bool ReadAttribute(string name, ObjectReader reader) => false;

    /// <summary>Takes a child that has ended. The slot says which part of the content model it matched; -1 for none.</summary>
    protected virtual void ReadChild(int slot, ObjectReader reader)
    {
    }

    /// <summary>Takes the element's valid simple content.</summary>
    protected virtual void ReadValue(ObjectReader reader)
    {
    }

    /// <summary>Takes text between the children of mixed content.</summary>
    protected virtual void ReadText(string text)
    {
    }

    /// <summary>Writes the attributes that properties hold.</summary>
    protected virtual void WriteAttributes(ObjectWriter writer)
    {
    }

    /// <summary>Writes the children or the value.</summary>
    protected virtual void WriteContent(ObjectWriter writer)
    {
    }

    // What few objects have, kept out of the many.
    private sealed class Extras
    {
        public Dictionary<QualifiedName, string>? Attributes { get; set; }

        public Dictionary<string, HashSet<int>>? Faults { get; set; }

        public List<int>? Order { get; set; }

        public bool IsNil { get; set; }

        public bool WasRetyped { get; set; }
    }
}

/// <summary>The base of a generated choice. Each alternative is a sealed record, so a <c>switch</c> tells them apart.</summary>
public abstract record XmlChoice
{
    internal void Emit(ObjectWriter writer) => Write(writer);

    /// <summary>Writes the alternative's element or text.</summary>
    protected abstract void Write(ObjectWriter writer);
}
