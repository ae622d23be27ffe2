using System.Buffers.Binary;
using Assay.Characterisation;
using static Assay.Tests.Xcel.Xcl;

namespace Assay.Tests.Xcel;

public class DamageTests
{
    private static readonly byte[] Header = Chunk("IHDR", 0, 0, 0, 2, 0, 0, 0, 1, 8, 0, 0, 0, 0), Indexed = Chunk("IHDR", 0, 0, 0, 2, 0, 0, 0, 1, 8, 3, 0, 0, 0);
    private static readonly byte[] Data = Chunk("IDAT", Check.Zlib([0, 0, 1])), End = Chunk("IEND"), Gamma = Chunk("gAMA", 0, 1, 0, 0);

    public static TheoryData<string, byte[]> Pngs => new()
    {
        { "", Png(Header, Gamma, Chunk("prVt", 1, 2), Data, End) },
        { "BIN103", Png(Gamma, Header, Data, End) },
        { "BIN103", Png(Header, Data, Gamma, End) },
        { "BIN103", Png(Header, Gamma, Gamma, Data, End) },
        { "BIN103", Png(Header, Data, Chunk("prVt"), Chunk("IDAT"), End) },
        { "BIN101", Png(Header, Chunk("CRIT"), Data, End) },
        { "BIN101", Png(Header, Chunk("gAMA", 0, 1, 0, 0, 0), Data, End) },
        { "BIN003", Png(Header, Chunk("gAMA", 1), Data, End) },
        { "BIN003", Png(Header, Chunk("sRGB", 9), Data, End) },
        { "BIN101", Png(Chunk("IHDR", 0, 0, 0, 2, 0, 0, 0, 1, 4, 2, 0, 0, 0), Data, End) },
        { "BIN102", Png(Indexed, Data, End) },
        { "BIN005", Png(Indexed, Chunk("PLTE", 1, 2, 3), Data, End) },
        { "BIN005", Png(Header, Chunk("IDAT", Check.Zlib([5, 0, 1])), End) },
        { "BIN005", Png(Header, Chunk("IDAT", Check.Zlib([0, 0])), End) },
        { "BIN005", Png(Header, Chunk("IDAT", Check.Zlib([0, 0, 1, 0])), End) },
        { "BIN005", Png(Header, Chunk("IDAT", Check.Zlib([0, 0, 1])[..^2]), End) },
        { "BIN005", Png(Header, Chunk("zTXt", 65, 0, 0, 1, 2, 3), Data, End) },
        { "BIN005", Png(Header, Chunk("iCCP", 65, 0, 0, 1, 2, 3), Data, End) },
        { "BIN203", Png(Header, Chunk("acTL", 0, 0, 0, 2, 0, 0, 0, 0), Data, Chunk("fdAT", 0, 0, 0, 1, 9), End) },
        { "BIN201", Png(Header, Data, End, [1]) },
        { "BIN002", Png(Header, [0x7F, 0xFF, 0xFF, 0xFF, .. "IDAT"u8], End) },
        { "BIN003", Png(Header, [0xFF, 0xFF, 0xFF, 0xF0, .. "IDAT"u8], End) },
        { "INP005", Png(Chunk("IHDR", 0, 1, 0, 0, 0x7F, 0, 0, 0, 8, 0, 0, 0, 1), Data, End) },
    };

    public static TheoryData<string> Files =>
    [
        "images/png/ctzn0g04.png", "images/png/basi3p02.png", "images/tiff/flower-palette-02.tif", "images/tiff/flower-rgb-planar-02.tif", "images/tiff/ladoga.tif", "images/tiff/smallliz.tif",
        "images/gif/australiaflag.gif", "images/gif/connecticut_anm.gif", "images/bmp/FLAG_B24.BMP", "audio/Pmiscck.wav", "audio/Porder.aif",
    ];

    [Theory, MemberData(nameof(Pngs))]
    public void A_PNG_has_exactly_its_fault(string rules, byte[] file) => Assert.Equal(rules, Check.Rules(Check.Report(file).Findings));

    [Fact]
    public void After_a_small_fault_the_rest_is_extracted()
    {
        var extraction = Run(BuiltInFormats.Named("png").Description, Png(Header, Chunk("sRGB", 9), [.. Gamma[..^1], 0], Chunk("tEXt", 65, 0, 66), Data, End));
        Assert.EndsWith("gammaValueRGB=65536 textualAnnotation=A textData=B BIN003 BIN004", Summary(extraction));
        Assert.Equal([0, 0, 0, 0, 0, 0, 255, 255, 1, 1, 1, 1, 1, 1, 255, 255], Bytes(extraction.Objects[0]));
    }

    // The last byte may be padding.
    [Theory, MemberData(nameof(Files))]
    public void No_part_of_a_file_is_valid_or_unknown(string file)
    {
        byte[] whole = File.ReadAllBytes(Shared(file));
        Assert.All(Enumerable.Range(1, whole.Length - 2).Where(length => length < 40 || length > whole.Length - 20 || length % ((whole.Length / 50) + 1) == 0), length =>
            Assert.True(Validator.Default.Validate(new MemoryStream(whole, 0, length), file) is { IsValid: false, Format: not null }, $"{length} bytes"));
    }

    [Theory, MemberData(nameof(Files))]
    public void Changed_bytes_never_throw_and_checking_agrees_with_decoding(string file)
    {
        byte[] whole = File.ReadAllBytes(Shared(file));
        var (random, description) = (new Random(8), BuiltInFormats.For(whole, file).Description);
        for (int round = 0; round < 25; round++)
        {
            byte[] changed = [.. whole];
            int at = random.Next(3) switch { 0 => random.Next(whole.Length), 1 => random.Next(Math.Min(200, whole.Length)), _ => whole.Length - 1 - random.Next(Math.Min(300, whole.Length)) };
            changed[at] ^= (byte)random.Next(1, 256);
            var extraction = Run(description, changed, new Limits { MaxInflatedSize = 1 << 22 });
            Assert.False(extraction.IsValid && description.Name == "png", $"byte {at}");
            foreach (var content in extraction.Objects.Select(item => item.Content).Where(content => content is { IsSound: true }))
                Assert.True(extraction.Read(content).Sum(chunk => (long)chunk.Length) == content.Bytes.Length || extraction.Findings.Any(finding => finding.Rule.Id == "INP005"), $"byte {at}");
        }
    }

    [Fact]
    public void Directories_in_a_circle_are_a_fault()
    {
        byte[] file = File.ReadAllBytes(Places.Sample("gradient.tif"));
        file[10 + (12 * file[8])] = 8;
        Assert.Contains("returns to byte 8", Assert.Single(Check.Report(file).Findings).Message);
    }

    [Fact]
    public void Offsets_beyond_two_gibibytes_are_followed()
    {
        const uint Far = 3_000_000_000;
        byte[] file = File.ReadAllBytes(Places.Sample("gradient.tif"));
        var offset = file.AsSpan(10 + (12 * 5) + 8, 4);
        byte[] strip = file[BinaryPrimitives.ReadInt32LittleEndian(offset)..];
        BinaryPrimitives.WriteUInt32LittleEndian(offset, Far);

        using var folder = new TempFolder();
        using (var sparse = File.Create(folder["far.tif"]))
        {
            sparse.Write(file);
            sparse.Position = Far;
            sparse.Write(strip);
        }
        Assert.True(Compare(Places.Sample("gradient.png"), folder["far.tif"]).IsSame);
    }
}
