using System.IO.Compression;
using System.Numerics;
using System.Runtime.InteropServices;
using Assay.Values;

namespace Assay.Sff;

/// <summary>Makes lattices and meshes from numbers, in this machine's byte order.</summary>
internal static class Packing
{
    private static Endianness Native => BitConverter.IsLittleEndian ? Endianness.Little : Endianness.Big;

    /// <exception cref="NotSupportedException">EMDB-SFF has no mode for the type.</exception>
    public static NumberMode ModeOf<T>() => default(T) switch
    {
        sbyte => NumberMode.Int8,
        byte => NumberMode.UInt8,
        short => NumberMode.Int16,
        ushort => NumberMode.UInt16,
        int => NumberMode.Int32,
        uint => NumberMode.UInt32,
        long => NumberMode.Int64,
        ulong => NumberMode.UInt64,
        float => NumberMode.Float32,
        double => NumberMode.Float64,
        _ => throw new NotSupportedException($"EMDB-SFF has no mode for {typeof(T).Name}."),
    };

    public static Lattice Lattice(NumberMode mode, (int Cols, int Rows, int Sections) size, Action<Stream> writeVoxels)
    {
        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal, leaveOpen: true))
            writeVoxels(zlib);

        // ZLibStream writes nothing at all for no input; this is the stream of no bytes.
        if (packed.Length == 0)
            packed.Write([0x78, 0x9C, 0x03, 0x00, 0x00, 0x00, 0x00, 0x01]);
        return new Lattice
        {
            Mode = mode,
            Endianness = Native,
            Size = new LatticeSize { Cols = size.Cols, Rows = size.Rows, Sections = size.Sections },
            Start = new LatticeStart { Cols = 0, Rows = 0, Sections = 0 },
            Data = Base64Text.FromBytes(packed.GetBuffer().AsSpan(0, (int)packed.Length)),
        };
    }

    /// <summary>In pieces, since an array can have more bytes than a span.</summary>
    public static void Write<T>(ReadOnlySpan<T> voxels, Stream output, CancellationToken cancellation)
        where T : unmanaged
    {
        for (int length; !voxels.IsEmpty; voxels = voxels[length..])
        {
            cancellation.ThrowIfCancellationRequested();
            output.Write(MemoryMarshal.AsBytes(voxels[..(length = Math.Min(voxels.Length, 1 << 18))]));
        }
    }

    public static Mesh Mesh(ReadOnlySpan<Vector3> vertices, ReadOnlySpan<Vector3> normals, ReadOnlySpan<int> triangles) => new()
    {
        Vertices = new Vertices { Count = vertices.Length, Mode = NumberMode.Float32, Endianness = Native, Data = Base64Text.FromBytes(MemoryMarshal.AsBytes(vertices)) },
        Normals = normals.IsEmpty ? null : new Normals { Count = normals.Length, Mode = NumberMode.Float32, Endianness = Native, Data = Base64Text.FromBytes(MemoryMarshal.AsBytes(normals)) },
        Triangles = new Triangles { Count = triangles.Length / 3, Mode = NumberMode.UInt32, Endianness = Native, Data = Base64Text.FromBytes(MemoryMarshal.AsBytes(triangles)) },
    };
}
