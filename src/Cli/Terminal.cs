using System.Text;
using Assay.Validation;

namespace Assay.Cli;

internal static class ExitCode
{
    public const int Passed = 0, Findings = 1, CouldNotRun = 2, Interrupted = 130;
}

/// <summary>Where a command's results and complaints go. Both are UTF-8, whatever the locale.</summary>
internal sealed record Terminal(Stream Output, Stream Error, bool HasColour = false)
{
    public static Terminal OfProcess() => new(
        Console.OpenStandardOutput(),
        Console.OpenStandardError(),
        !Console.IsOutputRedirected && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")) && Environment.GetEnvironmentVariable("TERM") != "dumb")
    { IsProcess = true };

    /// <summary>Cancelled by Ctrl-C. Until a command asks for it, Ctrl-C just ends the process; so does a second one.</summary>
    public CancellationToken Cancellation => IsProcess ? Interruption.Token : default;

    /// <summary>Whether standard output is a terminal.</summary>
    public bool IsScreen => IsProcess && !Console.IsOutputRedirected;

    private bool IsProcess { get; init; }

    /// <summary>A bar on standard error, which shows only on a terminal and only once the work has lasted a while. Dispose of it before printing.</summary>
    public ProgressBar Progress(string label) => new(IsProcess && !Console.IsErrorRedirected ? Error : null, label);

    public void Write(string text) => Output.Write(Encoding.UTF8.GetBytes(text));

    /// <summary>Says something that is no result, on one line of standard error.</summary>
    public void Say(string message)
    {
        try
        {
            Error.Write(Encoding.UTF8.GetBytes(Words.Printable(message) + "\n"));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // There is nowhere left to complain; the exit code still tells.
        }
    }

    /// <summary>Says why the command could not run.</summary>
    public int Fail(string message)
    {
        Say($"error: {message}");
        return ExitCode.CouldNotRun;
    }
}
