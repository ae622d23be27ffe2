using System.Numerics;
using System.Runtime.InteropServices;
using Assay.Extraction;
using Assay.Sff;
using Assay.Tables;

namespace Assay.Tests.Surfaces;

/// <summary>Holds the vector code to the scalar code, and every way of cutting a volume to the same bytes.</summary>
public class SweepTests
{
    [Fact]
    public void The_level_kernel_is_its_definition_at_every_length()
    {
        float[] kinds = [0, 1, float.BitDecrement(1), 2, float.NaN, float.PositiveInfinity, float.NegativeInfinity];
        for (int length = 1; length < 200; length++)
        {
            float[] samples = new Random(length).GetItems(kinds, length);
            ulong[] singles = new ulong[(length + 63) / 64], doubles = new ulong[singles.Length];
            Kernels.AtOrAbove<float>(samples, 1, singles);
            Kernels.AtOrAbove<double>(Array.ConvertAll(samples, sample => (double)sample), 1, doubles);
            Assert.Equal(samples.Chunk(64).Select(word => Kernels.AtOrAboveScalar<float>(word, 1)), singles);
            Assert.Equal(singles, doubles);
        }
    }

    [Fact]
    public void The_label_kernel_is_its_definition_at_every_width()
    {
        Compare<byte>();
        Compare<ushort>();
        Compare<uint>();
        Compare<ulong>();

        static void Compare<T>()
            where T : unmanaged, IBinaryInteger<T>
        {
            T[] labels = new Random(1).GetItems([T.Zero, T.One, T.RotateRight(T.One, 1)], 257);
            ulong[] bits = new ulong[4];
            Kernels.Differ<T>(labels, labels.AsSpan(1), bits);
            Assert.Equal(Enumerable.Range(0, 4).Select(word => Kernels.DifferScalar<T>(labels.AsSpan(64 * word), labels.AsSpan(64 * word + 1))), bits);
        }
    }

    [Theory]
    [InlineData(NumberMode.Int8), InlineData(NumberMode.UInt8), InlineData(NumberMode.Int16), InlineData(NumberMode.UInt16)]
    public void The_conversion_kernel_is_the_plain_conversion(NumberMode mode)
    {
        byte[] bytes = new byte[64 * PackedNumbers.SizeOf(mode)];
        new Random(2).NextBytes(bytes);
        float[] fast = new float[64], plain = new float[64];
        PackedNumbers.Convert<float>(bytes, mode, plain);
        Assert.Equal(64, Kernels.ToSingles(bytes, mode, fast));
        Assert.Equal(plain, fast);
    }

    [Theory]
    [InlineData(2), InlineData(7), InlineData(62), InlineData(63), InlineData(64), InlineData(65), InlineData(128), InlineData(131)]
    public void The_fast_sweeps_give_the_bytes_of_the_plain_one(int columns)
    {
        var random = new Random(columns);
        float[] samples = random.GetItems([0, 0, 0.3f, 0.5f, 1, 1, 2, float.NaN, float.PositiveInfinity, -0f], columns * 4 * 5);
        var volume = Volume.Of<float>(samples, NumberMode.Float32, columns, 4, 5);
        foreach (var extract in new Func<Extractor, RawMesh[]>[] { e => e.Levels(volume, [0.5, 1.5], false), e => e.Levels(volume, [0.4], true), e => e.Labels(volume, [0, 1, 2, 9]) })
            Assert.Equal(Run(LookupTable.Default, extract, new Work(1, null, Meshes.Token) { IsPlain = true }), Run(LookupTable.Default, extract, new Work(2, null, Meshes.Token)));
    }

    [Theory]
    [InlineData(CellShape.Cube, TableKind.Isosurface), InlineData(CellShape.Simplex, TableKind.Nep), InlineData(CellShape.Simplex, TableKind.Interval)]
    public void Threads_slabs_and_streams_do_not_change_a_byte(CellShape shape, TableKind kind)
    {
        var table = LookupTable.Generate(new TableOptions { Shape = shape, Kind = kind });
        var volume = Volume.Of<short>(new Random(3).GetItems<short>([-1, 0, 1, 2, 3], 6 * 5 * 11), NumberMode.Int16, 6, 5, 11);
        var results = new List<byte[]>();
        foreach (var (threads, layers, isStream) in new[] { (1, 99, false), (3, 1, false), (2, 5, false), (1, 1, true), (4, 2, true), (2, 3, true) })
        {
            var source = volume with { CanReadAnywhere = !isStream };
            results.Add(Run(table, e => [.. e.Levels(source, [0, 1.5], false), .. e.Levels(source, [1, 2], true), .. e.Labels(source, [-1, 2, 3])], new Work(threads, null, Meshes.Token) { SlabLayers = layers }));
        }
        Assert.All(results, result => Assert.Equal(results[0], result));
    }

    [Fact]
    public void Labels_may_take_every_value_of_their_mode()
    {
        var volume = Volume.Of<byte>(Enumerable.Range(0, 256).Select(i => (byte)i).ToArray(), NumberMode.UInt8, 8, 8, 4);
        var meshes = new Extractor(LookupTable.Default.Patches, LookupTable.Default.Tiling, new Work(2, null, Meshes.Token)).Labels(volume, [.. Enumerable.Range(-1, 258)]);
        Assert.Equal([0, .. Enumerable.Repeat(24, 256), 0], meshes.Select(mesh => mesh.Indices.Length));
    }

    private static byte[] Run(LookupTable table, Func<Extractor, RawMesh[]> extract, Work work)
    {
        byte[] bytes = [.. extract(new Extractor(table.Patches, table.Tiling, work))
            .SelectMany(mesh => (byte[])[.. MemoryMarshal.AsBytes(mesh.Coordinates.Span), .. MemoryMarshal.AsBytes(mesh.Indices.Span)])];
        Assert.NotEmpty(bytes);
        return bytes;
    }
}
