using System.CommandLine;
using Assay.Info;

namespace Assay.Cli;

internal sealed class InfoCommand : Command
{
    private readonly Terminal _terminal;
    private readonly LimitOptions _limits = new();
    private readonly Argument<string> _file = new("FILE") { Description = "A segmentation, an X3D scene, a lookup table, a map, an image or a sound, or - for standard input." };
    private readonly Option<string> _format = Flags.OneOf("--format", "How to write it. The default is pretty.", "pretty", "json");

    public InfoCommand(Terminal terminal)
        : base("info", "Show what a file holds. Exits with 1 if the file is damaged.")
    {
        _terminal = terminal;
        Add(_file);
        Add(_format);
        _limits.AddTo(this);
        SetAction(parsed => DocumentCommands.ReadingMap(parsed.GetValue(_file)!, terminal, () => Run(parsed)));
    }

    private int Run(ParseResult parsed)
    {
        var (summary, report, damage) = Summariser.Summarise(parsed.GetValue(_file)!, _limits.Read(parsed), CancellationToken.None);
        if (summary is null)
        {
            DocumentCommands.WriteFindings(report, _terminal);
            return ExitCode.Findings;
        }

        if (parsed.GetValue(_format) == "json")
            summary.WriteJson(_terminal.Output);
        else
            _terminal.Write(summary.ToText(_terminal.HasColour));
        damage.ForEach(fault => _terminal.Say($"{report.Path}: error: {fault}"));
        if (!report.IsValid)
            _terminal.Say($"warning: {report.Path} is not valid, so this may be incomplete; `assay validate` says why");
        return damage.Count > 0 ? ExitCode.Findings : ExitCode.Passed;
    }
}
