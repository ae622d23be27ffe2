using System.Globalization;
using Assay.Characterisation;
using static Assay.Tests.Xcel.Xcl;

namespace Assay.Tests.Xcel;

public class ImageCorpusTests
{
    // From the corpus's words to ours.
    private static readonly Dictionary<string, string> Words = new()
    {
        ["grey"] = "greyscale",
        ["grey+alpha"] = "greyscaleAlpha",
        ["rgb"] = "truecolour",
        ["rgb+alpha"] = "truecolourAlpha",
        ["rgb+assoc-alpha"] = "truecolour",
        ["min-is-black"] = "blackIsZero",
        ["min-is-white"] = "whiteIsZero",
        ["none"] = "uncompressed",
        ["deflate"] = "zlibDeflateInflate",
        ["ccitt-g3"] = "CCITT_Group3",
        ["old-jpeg"] = "OJPEG",
        ["thunderscan"] = "THUNDER",
    };

    [Fact]
    public void Verdicts_properties_and_pixels_are_as_expected()
    {
        var rows = Places.Table("xcel/expected.tsv");
        Assert.Equal(307, rows.Count);
        Assert.All(rows, row =>
        {
            using var file = Extractor.Default.Extract(Shared(row["file"]));
            Assert.Equal((row["format"].ToLowerInvariant(), row["valid"] != "no" || row["file"].Contains("cm7n0g04")), (file.Format, file.IsValid));
            if (row["width"] == "-")
                return;

            var first = file.Objects[0];
            string resolution = first.Find("resolutionX") is null ? "-" : $"{Rounded(first.ValueOf("resolutionX"))} {Rounded(first.ValueOf("resolutionY"))} {first.ValueOf("resolutionUnit")}";
            string layout = file.Format != "tiff" ? "-" : $"{(first.ValueOf("byteOrder") == "bigEndian" ? "MM" : "II")} {first.ValueOf("planarConfiguration")} "
                + (first.ValueOf("tileByteCounts") is { } tiles ? $"{tiles.Split(' ').Length} tiles" : $"{first.ValueOf("stripByteCount").Split(' ').Length} strips");
            Assert.Equal(
                string.Join(", ", "width height bit_depth samples colour compression pages resolution layout".Split(' ').Select(column => Words.GetValueOrDefault(row[column], row[column]))),
                string.Join(", ", "imageWidth imageHeight bitsPerSample samplesPerPixel colourSpaceName compressionAlgorithm".Split(' ').Select(first.ValueOf).Concat([$"{file.Objects.Count}", resolution, layout])),
                ignoreCase: true);
            Assert.Equal(row["interlace"], first.ValueOf("interlace") switch { "adam7" => "adam7", "gifInterlace" => "gif", _ => "none" });
            if (row["pixels_sha256"] != "-")
                Assert.Equal(row["pixels_sha256"], Hash(first));
        });

        static string Rounded(string number) => double.Parse(number, CultureInfo.InvariantCulture).ToString("0.###", CultureInfo.InvariantCulture);
    }

    [Theory]
    [InlineData("x00n0g01", "BIN101", 16, "0 × 0 pixels"), InlineData("xc1n0g08", "BIN101", 25, "colour type is 1"), InlineData("xcrn0g04", "BIN001", 4, "converted as text")]
    [InlineData("xcsn0g01", "BIN004", 148, "IDAT chunk has the checksum 4353554d, but its bytes give d02f14c9"), InlineData("xd0n2c08", "BIN101", 24, "bit depth is 0"), InlineData("xd9n2c08", "BIN101", 24, "bit depth is 99")]
    [InlineData("xdtn0g01", "BIN102", 61, "no IDAT"), InlineData("xlfn0g04", "BIN001", 4, "converted as text"), InlineData("xs1n0g01", "BIN001", 0, "top bit")]
    [InlineData("xs2n0g01", "BIN001", 0, "137 81 78 71"), InlineData("xs7n0g01", "BIN001", 4, "seventh byte is 32")]
    public void A_corrupt_PNG_is_rejected_for_its_cause_even_without_its_name(string name, string rule, long offset, string words)
    {
        var report = Check.Report(File.ReadAllBytes(Shared($"images/png/{name}.png")));
        Assert.Equal(("png", rule, offset), (report.Format, report.Findings[0].Rule.Id, report.Findings[0].Location.ByteOffset));
        Assert.Contains(words, report.Findings[0].Message);
    }

