using System.CommandLine;

namespace Assay.Cli;

internal static class SurfaceCommands
{
    public static Command[] All(Terminal terminal) => [new MeshCommand(terminal), new Command("table", "Work with ijktable lookup tables.") { new TableCommand(terminal) }];
}
