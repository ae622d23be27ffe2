using System.CommandLine;

namespace Assay.Cli;

/// <summary>The commands, and the one place where failures become exit codes.</summary>
internal static class CommandLine
{
    public static int Run(string[] args, Terminal terminal)
    {
        var root = new RootCommand("Validates EMDB-SFF, X3D and ijktable files, images and sound, and XML of any schema.") { new ValidateCommand(terminal) };

        // The commonest run starts sooner without the commands that it does not use.
        if (args is not ["validate", ..])
            AddOtherCommands(root, terminal);

        // A file's name may start with @, so that does not mean "read more arguments from here".
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            terminal.Fail(UnknownCommand(parsed) ?? parsed.Errors[^1].Message);
            terminal.Say($"For the usage, run `assay {(parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ")}--help`.");
            return ExitCode.CouldNotRun;
        }

        try
        {
            using var help = new StreamWriter(terminal.Output, leaveOpen: true);
            int code = parsed.Invoke(new InvocationConfiguration { Output = help, EnableDefaultExceptionHandler = false });
            return args.Length == 0 ? ExitCode.CouldNotRun : code;
        }
        catch (Exception e) when (e.GetBaseException() is SchemaException broken)
        {
            return SchemaCommands.Fail(broken.Problems, terminal);
        }
        catch (Exception e) when (e.GetBaseException() is OperationCanceledException)
        {
            terminal.Say("Interrupted.");
            return ExitCode.Interrupted;
        }
        catch (Exception e)
        {
            return terminal.Fail(e.GetBaseException() switch
            {
                (IOException or UnauthorizedAccessException or UsageException or InvalidDataException) and var cause => cause.Message,
                OutOfMemoryException => "there is not enough memory",
                var cause => $"Assay failed unexpectedly, which is a bug: {cause.GetType().Name}: {cause.Message}",
            });
        }
    }

    // The parser would complain of the last word, which is mostly a file that is not at fault.
    private static string? UnknownCommand(ParseResult parsed)
    {
        var commands = parsed.CommandResult.Command.Subcommands;
        if (commands.Count == 0 || parsed.UnmatchedTokens is not [[not '-', ..] word, ..])
            return null;
        string help = new NearMiss().Find(word, commands.Select(command => command.Name)) is { } near ? "; " + Wording.DidYouMean(near)
            : Path.Exists(word) ? "; to check a file or a folder, put `validate` before it" : "";
        return $"there is no command {Wording.Quote(word)}{help}";
    }

    private static void AddOtherCommands(RootCommand root, Terminal terminal)
    {
        Command[] others =
        [
            RuleCommands.Explain(terminal), RuleCommands.List(terminal), ProjectCommands.Init(terminal), ProjectCommands.Merge(terminal), new ServeCommand(terminal),
            .. DocumentCommands.All(terminal), .. SurfaceCommands.All(terminal),
            SchemaCommands.Generate(terminal), .. CharacterisationCommands.All(terminal),
        ];
        foreach (var command in others)
            root.Add(command);
    }
}
