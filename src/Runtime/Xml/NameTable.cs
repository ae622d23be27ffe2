using System.Text;

namespace Assay.Xml;

/// <summary>A name as a document spells it. Each spelling has one instance in a document.</summary>
internal sealed class XmlName
{
    public NameMemo AsElement;
    public NameMemo AsAttribute;

    private QualifiedName? _lastResolved;

    public XmlName(ReadOnlySpan<byte> bytes)
    {
        Bytes = bytes.ToArray();
        Text = Encoding.UTF8.GetString(bytes);
        int colon = Text.IndexOf(':');
        Prefix = colon > 0 ? Text[..colon] : "";
        LocalName = colon > 0 ? Text[(colon + 1)..] : Text;
        IsQName = XmlText.IsQName(bytes);
        IsNamespaceDeclaration = Prefix == "xmlns" || Text == "xmlns";
    }

    public byte[] Bytes { get; }

    public string Text { get; }

    public string Prefix { get; }

    public string LocalName { get; }

    public bool IsQName { get; }

    public bool IsNamespaceDeclaration { get; }

    /// <summary>The number of the last tag that had an attribute of this name, which finds duplicates without a search.</summary>
    public long LastTag { get; set; }

    /// <summary>The name that came next the last time. Documents repeat themselves, so it is tried before any search.</summary>
    public XmlName? Successor { get; set; }

    public LeafPattern Leaf => field ??= new LeafPattern(Bytes);

    /// <summary>What the last object of this name was given.</summary>
    public Provenance? Provenance { get; set; }

    public QualifiedName In(string namespaceUri) =>
        _lastResolved is { } last && ReferenceEquals(last.Namespace, namespaceUri) ? last : _lastResolved = new QualifiedName(namespaceUri, LocalName);
}

/// <summary>What the validator last found a name to mean, and in what context.</summary>
internal readonly record struct NameMemo(object? Context, QualifiedName? Name, object? Meaning);

/// <summary>Maps the bytes of names to <see cref="XmlName"/>s without allocating for those seen before.</summary>
internal sealed class NameTable
{
    private XmlName?[] _slots = new XmlName?[128];
    private int _count;

    public XmlName Get(ReadOnlySpan<byte> bytes)
    {
        int slot = Find(_slots, bytes);
        return _slots[slot] ?? Add(slot, new XmlName(bytes));
    }

    private XmlName Add(int slot, XmlName name)
    {
        _slots[slot] = name;
        if (++_count * 2 > _slots.Length)
        {
            var larger = new XmlName?[_slots.Length * 4];
            foreach (var known in _slots)
            {
                if (known is not null)
                    larger[Find(larger, known.Bytes)] = known;
            }
            _slots = larger;
        }
        return name;
    }

    private static int Find(XmlName?[] slots, ReadOnlySpan<byte> bytes)
    {
        int mask = slots.Length - 1;
        int slot = (slots.Length > 2048 ? SeededHash(bytes) : QuickHash(bytes)) & mask;
        while (slots[slot] is { } name && !bytes.SequenceEqual(name.Bytes))
            slot = (slot + 1) & mask;
        return slot;
    }

    // Good enough for a real vocabulary. A table that has outgrown one may be under attack, and hashes every byte.
    private static int QuickHash(ReadOnlySpan<byte> bytes) =>
        (int)(((uint)(bytes[0] | (bytes[bytes.Length / 2] << 8) | (bytes[^1] << 16) | (bytes.Length << 24)) * 2654435761u) >> 20);

    private static int SeededHash(ReadOnlySpan<byte> bytes)
    {
        var hash = new HashCode();
        hash.AddBytes(bytes);
        return hash.ToHashCode();
    }
}
