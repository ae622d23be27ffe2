using System.Buffers.Binary;

namespace Assay.Sff.Hdf5;

/// <summary>Reads little-endian fields from a part of a file.</summary>
internal struct Cursor(Hdf5File file, byte[] bytes, int position, int end)
{
    private int _position = position;

    public Cursor(Hdf5File file, ArraySegment<byte> part)
        : this(file, part.Array ?? [], part.Offset, part.Offset + part.Count)
    {
    }

    public readonly int Left => end - _position;

    public readonly ReadOnlyMemory<byte> Rest => new(bytes, _position, Left);

    public ReadOnlyMemory<byte> Take(long count) => new(bytes, Skip(count), (int)count);

    public Cursor Part(long count) => new(file, bytes, Skip(count), _position);

    /// <summary>Returns where the bytes that are passed over start.</summary>
    public int Skip(long count)
    {
        if (count < 0 || count > Left)
            throw new InvalidDataException("a size reaches beyond the data that it describes");
        return (_position += (int)count) - (int)count;
    }

    public int Byte() => bytes[Skip(1)];

    public int Short() => BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(Skip(2)));

    public long Number(int size)
    {
        int start = Skip(size);
        long value = 0;
        for (int i = size - 1; i >= 0; i--)
            value = (value << 8) | bytes[start + i];
        return value;
    }

    public long Length() => Number(file.LengthSize);

    public long Address() => Number(file.AddressSize) is var address && file.AddressSize < 8 && address == (1L << (8 * file.AddressSize)) - 1 ? Hdf5File.Undefined : address;

    /// <summary>A name that ends with a zero byte, and is padded to a multiple of <paramref name="alignment"/>.</summary>
    public string Name(int alignment = 1)
    {
        int length = bytes.AsSpan(_position, Left).IndexOf((byte)0);
        if (length < 0)
            throw new InvalidDataException("a name has no end");
        return file.NameOf(bytes.AsSpan(Skip((length + alignment) / alignment * alignment), length));
    }
}
