namespace Assay.Xml;

/// <summary>The prefixes in force at a point of a document.</summary>
internal sealed class NamespaceScope
{
    private readonly Dictionary<string, string> _bound = new() { ["xml"] = Namespaces.Xml };
    private readonly List<Shadowed> _undo = [];

    public string Default { get; private set; } = "";

    /// <summary>A point to come back to with <see cref="Restore"/>.</summary>
    public int Mark => _undo.Count;

    public IReadOnlyDictionary<string, string> Bindings => _bound;

    public string? Find(string prefix) => prefix.Length == 0 ? Default : _bound.GetValueOrDefault(prefix);

    public void Declare(string prefix, string uri)
    {
        _undo.Add(new Shadowed(prefix, _bound.GetValueOrDefault(prefix)));
        Set(prefix, uri);
    }

    public void Restore(int mark)
    {
        while (_undo.Count > mark)
        {
            Set(_undo[^1].Prefix, _undo[^1].Uri);
            _undo.RemoveAt(_undo.Count - 1);
        }
    }

    private void Set(string prefix, string? uri)
    {
        if (uri is null)
            _bound.Remove(prefix);
        else
            _bound[prefix] = uri;
        if (prefix.Length == 0)
            Default = uri ?? "";
    }

    private sealed record Shadowed(string Prefix, string? Uri);
}
