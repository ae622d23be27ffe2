using System.Diagnostics;
using Assay.Cli;
using Assay.Tests.Gate;

namespace Assay.Tests.Cli;

/// <summary>What only a real process shows: signals, pipes, devices and terminals.</summary>
public sealed class ProcessTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public ProcessTests() => _folder.Write("a.x3d", Checkout.Faulty);

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("assay validate a.x3d > /dev/full"), InlineData("assay validate a.x3d --format json -o /dev/full")]
    public void A_full_disk_is_named(string command)
    {
        var outcome = Bash(command);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Matches("^error: [^\n]*No space left[^\n]*\n$", outcome.Error);
    }

    [Fact]
    public void With_nowhere_to_complain_the_exit_code_still_tells() => Assert.Equal(2, Bash("assay validate a.x3d > /dev/full 2> /dev/full").ExitCode);

    [Fact]
    public void A_closed_pipe_ends_quietly_with_the_verdict()
    {
        _folder.Write("b.x3d", Check.SceneFile(string.Concat(Enumerable.Range(0, 3000).Select(i => $"<Group USE='N{i}'/>\n"))));
        Assert.Equal(new Outcome(1, "error", ""), Bash("set -o pipefail; assay validate b.x3d --max-findings 5000 | head -c 5"));
    }

    [Theory]
    [InlineData("", true), InlineData("NO_COLOR=1", false), InlineData("TERM=dumb", false)]
    public void A_terminal_gets_colour_unless_it_is_declined(string setting, bool hasColour)
    {
        Assert.Equal(hasColour, Bash($"env -u NO_COLOR TERM=xterm {setting} script -qec \"dotnet '{Programs.AssayDll}' validate a.x3d\" /dev/null").Output.Contains("\e[1;31m", StringComparison.Ordinal));
        Assert.DoesNotContain('\e', Bash("assay validate a.x3d").Output);
    }

    [Fact]
    public void A_progress_bar_shows_the_share_and_is_wiped()
    {
        var screen = new MemoryStream();
        using (var bar = new ProgressBar(screen, "Checking", delay: 0))
            bar.Report(0.5);
        Assert.Equal($"\rChecking [{new string('#', 15)}{new string('-', 15)}]  50%\r\e[K", System.Text.Encoding.UTF8.GetString(screen.ToArray()));
    }

    [Fact]
    public void Ctrl_C_ends_a_run_and_leaves_the_old_report()
    {
        // The run waits at the pipe, which can only be opened for writing once the run has reached it.
        _folder.Write("report.json", "old");
        Bash("mkfifo slow.x3d");
        using var process = Start("validate", "a.x3d", "slow.x3d", "-o", "report.json");
        using (new FileStream(_folder["slow.x3d"], FileMode.Open, FileAccess.Write, FileShare.ReadWrite))
            Bash($"kill -TERM {process.Id}; sleep 1");
        Assert.Equal("Interrupted.\n", process.StandardError.ReadToEnd());
        process.WaitForExit();
        Assert.Equal((130, "old", 3), (process.ExitCode, File.ReadAllText(_folder["report.json"]), Directory.GetFiles(_folder.Path).Length));
    }

    [Fact]
    public async Task The_server_listens_on_loopback_keeps_no_upload_and_stops_on_a_signal()
    {
        using var process = Start("serve", "--port", "0");
        string url = (await process.StandardOutput.ReadLineAsync()).Split(' ')[2];
        Assert.StartsWith("http://127.0.0.1:", url);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var answer = await client.PostAsync(url + "validate", new StringContent(Checkout.Faulty + "<!-- assay: ignore-file ALL -->"));
        Assert.Contains("X3D102", await answer.Content.ReadAsStringAsync());
        Assert.Contains("cannot listen on 127.0.0.1", Programs.Assay("serve", "--port", $"{new Uri(url).Port}").Error);

        Bash($"kill -TERM {process.Id}");
        await process.WaitForExitAsync();
        Assert.Equal((0, "Stopped.\n", 1), (process.ExitCode, await process.StandardError.ReadToEndAsync(), Directory.GetFiles(_folder.Path).Length));
    }

    private Process Start(params string[] arguments) => Process.Start(new ProcessStartInfo("dotnet", [Programs.AssayDll, .. arguments])
    {
        WorkingDirectory = _folder.Path,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
        Environment = { ["TMPDIR"] = _folder.Path, ["DOTNET_EnableDiagnostics"] = "0" },
    });

    private Outcome Bash(string script)
    {
        Places.Require(OperatingSystem.IsLinux(), "Linux");
        return Programs.Run("bash", ["-c", $"assay() {{ dotnet '{Programs.AssayDll}' \"$@\"; }}; {script}"], _folder.Path);
    }
}
