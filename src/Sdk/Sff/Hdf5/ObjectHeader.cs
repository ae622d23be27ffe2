using System.Buffers.Binary;
using System.Numerics;

namespace Assay.Sff.Hdf5;

internal enum MessageType
{
    Dataspace = 1,
    LinkInfo = 2,
    Datatype = 3,
    Link = 6,
    ExternalFiles = 7,
    Layout = 8,
    Filters = 11,
    Attribute = 12,
    Continuation = 16,
    SymbolTable = 17,
    AttributeInfo = 21,
}

internal readonly record struct Message(MessageType Type, bool IsShared, Cursor Body);

/// <summary>The messages that describe a group or a dataset.</summary>
internal sealed class ObjectHeader
{
    private const int ChecksumSize = 4;

    private readonly Hdf5File _file;

    public ObjectHeader(Hdf5File file, long address)
    {
        _file = file;
        var start = file.At(address);
        bool isOld = start.Byte() == 1, hasOrder = false;
        if (isOld)
        {
            start.Skip(7);
            long size = start.Number(4);
            start.Skip(4);
            ReadMessages(start.Part(size), isOld, hasOrder);
        }
        else
        {
            start = file.At(address, "OHDR\u0002"u8, "object header");
            int flags = start.Byte();
            start.Skip(((flags & 0x20) != 0 ? 16 : 0) + ((flags & 0x10) != 0 ? 4 : 0));
            ReadMessages(Checked(address, start.Number(1 << (flags & 3)), start), isOld, hasOrder = (flags & 4) != 0);
        }

        for (int i = 0; i < Messages.Count; i++)
        {
            if (Messages[i] is not { Type: MessageType.Continuation, Body: var body })
                continue;
            var (next, length) = (body.Address(), body.Length());
            ReadMessages(isOld ? file.At(next).Part(length) : Checked(next, length - 4 - ChecksumSize, file.At(next, "OCHK"u8, "object header")), isOld, hasOrder);
        }
    }

    public List<Message> Messages { get; } = new(5);

    public bool HasAttributes
    {
        get
        {
            if (Find(MessageType.AttributeInfo) is not { } info)
                return First(MessageType.Attribute) is not null;
            info.Skip(1);
            info.Skip((info.Byte() & 1) != 0 ? 2 : 0);
            return info.Address() != Hdf5File.Undefined || First(MessageType.Attribute) is not null;
        }
    }

    /// <summary>The body of the first message of a type, wherever that is kept.</summary>
    public Cursor? Find(MessageType type)
    {
        var message = First(type);
        if (message is not { IsShared: true, Body: var reference })
            return message?.Body;
        if ((reference.Byte(), reference.Byte()) is not ((2, _) or (3, 2)))
            throw new InvalidDataException("it uses a table of shared messages, which Assay does not read");
        return new ObjectHeader(_file, reference.Address()).First(type)?.Body;
    }

    private Message? First(MessageType type)
    {
        foreach (var message in Messages)
        {
            if (message.Type == type)
                return message;
        }
        return null;
    }

    private void ReadMessages(Cursor block, bool isOld, bool hasOrder)
    {
        _file.Spend(64L + (4L * block.Left));
        int extra = isOld ? 3 : hasOrder ? 2 : 0;
        while (block.Left >= (isOld ? 5 : 4) + extra)
        {
            var (type, size, flags) = ((MessageType)(isOld ? block.Short() : block.Byte()), block.Short(), block.Byte());
            block.Skip(extra);
            var body = block.Part(size);
            if (type != 0)
                Messages.Add(new Message(type, (flags & 2) != 0, body));
        }
    }

    // The checksum follows the messages, and covers the block from its signature on.
    private Cursor Checked(long address, long size, Cursor messages)
    {
        var block = messages.Part(size);
        var covered = _file.At(address).Rest.Span[..^messages.Left];
        return Lookup3(covered) == messages.Number(ChecksumSize) ? block : throw new InvalidDataException($"the object header at byte {address} does not match its checksum");
    }

    // Bob Jenkins's hash, as the format prescribes.
    private static uint Lookup3(ReadOnlySpan<byte> bytes)
    {
        uint a = 0xDEADBEEF + (uint)bytes.Length, b = a, c = a;
        for (; bytes.Length > 12; bytes = bytes[12..])
        {
            (a, b, c) = (a + Word(bytes, 0), b + Word(bytes, 1), c + Word(bytes, 2));
            foreach (int bits in MixRotations)
                (a, b, c) = (b, c + b, (a - c) ^ BitOperations.RotateLeft(c, bits));
        }

        Span<byte> last = stackalloc byte[12];
        bytes.CopyTo(last);
        (a, b, c) = (a + Word(last, 0), b + Word(last, 1), c + Word(last, 2));
        foreach (int bits in FinalRotations)
            (a, b, c) = (b, (c ^ b) - BitOperations.RotateLeft(b, bits), a);
        return b;

        static uint Word(ReadOnlySpan<byte> block, int index) => BinaryPrimitives.ReadUInt32LittleEndian(block[(4 * index)..]);
    }

    private static ReadOnlySpan<byte> MixRotations => [4, 6, 8, 16, 19, 4];

    private static ReadOnlySpan<byte> FinalRotations => [14, 11, 25, 16, 4, 14, 24];
}
