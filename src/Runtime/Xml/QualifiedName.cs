namespace Assay.Xml;

/// <summary>The name of an element, attribute or type: a namespace and a local name.</summary>
public sealed class QualifiedName : IEquatable<QualifiedName>
{
    private readonly int _hash;

    /// <summary>Makes a name.</summary>
    /// <param name="namespaceUri">Empty for no namespace.</param>
    /// <param name="localName">The name without a prefix.</param>
    /// <exception cref="ArgumentNullException">Either argument is null.</exception>
    public QualifiedName(string namespaceUri, string localName)
    {
        ArgumentNullException.ThrowIfNull(namespaceUri);
        ArgumentNullException.ThrowIfNull(localName);
        Namespace = namespaceUri;
        LocalName = localName;
        _hash = localName.GetHashCode() + namespaceUri.Length;
    }

    /// <summary>The namespace; empty for none.</summary>
    public string Namespace { get; }

    /// <summary>The name without a prefix.</summary>
    public string LocalName { get; }

    /// <summary>Reads <c>{namespace}name</c>, or <c>name</c> for no namespace.</summary>
    public static implicit operator QualifiedName(string name) => FromString(name);

    /// <summary>Reads <c>{namespace}name</c>, or <c>name</c> for no namespace.</summary>
    /// <exception cref="ArgumentNullException"><paramref name="name"/> is null.</exception>
    public static QualifiedName FromString(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return name.StartsWith('{') && name.LastIndexOf('}') is > 0 and var end ? new(name[1..end], name[(end + 1)..]) : new("", name);
    }

    /// <summary>Whether both parts are equal.</summary>
    public static bool operator ==(QualifiedName? left, QualifiedName? right) => left is null ? right is null : left.Equals(right);

    /// <summary>Whether either part differs.</summary>
    public static bool operator !=(QualifiedName? left, QualifiedName? right) => !(left == right);

    /// <inheritdoc/>
    public bool Equals(QualifiedName? other) =>
        other is not null && _hash == other._hash && LocalName == other.LocalName && Namespace == other.Namespace;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as QualifiedName);

    /// <inheritdoc/>
    public override int GetHashCode() => _hash;

    /// <summary><c>{namespace}name</c>, or <c>name</c> for no namespace.</summary>
    public override string ToString() => Namespace.Length == 0 ? LocalName : $"{{{Namespace}}}{LocalName}";
}

internal static class Namespaces
{
    public const string Xml = "http://www.w3.org/XML/1998/namespace";
    public const string Xmlns = "http://www.w3.org/2000/xmlns/";
    public const string Xsd = "http://www.w3.org/2001/XMLSchema";
    public const string Xsi = "http://www.w3.org/2001/XMLSchema-instance";
}
