using System.CommandLine;

namespace Assay.Cli;

internal static class SurfaceCommands
{
    public static Command[] All(Terminal terminal) => [];
}
