using System.CommandLine;
using Assay.Validation;
using Assay.Volumes;

namespace Assay.Cli;

/// <summary>The commands that read one file in order to use it, and so forgive what they can.</summary>
internal static class DocumentCommands
{
    public static Command[] All(Terminal terminal) => [new InfoCommand(terminal), new ConvertCommand(terminal)];

    /// <summary>On standard error, since they are not the command's result.</summary>
    public static void WriteFindings(FileReport report, Terminal terminal)
    {
        using var text = new StreamWriter(terminal.Error, leaveOpen: true) { NewLine = "\n" };
        new TextReport(text, colour: false).WriteFindings(report);
    }

    /// <summary>A damaged map is a fault of the input, like a finding, and not a failure to run.</summary>
    public static int ReadingMap(string path, Terminal terminal, Func<int> run)
    {
        try
        {
            return run();
        }
        catch (MrcException e)
        {
            terminal.Say($"{path}: error: {e.Message}");
            return ExitCode.Findings;
        }
    }
}
