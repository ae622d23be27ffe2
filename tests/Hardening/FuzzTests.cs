using System.Text;
using System.Text.RegularExpressions;
using Assay.Characterisation;
using Assay.Sff;
using Assay.Surfaces;
using Assay.Tests.Scenes;
using Assay.Volumes;

namespace Assay.Tests.Hardening;

/// <summary>Damaged copies of our samples give findings or a documented exception, and nothing else. ASSAY_FUZZ_ROUNDS makes a run longer.</summary>
public class FuzzTests
{
    private static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("ASSAY_FUZZ_ROUNDS"), out int rounds) ? rounds : 250;
    private static readonly Validator Strict = new() { HonoursSuppressions = true, Limits = new Limits { MaxInflatedSize = 1 << 24, MaxLatticeSize = 1 << 24 } };

    [Theory]
    [InlineData("spinning-pyramid.x3d"), InlineData("two-vesicles.sff"), InlineData("tetrahedron-0.7.sff"), InlineData("triangle.xit")]
    [InlineData("tiny.xcel"), InlineData("pixels.coco"), InlineData("gradient.png"), InlineData("gradient.tif")]
    public void A_damaged_sample_gets_a_report(string sample) => Fuzz([File.ReadAllBytes(Places.Sample(sample))], bytes => Report(bytes, sample));

    [Theory]
    [InlineData(SffEncoding.Json), InlineData(SffEncoding.Hdf5)]
    public void A_damaged_segmentation_in_another_encoding_gets_a_report(SffEncoding encoding)
    {
        var encoded = new MemoryStream();
        SffFile.Save(SffFile.Load(Places.Sample("two-vesicles.sff")).EnsureValid(), encoded, encoding);
        Fuzz([encoded.ToArray()], bytes => Report(bytes, "a"));
    }

    [Fact]
    public void A_damaged_fixture_of_any_X3D_rule_gets_a_report_and_can_be_fixed()
    {
        using var folder = new TempFolder();
        var scenes = RuleFixtures.InScene.Select(fixture => Check.SceneFile("<!-- assay: ignore X3D9 -->" + fixture.Scene)).Concat(RuleFixtures.Whole.Select(fixture => fixture.Document));
        Fuzz([.. scenes.Select(scene => Encoding.UTF8.GetBytes(Regex.Replace(scene, @"\{([^{}|]*)\|[^{}|]*\}", "$1").Replace("><", ">\n<")))],
            bytes => Strict.FixAll([folder.Write("a.x3d", bytes)], new FixOptions { IncludeUnsafe = true, Preview = true }), times: 8);
    }

    [Fact]
    public void Damaged_base64_and_zlib_in_a_lattice_get_a_report()
    {
        string sample = Check.Edited("two-vesicles.sff"), data = Regex.Match(sample, "<data>(eJ[^<]*|eN[^<]*)<").Groups[1].Value;
        Fuzz([Convert.FromBase64String(data)], bytes => Report(Encoding.UTF8.GetBytes(sample.Replace(data, Convert.ToBase64String(bytes))), "a"));
        Fuzz([Encoding.ASCII.GetBytes(data)], bytes => Report(Encoding.UTF8.GetBytes(sample.Replace(data, Encoding.Latin1.GetString(bytes))), "a"));
    }

    [Fact]
    public void A_damaged_segmentation_can_be_meshed_and_drawn() => Fuzz([File.ReadAllBytes(Places.Sample("two-vesicles.sff"))], bytes =>
        new Report([Illustrator.Attach(Strict.Validate(new MemoryStream(bytes), "a"), Strict.Limits, () => new MemoryStream(bytes), default)]).WriteTo(Stream.Null, ReportFormat.Html), times: 0.4);

    [Fact]
    public void A_damaged_map_is_meshed_or_refused() => Fuzz([File.ReadAllBytes(Places.Sample("two-vesicles-mask.mrc"))], bytes =>
    {
        var refusal = Record.Exception(() => Mesher.Extract(new MemoryStream(bytes), "a.mrc", new MeshOptions { Levels = [0.5] }));
        Assert.True(refusal is null or MrcException or InvalidDocumentException or Extraction.MeshTooLargeException, refusal?.ToString());
    });

    [Fact]
    public void A_message_that_quotes_half_a_character_is_written_in_every_format()
    {
        byte[] scene = Encoding.UTF8.GetBytes("<!DOCTYPE X3D [<!ENTITY e 'a'>]>" + Check.Scene("<WorldInfo title='&#xDC00;'/>"));
        Assert.Contains("0xDC00", Assert.Single(Check.Report(scene).Findings).Message);
        Report(scene, "half\uD800.x3d");
    }

    [Fact]
    public void A_map_whose_voxels_are_absurdly_large_is_refused_in_words()
    {
        using var folder = new TempFolder();
        byte[] map = File.ReadAllBytes(Places.Sample("two-vesicles-mask.mrc"));
        BitConverter.TryWriteBytes(map.AsSpan(28), 1);
        BitConverter.TryWriteBytes(map.AsSpan(40), 3e38f);
        var outcome = Programs.Assay("mesh", folder.Write("a.mrc", map), "--level", "0.5");
        Assert.Equal((2, true, false), (outcome.ExitCode, outcome.Error.Contains("too large for 32-bit numbers"), outcome.Error.Contains("bug")));
    }

    [Fact]
    public void A_damaged_description_runs_or_is_refused()
    {
        using var folder = new TempFolder();
        Fuzz([File.ReadAllBytes(Places.Sample("tiny.xcel"))], bytes =>
        {
            var refusal = Record.Exception(() => new Extractor { Description = Description.Load(folder.Write("a.xcel", bytes)) }.Extract(Places.Sample("tiny.pic")).Dispose());
            Assert.True(refusal is null or SchemaException or InvalidDocumentException, refusal?.ToString());
        });
    }

    [Fact]
    public void Damaged_rules_run_or_are_refused()
    {
        using var folder = new TempFolder();
        Fuzz([File.ReadAllBytes(Places.Sample("archive-policy.sch"))], bytes =>
        {
            var refusal = Record.Exception(() => new Validator { RuleSets = [RuleSet.Load(folder.Write("a.sch", bytes))] }.Validate(Places.Sample("two-vesicles.sff")));
            Assert.True(refusal is null or SchemaException, refusal?.ToString());
        });
    }

    [Fact]
    public void A_damaged_configuration_is_read_or_refused()
    {
        using var folder = new TempFolder();
        folder.Write("schemas/ijktable.xsd", "");
        Fuzz([Encoding.UTF8.GetBytes(Manual.Blocks("docs/configuration.md", "toml")[0])], bytes =>
        {
            var refusal = Record.Exception(() => Configuration.Load(folder.Write("assay.toml", bytes)));
            Assert.True(refusal is null or SchemaException, refusal?.ToString());
        });
    }

    private static void Report(byte[] bytes, string name)
    {
        var report = new Report([Strict.Validate(new MemoryStream(bytes), name)]);
        foreach (var format in Enum.GetValues<ReportFormat>())
            report.WriteTo(Stream.Null, format);
    }

    private static void Fuzz(byte[][] originals, Action<byte[]> read, double times = 1)
    {
        var crashes = new Dictionary<string, string>();
        for (int seed = 0; seed < Rounds * times; seed++)
        {
            if (Record.Exception(() => read(new Mutator(seed).Damage(originals[seed % originals.Length]))) is { } crash)
                crashes.TryAdd(Regex.Match(crash.ToString(), @"at Assay\.(?!Tests).*").Value, $"seed {seed}: {crash.Message.Split('\n')[0]}");
        }
        Assert.True(crashes.Count == 0, string.Join('\n', crashes.Select(crash => $"{crash.Value} {crash.Key}")));
    }
}
