namespace Assay.Xml;

// Letting the validator take leaves whole, since most of a data file is made of them.
internal sealed partial class XmlTokenizer
{
    /// <summary>The name that came after the last one the time before.</summary>
    public XmlName? LikelyName => _lastName?.Successor;

    /// <summary>Finishes the current token. False if the open element cannot have a child at <see cref="End"/>.</summary>
    public bool BeginLeaves()
    {
        if (_closeNext)
            return false;
        if (_leaveNext)
            Leave();
        return Depth < _maxDepth;
    }

    /// <summary>Moves past the leaves that a <see cref="LeafPattern"/> found.</summary>
    public void EndLeaves(XmlName last, int end) => (_lastName, _position) = (last, end);
}
