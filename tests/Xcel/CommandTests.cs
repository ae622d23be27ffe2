using System.Text.Json.Nodes;

namespace Assay.Tests.Xcel;

public sealed class CommandTests : IDisposable
{
    private static readonly string Png = Places.Sample("gradient.png"), Tiff = Places.Sample("gradient.tif");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Compare_says_what_was_kept_and_what_changed()
    {
        var outcome = Programs.Assay("compare", Png, Tiff);
        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains("content: all 16 × 8 pixels are the same\n  kept:    imageWidth, imageHeight, samplesPerPixel, colourSpaceName, compressionAlgorithm, resolutionX, resolutionY", outcome.Output);
        Assert.Contains("changed: bitsPerSample, from 8 to 16", outcome.Output);
        Assert.Contains("lost:    textData (A gradient)", outcome.Output);
    }

    [Fact]
    public void XCDL_stands_in_for_its_file()
    {
        Assert.Equal(0, Programs.Assay("extract", Png, "-o", _folder["a.xcdl"]).ExitCode);
        Assert.Equal(0, Programs.Assay("validate", _folder["a.xcdl"]).ExitCode);
        Assert.Equal(0, Programs.Assay("compare", _folder["a.xcdl"], Tiff).ExitCode);

        _folder.Write("b.xcdl", File.ReadAllText(_folder["a.xcdl"]).Replace(">00 00 00 00 ff ff", ">00 01 00 00 ff ff"));
        Assert.Contains("1 of 128 pixels differs, first at x 0, y 0", Programs.Assay("compare", _folder["b.xcdl"], Tiff).Output);

        // Equal properties are no proof of equal content.
        Programs.Assay("extract", Png, "--properties-only", "-o", _folder["c.xcdl"]);
        Assert.Equal(1, Programs.Assay("compare", _folder["c.xcdl"], Png).ExitCode);
    }

    [Fact]
    public void Folders_are_paired_by_name()
    {
        Array.ForEach(["old/a.png", "old/sub/b.png"], name => _folder.Write(name, File.ReadAllBytes(Png)));
        Array.ForEach(["new/a.tif", "new/sub/b.tif"], name => _folder.Write(name, File.ReadAllBytes(Tiff)));
        Assert.Equal(0, Programs.Assay("compare", _folder["old"], _folder["new"]).ExitCode);

        _folder.Write("old/c.png", File.ReadAllBytes(Png));
        _folder.Write("old/notes.txt", "unrelated");
        _folder.Write("new/a.tif", File.ReadAllBytes(Tiff)[..^9]);
        var outcome = Programs.Assay("compare", _folder["old"], _folder["new"]);
        Assert.Equal(1, outcome.ExitCode);
        Assert.EndsWith("2 pairs: 1 with the same content, 1 different; 1 file missing from the target; 1 file skipped\n", outcome.Output);
    }

    [Fact]
    public void A_folder_is_extracted_as_JSON_or_into_a_folder()
    {
        _folder.Write("in/sub/a.png", File.ReadAllBytes(Png));
        _folder.Write("in/b.dat", File.ReadAllBytes(Tiff));
        _folder.Write("in/notes.txt", "unrelated");
        var files = JsonNode.Parse(Programs.Assay("extract", _folder["in"]).Output)["files"].AsArray();
        Assert.Equal(["tiff 16", "png 8"], files.Select(file => $"{file["format"]} {file["objects"][0]["properties"]["bitsPerSample"].GetValue<int>()}"));
        Assert.Single(files.Select(file => (string)file["objects"][0]["content"]["sha256"]).Distinct());

        Assert.Equal(0, Programs.Assay("extract", _folder["in"], "-o", _folder["out"]).ExitCode);
        Assert.True(File.Exists(_folder["out/sub/a.png.xcdl"]));
        Assert.Equal(0, Programs.Assay("compare", _folder["in"], _folder["out"]).ExitCode);
    }

    [Fact]
    public void A_trace_shows_where_and_why_a_match_failed()
    {
        var outcome = Programs.Assay("extract", _folder.Write("short.pic", File.ReadAllBytes(Places.Sample("tiny.pic"))[..^2]), "--xcel", Places.Sample("tiny.xcel"), "--trace");
        Assert.Equal(1, outcome.ExitCode);
        Assert.Matches("byte 4 +line 10 +ok `width` = `3`", outcome.Error);
        Assert.Matches("byte 8 +line 22 +no: `pixels` needs 6 bytes, but the file has only 4 left", outcome.Error);
        Assert.Contains("imageWidth", outcome.Output);
    }

    [Fact]
    public void Metrics_are_written_as_copra()
    {
        var outcome = Programs.Assay("compare", Png, Tiff, "--config", Places.Sample("pixels.coco"), "-o", _folder["result.xml"]);
        Assert.StartsWith("same content", outcome.Output);
        Assert.Contains("<result state=\"ok\">100.000000</result>", File.ReadAllText(_folder["result.xml"]));
        Assert.Equal(("copra", true), Validator.Default.Validate(_folder["result.xml"]) is var report ? (report.Format, report.IsValid) : default);
        Assert.Contains("<error>", Programs.Assay("compare", Png, _folder.Write("bad.xcdl", "<xcdl>"), "--format", "copra").Output);
    }

    [Theory]
    [InlineData(2, "no such file", "extract", "absent.png"), InlineData(2, "would replace", "extract", "a.png", "-o", "a.png"), InlineData(2, "would replace", "compare", "a.png", "a.png", "-o", "a.png")]
    [InlineData(2, "no such XCEL description", "extract", "a.png", "--xcel", "absent.xcel"), InlineData(2, "XCL101", "extract", "a.png", "--xcel", "bad.xcel")]
    [InlineData(2, "is not well-formed", "extract", "a.png", "--names", "notes.txt")]
    [InlineData(2, "two files or two folders", "compare", "a.png", "."), InlineData(2, "not a valid coco", "compare", "a.png", "a.png", "-c", "a.png")]
    [InlineData(1, "no built-in description", "extract", "notes.txt"), InlineData(1, "BIN001", "extract", "notes.png"), InlineData(1, "not readable", "compare", "a.png", "notes.txt")]
    public void Mistakes_get_a_message_and_the_right_exit_code(int code, string words, params string[] arguments)
    {
        _folder.Write("a.png", File.ReadAllBytes(Png));
        _folder.Write("bad.xcel", Xcl.Document(Xcl.Pull("nothing")));
        Array.ForEach(["notes.txt", "notes.png"], name => _folder.Write(name, "just some words"));
        var outcome = Programs.Assay([.. arguments.Select(argument => argument.Contains('.') ? _folder[argument] : argument)]);
        Assert.Equal(code, outcome.ExitCode);
        Assert.Contains(words, outcome.Output + outcome.Error);
        Assert.Equal(File.ReadAllBytes(Png), File.ReadAllBytes(_folder["a.png"]));
    }
}
