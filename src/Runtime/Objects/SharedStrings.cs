using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;

namespace Assay.Xml;

/// <summary>Makes one document's strings. Short values such as codes, units and names repeat, so recent ones are given out again.</summary>
internal sealed class SharedStrings
{
    private const int MostBytes = 32, SlotBits = 12, StringsBeforeSharing = 256;

    private string?[]? _recent;
    private int _count;

    public string Get(ReadOnlySpan<byte> utf8)
    {
        // A small document would not repay the table.
        if (utf8.Length > MostBytes || (_recent is null && ++_count < StringsBeforeSharing))
            return Encoding.UTF8.GetString(utf8);

        uint hash = 0;
        var rest = utf8;
        for (; rest.Length >= sizeof(ulong); rest = rest[sizeof(ulong)..])
            hash = BitOperations.Crc32C(hash, MemoryMarshal.Read<ulong>(rest));
        foreach (byte b in rest)
            hash = BitOperations.Crc32C(hash, b);
        ref string? known = ref (_recent ??= new string?[1 << SlotBits])[(hash * 2654435761u) >> (32 - SlotBits)];
        return known is not null && Ascii.Equals(utf8, known) ? known : known = Encoding.UTF8.GetString(utf8);
    }
}
