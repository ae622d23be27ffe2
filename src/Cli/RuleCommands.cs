using System.CommandLine;
using Assay.Validation;

namespace Assay.Cli;

internal static class RuleCommands
{
    public static Command Explain(Terminal terminal)
    {
        var name = new Argument<string>("RULE") { Description = "An id such as SFF104, or a name such as unknown-lattice." };
        var command = new Command("explain", "Show a rule's manual page.") { name };
        command.SetAction(parsed =>
        {
            string wanted = parsed.GetValue(name)!;
            if (Validator.FindRule(wanted) is not { } rule)
            {
                string? near = new NearMiss().Find(wanted, Validator.Rules.SelectMany(known => new[] { known.Id, known.Name }));
                return terminal.Fail($"there is no rule {Wording.Quote(wanted)}; {(near is null ? "`assay rules` lists them all" : Wording.DidYouMean(near))}");
            }
            terminal.Write(RuleManual.Page(rule));
            return ExitCode.Passed;
        });
        return command;
    }

    public static Command List(Terminal terminal)
    {
        var format = Flags.OneOf("--format", "How to write the list. The default is pretty.", "pretty", "json", "markdown");
        var command = new Command("rules", "List every rule.") { format };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(format) == "json")
                RuleManual.WriteJson(Validator.Rules, terminal.Output);
            else
                terminal.Write(parsed.GetValue(format) == "markdown" ? RuleManual.Markdown(Validator.Rules) : RuleManual.Table(Validator.Rules));
            return ExitCode.Passed;
        });
        return command;
    }
}
