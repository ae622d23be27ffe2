using System.Text;
using Assay.Sff;
using static Assay.Tests.Sff.Segmentations;

namespace Assay.Tests.Sff;

public sealed class FixTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(" parent_id=\"0\"", "")]
    [InlineData("0.8.0.dev1", "v0.8.0.dev1")]
    [InlineData("0.8.0.dev1", "0.8.0dev1")]
    [InlineData("0.8.0.dev1", "0.8.0.dev0")]
    [InlineData("parent_id=\"1\"", "parentID=\"1\"")]
    [InlineData("<mode>uint8", "<mode>UInt8")]
    [InlineData("<external_references>", "<external_references>nothing")]
    [InlineData("\n  <segment_list>", "\n  <bounding_box/>\n  <segment_list>")]
    [InlineData("</three_d_volume>", "</three_d_volume>\n      <mesh_list/>")]
    [InlineData("\n          <triangles", "\n          <normals num_normals=\"0\" data=\"\"/>\n          <triangles")]
    [InlineData("</external_references>", "<ref resource='go' url='http://purl.obolibrary.org/obo/GO_0031982' accession='GO_0031982'/></external_references>")]
    public void A_safe_fix_gives_back_the_sample_byte_for_byte(string before, string after) => Assert.Equal(Edited(), Fixed(Edited(before, after)));

    [Theory]
    [InlineData("parent_id=\"0\"", "parent_id=\"9\"")]
    [InlineData("<lattice_id>0", "<lattice_id>7")]
    [InlineData("<transform_id>0", "<transform_id>7")]
    [InlineData("0.8.0.dev1", "latest")]
    [InlineData("<mode>uint8", "<mode>unit8")]
    public void A_guess_is_made_only_on_request(string before, string after)
    {
        Assert.Equal(Edited(before, after), Fixed(Edited(before, after)));
        Assert.Equal(Edited(), Fixed(Edited(before, after), includeUnsafe: true));
    }

    [Theory]
    [InlineData("\n      \"parent_id\": 0,", "")]
    [InlineData("\"parent_id\": 0", "\"parent_id\": null")]
    [InlineData("\"parent_id\": 1", "\"parentID\": 1")]
    [InlineData("0.8.0.dev1", "v0.8.0.dev1")]
    [InlineData("\"little\"", "\"Little\"")]
    [InlineData("\"normals\": null", "\"normals\": { \"num_normals\": 0, \"data\": \"\" }")]
    public void JSON_is_fixed_in_its_own_style(string before, string after)
    {
        Assert.Contains(before, AsJson());
        Assert.Equal(AsJson(), Fixed(AsJson().Replace(before, after)));
    }

    [Theory]
    [InlineData(" parentID=\"0\"", "")]
    [InlineData("0.7.0.dev0", "v0.7.0.dev0")]
    [InlineData("numVertices=\"8\"", "numVertices=\"4\"")]
    public void Version_0_7_is_fixed_without_being_migrated(string before, string after) =>
        Assert.Equal(Check.Edited(OldSample), Fixed(Check.Edited(OldSample, before, after), includeUnsafe: true));

    [Fact]
    public void HDF5_is_offered_no_fix_and_is_left_alone()
    {
        byte[] bytes = Encoded(Edited(" parent_id=\"0\"", ""), SffEncoding.Hdf5);
        var report = Validator.Default.FixAll([_folder.Write("a.hff", bytes)]).Files[0];
        Assert.Null(Assert.Single(report.Findings, finding => finding.Rule.Id == "XSD005").Fix);
        Assert.Equal(bytes, File.ReadAllBytes(_folder["a.hff"]));
    }

    [Theory]
    [InlineData("files/v0.8/emd_1832_annotated.sff", false), InlineData("files/v0.8/dev0_emd_1832.sff", false), InlineData("generated/masks_32x30x36.sff", false)]
    [InlineData("files/v0.8/no_geometry.sff", true), InlineData("files/v0.8/stl_meshes.sff", true)]
    public void Real_files_come_to_meet_the_official_schema(string file, bool includeUnsafe)
    {
        Fixed(File.ReadAllText(Places.Corpus("sff/" + file)), includeUnsafe);
        Assert.True(Validator.Default.Validate(_folder["file"]).IsValid);
        var outcome = Programs.Run("xmllint", ["--nonet", "--noout", "--schema", Places.Corpus("sff/schemas/segmentation_da_v0.8.0.dev1.xsd"), _folder["file"]]);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
    }

    private string Fixed(string text, bool includeUnsafe = false)
    {
        var options = new FixOptions { IncludeUnsafe = includeUnsafe };
        Validator.Default.FixAll([_folder.Write("file", text)], options);
        Assert.Equal(0, Validator.Default.FixAll([_folder["file"]], options).Files[0].FixCount);
        return Encoding.UTF8.GetString(File.ReadAllBytes(_folder["file"]));
    }
}
