using System.Text.Json;

namespace Assay.Tools.Bench;

/// <summary>Extracting surfaces beside VTK, and proving tables beside xmllint.</summary>
/// <remarks>VTK's time is the best of three in one warm process, with the samples in memory. Ours is the best of new processes, less the time spent reading.</remarks>
internal static class SurfacesSuite
{
    private const int Runs = 7, HugeSide = 1300;

    public static IEnumerable<Row> Run(Setting setting)
    {
        string[] density = [setting.Input("density.mrc"), "--level", "1"], labels = [setting.Input("labels.sff")];
        string inputs = Path.GetDirectoryName(density[0])!;
        yield return BesideVtk("`density.mrc` (512³), extraction only", "density", density, 3);
        yield return BesideVtk("`labels.sff` (512³, 200 labels), extraction only", "labels", labels, 20);
        yield return Memory("`density.mrc` to X3D", Mesh([.. density, "-o", "artifacts/bench/surface.x3d"]).Run());
        yield return Memory("`labels.sff` to glTF", Mesh([.. labels, "-o", "artifacts/bench/surface.glb"]).Run());

        // 512³ is ten times 238³.
        string small = Path.GetDirectoryName(setting.Input("238/density.mrc", path => new Command("/usr/bin/python3", setting.Shared("bench/make-inputs"), Path.GetDirectoryName(path)!, "238").Run()))!;
        foreach (string[] large in new[] { density, labels })
        {
            string name = Path.GetFileName(large[0]);
            double more = Figure(Best(large), "extractSeconds"), fewer = Figure(Best([Path.Combine(small, name), .. large[1..]]), "extractSeconds");
            yield return new Row($"Ten times the voxels of `{name}`", $"{more:0.000} s", $"a tenth: {fewer:0.000} s", $"{more / fewer:0.0}× its time", "at most 11×", more <= 11 * fewer);
        }

        var huge = Mesh([setting.Input("huge.mrc", WriteHugeMap), "--level", "0.5"]).Run();
        yield return Figure(huge, "vertices") == 6 ? Memory($"A map of {HugeSide}³ voxels, more than 2³¹", huge) : throw new BenchException($"the huge map's one voxel was missed:\n{huge.Output}");

        string table = setting.Input("cube-4d.xit", path => FormatsSuite.WriteTable(setting.Shared("corpus/ijktable/files/pub2.iso.cube.4D.xit.gz"), path));
        var xmllint = new Command("xmllint", "--nonet", "--noout", "--huge", "--schema", setting.Shared("corpus/ijktable/schemas/ijkMCtableV2.repaired.xsd"), table);
        yield return Row.Within("Proving the 4D cube table", "xmllint, XSD only", Command.Compare(new Command(setting.Assay, "validate", table), Runs, xmllint, Runs), 5);

        // Too slow for the tests. A table that failed its proof would stop the benchmark.
        foreach (var (shape, kind) in new[] { ("cube", "iso"), ("pyramid", "interval") })
        {
            var made = new Command(setting.Assay, "table", "generate", "--shape", shape, "--dimension", "4", "--kind", kind, "-o", "artifacts/bench/table.xit").Run();
            new Command(setting.Assay, "validate", "artifacts/bench/table.xit").Run();
            yield return new Row($"Generating the 4D {shape}'s {kind} table", made.ToString(), "none", "proved", "passes the proof", true);
        }

        Command Mesh(string[] arguments) => new(setting.Assay, ["mesh", .. arguments, "--format", "json"]);

        Measurement Best(string[] arguments) => Enumerable.Range(0, Runs).Select(_ => Mesh(arguments).Run()).MinBy(run => Figure(run, "extractSeconds"))!;

        Row BesideVtk(string work, string kind, string[] arguments, double times)
        {
            var peer = new Command("/usr/bin/python3", setting.Shared("bench/vtk-peer"), kind, inputs).Run();
            var ours = Best(arguments);
            double seconds = Figure(ours, "extractSeconds"), ratio = Figure(peer, "seconds") / seconds;
            if (Math.Abs(Figure(ours, "triangles") / Figure(peer, "triangles") - 1) > 0.01)
                throw new BenchException($"Assay and VTK made different surfaces of {arguments[0]}");
            return new Row(work, $"{seconds:0.000} s; {ours.Seconds:0.00} s for the whole process", $"{JsonDocument.Parse(peer.Output).RootElement.GetProperty("filter")}: {Figure(peer, "seconds"):0.000} s",
                $"{ratio:0.0}× faster", $"{times}× faster", ratio >= times);
        }
    }

    private static double Figure(Measurement run, string name) => JsonDocument.Parse(run.Output).RootElement.GetProperty(name).GetDouble();

    // Positions and indices alone count as the mesh, although the files get normals too.
    private static Row Memory(string work, Measurement run)
    {
        double mesh = 12 * (Figure(run, "vertices") + Figure(run, "triangles")) / 1e6;
        return new Row($"{work}, peak memory", run.ToString(), $"the mesh: {mesh:0} MB", $"the mesh plus {run.Megabytes - mesh:0} MB", "the mesh plus 200 MB", run.Megabytes <= mesh + 200);
    }

    // A sparse file of bytes, all 0 but one near the far corner.
    private static void WriteHugeMap(string path)
    {
        using var file = new BinaryWriter(File.Create(path));
        foreach (int word in new[] { HugeSide, HugeSide, HugeSide, 0, 0, 0, 0, 1, 1, 1 })
            file.Write(word);
        foreach (float word in new float[] { 1, 1, 1, 90, 90, 90 })
            file.Write(word);
        foreach (int axis in new[] { 1, 2, 3 })
            file.Write(axis);
        file.BaseStream.SetLength(1024 + (long)HugeSide * HugeSide * HugeSide);
        file.Seek(-(HugeSide * HugeSide + HugeSide + 2), SeekOrigin.End);
        file.Write((byte)1);
    }
}
