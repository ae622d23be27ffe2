namespace Assay.Characterisation;

/// <summary>One image, page, frame, recording or text of a file.</summary>
public sealed class ExtractedObject
{
    internal ExtractedObject(string type, IReadOnlyList<ExtractedProperty> properties, Content? content, IReadOnlyList<RelatedValues> sets) =>
        (Type, Properties, Content, Sets) = (type, properties, content, sets);

    /// <summary><c>image</c>, <c>audio</c>, <c>text</c>, <c>object</c> or <c>other</c>.</summary>
    public string Type { get; }

    /// <summary>In the order in which they were first read. Each name occurs once.</summary>
    public IReadOnlyList<ExtractedProperty> Properties { get; }

    internal Content? Content { get; }

    internal IReadOnlyList<RelatedValues> Sets { get; }

    /// <summary>The property of this name; null if there is none.</summary>
    public ExtractedProperty? Find(string name) => Properties.FirstOrDefault(property => property.Name == name);

    internal string? ValueOf(string name) => Find(name)?.Values is [var first, ..] ? first : null;
}

/// <summary>A named characteristic of an object, such as <c>imageWidth</c>.</summary>
public sealed class ExtractedProperty
{
    internal ExtractedProperty(string name, string id) => (Name, Id) = (name, id);

    /// <summary>Its name in a name library.</summary>
    public string Name { get; }

    /// <summary>Its distinct values. Numbers are decimal, and a list of them is joined by spaces.</summary>
    public IReadOnlyList<string> Values => field ??= Entries.ConvertAll(entry => entry.Text);

    internal string Id { get; }

    internal List<PropertyValue> Entries { get; } = [];
}

/// <summary>XCDL's <c>valueSet</c>.</summary>
internal sealed class PropertyValue(ExtractedProperty property, string text, ValueKind kind)
{
    public ExtractedProperty Property => property;

    public string Text => text;

    public ValueKind Kind => kind;

    public List<RelatedValues> Sets { get; } = [];
}

/// <summary>XCDL's <c>propertySet</c>: values that belong together, and the ranges of the content that they apply to, with both ends included.</summary>
internal sealed class RelatedValues
{
    public RelatedValues(IEnumerable<PropertyValue> members, IReadOnlyList<(long Begin, long End)> ranges)
    {
        (Members, Ranges) = ([.. members.Distinct()], ranges);
        Members.ForEach(member => member.Sets.Add(this));
    }

    public List<PropertyValue> Members { get; }

    public IReadOnlyList<(long Begin, long End)> Ranges { get; }
}

/// <summary>XCDL's <c>normData</c>.</summary>
/// <param name="bytes">For text, its UTF-8.</param>
/// <param name="offset">Where it starts in the file.</param>
internal sealed class Content(Blob bytes, long offset)
{
    public Blob Bytes => bytes;

    public long Offset => offset;

    /// <summary>Null unless it is text.</summary>
    public string? Text { get; private init; }

    /// <summary>Null until it has been decoded to its end, or has failed to.</summary>
    public bool? IsSound { get; set; }

    public static Content Of(string text) => new(Value.Of(text).Bytes, 0) { Text = text, IsSound = true };
}
