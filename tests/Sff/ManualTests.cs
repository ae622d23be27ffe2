using System.Text.RegularExpressions;
using Assay.Sff;
using Assay.Volumes;

namespace Assay.Tests.Sff;

/// <summary>Runs the examples of docs/sff.md.</summary>
public sealed class ManualTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_commands_print_what_the_manual_shows()
    {
        foreach (string sample in Directory.GetFiles(Places.Sample("")))
            _folder.Write("samples/" + Path.GetFileName(sample), File.ReadAllBytes(sample));
        string[] runs = [.. Blocks("console").SelectMany(block => block.Split("$ assay ", StringSplitOptions.RemoveEmptyEntries))];
        Assert.True(runs.Length >= 6);
        foreach (string[] run in runs.Select(run => run.Split('\n', 2)))
        {
            var outcome = Programs.Assay([.. run[0].Split(' ').Select(word => word.Contains('.') ? _folder[word] : word)]);
            Assert.Equal((0, run[1]), (outcome.ExitCode, (outcome.Error + outcome.Output).Replace(_folder.Path + Path.DirectorySeparatorChar, "")));
        }
    }

    [Fact]
    public void The_code_of_the_manual_is_that_of_these_tests()
    {
        string source = Regex.Replace(File.ReadAllText(Path.Combine(Places.Root, "tests/Sff/ManualTests.cs")), @"\s+", " ");
        Assert.Equal(3, Blocks("csharp").Count());
        Assert.All(Blocks("csharp"), block => Assert.Contains(Regex.Replace(block, @"\s+", " "), source));
    }

    [Fact]
    public void Load_and_decode()
    {
        string path = Places.Sample(Segmentations.Sample);

        Segmentation segmentation = SffFile.Load(path).EnsureValid();
        VoxelGrid<ushort> labels = segmentation.LatticeList!.Items[0].ReadGrid<ushort>();
        int voxels = labels.Voxels.Count(label => label == 2);

        Assert.Equal((8, 6, 4, 10), (labels.Cols, labels.Rows, labels.Sections, voxels));
    }

    [Fact]
    public void Build_validate_and_save()
    {
        string path = _folder["built.hff"];

        var grid = new VoxelGrid<byte>(new byte[64 * 64 * 32], cols: 64, rows: 64, sections: 32);
        grid[10, 20, 5] = 1;

        var builder = new SegmentationBuilder("A mitochondrion", voxelSize: 4.2);
        builder.AddSegment("Outer membrane", builder.AddLattice(grid), value: 1);
        Segmentation segmentation = builder.Build();

        if (Validator.Default.Validate(segmentation).IsValid)
            SffFile.Save(segmentation, path);

        Assert.Equal(1, SffFile.Load(path).EnsureValid().LatticeList.Items[0].ReadGrid<int>()[10, 20, 5]);
    }

    [Fact]
    public async Task Take_an_upload()
    {
        var (mapPath, upload, response, cancellation) = (Places.Sample(Segmentations.Mask), Check.Stream(Segmentations.AsJson()), new MemoryStream(), CancellationToken.None);

        using var map = MrcReader.Open(mapPath);
        var validator = new Validator { Map = map.Header };

        LoadResult<Segmentation> loaded = await SffFile.LoadAsync(upload, cancellation: cancellation);
        if (loaded.IsValid && validator.Validate(loaded.Document!, cancellation).IsValid)
            await SffFile.SaveAsync(loaded.Document!, response, SffEncoding.Hdf5, cancellation);

        Assert.Empty(Check.Report(response.ToArray()).Findings);
    }

    private static IEnumerable<string> Blocks(string language) =>
        Regex.Matches(File.ReadAllText(Path.Combine(Places.Root, "docs/sff.md")), $"```{language}\n(.*?)```", RegexOptions.Singleline).Select(match => match.Groups[1].Value);
}
