using System.Buffers.Binary;
using System.Text;

namespace Assay.Sff.Hdf5;

/// <summary>An HDF5 file in memory. Every read is checked against its bounds, and the work on it is bounded by its length.</summary>
/// <remarks>Damage throws <see cref="InvalidDataException"/>, with words for the user.</remarks>
internal sealed class Hdf5File
{
    public const long Undefined = -1;

    // Far more than a file without shared objects needs, even with compressed tables.
    private const int WorkPerByte = 64;

    private readonly ReadOnlyMemory<byte> _bytes;
    private long _work;

    public Hdf5File(ReadOnlyMemory<byte> bytes)
    {
        _bytes = bytes[FindStart(bytes.Span)..];
        _work = ((long)WorkPerByte * bytes.Length) + (1 << 20);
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
        address >= 0 && address <= _bytes.Length ? new Cursor(this, _bytes[(int)address..]) : throw new InvalidDataException("an address points outside the file");

    /// <summary>Just after the signature of a structure.</summary>
    public Cursor At(long address, ReadOnlySpan<byte> signature, string structure)
    {
        Spend(64);
        var cursor = At(address);
        return cursor.Take(signature.Length).Span.SequenceEqual(signature) ? cursor : throw new InvalidDataException($"the {structure} at byte {address} is corrupt");
    }

    /// <summary>Accounts for work, so that structures which point at each other cannot cause it without end.</summary>
    public void Spend(long amount)
    {
        if (amount < 0 || (_work -= amount) < 0)
            throw new InvalidDataException("it describes far more data than it holds");
    }
}

/// <summary>Reads little-endian fields from a part of a file.</summary>
internal struct Cursor(Hdf5File file, ReadOnlyMemory<byte> bytes)
{
    public ReadOnlyMemory<byte> Rest { get; private set; } = bytes;

    public ReadOnlyMemory<byte> Take(long count)
    {
        if (count < 0 || count > Rest.Length)
            throw new InvalidDataException("a size reaches beyond the data that it describes");
        var taken = Rest[..(int)count];
        Rest = Rest[(int)count..];
        return taken;
    }

    public Cursor Part(long count) => new(file, Take(count));

    public void Skip(long count) => Take(count);

    public int Byte() => Take(1).Span[0];

    public int Short() => BinaryPrimitives.ReadUInt16LittleEndian(Take(2).Span);

    public long Number(int size)
    {
        var digits = Take(size).Span;
        if (size == sizeof(long))
            return BinaryPrimitives.ReadInt64LittleEndian(digits);
        long value = 0;
        for (int i = size - 1; i >= 0; i--)
            value = (value << 8) | digits[i];
        return value;
    }

    public long Length() => Number(file.LengthSize);

    public long Address() => Number(file.AddressSize) is var address && file.AddressSize < 8 && address == (1L << (8 * file.AddressSize)) - 1 ? Hdf5File.Undefined : address;

    /// <summary>A name that ends with a zero byte, and is padded to a multiple of <paramref name="alignment"/>.</summary>
    public string Name(int alignment = 1)
    {
        int length = Rest.Span.IndexOf((byte)0);
        file.Spend(length);
        return Encoding.UTF8.GetString(Take((length + alignment) / alignment * alignment).Span[..length]);
    }
}
