using System.ComponentModel;
using System.Xml;
using System.Xml.Linq;
using Assay.Checking;
using Assay.Datatypes;
using Assay.Input;
using Assay.Schemas;
using Assay.Values;

namespace Assay.Xml;

/// <summary>Gives generated code the child or the value that the validator has just checked.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class ObjectReader
{
    private readonly SchemaView _schema;
    private readonly SourceText _source;
    private readonly ValueContext _context;
    private readonly SourceValue _value;
    private readonly bool _detach;
    private Frame _element = null!;
    private Place _markup;

    internal ObjectReader(SchemaView schema, SourceText source, SourceValue value, ValueContext context, bool detach) =>
        (_schema, _source, _value, _context, _detach) = (schema, source, value, context, detach);

    /// <summary>The child's object, if it has one.</summary>
    public XmlObject? Child => _element.Object;

    internal int Slot => _element.Slot;

    /// <summary>The child's object, which its slot says is a <typeparamref name="T"/>.</summary>
    public T Object<T>()
        where T : class => _element.Object as T ?? Fail<T>("cannot be loaded here");

    /// <summary>The child's value, unless it is nil.</summary>
    public Nillable<T> Nillable<T>(Func<ObjectReader, T> read) => _element.IsNil ? default : new Nillable<T>(read(this));

    /// <summary>The child as XML, with the namespace declarations that are in force there.</summary>
    public XElement Xml()
    {
        var table = new System.Xml.NameTable();
        var prefixes = new XmlNamespaceManager(table);
        var bindings = _context.Scope.Bindings.Where(binding => binding.Key != "xml").ToList();
        foreach (var (prefix, uri) in bindings)
            prefixes.AddNamespace(prefix, uri);

        try
        {
            string markup = System.Text.Encoding.UTF8.GetString(_source.Parsed.Span.Slice(_markup.Offset, _markup.Length));
            using var reader = XmlReader.Create(new StringReader(markup), null, new XmlParserContext(table, prefixes, null, XmlSpace.None));
            var element = XElement.Load(reader, LoadOptions.PreserveWhitespace);

            // Values may be qualified names, so declarations that no name uses still matter.
            foreach (var (prefix, uri) in bindings)
                element.SetAttributeValue(prefix.Length == 0 ? "xmlns" : XNamespace.Xmlns + prefix, uri);
            return element;
        }
        catch (XmlException)
        {
            return Fail<XElement>("cannot be loaded as XML");
        }
    }

    internal void BeginElement(Frame element, Place markup) => (_element, _markup) = (element, markup);
}
