using System.Diagnostics;
using System.Text;
using Assay.Cli;

namespace Assay.Tests.Support;

internal sealed record Outcome(int ExitCode, string Output, string Error);

/// <summary>Runs Assay's commands, and the peer programs that serve as oracles.</summary>
internal static class Programs
{
    /// <summary>The built executable, for tests that need a process of its own.</summary>
    public static string AssayDll => Path.Combine(AppContext.BaseDirectory, "assay.dll");

    public static Outcome Assay(params string[] arguments)
    {
        using MemoryStream output = new(), error = new();
        int code = CommandLine.Run(arguments, new Terminal(output, error));
        return new Outcome(code, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    /// <summary>Runs a program from the PATH. Without it the test is skipped or, in CI, fails.</summary>
    public static Outcome Run(string program, IEnumerable<string> arguments, string folder = "", string input = "", Dictionary<string, string> variables = null)
    {
        Places.Require(File.Exists(program) || Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
            .Any(entry => File.Exists(Path.Combine(entry, program)) || File.Exists(Path.Combine(entry, program + ".exe"))), $"the program {program}");
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (var (name, value) in variables ?? [])
            start.Environment[name] = value;

        using var process = Process.Start(start);
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        process.WaitForExit();
        return new Outcome(process.ExitCode, output.Result, error.Result);
    }
}
