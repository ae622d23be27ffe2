using System.CommandLine;
using System.Globalization;
using Assay.Tables;

namespace Assay.Cli;

internal sealed class TableCommand : Command
{
    private readonly Terminal _terminal;
    private readonly Option<string> _shape = Flags.OneOf("--shape", "The cell. The default is cube.", "cube", "simplex", "pyramid", "prism");
    private readonly Option<string> _dimension = Flags.OneOf("--dimension", "The cell's dimension; 5 only for a simplex. The default is 3.", "2", "3", "4", "5");
    private readonly Option<string> _kind = Flags.OneOf("--kind", "Isosurfaces, isosurfaces with a state for samples that equal the level, or interval volumes. The default is iso.", "iso", "nep", "interval");
    private readonly Option<string> _separate = Flags.OneOf("--separate", "Which vertices are kept apart across an ambiguous face. The default is negative.", "negative", "positive");
    private readonly Option<string> _opposite = Flags.OneOf("--separate-opposite", "Whether a cube's two opposite corners get a cap each, and not a tube. The default is true.", "true", "false");
    private readonly Option<string> _orientation = Flags.OneOf("--orientation", "The side that normals point to. The default is negative: out of a dense object.", "negative", "positive", "none");
    private readonly Option<string> _version = Flags.OneOf("--format-version", "The version of ijktable. The default is 2.0.", "1.0", "2.0");
    private readonly Option<string> _output = new("--output", "-o") { Description = "The file, gzipped if its name ends in .gz. The default is standard output.", HelpName = "FILE" };

    public TableCommand(Terminal terminal)
        : base("generate", "Make a lookup table by the convex-hull method.")
    {
        _terminal = terminal;
        foreach (var option in new[] { _shape, _dimension, _kind, _separate, _opposite, _orientation, _version, _output })
            Add(option);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var options = new TableOptions
        {
            Shape = parsed.GetValue(_shape) switch { "simplex" => CellShape.Simplex, "pyramid" => CellShape.Pyramid, "prism" => CellShape.Prism, _ => CellShape.Cube },
            Dimension = int.Parse(parsed.GetValue(_dimension) ?? "3", CultureInfo.InvariantCulture),
            Kind = parsed.GetValue(_kind) switch { "nep" => TableKind.Nep, "interval" => TableKind.Interval, _ => TableKind.Isosurface },
            Separate = parsed.GetValue(_separate) == "positive" ? LevelSide.Positive : LevelSide.Negative,
            SeparateOpposite = parsed.GetValue(_opposite) != "false",
            Orientation = parsed.GetValue(_orientation) switch { "positive" => LevelSide.Positive, "none" => null, _ => LevelSide.Negative },
            FormatVersion = parsed.GetValue(_version) ?? "2.0",
        };
        string? path = parsed.GetValue(_output) is not "-" and var named ? named : null;
        if ((options.Refusal ?? (path is null ? null : OutputFiles.Refuse(path))) is { } problem)
            return _terminal.Fail(problem);

        var table = TableGenerator.Generate(options, _terminal.Cancellation);
        if (path is null)
        {
            table.Save(_terminal.Output);
            return ExitCode.Passed;
        }
        table.Save(path);
        _terminal.Write($"Wrote {Validation.Words.Printable(path)}: {Wording.Count(table.Table.Count, "entry", "entries")}, {Wording.Count(table.Table.Entries.Sum(entry => entry[0]), "simplex", "simplices")}.\n");
        return ExitCode.Passed;
    }
}
