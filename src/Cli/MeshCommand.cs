using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using Assay.Extraction;
using Assay.MeshFiles;
using Assay.Surfaces;
using Assay.Tables;
using Assay.Volumes;

namespace Assay.Cli;

internal sealed class MeshCommand : Command
{
    private const int MostRemarksShown = 20;

    private readonly Terminal _terminal;
    private readonly Argument<string> _input = new("IN") { Description = "A segmentation in any encoding, an MRC or CCP4 map, or - for standard input. It may be gzipped." };
    private readonly Option<string> _output = new("--output", "-o") { Description = $"The file to write: {MeshFile.Extensions}. Without it, only the summary is printed.", HelpName = "OUT" };
    private readonly Option<string[]> _levels = new("--level") { Description = "A contour level, which a map needs. May be repeated. For .vtu or an interval table, two levels bound a volume.", HelpName = "X" };
    private readonly Option<string[]> _segments = new("--segment") { Description = "Mesh only this segment and its descendants. May be repeated.", HelpName = "ID" };
    private readonly Option<string> _table = new("--table") { Description = "An ijktable of a 3D cube or a tetrahedron, in place of the built-in one.", HelpName = "XIT" };
    private readonly Option<bool> _close = new("--close") { Description = "Cap a density where it meets the border. Label surfaces are always closed." };
    private readonly Option<bool> _smooth = new("--smooth") { Description = "Take the steps off label surfaces, keeping their volumes." };
    private readonly Option<string> _transform = Flags.Checked("--transform", "The segmentation's transform that takes voxels to ångströms. The default is the first, unless it is a placeholder.", "ID",
        text => Whole(text) is null ? "a transform's id" : null);
    private readonly Option<string> _values = Flags.OneOf("--values", "What the segments' values are. By default each lattice's voxels decide.", "labels", "levels");
    private readonly Option<string> _threads = Flags.Checked("--threads", "How many threads work. The default is one to a core. The output does not depend on it.", "N",
        text => Whole(text) is > 0 and <= 1024 ? null : "a number from 1 to 1024");
    private readonly Option<string> _latticeSize = Flags.Checked("--max-lattice-size", "How many gigabytes a segmentation's lattices may inflate to. The default is 64G.", "N",
        text => Gigabytes(text) is null ? "a whole number of gigabytes, such as 200G" : null);
    private readonly Option<string> _format = Flags.OneOf("--format", "How to write the summary. The default is pretty.", "pretty", "json");

    public MeshCommand(Terminal terminal)
        : base("mesh", "Make the surfaces of a segmentation or a map. Exits with 1 if the input is damaged, and 2 if it cannot run.")
    {
        _terminal = terminal;
        Add(_input);
        foreach (var option in new Option[] { _output, _levels, _segments, _table, _close, _smooth, _transform, _values, _threads, _latticeSize, _format })
            Add(option);
        SetAction(Run);
    }

