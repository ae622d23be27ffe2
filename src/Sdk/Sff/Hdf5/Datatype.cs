using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;

namespace Assay.Sff.Hdf5;

internal enum TypeClass
{
    Integer = 0,
    Float = 1,
    String = 3,
    Compound = 6,
    Variable = 9,
    Array = 10,
}

internal sealed record Field(string Name, long Offset, Datatype Type);

/// <summary>The type of a dataset's elements.</summary>
internal sealed record Datatype(TypeClass Class, int Flags, long Size)
{
    private const int MaxDepth = 8;

    /// <summary>What an array or a sequence holds.</summary>
    public Datatype? Item { get; private init; }

    public List<Field>? Fields { get; private init; }

    public bool IsText => Class == TypeClass.String || (Class == TypeClass.Variable && (Flags & 15) == 1);

    public bool IsSpacePadded => Class == TypeClass.String && (Flags & 15) == 2;

    /// <summary>Null for a type that no segmentation uses, such as a reference or an enumeration.</summary>
    public static Datatype? Read(ref Cursor body, int depth = 0)
    {
        int first = body.Byte(), version = first >> 4;
        var type = new Datatype((TypeClass)(first & 15), (int)body.Number(3), body.Number(4));
        if (depth > MaxDepth || type.Size == 0)
            return null;
        switch (type.Class)
        {
            case TypeClass.Integer when type.Size is 1 or 2 or 4 or 8:
            case TypeClass.Float when type.Size is 2 or 4 or 8:
                body.Skip(type.Class == TypeClass.Integer ? 4 : 12);
                return type;
            case TypeClass.String:
                return type;
            case TypeClass.Compound:
                return ReadFields(ref body, type, version, depth);
            case TypeClass.Array:
                int rank = body.Byte();
                body.Skip(version < 3 ? 3 + (8 * rank) : 4 * rank);
                goto case TypeClass.Variable;
            case TypeClass.Variable:
                return Read(ref body, depth + 1) is { } item ? type with { Item = item } : null;
            default:
                return null;
        }
    }

    /// <summary>A number as XSD spells it, with the fewest digits that identify it.</summary>
    public string Format(ReadOnlySpan<byte> stored)
    {
        Span<byte> bytes = stackalloc byte[sizeof(long)];
        stored.CopyTo(bytes);
        if ((Flags & 1) != 0)
            bytes[..stored.Length].Reverse();
        ulong bits = BinaryPrimitives.ReadUInt64LittleEndian(bytes);
        int unused = 64 - (8 * stored.Length);
        if (Class == TypeClass.Integer)
            return (Flags & 8) != 0 ? ((long)(bits << unused) >> unused).ToString(CultureInfo.InvariantCulture) : bits.ToString(CultureInfo.InvariantCulture);
        return (Size switch
        {
            2 => ((float)BitConverter.UInt16BitsToHalf((ushort)bits)).ToString(CultureInfo.InvariantCulture),
            4 => BitConverter.UInt32BitsToSingle((uint)bits).ToString(CultureInfo.InvariantCulture),
            _ => BitConverter.UInt64BitsToDouble(bits).ToString(CultureInfo.InvariantCulture),
        }).Replace("Infinity", "INF");
    }

    private static Datatype? ReadFields(ref Cursor body, Datatype type, int version, int depth)
    {
        var fields = new List<Field>();
        for (int count = type.Flags & 0xFFFF; count > 0; count--)
        {
            string name = body.Name(version < 3 ? 8 : 1);
            long offset = body.Number(version < 3 ? 4 : (BitOperations.Log2((ulong)type.Size) / 8) + 1);
            body.Skip(version == 1 ? 28 : 0);
            if (Read(ref body, depth + 1) is not { } member)
                return null;
            fields.Add(new Field(name, offset, member));
        }
        return type with { Fields = fields };
    }
}
