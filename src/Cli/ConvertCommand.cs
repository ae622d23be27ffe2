using System.CommandLine;
using System.Globalization;
using Assay.Conversion;
using Assay.Validation;

namespace Assay.Cli;

internal sealed class ConvertCommand : Command
{
    private readonly Terminal _terminal;
    private readonly LimitOptions _limits = new();
    private readonly Argument<string> _input = new("IN") { Description = "A segmentation of version 0.7 or 0.8, an MRC mask or label map, an X3D scene or a lookup table." };
    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "Its extension picks the encoding: .sff, .json or .hff for a segmentation, .x3d or .x3dz for a scene. A further .gz gzips it.",
        HelpName = "OUT",
        Required = true,
    };

    private readonly Option<bool> _annotations = new("--annotations-only") { Description = "Leave out a segmentation's lattices, meshes and shapes." };
    private readonly Option<string> _level = Flags.Checked("--level", "For a density or a soft mask: make one segment of the voxels at or above this level.", "X", text => Number(text) is null ? "a number" : null);

    public ConvertCommand(Terminal terminal)
        : base("convert", "Write a file in another encoding, migrate EMDB-SFF 0.7 to 0.8, or import a mask. Exits with 1, and writes nothing, if the input is damaged.")
    {
        _terminal = terminal;
        Add(_input);
        Add(_output);
        Add(_annotations);
        Add(_level);
        _limits.AddTo(this);
        SetAction(parsed => DocumentCommands.ReadingMap(parsed.GetValue(_input)!, terminal, () => Run(parsed)));
    }

    private static double? Number(string? text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number) ? number : null;

    private int Run(ParseResult parsed)
    {
        var (input, output) = (parsed.GetValue(_input)!, parsed.GetValue(_output)!);
        if (OutputFiles.Refuse(output) is { } problem)
            return _terminal.Fail(problem);
        if (File.Exists(input) && OutputFiles.AreSame(input, output))
            return _terminal.Fail($"the output would replace the input, {input}; give it another name");

        try
        {
            var converter = new Converter(_limits.Read(parsed), _terminal.Cancellation) { IsAnnotationsOnly = parsed.GetValue(_annotations), Level = Number(parsed.GetValue(_level)) };
            return Show(converter.Convert(input, output), output);
        }
        catch (ConversionException e)
        {
            return _terminal.Fail(e.Message);
        }
    }

    private int Show(ConversionResult result, string output)
    {
        DocumentCommands.WriteFindings(result.Report, _terminal);
        if (!result.IsWritten)
        {
            _terminal.Say("Nothing was written.");
            return ExitCode.Findings;
        }

        foreach (string warning in result.Warnings)
            _terminal.Say($"warning: {warning}");
        if (result.Remaining is [var first, ..])
        {
            string others = result.Remaining.Count > 1 ? $", and {result.Remaining.Count - 1} more" : "";
            _terminal.Say($"warning: the output keeps the input's errors: {first.Message} [{first.Rule.Id}]{others}; `assay validate` shows them");
        }
        _terminal.Write($"Wrote {Words.Printable(output)}.\n");
        return ExitCode.Passed;
    }
}
