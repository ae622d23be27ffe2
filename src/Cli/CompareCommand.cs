using System.CommandLine;
using Assay.Characterisation;
using Assay.Characterisation.Comparing;
using Assay.Xcl.Coco;
using Assay.Xcl.Copra;

namespace Assay.Cli;

internal sealed class CompareCommand : Command
{
    private readonly Terminal _terminal;
    private readonly ExtractorOptions _reading = new();
    private readonly Argument<string> _source = new("SOURCE") { Description = "The original: a file, its XCDL, or a folder." };
    private readonly Argument<string> _target = new("TARGET") { Description = "What it was converted to. In folders, files are paired by their names without extensions." };
    private readonly Option<string> _output = new("--output", "-o") { Description = "Write the result to this file.", HelpName = "FILE" };
    private readonly Option<string> _configuration = new("--config", "--coco", "-c") { Description = "A coco configuration: which metrics to apply to which properties.", HelpName = "FILE" };

    private readonly Option<string> _format =
        Flags.OneOf("--format", "The default is pretty; json for an output named *.json; copra for *.xml or *.copra, or with --config.", "pretty", "json", "copra");

    public CompareCommand(Terminal terminal)
        : base("compare", "Say whether a migration kept a file's content. Exits with 0 if it did, 1 if it did not, and 2 if it cannot run.")
    {
        _terminal = terminal;
        Add(_source);
        Add(_target);
        Add(_output);
        Add(_format);
        Add(_configuration);
        _reading.AddTo(this);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var (source, target, coco) = (parsed.GetValue(_source)!, parsed.GetValue(_target)!, parsed.GetValue(_configuration));
        string? output = parsed.GetValue(_output) is not "-" and var named ? named : null;
        string format = parsed.GetValue(_format) ?? Path.GetExtension(output)?.ToLowerInvariant() switch { ".json" => "json", ".xml" or ".copra" => "copra", _ => coco is null ? "pretty" : "copra" };
        bool areFolders = Directory.Exists(source);
        if (Array.Find([source, target], path => !Path.Exists(path)) is { } missing)
            return _terminal.Fail($"no such file or folder: {missing}");
        if (areFolders != Directory.Exists(target))
            return _terminal.Fail("give two files or two folders");
        if (coco is not null && format != "copra")
            return _terminal.Fail("the metrics of --config can only be written as copra");
        if (output is not null && OutputFiles.Refuse(output) is { } problem)
            return _terminal.Fail(problem);
        if ((coco is not null && !CharacterisationCommands.IsUsable(coco, "coco", "coco configuration", _terminal)) || _reading.Read(parsed, _terminal) is not { } extractor)
            return ExitCode.CouldNotRun;

        var files = areFolders ? FilePairs.OfFolders(source, target, extractor) : FilePairs.OfFiles(source, target);
        if (files is { Pairs: [], Missing: [] })
            return _terminal.Fail($"{source} has no file in a known format");
        var inputs = files.Pairs.SelectMany(pair => new[] { pair.Source.Path, pair.Target.Path }).Concat(files.Missing).Concat(files.Extra).Concat(_reading.Files(parsed)).Append(coco ?? source);
        if (output is not null && inputs.Any(path => OutputFiles.AreSame(path, output)))
            return _terminal.Fail($"the result would replace {output}, which is one of the inputs");

        var configuration = coco is null ? null : CocoDocument.Load(coco).EnsureValid();
        var results = AllCores.Map(files.Pairs, pair =>
        {
            using ExtractedFile before = extractor.Open(pair.Source), after = extractor.Open(pair.Target);
            return (Verdict: Comparison.Of(before, after), Metrics: format == "copra" ? Measuring.Of(before, after, configuration) : null);
        });
        var report = new ComparisonReport(Array.ConvertAll(results, result => result.Verdict), files, areFolders);
        Action<Stream> write = format switch { "json" => report.WriteJson, "copra" => stream => Merge(results.Select(result => result.Metrics!), files).Save(stream), _ => report.WriteText };
        if (output is null)
            write(_terminal.Output);
        else
            AtomicFile.Write(output, write);

        // A file of metrics has no verdict in it.
        if (output is not null && format == "copra")
            report.WriteText(_terminal.Output);
        return report.IsSame ? ExitCode.Passed : ExitCode.Findings;
    }

    private static CopraDocument Merge(IEnumerable<CopraDocument> parts, FilePairs files)
    {
        var all = new CopraDocument();
        foreach (var part in parts)
        {
            all.Sets.AddRange(part.Sets);
            all.Errors.AddRange(part.Errors);
        }
        all.Errors.AddRange(files.Missing.Select(path => Characterisation.Xcdl.XcdlWriter.Representable($"{path} has no counterpart in the target")));
        return all;
    }
}
