namespace Assay.Xml;

/// <summary>The base of every generated class: an element that can read and write itself without reflection.</summary>
public abstract class XmlObject : IXmlElement
{
    private Provenance? _provenance;

    // A line and a column or, while the text is kept, an offset and 0.
    private int _lineOrOffset, _column;

    /// <summary>The element's name. Set it only where a member takes elements of several names that share this class.</summary>
    /// <value>Null for a new object of a type that no single element has.</value>
    public QualifiedName? ElementName { get => _provenance?.Name ?? DefaultElementName; set => Extra.Rename(value); }

    /// <summary>Where the element starts in the document that it was loaded from, counting from 1; null for a new object.</summary>
    public (int Line, int Column)? SourcePosition => _column > 0 ? (_lineOrOffset, _column) : _provenance?.Source?.PositionOf(SourceOffset);

    /// <summary>
    /// Attributes that no property holds: namespace declarations, schema locations, those that a wildcard admits,
    /// and unknown or invalid ones. They are saved as they are, unless a property has since been set.
    /// </summary>
    public IDictionary<QualifiedName, string> OtherAttributes => Extra.Attributes ??= [];

    /// <summary>Whether the element says <c>xsi:nil="true"</c>. Its children are then not saved.</summary>
    public bool IsNil
    {
        get => KnownExtras?.IsNil == true;
        set
        {
            if (value != IsNil)
                Extra.IsNil = value;
        }
    }

    internal int SourceOffset => _column > 0 ? 0 : _lineOrOffset;

    internal Dictionary<QualifiedName, string>? KeptAttributes => KnownExtras?.Attributes;

    /// <summary>Whether it was loaded with an <c>xsi:type</c> other than its element's own.</summary>
    internal bool WasRetyped => KnownExtras?.WasRetyped == true;

    internal QualifiedName? SchemaTypeName => TypeName;

    /// <summary>The global element that this class stands for, if there is just one.</summary>
    protected virtual QualifiedName? DefaultElementName => null;

    /// <summary>The name for <c>xsi:type</c>; null for an anonymous type.</summary>
    protected virtual QualifiedName? TypeName => null;

    /// <summary>The version of the format that the object was loaded as; null for a new object.</summary>
    protected string? LoadedVersion => _provenance?.Source?.SchemaVersion;

    private Extras? KnownExtras => _provenance as Extras;

    private Extras Extra => KnownExtras ?? (Extras)(_provenance = new Extras(_provenance));

    /// <summary>False if an attribute or a child of this name was missing or invalid, so that its property means nothing.</summary>
    internal bool IsSound(string member) => KnownExtras?.Faults?.ContainsKey(member) != true;

    /// <summary>The offsets of the faults that <see cref="IsSound"/> knows.</summary>
    internal HashSet<int>? FaultsOf(string member) => KnownExtras?.Faults?.GetValueOrDefault(member);

    internal void MarkFaulty(string member, int offset)
    {
        var faults = Extra.Faults ??= [];
        if (!faults.TryGetValue(member, out var offsets))
            faults[member] = offsets = [];
        offsets.Add(offset);
    }

    internal void Attach(Provenance provenance, (int LineOrOffset, int Column) position, bool isNil, bool isRetyped)
    {
        // A partial class's constructor may have set something already.
        if (KnownExtras is { } extras)
            extras.Adopt(provenance);
        else
            _provenance = provenance;
        (_lineOrOffset, _column) = position;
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
    protected IEnumerable<int> SlotsInOrder(int count) => (KnownExtras?.Order ?? []).Union(Enumerable.Range(0, count));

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
}

/// <summary>The base of a generated choice. Each alternative is a sealed record, so a <c>switch</c> tells them apart.</summary>
public abstract record XmlChoice
{
    internal void Emit(ObjectWriter writer) => Write(writer);

    /// <summary>Writes the alternative's element or text.</summary>
    protected abstract void Write(ObjectWriter writer);
}
