using System.Text;

namespace Assay.Sff.Hdf5;

/// <summary>An HDF5 file in memory. Every read is checked against its bounds, and the work on it is bounded by its length.</summary>
/// <remarks>Damage throws <see cref="InvalidDataException"/>, with words for the user.</remarks>
internal sealed class Hdf5File
{
    public const long Undefined = -1;

    // Far more than a file without shared objects needs, even with compressed tables.
    private const int WorkPerByte = 64;

    private readonly ArraySegment<byte> _bytes;
    private readonly HashSet<string> _names = [];
    private long _work;

    public Hdf5File(ArraySegment<byte> bytes)
    {
        _bytes = FindStart(bytes) is >= 0 and var start ? bytes[start..] : throw new InvalidDataException("it has no superblock");
        _work = ((long)WorkPerByte * bytes.Count) + (1 << 20);
        var superblock = At(Signature.Length);
        int version = superblock.Byte();
        if (version > 3)
            throw new InvalidDataException($"its superblock has the unknown version {version}");
        superblock.Skip(version < 2 ? 4 : 0);
        (AddressSize, LengthSize) = (superblock.Byte(), superblock.Byte());
        if (AddressSize is not (2 or 4 or 8) || LengthSize is not (2 or 4 or 8))
            throw new InvalidDataException("its superblock is corrupt");
        superblock.Skip(version switch { 0 => 9, 1 => 13, _ => 1 } + (2 * AddressSize));
        StatedLength = superblock.Address();
        superblock.Skip(version < 2 ? 2 * AddressSize : 0);
        Root = superblock.Address();
    }

    public int AddressSize { get; }

    public int LengthSize { get; }

    /// <summary>How long the file was when it was written.</summary>
    public long StatedLength { get; }

    public long Root { get; }

    private static ReadOnlySpan<byte> Signature => [0x89, (byte)'H', (byte)'D', (byte)'F', 0x0D, 0x0A, 0x1A, 0x0A];

    /// <summary>Where the superblock is, which may follow a user block; -1 if this is not HDF5.</summary>
    public static int FindStart(ReadOnlySpan<byte> bytes)
    {
        for (long at = 0; at < bytes.Length; at = Math.Max(512, 2 * at))
        {
            if (bytes[(int)at..].StartsWith(Signature))
                return (int)at;
        }
        return -1;
    }

    public Cursor At(long address) =>
        address >= 0 && address <= _bytes.Count ? new Cursor(this, _bytes[(int)address..]) : throw new InvalidDataException("an address points outside the file");

    /// <summary>Just after the signature of a structure.</summary>
    public Cursor At(long address, ReadOnlySpan<byte> signature, string structure)
    {
        Spend(64);
        var cursor = At(address);
        return cursor.Take(signature.Length).Span.SequenceEqual(signature) ? cursor : throw new InvalidDataException($"the {structure} at byte {address} is corrupt");
    }

    /// <summary>The same few names recur in every segment, so each is kept once.</summary>
    public string NameOf(ReadOnlySpan<byte> utf8)
    {
        Spend(64L + utf8.Length);
        Span<char> name = stackalloc char[32];
        if (!Encoding.UTF8.TryGetChars(utf8, name, out int length))
            return Encoding.UTF8.GetString(utf8);
        if (!_names.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name[..length], out string? known))
            _names.Add(known = new string(name[..length]));
        return known;
    }

    /// <summary>Accounts for work, so that structures which point at each other cannot cause it without end.</summary>
    public void Spend(long amount)
    {
        if (amount < 0 || (_work -= amount) < 0)
            throw new InvalidDataException("it describes far more data than it holds");
    }
}
