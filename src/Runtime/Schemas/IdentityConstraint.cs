using Assay.Xml;

namespace Assay.Schemas;

/// <summary>An <c>xs:key</c>, <c>xs:unique</c> or <c>xs:keyref</c>.</summary>
internal sealed class IdentityConstraint
{
    public IdentityConstraint(SchemaView view, ModelRecord record)
    {
        var scope = SimpleTypeReader.Scope(record);
        Name = view.Model.ToName(record.Name).LocalName;
        IsKey = record.Kind == "key";
        IsReferred = record.Has("referred");
        Refers = record.Text("refer") is { } id ? view.Get<IdentityConstraint>(id) : null;
        Selector = new NodePaths(record.Text("selector")!, scope);
        Fields = record.Texts("field").ConvertAll(text => new NodePaths(text, scope));
    }

    public string Name { get; }

    public bool IsKey { get; }

    /// <summary>Whether a keyref needs its values.</summary>
    public bool IsReferred { get; }

    public IdentityConstraint? Refers { get; }

    public NodePaths Selector { get; }

    public List<NodePaths> Fields { get; }
}

/// <summary>The small part of XPath that selectors and fields use: alternatives of <c>.//a/b/@c</c>.</summary>
internal sealed class NodePaths
{
    private readonly List<Path> _paths = [];

    public NodePaths(string text, NamespaceScope scope)
    {
        Text = text;
        foreach (string alternative in string.Concat(text.Split()).Replace("child::", "").Replace("attribute::", "@").Split('|'))
        {
            bool anyDepth = alternative.StartsWith(".//", StringComparison.Ordinal);
            var steps = alternative[(anyDepth ? 3 : 0)..].Split('/').Where(step => step != ".").ToList();
            var attribute = steps is [.., ['@', .. var last]] ? NameTest.Parse(last, scope) : null;
            _paths.Add(new Path(anyDepth, [.. steps.SkipLast(attribute is null ? 0 : 1).Select(step => NameTest.Parse(step, scope))], attribute));
        }
        HasAttributes = _paths.Exists(path => path.Attribute is not null);
    }

    public string Text { get; }

    public bool HasAttributes { get; }

    /// <summary>Whether it selects an element, or that element's attribute, given the names from below the context down to the element.</summary>
    public bool Selects(ReadOnlySpan<QualifiedName> elements, QualifiedName? attribute = null)
    {
        foreach (var path in _paths)
        {
            int skipped = elements.Length - path.Steps.Length;
            bool matches = (path.AnyDepth ? skipped >= 0 : skipped == 0) && (attribute is null ? path.Attribute is null : path.Attribute?.Matches(attribute) == true);
            for (int i = 0; matches && i < path.Steps.Length; i++)
                matches = path.Steps[i].Matches(elements[skipped + i]);
            if (matches)
                return true;
        }
        return false;
    }

    private sealed record Path(bool AnyDepth, NameTest[] Steps, NameTest? Attribute);

    private sealed record NameTest(string? Namespace, string? LocalName)
    {
        public static NameTest Parse(string text, NamespaceScope scope)
        {
            int colon = text.IndexOf(':');
            string local = text[(colon + 1)..];
            return new NameTest(colon > 0 ? scope.Find(text[..colon]) : local == "*" ? null : "", local == "*" ? null : local);
        }

        public bool Matches(QualifiedName name) => (LocalName is null || LocalName == name.LocalName) && (Namespace is null || Namespace == name.Namespace);
    }
}
