using System.CommandLine;

namespace Assay.Cli;

internal static class CharacterisationCommands
{
    public static Command[] All(Terminal terminal) => [];
}
