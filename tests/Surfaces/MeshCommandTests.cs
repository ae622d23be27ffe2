using System.Text.Json;

namespace Assay.Tests.Surfaces;

public sealed class MeshCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public MeshCommandTests()
    {
        _folder.Write("in.sff", Check.Edited("two-vesicles.sff"));
        _folder.Write("in.mrc", new MapFile(5, 3, 2, (x, _, _) => x).ToBytes());
        _folder.Write("flat.xit", Check.Edited("triangle.xit"));
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_summary_is_the_one_in_the_manual()
    {
        var outcome = Run("in.sff -o vesicles.glb");
        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Error));
        Assert.Contains(outcome.Output, File.ReadAllText(Path.Combine(Places.Root, "docs/surfaces.md")));
    }

    [Fact]
    public void The_manuals_table_can_be_made_proved_and_meshed_with()
    {
        Assert.EndsWith("81 entries, 60 simplices.\n", Programs.Assay("table", "generate", "--shape", "simplex", "--kind", "nep", "-o", _folder["t.xit.gz"]).Output);
        Assert.Empty(Validator.Default.Validate(_folder["t.xit.gz"]).Findings);
        Assert.Matches(@"label 1 +\d{3} .* yes", Run("in.sff --table t.xit.gz -o out.ply").Output);
    }

    [Theory]
    [InlineData("out.ply", 2, 12, 0), InlineData("out.vtu", 1, 24, 1)]
    public void Two_levels_give_two_surfaces_or_in_a_VTU_file_an_interval(string output, int surfaces, int vertices, int hasTetrahedra)
    {
        var summary = JsonDocument.Parse(Run($"in.mrc --level 0.5 --level 2.5 -o {output} --format json").Output).RootElement;
        Assert.Equal((surfaces, vertices), (summary.GetProperty("surfaces").GetArrayLength(), summary.GetProperty("vertices").GetInt32()));
        Assert.Equal(hasTetrahedra, Math.Sign(summary.GetProperty("tetrahedra").GetInt32()));
        Assert.True(summary.GetProperty("triangles").GetInt32() > 0 && summary.GetProperty("extractSeconds").GetDouble() > 0 && File.Exists(_folder[output]));
    }

    [Fact]
    public void An_empty_result_is_a_valid_file_and_a_warning()
    {
        var outcome = Run("in.mrc --level -3 -o out.x3dz");
        Assert.Equal((0, "warning: level -3 gives nothing: the values do not cross it\n"), (outcome.ExitCode, outcome.Error));
        Assert.True(Validator.Default.Validate(_folder["out.x3dz"]).IsValid);
    }

    [Theory]
    [InlineData("none.sff", "no such file"), InlineData("in.mrc", "--level is missing"), InlineData("in.mrc --level NaN", "--level takes a finite number")]
    [InlineData("in.sff -o out.png", "must end in .x3d"), InlineData("in.sff -o in.sff", "which is the input"), InlineData("in.sff -o no/out.ply", "folder does not exist")]
    [InlineData("in.sff --segment 5", "no segment has id 5; the file has 1 and 2"), InlineData("in.sff --segment x", "--segment takes")]
    [InlineData("in.sff --transform 5", "no transform has id 5; the file has 0"), InlineData("in.sff --threads 0", "--threads takes")]
    [InlineData("in.sff --table flat.xit", "for 2 dimensions"), InlineData("in.sff --table in.sff", "cannot mesh with"), InlineData("in.sff --table none.xit", "no such table")]
    [InlineData("in.mrc --level 1 --segment 1", "no segments"), InlineData("in.mrc --level 1 --smooth", "a map has none"), InlineData("in.mrc --level 1 --level 1 -o out.vtu", "two different levels")]
    public void A_command_that_cannot_run_says_why(string arguments, string message)
    {
        var outcome = Run(arguments);
        Assert.Equal((2, "", 3), (outcome.ExitCode, outcome.Output, Directory.GetFiles(_folder.Path).Length));
        Assert.Contains(message, outcome.Error);
    }

    [Theory]
    [InlineData("a.sff", "<segmentation><name>", "a.sff:1:"), InlineData("a.mrc", "text", "not an MRC or CCP4 map"), InlineData("a.sff", "", "a.sff:")]
    [InlineData("a.x3d", "<X3D profile='Core' version='4.0'><Scene/></X3D>", "only segmentations and maps")]
    public void A_file_that_cannot_be_read_is_a_finding_and_nothing_is_written(string name, string content, string message)
    {
        _folder.Write(name, content);
        var outcome = Run($"{name} --level 1 -o out.ply");
        Assert.Equal((1, false), (outcome.ExitCode, File.Exists(_folder["out.ply"])));
        Assert.Contains(message, outcome.Error);
    }

    [Fact]
    public void What_is_whole_of_a_damaged_file_is_written_and_the_exit_code_is_1()
    {
        _folder.Write("in.sff", Check.Edited("two-vesicles.sff", "<lattice_id>0", "<lattice_id>7"));
        var outcome = Run("in.sff -o out.obj");
        Assert.Equal((1, "error: in.sff: the volume of segment 1: no lattice has id 7\n"), (outcome.ExitCode, outcome.Error));
        Assert.Contains("Wrote out.obj: 2 surfaces", outcome.Output);
    }

    private Outcome Run(string arguments)
    {
        var outcome = Programs.Assay(["mesh", .. arguments.Split(' ').Select(word => Path.GetExtension(word) is [_, >= 'a', ..] ? _folder[word] : word)]);
        string prefix = _folder.Path + Path.DirectorySeparatorChar;
        return outcome with { Output = outcome.Output.Replace(prefix, ""), Error = outcome.Error.Replace(prefix, "") };
    }
}
