using Assay.Characterisation;
using static Assay.Tests.Xcel.Xcl;

namespace Assay.Tests.Xcel;

/// <summary>The descriptions of the original project, unchanged.</summary>
public class HistoricTests
{
    private static Extractor By(string name) => new() { Description = Description.Load(Shared($"descriptions/shipped/xcel_{name}.xml")) };

    [Theory]
    [InlineData("png", "png/basn0g08.png", "v09/testXCDLImage1"), InlineData("png", "png/basi0g02.png", "v022/XCDL2"), InlineData("png", "png/basi4a16.png", "../xcdl/test1Out")]
    [InlineData("tiff", "tiff-migrated/basi0g02.tif", "v022/XCDL1"), InlineData("tiff", "tiff-migrated/basi0g04.tif", "v022/XCDL3")]
    public void They_give_the_historic_values(string description, string image, string xcdl)
    {
        using ExtractedFile ours = By(description).Extract(Shared("images/" + image)), historic = Extractor.Default.Extract(Shared($"comparator/{xcdl}.xcdl"));
        var comparison = Comparison.Of(historic, ours);
        Assert.Equal(Bytes(historic.Objects[0]), Bytes(ours.Objects[0]));
        Assert.True(comparison.Properties.Count(change => change.IsKept) >= 6);
        Assert.Empty(comparison.Properties.Where(change => change is { IsKept: false, Source.Count: > 0, Target.Count: > 0 }).Select(change => $"{change.Name}: {change.Source[0]}, {change.Target[0]}"));

        // Their 8-bit pixels are also the same picture as our normalised ones.
        Assert.True(Compare(historic.Path, ours.Path).IsSame);
    }

    [Theory]
    [InlineData("png", "PNG"), InlineData("tiff", "TIFF")]
    public void They_read_every_sound_image(string description, string format)
    {
        var extractor = By(description);
        Assert.All(Places.Table("xcel/expected.tsv").Where(row => row["format"] == format && row["valid"] == "yes"), row =>
        {
            using var extraction = extractor.Extract(Shared(row["file"]));
            Assert.Equal((row["width"], row["height"], ""), (extraction.Objects[0].ValueOf("imageWidth"), extraction.Objects[0].ValueOf("imageHeight"), Check.Rules(extraction.Findings)));
        });
    }

    [Fact]
    public void Strips_are_joined_in_order()
    {
        using ExtractedFile stored = By("tiff").Extract(Shared("images/tiff/flower-rgb-contig-08.tif")), normalised = Extractor.Default.Extract(stored.Path);
        Assert.Equal(Bytes(normalised.Objects[0]).Where((_, at) => at % 8 is 0 or 2 or 4), Bytes(stored.Objects[0]));
    }

    [Theory]
    [InlineData("png", "images/png/basn0g08.png"), InlineData("tiff", "images/tiff-migrated/basn0g08.tif"), InlineData("docx", "documents/first.docx"), InlineData("pdf", "documents/first.pdf")]
    public void A_truncated_file_does_not_pass(string description, string file)
    {
        byte[] whole = File.ReadAllBytes(Shared(file));
        var compiled = By(description).Description;
        Assert.All([30, 50, 70, 98], percent => Assert.False(Run(compiled, whole[..(whole.Length * percent / 100)]).IsValid));
    }

    [Theory]
    [InlineData("tiffinfo", "tool-output/historic/basi0g08.tiffinfo.txt", "imageWidth=32 imageHeight=32 resolutionX=72 resolutionY=72 resolutionUnit=inch bitsPerSample=8 compression=uncompressed colourSpaceName=blackIsZero", "planarConfiguration=single image plane")]
    [InlineData("imageMagick", "tool-output/historic/basn3p04.identify.txt", "resolutionUnit=inch colourSpaceName=palette byteOrder=bigEndian bitsPerSample=8 colourPalette=34 0 255 0 255 255", "rowsPerStrip=32")]
    [InlineData("docx", "documents/gumm.docx", "font=Calibri", "[Freilebende Gummibärchen gibt es nicht.")]
    [InlineData("pdf", "documents/first.pdf", "numberOfPages=1 fontName=Calibri fontSize=11", "[Planets, Preservation and Long-term Access")]
    [InlineData("pdf", "documents/odtTOpdf_2Seiten.pdf", "numberOfPages=2", "[Auf der Registerkarte 'Einfügen'")]
    [InlineData("pdf_old", "documents/returns.pdf", "numberOfPages=2 fontSize=11", "[Dies steht auf der ersten Seite")]
    public void They_read_documents_and_the_output_of_tools(string description, string file, string properties, string more)
    {
        using var extraction = By(description).Extract(Shared(file));
        Assert.Empty(extraction.Findings);
        Assert.Contains(properties, Summary(extraction));
        Assert.Contains(more, Summary(extraction));
    }

    [Fact]
    public void The_pixels_that_tiffinfo_dumps_are_those_of_the_image()
    {
        using ExtractedFile dump = By("tiffinfo").Extract(Shared("tool-output/historic/basn2c08.tiffinfo.txt")), image = Extractor.Default.Extract(Shared("images/png/basn2c08.png"));
        Assert.Equal(["all 32 × 32 pixels are the same"], Comparison.Of(dump, image).Content);
    }

    [Fact]
    public void A_font_is_related_to_the_text_that_it_sets()
    {
        using var extraction = By("pdf").Extract(Shared("documents/first.pdf"));
        var item = extraction.Objects[0];
        Assert.Equal(item.Content.Text.Length, item.Find("fontName").Entries[0].Sets.SelectMany(set => set.Ranges).Sum(range => range.End - range.Begin + 1));
    }
}
