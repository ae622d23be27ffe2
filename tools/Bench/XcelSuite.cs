using System.Buffers.Binary;
using System.IO.Compression;

namespace Assay.Tools.Bench;

/// <summary>Characterising and comparing images. The large picture is smooth with a little noise, so it compresses like a scan.</summary>
internal static class XcelSuite
{
    private const int Width = 8660, Height = 5774, RowSize = 3 * Width;

    public static IEnumerable<Row> Run(Setting setting)
    {
        // Some of the images are damaged on purpose, and both programs say so in their exit code.
        string images = setting.Shared("corpus/xcel/images");
        var exifTool = new Command("exiftool", "-json", "-recurse", "-quiet", images) { ExpectedExitCode = 1 };
        yield return Row.Faster("Properties of 307 images", "ExifTool", Command.Compare(Extract("--properties-only"), 11, exifTool, 5), 3);
        yield return Row.Faster("The same, with every pixel checked and hashed", "ExifTool, properties only", Command.Compare(Extract(), 11, exifTool, 5), 1);

        string png = setting.Input("scan.png", WritePng), tiff = setting.Input("scan.tif", WriteTiff);
        yield return Row.Within("Validating a 50-megapixel PNG", "pngcheck", Command.Compare(new Command(setting.Assay, "validate", png), 7, new Command("pngcheck", png), 7), 1.5);

        var imageMagick = new Command("compare", "-metric", "AE", png, tiff, "null:");
        yield return Row.Faster("Comparing it with its TIFF", "ImageMagick", Command.Compare(new Command(setting.Assay, "compare", png, tiff), 5, imageMagick, 3), 1, megabytes: 300);

        Command Extract(params string[] flags) => new(setting.Assay, ["extract", images, "--format", "json", .. flags]) { ExpectedExitCode = 1 };
    }

    private static IEnumerable<byte[]> Rows()
    {
        var noise = new Random(1);
        for (int y = 0; y < Height; y++)
        {
            byte[] row = new byte[RowSize];
            for (int i = 0; i < RowSize; i++)
                row[i] = (byte)(124 + (60 * Math.Sin((i / 3 / 310.0) + (i % 3))) + (60 * Math.Cos(y / 170.0)) + noise.Next(4));
            yield return row;
        }
    }

    // Every row has the Paeth filter, which is the slowest to undo.
    private static void WritePng(string path)
    {
        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            byte[] above = new byte[RowSize], filtered = new byte[1 + RowSize];
            filtered[0] = 4;
            foreach (byte[] row in Rows())
            {
                for (int i = 0; i < RowSize; i++)
                    filtered[1 + i] = (byte)(row[i] - (i < 3 ? above[i] : Paeth(row[i - 3], above[i], above[i - 3])));
                zlib.Write(filtered);
                above = row;
            }
        }

        uint[] table = [.. Enumerable.Range(0, 256).Select(n => Enumerable.Range(0, 8).Aggregate((uint)n, (c, _) => (c >> 1) ^ ((c & 1) * 0xEDB88320)))];
        using var file = File.Create(path);
        file.Write([0x89, .. "PNG\r\n\x1A\n"u8]);
        Chunk([.. "IHDR"u8, .. BigEndian(Width), .. BigEndian(Height), 8, 2, 0, 0, 0]);
        foreach (byte[] part in packed.ToArray().Chunk(1 << 15))
            Chunk([.. "IDAT"u8, .. part]);
        Chunk([.. "IEND"u8]);

        void Chunk(byte[] body) => file.Write([.. BigEndian((uint)body.Length - 4), .. body, .. BigEndian(~body.Aggregate(~0u, (crc, next) => table[(byte)(crc ^ next)] ^ (crc >> 8)))]);
    }

    // Uncompressed, in one strip.
    private static void WriteTiff(string path)
    {
        (ushort Tag, int Value)[] tags = [(256, Width), (257, Height), (258, 8), (259, 1), (262, 2), (273, 8), (277, 3), (278, Height), (279, RowSize * Height)];
        using var file = new BinaryWriter(File.Create(path));
        file.Write("II*\0"u8);
        file.Write(8 + (RowSize * Height));
        foreach (byte[] row in Rows())
            file.Write(row);
        file.Write((ushort)tags.Length);
        foreach (var (tag, value) in tags)
        {
            file.Write(tag);
            file.Write((ushort)(value > ushort.MaxValue ? 4 : 3));
            file.Write(1);
            file.Write(value);
        }
        file.Write(0);
    }

    private static int Paeth(int left, int up, int corner)
    {
        int toLeft = Math.Abs(up - corner), toUp = Math.Abs(left - corner), toCorner = Math.Abs(left + up - (2 * corner));
        return toLeft <= toUp && toLeft <= toCorner ? left : toUp <= toCorner ? up : corner;
    }

    private static byte[] BigEndian(uint value)
    {
        byte[] bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
