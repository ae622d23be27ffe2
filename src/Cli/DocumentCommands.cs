using System.CommandLine;

namespace Assay.Cli;

internal static class DocumentCommands
{
    public static Command[] All(Terminal terminal) => [];
}
