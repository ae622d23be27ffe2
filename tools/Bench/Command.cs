using System.ComponentModel;
using System.Diagnostics;

namespace Assay.Tools.Bench;

internal sealed record Measurement(double Seconds, double Megabytes, string Output)
{
    public override string ToString() => $"{Seconds:0.000} s, {Megabytes:0} MB";
}

/// <summary>A program to time, as a new process from start to exit. A run that fails is never counted.</summary>
internal sealed class Command(string program, params string[] arguments)
{
    public Dictionary<string, string> Variables { get; init; } = [];

    public int ExpectedExitCode { get; init; }

    /// <summary>The medians of two commands that take turns, so that a change in the machine's load falls on both.</summary>
    public static (Measurement Ours, Measurement Peer) Compare(Command ours, int ourRuns, Command peer, int peerRuns)
    {
        ours.Run();
        List<Measurement> first = [], second = [];
        for (int round = 1; round <= peerRuns; round++)
        {
            second.Add(peer.Run());
            while (first.Count < ourRuns * round / peerRuns)
                first.Add(ours.Run());
        }
        return (Median(first), Median(second));
    }

    public static Measurement Median(List<Measurement> runs) => runs.OrderBy(run => run.Seconds).ElementAt(runs.Count / 2) with { Megabytes = runs.Max(run => run.Megabytes) };

    public Measurement Run()
    {
        // GNU time appends the peak resident set, in KiB, to standard error.
        var start = new ProcessStartInfo("/usr/bin/time", ["--quiet", "--format=\n%M", program, .. arguments]) { RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (var (name, value) in Variables)
            start.Environment[name] = value;
        try
        {
            var clock = Stopwatch.StartNew();
            using var process = Process.Start(start)!;
            var error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            double seconds = clock.Elapsed.TotalSeconds;

            string text = error.Result.TrimEnd();
            int lastLine = text.LastIndexOf('\n') + 1;
            if (process.ExitCode != ExpectedExitCode)
                throw new BenchException($"{program} {string.Join(' ', arguments)} exited with {process.ExitCode}:\n{output}{text[..lastLine]}");
            return new Measurement(seconds, long.Parse(text[lastLine..], System.Globalization.CultureInfo.InvariantCulture) * 1024 / 1e6, output);
        }
        catch (Win32Exception)
        {
            throw new BenchException("the benchmarks need GNU time as /usr/bin/time");
        }
    }
}
