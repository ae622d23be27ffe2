using System.Text;

namespace Assay.Tests.Hardening;

public class LimitTests
{
    [Fact]
    public void Past_each_default_limit_a_file_is_refused_within_512_MB()
    {
        using var folder = new TempFolder();
        byte[] member = Check.Gzip(new byte[64 << 20]);
        string laughs = string.Concat(Enumerable.Range(1, 12).Select(i => $"<!ENTITY e{i} '{string.Concat(Enumerable.Repeat($"&e{i - 1};", 10))}'>"));
        folder.Write("deep.x3d", Check.SceneFile(string.Concat(Enumerable.Repeat("<Group>", 1_000_000))));
        folder.Write("deep.json", "{\"version\": \"0.8.0.dev1\", \"primary_descriptor\": \"mesh_list\", \"segment_list\": " + new string('[', 1_000_000));
        folder.Write("entities.x3d", Check.SceneFile("<WorldInfo title='&e12;'/>").Replace("<X3D", $"<!DOCTYPE X3D [<!ENTITY e0 'ha'>{laughs}]><X3D"));
        folder.Write("bomb.x3dz", [.. Enumerable.Repeat(member, 17).SelectMany(bytes => bytes)]);

        // Deflate packs about a thousand to one at best, so less data than this could not pass the limit.
        folder.Write("lattice.sff", Check.Edited("two-vesicles.sff", "<rows>6<", "<rows>6000000<", "<cols>8<", "<cols>8000000<", "<data>eJxj", "<data>eJxj" + new string('A', 90_000_000)));
        using (var sparse = File.Create(folder["huge.sff"]))
            sparse.SetLength(3L << 30);

        string[] files = Directory.GetFiles(folder.Path);
        var outcome = Programs.Run("dotnet", [Programs.AssayDll, "validate", "--format", "concise", .. files], variables: new() { ["DOTNET_GCHeapHardLimit"] = "20000000" });
        Assert.Equal((1, ""), (outcome.ExitCode, outcome.Error));
        Assert.All(files, file => Assert.Contains(outcome.Output.Split('\n'), line => line.StartsWith(file, StringComparison.Ordinal) && line.Contains("error[INP005]", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("spinning-pyramid.x3d", "diffuseColor", "diffusecolor"), InlineData("two-vesicles.sff", "parent_id=\"1\"", "parent_id=\"9\""), InlineData("triangle.xit", "BINARY", "BASE3")]
    [InlineData("tiny.xcel", "<symbol", "<symbl"), InlineData("pixels.coco", "<property", "<proprty")]
    public void A_file_as_people_save_it_gets_the_clean_files_findings(string sample, string right, string wrong)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var folder = new TempFolder();
        string text = Check.Edited(sample, right, wrong) + "<!-- é -->", name = sample.ToUpperInvariant();
        string Declared(string encoding) => $"<?xml version='1.0' encoding='{encoding}'{text[text.IndexOf("?>", StringComparison.Ordinal)..]}";
        folder.Write("clean/" + sample, text);
        folder.Write("my données/" + name, [.. Encoding.UTF8.GetPreamble(), .. Encoding.UTF8.GetBytes(text.Replace("\n", "\r\n"))]);
        folder.Write("little/" + name, [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(Declared("UTF-16"))]);
        folder.Write("big/" + name, [.. Encoding.BigEndianUnicode.GetPreamble(), .. Encoding.BigEndianUnicode.GetBytes(Declared("UTF-16"))]);
        folder.Write("code page/" + name, Encoding.GetEncoding(1252).GetBytes(Declared("windows-1252")));
        folder.Write($"packed/{name}.GZ", Check.Gzip(Encoding.UTF8.GetBytes(text)));

        var findings = Validator.Default.ValidateAll([folder.Path]).Files.Select(file => string.Join('\n', file.Findings)).ToList();
        Assert.Equal(6, findings.Count);
        Assert.NotEmpty(Assert.Single(findings.Distinct()));
    }
}
