using System.Text;
using Assay.Validation;

namespace Assay.Cli;

internal static class ExitCode
{
    public const int Passed = 0, Findings = 1, CouldNotRun = 2;
}

/// <summary>Where a command's results and complaints go. Both are UTF-8, whatever the locale.</summary>
internal sealed record Terminal(Stream Output, Stream Error, bool HasColour = false)
{
    public static Terminal OfProcess() => new(
        Console.OpenStandardOutput(),
        Console.OpenStandardError(),
        !Console.IsOutputRedirected && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")) && Environment.GetEnvironmentVariable("TERM") != "dumb");

    public void Write(string text) => Output.Write(Encoding.UTF8.GetBytes(text));

    /// <summary>Says something that is no result, on one line of standard error.</summary>
    public void Say(string message) => Error.Write(Encoding.UTF8.GetBytes(Words.Printable(message) + "\n"));

    /// <summary>Says why the command could not run.</summary>
    public int Fail(string message)
    {
        Say($"error: {message}");
        return ExitCode.CouldNotRun;
    }
}
