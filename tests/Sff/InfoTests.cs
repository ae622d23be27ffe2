using System.Globalization;
using System.Text.Json.Nodes;
using static Assay.Tests.Sff.Segmentations;

namespace Assay.Tests.Sff;

public sealed class InfoTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("files/v0.8/emd_1832.hff", 5.7), InlineData("files/v0.7/emd_1832.sff", 5.7), InlineData("generated/merged_mask.json", 1)]
    public void Voxels_and_volumes_are_those_of_the_corpus(string file, double voxelSize)
    {
        string hash = Places.Table("sff/lattices.tsv").Find(row => row["file"] == file)["raw_sha256"];
        var counts = Places.Table("sff/labels.tsv").Where(row => row["raw_sha256"] == hash).ToDictionary(row => row["label"], row => long.Parse(row["voxels"], CultureInfo.InvariantCulture));
        var segments = Info(Places.Corpus("sff/" + file))["segments"].AsArray();
        Assert.Equal(counts, segments.ToDictionary(segment => segment["value"].ToString(), segment => (long)segment["voxels"]));
        Assert.All(segments, segment => Assert.Equal(Math.Pow(voxelSize, 3), (double)segment["volume"] / (long)segment["voxels"], 1e-3));
    }

    [Theory]
    [InlineData("spinning-pyramid.x3d", "profile=Immersive nodeCount=9 defs=3 routes=2 points=5 faces=5")]
    [InlineData("triangle.xit", "dimension=2 vertices=3 entries=8 simplices=6")]
    [InlineData(Mask, "size=[8,6,4] mode=int8 voxelSize=[2.5,2.5,2.5] maximum=2")]
    [InlineData("gradient.png", "format=png objects=1")]
    [InlineData(OldSample, "version=0.7.0.dev0 segmentCount=1 primaryDescriptor=mesh_list transforms=[]")]
    public void Every_kind_of_file_has_its_facts(string sample, string facts)
    {
        var info = Info(Places.Sample(sample));
        Assert.Equal(facts, string.Join(' ', facts.Split(' ').Select(fact => fact.Split('=')[0]).Select(key => $"{key}={info[key].ToJsonString().Trim('"')}")));
        Assert.StartsWith(Places.Sample(sample) + ": ", Programs.Assay("info", Places.Sample(sample)).Output);
    }

    [Fact]
    public void An_image_shows_its_properties_unless_it_is_damaged()
    {
        Assert.Matches(@"\n  imageWidth +16\n", Programs.Assay("info", Places.Sample("gradient.tif")).Output);
        Assert.Equal(1, Programs.Assay("info", _folder.Write("a.png", File.ReadAllBytes(Places.Sample("gradient.png"))[..60])).ExitCode);
    }

    [Fact]
    public void Segments_in_a_circle_are_listed_once_and_names_cannot_act_on_the_terminal()
    {
        var outcome = Programs.Assay("info", _folder.Write("a.sff", Edited("parent_id=\"0\"", "parent_id=\"2\"", "Small vesicle", "Small&#x9B;2J&#10;vesicle")));
        Assert.Matches("\n  1    Large vesicle .*\n  └ 2  Small\uFFFD2J vesicle .*\n\nLattices", outcome.Output);
    }

    [Fact]
    public void A_damaged_lattice_is_named_and_the_rest_is_shown()
    {
        var outcome = Programs.Assay("info", _folder.Write("a.sff", Edited("<data>eJ", "<data>AA")));
        Assert.Equal((1, true, true), (outcome.ExitCode, outcome.Error.Contains("in lattice 0"), outcome.Output.Contains("Small vesicle")));
    }

    [Fact]
    public void An_unreadable_file_is_exit_1_and_a_missing_one_exit_2()
    {
        Assert.Equal(1, Programs.Assay("info", _folder.Write("a.sff", Edited()[..300])).ExitCode);
        Assert.Equal(1, Programs.Assay("info", _folder.Write("a.mrc", File.ReadAllBytes(Places.Sample(Mask))[..1100])).ExitCode);
        Assert.Equal(2, Programs.Assay("info", _folder["absent"]).ExitCode);
        Assert.Equal(2, Programs.Assay("validate", Places.Sample(Sample), "--map", _folder["a.mrc"]).ExitCode);
    }

    private static JsonNode Info(string path) => JsonNode.Parse(Programs.Assay("info", path, "--format", "json").Output);
}
