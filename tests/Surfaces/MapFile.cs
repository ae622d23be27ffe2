using System.Buffers.Binary;

namespace Assay.Tests.Surfaces;

/// <summary>Writes MRC maps, independently of the reader.</summary>
internal sealed record MapFile(int Columns, int Rows, int Sections, Func<int, int, int, double> Sample)
{
    public int Mode { get; init; } = 2;

    public bool IsBigEndian { get; init; }

    public int[] Axes { get; init; } = [1, 2, 3];

    public float[] Angles { get; init; } = [90, 90, 90];

    public int ExtendedHeader { get; init; }

    /// <summary>Voxels of 1 × 2 × 3 Å.</summary>
    public byte[] Header()
    {
        byte[] header = new byte[1024 + ExtendedHeader];
        header.AsSpan(1024).Fill(0xEE);
        int[] words = [Columns, Rows, Sections, Mode, 0, 0, 0, 10, 10, 10, .. new float[] { 10, 20, 30 }.Concat(Angles).Select(BitConverter.SingleToInt32Bits), .. Axes, 0, 0, 0, 0, ExtendedHeader];
        for (int i = 0; i < words.Length; i++)
            BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(4 * i), IsBigEndian ? BinaryPrimitives.ReverseEndianness(words[i]) : words[i]);
        "MAP "u8.CopyTo(header.AsSpan(208));
        header[212] = header[213] = (byte)(IsBigEndian ? 0x11 : 0x44);
        return header;
    }

    public byte[] ToBytes()
    {
        List<byte> bytes = [.. Header()];
        foreach (var (y, z) in Enumerable.Range(0, Rows * Sections).Select(row => (row % Rows, row / Rows)))
        {
            var row = Enumerable.Range(0, Columns).Select(x => Sample(x, y, z));
            bytes.AddRange(Mode == 101 ? row.Chunk(2).Select(pair => (byte)((int)pair[0] | (int)pair.ElementAtOrDefault(1) << 4)) : row.SelectMany(Encode));
        }
        return [.. bytes];
    }

    private IEnumerable<byte> Encode(double value)
    {
        byte[] bytes = Mode switch
        {
            0 => [(byte)(sbyte)value],
            1 => BitConverter.GetBytes((short)value),
            6 => BitConverter.GetBytes((ushort)value),
            12 => BitConverter.GetBytes((Half)value),
            _ => BitConverter.GetBytes((float)value),
        };
        return IsBigEndian ? Enumerable.Reverse(bytes) : bytes;
    }
}
