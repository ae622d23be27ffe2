using System.IO.Pipelines;
using System.Numerics;
using Assay.Sff;
using static Assay.Tests.Sff.Segmentations;

namespace Assay.Tests.Sff;

public sealed class SdkTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(SffEncoding.Xml), InlineData(SffEncoding.Json), InlineData(SffEncoding.Hdf5)]
    public async Task A_segmentation_goes_through_a_stream_that_cannot_seek(SffEncoding encoding)
    {
        var builder = new SegmentationBuilder("Built", 1.5);
        var segment = builder.AddSegment("Part", builder.AddLattice(new VoxelGrid<short>([0, -7, -7, 0, 0, 0], 3, 2, 1)), -7);
        builder.AddMesh(segment, [default, Vector3.UnitX, Vector3.UnitY], [0, 1, 2]);
        builder.AddSegment("Group");

        var pipe = new Pipe();
        var loading = SffFile.LoadAsync(pipe.Reader.AsStream());
        await SffFile.SaveAsync(builder.Build(), pipe.Writer.AsStream(), encoding);
        await pipe.Writer.CompleteAsync();
        Assert.Equal(SffSchema.Instance.Saved(builder.Build()), SffSchema.Instance.Saved((await loading).EnsureValid()));
    }

    [Fact]
    public void Validating_in_memory_runs_every_layer()
    {
        var segmentation = Load(Edited());
        Assert.Empty(Validator.Default.Validate(segmentation).Findings);
        segmentation.SegmentList.Items[0].Colour.Red = 2;
        segmentation.SegmentList.Items[1].ThreeDVolume.LatticeId = 5;
        Assert.Equal(
            ["XSD008 /segmentation/segment_list/segment[1]/colour/red", "SFF104 /segmentation/segment_list/segment[2]/three_d_volume/lattice_id"],
            Validator.Default.Validate(segmentation).Findings.Select(finding => $"{finding.Rule.Id} {finding.Location.Pointer}"));
    }

    [Theory]
    [InlineData("a.sff"), InlineData("a.json.gz"), InlineData("a.hff")]
    public void A_refused_or_cancelled_save_leaves_the_old_file_whole(string name)
    {
        var (segmentation, path) = (Load(Edited()), _folder.Write(name, "old"));
        Assert.ThrowsAny<OperationCanceledException>(() => SffFile.Save(segmentation, path, new CancellationToken(canceled: true)));
        Assert.ThrowsAny<OperationCanceledException>(() => SffOutput.Store(new byte[9], path, isGzipped: true, new CancellationToken(canceled: true)));
        segmentation.SegmentList.Items[0].Id = 0;
        Assert.Throws<InvalidDocumentException>(() => SffFile.Save(segmentation, path));
        Assert.Equal(("old", 1), (File.ReadAllText(path), Directory.GetFiles(_folder.Path).Length));
    }

    [Fact]
    public async Task A_stalled_upload_can_be_cancelled()
    {
        using var cancellation = new CancellationTokenSource();
        var loading = SffFile.LoadAsync(new Pipe().Reader.AsStream(), cancellation: cancellation.Token);
        await cancellation.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => loading);
    }

    [Fact]
    public void Calls_on_one_segmentation_run_side_by_side()
    {
        var segmentation = Load(Edited());
        Parallel.For(0, 48, i =>
        {
            var saved = new MemoryStream();
            SffFile.Save(segmentation, saved, (SffEncoding)(i % 3));
            Assert.Empty(Check.Report(saved.ToArray()).Findings);
            Assert.Equal(10, SffFile.Load(new MemoryStream(saved.ToArray())).EnsureValid().LatticeList.Items[0].ReadGrid<int>().Voxels.Count(label => label == 2));
        });
    }

    [Fact]
    public void Bad_content_is_a_result_and_a_bad_argument_an_exception()
    {
        var scene = SffFile.Load(Places.Sample("spinning-pyramid.x3d"));
        Assert.Equal((null, "INP001"), (scene.Document, Check.Rules(scene.Findings)));
        Assert.Equal("SFF902", Check.Rules(SffFile.Load(Places.Sample(OldSample)).Findings));
        Assert.Throws<ArgumentException>(() => SffFile.Save(Load(Edited()), _folder["a.txt"]));
        Assert.Throws<ArgumentException>(() => new VoxelGrid<byte>(new byte[5], 2, 2, 1));
    }
}
