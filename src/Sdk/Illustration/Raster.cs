using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Numerics;

namespace Assay;

/// <summary>An image to draw outlines on. It starts transparent.</summary>
internal sealed class Raster(int width, int height)
{
    private readonly uint[] _pixels = new uint[width * height];

    public int Width => width;

    public int Height => height;

    /// <summary>Fills what closed loops of edges enclose.</summary>
    public void Fill(List<(Vector2 From, Vector2 To)> edges, int colour)
    {
        var crossings = new List<(int Row, float X)>();
        foreach (var (from, to) in edges)
        {
            for (int row = (int)MathF.Ceiling(Math.Min(from.Y, to.Y)); row < Math.Max(from.Y, to.Y); row++)
                crossings.Add((row, from.X + ((to.X - from.X) * (row - from.Y) / (to.Y - from.Y))));
        }
        crossings.Sort();
        for (int i = 0; i + 1 < crossings.Count; i += crossings[i].Row == crossings[i + 1].Row ? 2 : 1)
        {
            for (int x = (int)MathF.Ceiling(crossings[i].X); crossings[i].Row == crossings[i + 1].Row && x < crossings[i + 1].X; x++)
                Set(x, crossings[i].Row, colour);
        }
    }

    public void Outline(List<(Vector2 From, Vector2 To)> edges, int colour)
    {
        foreach (var (from, to) in edges)
        {
            for (int step = 0, steps = (int)Vector2.Distance(from, to) + 1; step <= steps; step++)
            {
                var point = Vector2.Lerp(from, to, (float)step / steps);
                for (int corner = 0; corner < 4; corner++)
                    Set((int)point.X + (corner & 1), (int)point.Y + (corner >> 1), colour);
            }
        }
    }

    public byte[] ToPng()
    {
        var rows = new MemoryStream();
        using (var packer = new ZLibStream(rows, CompressionLevel.Optimal))
        {
            byte[] row = new byte[1 + (4 * width)];
            for (int y = 0; y < height; y++)
            {
                for (int x = 0; x < width; x++)
                    BinaryPrimitives.WriteUInt32BigEndian(row.AsSpan(1 + (4 * x)), _pixels[(y * width) + x]);
                packer.Write(row);
            }
        }
        const byte BitsPerSample = 8, Rgba = 6;
        return [0x89, .. "PNG\r\n\u001A\n"u8, .. Chunk("IHDR"u8, [.. Number((uint)width), .. Number((uint)height), BitsPerSample, Rgba, 0, 0, 0]), .. Chunk("IDAT"u8, rows.ToArray()), .. Chunk("IEND"u8, [])];
    }

    private static byte[] Chunk(ReadOnlySpan<byte> type, byte[] data) => [.. Number((uint)data.Length), .. type, .. data, .. Number(Crc32.HashToUInt32([.. type, .. data]))];

    private static byte[] Number(uint value) => [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];

    private void Set(int x, int y, int colour)
    {
        if ((uint)x < width && (uint)y < height)
            _pixels[(y * width) + x] = ((uint)colour << 8) | 0xFF;
    }
}
