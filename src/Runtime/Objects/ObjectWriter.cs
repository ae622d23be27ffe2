using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Xml;
using System.Xml.Linq;
using Assay.Values;

namespace Assay.Xml;

/// <summary>What generated code writes its members to. A member that is null is left out.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ObjectWriter
{
    private const int MaxIndent = 40;

    private readonly XmlWriter _output;
    private readonly StartTag _tag;
    private readonly bool _indent;
    private int _depth;
    private bool _hasChildren;
    private bool _keepsText;

    internal ObjectWriter(XmlWriter output, bool indent) => (_output, _tag, _indent) = (output, new StartTag(output), indent);

    /// <summary>Adds an attribute to the element being written.</summary>
    public void Attribute(QualifiedName name, string? value)
    {
        if (value is not null)
            _tag.Add(name, value);
    }

    /// <summary>A qualified name as a value. Its prefix is declared on the element that the value goes into.</summary>
    public string Name(QualifiedName name) => _tag.Spell(name);

    /// <summary>Writes a child that has only a value.</summary>
    public void Element(QualifiedName name, string? value)
    {
        if (value is null)
            return;
        var outer = Open(name);
        Text(value);
        Close(outer);
    }

    /// <summary>Writes a child that has only a value, or is nil.</summary>
    public void Element<T>(QualifiedName name, Nillable<T> value, Func<T, string> format)
    {
        string? text = value.IsNil ? null : format(value.Value);
        var outer = Open(name);
        if (text is null)
            _tag.Add(new QualifiedName(Namespaces.Xsi, "nil"), "true");
        else
            Text(text);
        Close(outer);
    }

    /// <summary>Writes a child under a given name.</summary>
    /// <param name="name">The element's name.</param>
    /// <param name="child">Its object.</param>
    /// <param name="declaredType">The element's type, if others derive from it; an object of one of those gets <c>xsi:type</c>.</param>
    public void Element(QualifiedName name, XmlObject? child, QualifiedName? declaredType = null)
    {
        if (child is not null)
            Write(name, child, declaredType is not null && child.SchemaTypeName != declaredType);
    }

    /// <summary>Writes a child under its own <see cref="XmlObject.ElementName"/> or, if it has none, under that of the head of its substitution group.</summary>
    public void Member(IXmlElement? member, QualifiedName? head = null, QualifiedName? headType = null)
    {
        if (member is not XmlObject child)
            return;
        if (child.ElementName is { } name)
            Write(name, child, child.WasRetyped);
        else
            Element(head ?? throw new InvalidOperationException($"This {child.GetType().Name} needs an ElementName."), child, headType);
    }

    /// <summary>Writes an alternative of a choice.</summary>
    public void Choice(XmlChoice? choice) => choice?.Emit(this);

    /// <summary>Writes a child that is held as XML, under <paramref name="name"/> if one is given.</summary>
    public void Xml(XElement? element, QualifiedName? name = null)
    {
        if (element is null)
            return;
        if (name is not null && (element.Name.LocalName != name.LocalName || element.Name.NamespaceName != name.Namespace))
            element = new XElement(element) { Name = XName.Get(name.LocalName, name.Namespace) };
        BeforeChild();
        element.WriteTo(_output);
    }

    /// <summary>Says that the element has mixed content, so that no indentation is added inside it.</summary>
    public void BeginMixed() => _keepsText = true;

    /// <summary>Writes text.</summary>
    public void Text(string? text) => WriteText(text, asCData: false);

    /// <summary>Writes text as a CDATA section, where that can hold it.</summary>
    public void CData(string? text) => WriteText(text, asCData: text?.Contains('\r') == false);

    private void WriteText(string? text, bool asCData)
    {
        if (string.IsNullOrEmpty(text))
            return;
        _tag.Flush();
        _keepsText = true;
        if (asCData)
            _output.WriteCData(text);
        else
            _output.WriteString(text);
    }

    private void Write(QualifiedName name, XmlObject child, bool statesType)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw new InvalidOperationException("The objects are nested too deeply to be written, or one contains itself.");

        var outer = Open(name);
        var kept = child.KeptAttributes ?? [];
        foreach (var (attribute, value) in kept.Where(pair => pair.Key.Namespace == Namespaces.Xmlns))
            _tag.Declare(attribute.LocalName == "xmlns" ? "" : attribute.LocalName, value);
        if (statesType && child.SchemaTypeName is { } type)
            _tag.Add(new QualifiedName(Namespaces.Xsi, "type"), _tag.SpellType(type));
        if (child.IsNil)
            _tag.Add(new QualifiedName(Namespaces.Xsi, "nil"), "true");
        child.EmitAttributes(this);
        foreach (var (attribute, value) in kept.Where(pair => pair.Key.Namespace != Namespaces.Xmlns))
            _tag.Add(attribute, value);

        if (!child.IsNil)
            child.EmitContent(this);
        Close(outer);
    }

    private void BeforeChild()
    {
        _tag.Flush(keepSpelt: true);
        NewLine();
        _hasChildren = true;
    }

    private bool Open(QualifiedName name)
    {
        BeforeChild();
        _tag.Begin(name);
        (_hasChildren, _depth) = (false, _depth + 1);
        return _keepsText;
    }

    private void Close(bool outerKeepsText)
    {
        _tag.Flush();
        _depth--;
        if (_hasChildren)
            NewLine();
        _tag.End();
        (_hasChildren, _keepsText) = (true, outerKeepsText);
    }

    private void NewLine()
    {
        if (_indent && !_keepsText)
            _output.WriteWhitespace("\n" + new string(' ', 2 * Math.Min(_depth, MaxIndent)));
    }
}

/// <summary>An object that is an element. The members of a substitution group share an interface derived from this.</summary>
public interface IXmlElement
{
    /// <inheritdoc cref="XmlObject.ElementName"/>
    QualifiedName? ElementName { get; }
}
