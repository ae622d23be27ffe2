using System.CommandLine;
using System.Text;
using Assay.Validation;

namespace Assay.Cli;

/// <summary>The commands around a validation run: <c>init</c> before it, and <c>merge</c> after it.</summary>
internal static class ProjectCommands
{
    private const string Template = """
        # Assay's settings for this folder and those below it. Globs are written as in .gitignore, and paths start here.
        # Rules are named by id (X3D701), by a prefix of ids (X3D7), or by name (missing-file); `assay rules` lists them.

        # The lowest severity that fails a run: "error", "warning", "info" or "never".
        fail-on = "error"

        # In folders, check only these files, and never those.
        #include = ["*.x3d", "depositions/"]
        #exclude = ["build/", "*.draft.sff"]

        #select = ["ALL"]
        #ignore = ["unrouted-node"]

        # Report only new faults. Record today's with `assay validate . --update-baseline`.
        #baseline = "assay-baseline.json"

        [severity]
        #missing-file = "error"

        [per-file-ignores]
        #"legacy/" = ["X3D607"]

        [limits]
        #max-inflated-size = "1G"

        # Your own XSD and Schematron, for the files that they describe.
        #[[check]]
        #files = ["metadata/*.xml"]
        #schema = "schemas/mets.xsd"
        #rules = "policy.sch"

        """;

    public static Command Init(Terminal terminal)
    {
        var folder = new Argument<string>("DIR") { Description = "The project's folder. The default is the current one.", Arity = ArgumentArity.ZeroOrOne };
        var command = new Command("init", "Write an assay.toml to start from.") { folder };
        command.SetAction(parsed =>
        {
            string path = Path.Join(parsed.GetValue(folder), Configuration.FileName);
            if ((Path.Exists(path) ? $"{path} already exists, and was left as it is" : OutputFiles.Refuse(path)) is { } problem)
                return terminal.Fail(problem);
            AtomicFile.Write(path, file => file.Write(Encoding.UTF8.GetBytes(Template)));
            terminal.Write($"Wrote {Words.Printable(path)}. To check the project, run `assay validate {Words.Printable(parsed.GetValue(folder) ?? ".")}`.\n");
            return ExitCode.Passed;
        });
        return command;
    }

    public static Command Merge(Terminal terminal)
    {
        var paths = new Argument<string[]>("REPORT") { Description = "JSON reports, such as those of `validate --shard`.", Arity = ArgumentArity.OneOrMore };
        var partial = new Option<bool>("--partial") { Description = "Merge shards even if some of the run's are missing." };
        var report = new ReportFlags();
        var command = new Command("merge", "Join JSON reports into one, in any format. Exits as `validate` would have.") { paths, partial };
        report.AddTo(command);
        command.SetAction(parsed =>
        {
            report.Check(parsed);
            return report.Write(ReportMerger.Merge(parsed.GetValue(paths)!, Validator.Rules, parsed.GetValue(partial)), parsed, terminal);
        });
        return command;
    }
}
