using Assay.Tests.Gate;

namespace Assay.Tests.Project;

/// <summary>The ready-made definitions for other programs: Snakemake, pre-commit and GitHub Actions.</summary>
public sealed class WorkflowTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public WorkflowTests()
    {
        foreach (string name in new[] { "a.x3d", "a/b.x3d", "a b/é.x3d", "c.x3d" })
            _folder.Write("archive/" + name, Checkout.Faulty);
        _folder.Write("archive/notes.txt", "unrelated");
        Script("assay/assay", $"exec dotnet '{Programs.AssayDll}' \"$@\"");
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Snakemake_resumes_after_a_killed_job_and_gives_a_single_runs_report()
    {
        Script("mortal", $"echo \"$*\" >> '{_folder["calls"]}'\ncase \"$*\" in *' 2/3 '*) rm '{_folder["doom"]}' 2>/dev/null && kill -9 $$;; esac\nexec '{_folder["assay/assay"]}' \"$@\"");
        _folder.Write("doom", "");
        Assert.NotEqual(0, Snakemake("mortal", 3, "--cores", "2", "--keep-going").ExitCode);
        AssertSameAsOneRun(Snakemake("mortal", 3, "--cores", "2", "--rerun-incomplete"));
        Assert.Equal(["1/3", "2/3", "2/3", "3/3"], File.ReadLines(_folder["calls"]).SelectMany(line => line.Split(' ')).Where(word => word is [_, '/', '3']).Order());
        Assert.Contains("4 of 4 files are not ready", File.ReadAllText(_folder["assay-run/report.html"]));
    }

    [Fact]
    public void The_Slurm_profile_submits_each_shard_with_sbatch()
    {
        Script("assay/sbatch", $"echo \"$*\" >> '{_folder["submitted"]}'\nexec bash \"${{@: -1}}\"");
        AssertSameAsOneRun(Snakemake("assay/assay", 2, "--profile", Path.Combine(Places.Root, "tools/archive/slurm")));
        Assert.Equal(2, File.ReadLines(_folder["submitted"]).Count(line => line.StartsWith("--wait --job-name=assay --cpus-per-task=1 --mem=4000M", StringComparison.Ordinal)));
    }

    [Fact]
    public void The_pre_commit_hooks_fail_on_a_fault_and_mend_what_they_can()
    {
        _folder.Write("hooks/.pre-commit-hooks.yaml", File.ReadAllText(Path.Combine(Places.Root, ".pre-commit-hooks.yaml")));
        string scene = _folder.Write("repo/a.x3d", Check.SceneFile("<Viewpoint jump='TRUE'/>"));
        _folder.Write("repo/notes.txt", "unrelated");
        Assert.Equal(0, Bash("for r in hooks repo; do git -C $r init -q && git -C $r add -A && git -C $r -c user.name=test -c user.email=test@example.org commit -qm test; done").ExitCode);
        Places.Require(Bash("command -v pre-commit").ExitCode == 0, "the program pre-commit");

        var outcome = Bash("cd repo && pre-commit try-repo ../hooks --all-files");
        Assert.Matches(@"assay validate\.+Failed[^$]*a\.x3d:1:\d+: error\[XSD006\][^$]*Checked 1 file[^$]*Made 1 fix", outcome.Output);
        Assert.Contains("jump='true'", File.ReadAllText(scene));
    }

    [Fact]
    public void The_actions_step_annotates_and_takes_its_inputs_as_text()
    {
        string step = File.ReadLines(Path.Combine(Places.Root, "action.yml")).Last().Trim()["run: ".Length..];
        _folder.Write("$(touch oops).x3d", Checkout.Faulty);
        var outcome = Bash(step, new() { ["RUNNER_TEMP"] = _folder.Path, ["ASSAY_PATHS"] = "archive/a b\n$(touch oops).x3d", ["ASSAY_ARGUMENTS"] = "--select X3D102" });
        Assert.Equal((1, false), (outcome.ExitCode, File.Exists(_folder["oops"])));
        Assert.Matches("^::error [^\n]*file=archive/a b/é.x3d,line=2[^\n]*\n::error [^\n]*\n$", outcome.Output);
    }

    private void AssertSameAsOneRun(Outcome workflow)
    {
        Assert.True(workflow.ExitCode == 0, workflow.Error);
        Assert.Equal(Bash("assay validate archive --format json").Output, File.ReadAllText(_folder["assay-run/report.json"]));
    }

    private Outcome Snakemake(string program, int shards, params string[] flags) => Programs.Run("snakemake",
        ["--snakefile", Path.Combine(Places.Root, "tools/archive/Snakefile"), .. flags, "--config", "archive=archive", $"shards={shards}", $"assay={_folder[program]}"], _folder.Path, variables: Variables([]));

    private Outcome Bash(string script, Dictionary<string, string> variables = null) => Programs.Run("bash", ["-c", script], _folder.Path, variables: Variables(variables ?? []));

    private Dictionary<string, string> Variables(Dictionary<string, string> others) => new(others)
    {
        ["PATH"] = _folder["assay"] + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH"),
        ["XDG_CACHE_HOME"] = _folder["cache"],
    };

    private void Script(string name, string body)
    {
        Places.Require(!OperatingSystem.IsWindows(), "a Unix shell");
        Programs.Run("chmod", ["+x", _folder.Write(name, $"#!/usr/bin/env bash\n{body}\n")]);
    }
}