    private static long? Whole(string? text) => long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long number) ? number : null;

    private static long? Gigabytes(string? text) => text is [.. var number, 'G' or 'g'] && Whole(number) is > 0 and < 1L << 32 and var count ? count << 30 : null;

    private static double Level(string text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double level) && double.IsFinite(level) ? level
        : throw new UsageException($"--level takes a finite number, not {Wording.Quote(text)}");

    private static string Existing(string path, string noun) =>
        File.Exists(path) ? path : throw new UsageException(Directory.Exists(path) ? $"{path} is a folder, not a {noun}" : $"no such {noun}: {path}");

    private static LookupTable LoadTable(string path)
    {
        try
        {
            return LookupTable.Load(Existing(path, "table"));
        }
        catch (TableException e)
        {
            throw new UsageException($"cannot mesh with {path}: {e.Message}");
        }
    }

    private int Run(ParseResult parsed)
    {
        string input = parsed.GetValue(_input) is not "-" and var named ? Existing(named!, "file") : "-";
        string? output = parsed.GetValue(_output);
        string? problem = output is null ? null : OutputFiles.Refuse(output)
            ?? (MeshFile.FormatOf(output) is null ? $"cannot tell a format from the name {output}; it must end in {MeshFile.Extensions}"
            : OutputFiles.AreSame(input, output) ? $"the output would replace {input}, which is the input" : null);
        if (problem is not null)
            return _terminal.Fail(problem);

        try
        {
            return Mesh(input, output, OptionsOf(parsed, output), parsed.GetValue(_format) == "json");
        }
        catch (Exception e) when (e is MeshOptionException or MeshTooLargeException)
        {
            return _terminal.Fail(e is MeshOptionException { LacksLevel: true } ? $"--level is missing: {e.Message}" : e.Message);
        }
        catch (Exception e) when (e is MrcException or InvalidDocumentException)
        {
            Tell("error", e is InvalidDocumentException { Findings: var findings }
                ? [.. findings.Where(finding => finding.Severity == Severity.Error).Select(finding => $"{input}:{finding}{(finding.Help is null ? "" : $"; {finding.Help}")}")]
                : [$"{input}: {e.Message}"]);
            return ExitCode.Findings;
        }
    }

    private MeshOptions OptionsOf(ParseResult parsed, string? output)
    {
        double[] levels = Array.ConvertAll(parsed.GetValue(_levels) ?? [], Level);
        return new MeshOptions
        {
            Levels = levels,
            Segments = [.. (parsed.GetValue(_segments) ?? []).SelectMany(list => list.Split(','))
                .Select(text => Whole(text) ?? throw new UsageException($"--segment takes a segment's id, not {Wording.Quote(text)}"))],
            Table = parsed.GetValue(_table) is { } table ? LoadTable(table)
                : levels.Length > 1 && output is not null && MeshFile.FormatOf(output) == MeshFormat.Vtu ? LookupTable.DefaultInterval : null,
            Close = parsed.GetValue(_close),
            Smooth = parsed.GetValue(_smooth),
            TransformId = Whole(parsed.GetValue(_transform)),
            Values = parsed.GetValue(_values) switch { "labels" => ValueMeaning.Label, "levels" => ValueMeaning.Level, _ => ValueMeaning.Detect },
            MaxThreads = (int?)Whole(parsed.GetValue(_threads)),
            Limits = Gigabytes(parsed.GetValue(_latticeSize)) is { } size ? new Limits { MaxLatticeSize = size } : Limits.Default,
        };
    }

    private int Mesh(string input, string? output, MeshOptions options, bool isJson)
    {
        var cancellation = _terminal.Cancellation;
        SurfaceSet set;
        using (var bar = _terminal.Progress("Extracting"))
        {
            options = options with { Progress = bar };
            set = input == "-" ? Mesher.Extract(Console.OpenStandardInput(), "standard input", options, cancellation) : Mesher.Extract(input, options, cancellation);
        }
        SurfaceSummary.Measure(set, options.MaxThreads ?? int.MaxValue, cancellation);
        Tell("warning", set.Warnings);
        if (set.Remarks.HasPlaceholder)
            _terminal.Say("help: `--transform ID` chooses the transform");
        Tell("error", [.. set.Errors.Select(error => $"{input}: {error}")]);

        // An empty result is a result, unless damage is why it is empty.
        output = set is { Surfaces.Count: 0, Errors.Count: > 0 } ? null : output;
        long start = Stopwatch.GetTimestamp();
        if (output is not null)
        {
            using var bar = _terminal.Progress("Writing");
            set.Save(output, bar, cancellation);
        }
        if (isJson)
            SurfaceSummary.WriteJson(set, input, output, Stopwatch.GetElapsedTime(start), _terminal.Output);
        else
            _terminal.Write(SurfaceSummary.Text(set, output));
        return set.Errors.Count > 0 ? ExitCode.Findings : ExitCode.Passed;
    }

    private void Tell(string severity, IReadOnlyList<string> lines)
    {
        foreach (string line in lines.Take(MostRemarksShown))
            _terminal.Say($"{severity}: {line}");
        if (lines.Count > MostRemarksShown)
            _terminal.Say($"and {Wording.Count(lines.Count - MostRemarksShown, $"more {severity}")}");
    }
}
