using System.ComponentModel;

namespace Assay.Xml;

/// <summary>For generated code: which of up to 32 optional values an object has. A bit each, where a <c>T?</c> field takes a word.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct Presence
{
    private uint _bits;

    /// <summary>The stored value, if it is present.</summary>
    public readonly T? Get<T>(int index, in T stored)
        where T : struct => (_bits & (1u << index)) != 0 ? stored : null;

    /// <summary>Notes whether there is a value, and returns what to store.</summary>
    public T Set<T>(int index, T? value)
        where T : struct
    {
        _bits = value.HasValue ? _bits | (1u << index) : _bits & ~(1u << index);
        return value.GetValueOrDefault();
    }
}
