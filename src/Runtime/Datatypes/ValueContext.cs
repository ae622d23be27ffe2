using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Assay.Xml;

namespace Assay.Datatypes;

/// <summary>What checking a value needs from its document, and what it leaves for the typed reader, so that no list is parsed twice.</summary>
internal sealed class ValueContext(NamespaceScope scope)
{
    private const int SmallList = 1 << 13;

    /// <summary>The last value, if <see cref="HasMoment"/>. It is a field so that it is parsed in place.</summary>
    public Moment Moment;

    private byte[] _scratch = [];

    public NamespaceScope Scope => scope;

    public NearMiss NearMiss => field ??= new();

    /// <summary>The last value's finished array or image, if its type made one.</summary>
    public object? Parsed { get; set; }

    /// <summary>The numbers of the last value, packed. They are valid until the next value is checked.</summary>
    public Span<byte> Numbers => Parsed is int[] whole ? MemoryMarshal.AsBytes(whole.AsSpan()) : _scratch.AsSpan(0, NumberBytes);

    public int NumberBytes { get; set; }

    /// <summary>The last value's digits as an integer, if it was a short decimal.</summary>
    public long Digits { get; set; }

    /// <summary>How many of <see cref="Digits"/> come after the point; -1 if there are none to go by.</summary>
    public int Scale { get; set; } = -1;

    public bool HasMoment { get; set; }

    /// <summary>The schema's own string for the last value, if an enumeration lists it.</summary>
    public string? Word { get; set; }

    public void Reset() => (Parsed, NumberBytes, Scale, HasMoment, Word) = (null, 0, -1, false, null);

    /// <summary>Room for every number in <paramref name="text"/>.</summary>
    public Span<byte> RoomFor(ReadOnlySpan<byte> text, int itemSize)
    {
        long size = (text.Length < SmallList ? (text.Length / 2) + 1 : CountItems(text)) * (long)itemSize;
        if (size > Array.MaxLength)
            throw new FatalFault(InputRules.LimitExceeded, default, "a list of numbers needs more than 2 GiB, the most that Assay can hold in one");
        if (_scratch.Length < size)
            _scratch = LargeArray.Allocate<byte>((int)Math.Max(size, 1024));
        return _scratch;
    }

    /// <summary>Room for every integer in <paramref name="text"/>. A long list goes straight into the array that the reader will keep.</summary>
    public Span<int> RoomForIntegers(ReadOnlySpan<byte> text)
    {
        if (text.Length < SmallList)
            return MemoryMarshal.Cast<byte, int>(RoomFor(text, sizeof(int)));
        int[] exact = LargeArray.Allocate<int>(CountItems(text));
        Parsed = exact;
        return exact;
    }

    /// <summary>The number of runs between white space and commas.</summary>
    public static int CountItems(ReadOnlySpan<byte> text)
    {
        int count = 0, at = 0;
        uint afterSeparator = 1;
        for (; Vector128.IsHardwareAccelerated && at + 16 <= text.Length; at += 16)
        {
            var block = Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(text), (nuint)at);
            uint separators = (Vector128.LessThanOrEqual(block, Vector128.Create((byte)' ')) | Vector128.Equals(block, Vector128.Create((byte)','))).ExtractMostSignificantBits();
            count += BitOperations.PopCount(~separators & ((separators << 1) | afterSeparator) & 0xFFFF);
            afterSeparator = separators >> 15;
        }
        return count + CountItemsScalar(text[at..], afterSeparator != 0);
    }

    // The definition. Tests hold the vector loop to it at every length.
    public static int CountItemsScalar(ReadOnlySpan<byte> text, bool afterSeparator = true)
    {
        int count = 0;
        foreach (byte b in text)
        {
            bool separator = XmlText.IsSpace(b) || b == ',';
            count += afterSeparator && !separator ? 1 : 0;
            afterSeparator = separator;
        }
        return count;
    }
}