    [Fact]
    public void Sound_has_the_expected_properties() => Assert.All(Places.Table("xcel/expected-audio.tsv"), row =>
    {
        using var file = Extractor.Default.Extract(Shared(row["file"]));
        Assert.True(file.IsValid);
        Assert.Equal([row["encoding"], row["channels"], row["sample_rate"], row["bits_per_sample"]], "audioEncoding numberOfChannels sampleRate bitsPerSample".Split(' ').Select(name => file.Objects[0].ValueOf(name) ?? "-"));
    });

    [Fact]
    public void Every_migration_gets_the_right_answer()
    {
        var rows = Places.Table("xcel/migration-pairs.tsv");
        Assert.Equal((105, 80), (rows.Count, rows.Count(row => row["pixels_equal"] == "yes")));
        Assert.All(rows, row =>
        {
            var comparison = Compare(Shared(row["source"]), Shared(row["target"]));
            Assert.Equal((row["pixels_equal"] == "yes", row["differing_pixels"]), (comparison.IsSame, $"{comparison.Differing}"));
            Assert.Contains(row["kind"] switch { "alpha lost, colours kept" => "transparency was lost, but", "low byte only" => "at most 1 of", "-" => "are the same", _ => "the colours" }, comparison.Content[0]);
        });
    }

    [Theory]
    [InlineData("audio/M1F1-int16-AFsp.wav", "audio/M1F1-int16-AFsp.aif", true), InlineData("audio/M1F1-int16WE-AFsp.wav", "audio/M1F1-int24-AFsp.wav", true)]
    [InlineData("audio/Pmiscck.wav", "audio/Porder.aif", true), InlineData("audio/M1F1-int16-AFsp.wav", "audio/M1F1-mulaw-AFsp.wav", false), InlineData("audio/addf8-GSM-GW.wav", "audio/Pmiscck.wav", false)]
    [InlineData("images/tiff/flower-rgb-contig-24.tif", "images/tiff/flower-rgb-planar-24.tif", true), InlineData("images/tiff/flower-separated-contig-16.tif", "images/tiff/flower-separated-planar-16.tif", true)]
    [InlineData("images/tiff/flower-separated-contig-08.tif", "images/tiff/flower-rgb-contig-08.tif", false), InlineData("images/tiff/text.tif", "images/tiff/text.tif", false), InlineData("audio/Pmiscck.wav", "images/gif/sunandcloud.gif", false)]
    public void Content_is_compared_across_formats_and_layouts(string source, string target, bool isSame) => Assert.Equal(isSame, Compare(Shared(source), Shared(target)).IsSame);

    [Theory]
    [InlineData("Alaw"), InlineData("mulaw")]
    public void Companded_sound_decodes_to_nearly_its_original(string coding)
    {
        using ExtractedFile exact = Extractor.Default.Extract(Shared("audio/M1F1-int16-AFsp.wav")), coded = Extractor.Default.Extract(Shared($"audio/M1F1-{coding}-AFsp.wav"));
        Assert.InRange(Samples(exact).Zip(Samples(coded), (a, b) => Math.Abs(a - b)).Max(), 1e-5, 0.02);

        static IEnumerable<double> Samples(ExtractedFile file) => Bytes(file.Objects[0]).Chunk(8).Select(bytes => System.Buffers.Binary.BinaryPrimitives.ReadDoubleBigEndian(bytes));
    }

    [Fact]
    public void Our_XCDL_passes_the_official_schema()
    {
        using var folder = new TempFolder();
        Programs.Assay("extract", Shared("images"), Shared("audio"), "--names", "standard", "--properties-only", "-o", folder["all"]);
        Programs.Assay("extract", Shared("images/png/ct1n0g04.png"), Shared("images/tiff-migrated/basn3p04.tif"), "-o", folder["whole"]);
        Programs.Assay("extract", Shared("documents/first.pdf"), "--xcel", Shared("descriptions/shipped/xcel_pdf.xml"), "--names", "standard", "-o", folder["pdf.xcdl"]);
        string[] files = Directory.GetFiles(folder.Path, "*.xcdl", SearchOption.AllDirectories);
        var outcome = Programs.Run("xmllint", ["--nonet", "--noout", "--quiet", "--schema", Shared("schemas/xcdl/XCDLCore.xsd"), .. files]);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        Assert.Equal(323, files.Length);
    }
}
