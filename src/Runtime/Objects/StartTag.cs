using System.Xml;

namespace Assay.Xml;

/// <summary>Holds a start tag back until all its attributes are known, because their values can add namespace declarations to it.</summary>
internal sealed class StartTag(XmlWriter output)
{
    private readonly NamespaceScope _scope = new();
    private readonly List<int> _marks = [];
    private readonly Dictionary<QualifiedName, string> _attributes = [];
    private readonly Dictionary<string, string> _declarations = [];

    // Declarations for a value that has been spelt, but not yet placed.
    private readonly Dictionary<string, string> _spelt = [];
    private QualifiedName? _name;

    public void Begin(QualifiedName name)
    {
        _name = name;
        _marks.Add(_scope.Mark);
        TakeSpelt();
    }

    public void Declare(string prefix, string uri)
    {
        if (_scope.Find(prefix) == uri)
            return;
        _declarations[prefix] = uri;
        _scope.Declare(prefix, uri);
    }

    /// <summary>Adds an attribute, unless the tag has one of that name.</summary>
    public void Add(QualifiedName name, string value)
    {
        TakeSpelt();
        _attributes.TryAdd(name, value);
    }

    public string Spell(QualifiedName name)
    {
        string prefix = name.Namespace.Length == 0 ? "" : FindPrefix(name.Namespace) ?? _spelt.FirstOrDefault(pair => pair.Value == name.Namespace).Key ?? NewPrefix(name.Namespace);
        _spelt[prefix] = name.Namespace;
        return prefix.Length == 0 ? name.LocalName : $"{prefix}:{name.LocalName}";
    }

    /// <summary>Spells the open element's own type, which needs no prefix if both are in the default namespace.</summary>
    public string SpellType(QualifiedName type) => type.Namespace == _scope.Default && type.Namespace == _name!.Namespace ? type.LocalName : Spell(type);

    /// <param name="keepSpelt">Whether a value that has been spelt belongs to the next child, and not to this element.</param>
    public void Flush(bool keepSpelt = false)
    {
        if (_name is not { } name)
            return;
        if (!keepSpelt)
            TakeSpelt();
        _name = null;

        if (_scope.Default != name.Namespace && (name.Namespace.Length == 0 || (FindPrefix(name.Namespace) is null && !_declarations.ContainsKey(""))))
            Declare("", name.Namespace);
        string elementPrefix = _scope.Default == name.Namespace ? "" : PrefixFor(name.Namespace);
        var attributes = _attributes.Select(pair => (Prefix: pair.Key.Namespace.Length == 0 ? "" : PrefixFor(pair.Key.Namespace), Name: pair.Key, pair.Value)).ToList();

        output.WriteStartElement(elementPrefix, name.LocalName, name.Namespace);
        foreach (var (prefix, uri) in _declarations)
            output.WriteAttributeString(prefix.Length == 0 ? null : "xmlns", prefix.Length == 0 ? "xmlns" : prefix, Namespaces.Xmlns, uri);
        foreach (var attribute in attributes)
            output.WriteAttributeString(attribute.Prefix, attribute.Name.LocalName, attribute.Name.Namespace, attribute.Value);
        _declarations.Clear();
        _attributes.Clear();
    }

    public void End()
    {
        output.WriteEndElement();
        _scope.Restore(_marks[^1]);
        _marks.RemoveAt(_marks.Count - 1);
    }

    private void TakeSpelt()
    {
        foreach (var (prefix, uri) in _spelt)
        {
            Declare(prefix, uri);

            // A name without a prefix needs the default namespace to stay empty, so the element must not claim it.
            if (prefix.Length == 0 && _name?.Namespace.Length > 0)
                _declarations[prefix] = uri;
        }
        _spelt.Clear();
    }

    private string? FindPrefix(string uri) => _scope.Bindings.FirstOrDefault(pair => pair.Value == uri && pair.Key.Length > 0).Key;

    private string PrefixFor(string uri)
    {
        string prefix = FindPrefix(uri) ?? NewPrefix(uri);
        Declare(prefix, uri);
        return prefix;
    }

    private string NewPrefix(string uri)
    {
        string prefix = uri == Namespaces.Xsi ? "xsi" : "ns1";
        for (int number = 2; _scope.Find(prefix) is not null || _spelt.ContainsKey(prefix); number++)
            prefix = $"ns{number}";
        return prefix;
    }
}
