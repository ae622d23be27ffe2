using System.Numerics;
using System.Runtime.InteropServices;
using Assay.Sff;
using Assay.Values;

namespace Assay.Tests.Formats;

public class SffDecodingTests
{
    public static TheoryData<NumberMode, Endianness> Layouts => new(from mode in Enum.GetValues<NumberMode>() from order in Enum.GetValues<Endianness>() select (mode, order));

    [Theory, MemberData(nameof(Layouts))]
    public void Lattices_and_meshes_decode_in_every_mode_and_byte_order(NumberMode mode, Endianness order)
    {
        int[] values = [.. Enumerable.Range(0, 3 * 50 * 400).Select(i => i % 127)];
        byte[] bytes = Pack(values, mode, order);
        Assert.Equal(values, Lattice(bytes, mode, order, 3, 50, 400).ReadGrid<int>(TestContext.Current.CancellationToken).Voxels);

        var data = Base64Text.FromBytes(bytes);
        var mesh = new Mesh { Vertices = new() { Mode = mode, Endianness = order, Data = data }, Triangles = new() { Mode = mode, Endianness = order, Data = data } };
        Assert.Equal(values, mesh.ReadTriangles());
        Assert.Equal(new Vector3(3, 4, 5), mesh.ReadVertices()[1]);
        Assert.Empty(mesh.ReadNormals());
    }

    [Fact]
    public void A_reader_hands_out_voxels_in_pieces_of_any_size()
    {
        using var reader = Lattice(Pack([1, 2, 3, 4, 5], NumberMode.Int16, Endianness.Big), NumberMode.Int16, Endianness.Big, 5, 1, 1).OpenVoxels();
        float[] piece = new float[3];
        Assert.Equal((5L, 3, 3f), (reader.Count, reader.Read<float>(piece), piece[2]));
        Assert.Equal((2, 5f, 0), (reader.Read<float>(piece), piece[1], reader.Read<float>(piece)));
    }

    [Fact]
    public void A_value_that_does_not_fit_is_refused_and_never_wrapped()
    {
        Assert.Contains("300", Assert.Throws<PayloadException>(() => Lattice(Pack([300], NumberMode.Int32, Endianness.Little), NumberMode.Int32, Endianness.Little, 1, 1, 1).ReadGrid<byte>(TestContext.Current.CancellationToken).Voxels).Message);
        Assert.Throws<PayloadException>(() => Lattice(BitConverter.GetBytes(0.5f), NumberMode.Float32, Endianness.Little, 1, 1, 1).ReadGrid<int>(TestContext.Current.CancellationToken).Voxels);
    }

    [Fact]
    public void No_memory_is_taken_on_the_word_of_a_declared_size()
    {
        var lattice = Lattice(new byte[8], NumberMode.UInt8, Endianness.Little, 1000, 1000, 1000);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Throws<PayloadException>(() => lattice.ReadGrid<byte>(TestContext.Current.CancellationToken).Voxels);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    [Fact]
    public void Base64_may_be_wrapped_but_not_padded_in_the_middle()
    {
        byte[] bytes = [.. Enumerable.Range(0, 50_000).Select(i => (byte)(i * 7))];
        Assert.Equal(bytes, Base64Text.FromString(Convert.ToBase64String(bytes, Base64FormattingOptions.InsertLineBreaks)).ToBytes());
        Assert.ThrowsAny<FormatException>(() => Base64Text.FromString("QQ==QQ==").ToBytes());
        Assert.ThrowsAny<FormatException>(() => Base64Text.FromString(new string('A', 16382) + "==QQ==").ToBytes());
    }

    private static Lattice Lattice(byte[] bytes, NumberMode mode, Endianness order, int cols, int rows, int sections) => new()
    {
        Mode = mode,
        Endianness = order,
        Size = new() { Cols = cols, Rows = rows, Sections = sections },
        Start = new() { Cols = 0, Rows = 0, Sections = 0 },
        Data = Base64Text.FromBytes(Check.Zlib(bytes)),
    };

    private static byte[] Pack(int[] values, NumberMode mode, Endianness order) => [.. values.SelectMany(value =>
    {
        byte[] bytes = mode switch
        {
            NumberMode.Float32 => BitConverter.GetBytes((float)value),
            NumberMode.Float64 => BitConverter.GetBytes((double)value),
            _ => MemoryMarshal.AsBytes([(long)value])[..(int.Parse(mode.ToString().Split("Int")[1], null) / 8)].ToArray(),
        };
        return order == Endianness.Big ? bytes.Reverse() : bytes;
    })];
}
