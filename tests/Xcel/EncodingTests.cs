using Assay.Characterisation;
using static Assay.Tests.Xcel.Xcl;

namespace Assay.Tests.Xcel;

/// <summary>Encodings that the corpus lacks, written by ImageMagick and libtiff from a picture whose pixels are known.</summary>
public sealed class EncodingTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("-depth 8", "-c lzw:2 -B"), InlineData("-depth 16", "-c zip:2 -L"), InlineData("-depth 16", "-c lzw:2 -B -t -w 16 -l 32"), InlineData("-depth 8", "-c packbits -r 5 -f lsb2msb")]
    [InlineData("-depth 8", "-c zip -p separate -t -w 32 -l 16"), InlineData("-depth 8", "-8 -c none -r 7"), InlineData("-depth 16", "-8 -B -c lzw")]
    [InlineData("-monochrome", "-c g4"), InlineData("-monochrome", "-c g3:2d -r 9"), InlineData("-monochrome", "-c g4 -t -w 16 -l 16"), InlineData("-colors 12", "-c lzw")]
    [InlineData("-alpha set -channel A -fx i/w +channel -depth 8", "-c lzw"), InlineData("-colorspace gray -alpha set -channel A -fx j/h +channel -depth 16", "-c zip")]
    public void A_TIFF_has_the_pixels_of_its_PNG(string picture, string encoding)
    {
        Convert($"{picture} -depth {(picture.Contains("16") ? 16 : 8)} a.png");
        Tool("convert", "a.png -compress none " + (picture == "-monochrome" ? "-depth 1 plain.tif" : "plain.tif"));
        Tool("tiffcp", $"{encoding} plain.tif b.tif");
        AssertSame("a.png", "b.tif");
    }

    [Theory]
    [InlineData("-depth 8", "BMP3:b.bmp"), InlineData("-depth 8", "BMP2:b.bmp"), InlineData("-depth 8 -colors 200 -depth 8", "-compress RLE BMP3:b.bmp"), InlineData("-monochrome", "BMP3:b.bmp")]
    [InlineData("-depth 8 -colors 9 -depth 8", "BMP2:b.bmp"), InlineData("-alpha set -channel A -fx i/w +channel -depth 8", "BMP:b.bmp")]
    [InlineData("-depth 8 -colors 200 -depth 8", "-interlace GIF GIF:b.gif"), InlineData("-depth 16", "-interlace PNG PNG:b.png"), InlineData("-depth 16", "-depth 32 TIFF:b.tif")]
    public void Other_formats_have_them_too(string picture, string encoding)
    {
        Convert($"{picture} a.png");
        Tool("convert", "a.png " + encoding);
        AssertSame("a.png", encoding.Split(':')[1]);
    }

    [Fact]
    public void Floating_point_samples_survive_their_predictor()
    {
        Convert("-define quantum:format=floating-point -depth 32 -compress lzw -define tiff:predictor=1 a.tif");
        Tool("tiffcp", "-c zip:3 a.tif b.tif");
        AssertSame("a.tif", "b.tif");
    }

    [Fact]
    public void An_animation_is_what_its_frames_show()
    {
        Tool("convert", "-size 20x10 xc:red ( +clone -fill blue -draw point_3,3 ) ( +clone -fill lime -draw point_9,5 ) -depth 8 -type truecolor pages.tif");
        Tool("convert", "pages.tif -layers optimize frames.gif");
        Tool("convert", "pages.tif -delete 2 short.tif");
        AssertSame("pages.tif", "frames.gif");
        Assert.Equal(["the number of pages or frames changed from 3 to 2"], Compare(_folder["frames.gif"], _folder["short.tif"]).Content);
    }

    [Theory]
    [InlineData("-monochrome -compress group4"), InlineData("-depth 8 -compress jpeg"), InlineData("-depth 8 -compress lzw"), InlineData("-depth 8 -compress zip")]
    public void Damage_inside_a_strip_is_found(string encoding)
    {
        Convert($"{encoding} a.tif");
        byte[] file = File.ReadAllBytes(_folder["a.tif"]);
        Assert.Empty(Check.Report(file).Findings);
        file.AsSpan(60, 40).Fill(encoding.Contains("group4") ? (byte)0 : (byte)0xFF);
        Assert.Equal("BIN005", Check.Rules(Check.Report(file).Findings));
    }

    [Fact]
    public void An_unknown_compression_is_a_warning_and_proves_nothing()
    {
        Convert("-depth 8 -compress none a.tif");
        Tool("tiffcp", "-c zstd a.tif b.tif");
        Assert.Equal("BIN203", Check.Rules(Validator.Default.Validate(_folder["b.tif"]).Findings));
        Assert.False(Compare(_folder["a.tif"], _folder["b.tif"]).IsSame);
        AssertSame("b.tif", "b.tif");
    }

    [Fact]
    public void Sound_is_the_same_at_any_depth_but_not_at_another_rate()
    {
        _folder.Write("8.wav", Wave(1, 8, 8000, [0, 128, 192, 128]));
        _folder.Write("16.wav", Wave(1, 16, 8000, [0, 128, 0, 0, 0, 64, 0, 0]));
        _folder.Write("float.wav", Wave(3, 32, 8000, [.. new[] { -1f, 0, 0.5f, -0f }.SelectMany(BitConverter.GetBytes)]));
        _folder.Write("fast.wav", Wave(1, 8, 16000, [0, 128, 192, 128]));
        AssertSame("8.wav", "16.wav");
        AssertSame("8.wav", "float.wav");
        Assert.Equal(["sampleRate changed from 8000 to 16000"], Compare(_folder["8.wav"], _folder["fast.wav"]).Content);

        static byte[] Wave(byte format, byte bits, int rate, byte[] data) =>
        [
            .. "RIFF"u8, .. BitConverter.GetBytes(36 + data.Length), .. "WAVEfmt "u8, 16, 0, 0, 0, format, 0, 1, 0, .. BitConverter.GetBytes(rate), .. BitConverter.GetBytes(rate * bits / 8),
            (byte)(bits / 8), 0, bits, 0, .. "data"u8, .. BitConverter.GetBytes(data.Length), .. data,
        ];
    }

    private void AssertSame(string source, string target)
    {
        var comparison = Compare(_folder[source], _folder[target]);
        Assert.True(comparison.IsSame, string.Join('\n', comparison.Content.Concat(comparison.TargetFindings.Select(finding => finding.Message))));
    }

    private void Convert(string arguments) => Tool("convert", "-seed 1 -size 75x43 plasma: " + arguments);

    private void Tool(string program, string arguments)
    {
        // Other programs are called `convert` too.
        Places.Require(program != "convert" || Programs.Run(program, ["-version"]).Output.Contains("ImageMagick"), "ImageMagick");
        var outcome = Programs.Run(program, arguments.Split(' ').Select(argument => argument.Replace('_', ' ')), _folder.Path);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
    }
}
