using System.CommandLine;
using Assay.Characterisation;
using Assay.Characterisation.Xcdl;
using Assay.Validation;

namespace Assay.Cli;

internal sealed class ExtractCommand : Command
{
    private readonly Terminal _terminal;
    private readonly ExtractorOptions _reading = new();

    private readonly Argument<string[]> _paths = new("PATH")
    {
        Description = "Files, folders or globs, or - for standard input. In a folder, files in no known format are skipped.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _output = new("--output", "-o") { Description = "Write to this file. For the XCDL of several files, a folder.", HelpName = "PATH" };
    private readonly Option<string> _format = Flags.OneOf("--format", "The default is xcdl; it is json for an output named *.json, or for several files without an output.", "xcdl", "json");
    private readonly Option<bool> _propertiesOnly = new("--properties-only") { Description = "Leave the content out, and do not decode or check it." };
    private readonly Option<bool> _trace = new("--trace") { Description = "Show on standard error where each element of the description was tried, and why it failed." };

    public ExtractCommand(Terminal terminal)
        : base("extract", "Write the properties and the content of images, sound and other binary files as XCDL or JSON. Exits with 1 if a file is damaged.")
    {
        _terminal = terminal;
        Add(_paths);
        Add(_output);
        Add(_format);
        Add(_propertiesOnly);
        Add(_trace);
        _reading.AddTo(this);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        string[] paths = parsed.GetValue(_paths)!;
        string? output = parsed.GetValue(_output) is not "-" and var named ? named : null;
        if (Array.Find(paths, path => path is ['-', _, ..] && !Path.Exists(path)) is { } flag)
            return _terminal.Fail($"unknown option {flag}; for the usage, run `assay extract --help`");
        bool traces = parsed.GetValue(_trace), withContent = !parsed.GetValue(_propertiesOnly);
        if (_reading.Read(parsed, _terminal, traces) is not { } extractor)
            return ExitCode.CouldNotRun;

        var files = InputFiles.Find(paths).FindAll(file => extractor.Takes(file, takesXcdl: false));
        bool isBatch = files is not [{ WasNamed: true }];
        bool isJson = parsed.GetValue(_format) is { } format ? format == "json" : output?.EndsWith(".json", StringComparison.OrdinalIgnoreCase) ?? isBatch;
        var targets = files.ConvertAll(file => !isJson && output is not null && (isBatch || Directory.Exists(output)) ? Path.Join(output, RelativeName(file, paths) + ".xcdl") : output);
        if (Refuse(files, output, targets, isBatch && !isJson, _reading.Files(parsed)) is { } problem)
            return _terminal.Fail(problem);

        FileReport[] reports;
        if (isJson)
        {
            var extracted = AllCores.Map(files, file => With(extractor, file, extraction => ExtractionJson.Take(extraction, withContent)), inTurn: traces);
            Write(output, stream => ExtractionJson.Write(extracted, stream, withContent));
            reports = Array.ConvertAll(extracted, file => file.Report);
        }
        else
        {
            reports = AllCores.Map([.. files.Zip(targets)], job => With(extractor, job.First, extraction => WriteXcdl(extraction, job.Second, withContent, isBatch)), inTurn: traces);
        }

        if (Array.Exists(reports, report => report.Findings.Count > 0))
            new Report(reports).WriteTo(_terminal.Error, isBatch ? ReportFormat.Concise : ReportFormat.Pretty);
        return Array.TrueForAll(reports, report => report.IsValid) ? ExitCode.Passed : ExitCode.Findings;
    }

    private static T With<T>(Extractor extractor, InputFile file, Func<ExtractedFile, T> use)
    {
        using var extraction = extractor.Open(file);
        return use(extraction);
    }

    private static string RelativeName(InputFile file, string[] paths) => paths.Where(Directory.Exists).Select(folder => Path.GetRelativePath(folder, file.Path))
        .FirstOrDefault(name => name != "." && !name.StartsWith(".." + Path.DirectorySeparatorChar, StringComparison.Ordinal) && !Path.IsPathRooted(name)) ?? Path.GetFileName(file.Path);

    private static string? Refuse(List<InputFile> files, string? output, List<string?> targets, bool needsFolder, IEnumerable<string> others)
    {
        if (files.Count == 0)
            return "found no file in a known format; name a description with `--xcel`";
        if (needsFolder && (output is null or "" || File.Exists(output) || Extractor.IsNamedXcdl(output)))
            return "XCDL describes one file; for several, give a folder with -o, or use --format json";
        if (needsFolder && targets.CountBy(target => target!).FirstOrDefault(count => count.Value > 1).Key is { } shared)
            return $"two inputs would both be written to {shared}";
        if (output is null || targets[0] != output)
            return null;
        return OutputFiles.Refuse(output) ?? (files.Select(file => file.Path).Concat(others).Any(path => OutputFiles.AreSame(path, output)) ? $"the output would replace {output}, which is one of the inputs" : null);
    }

    // Of a file in no known format there is nothing to say, and an older output is left alone.
    private FileReport WriteXcdl(ExtractedFile extraction, string? target, bool withContent, bool isBatch)
    {
        if (extraction.Objects.Count > 0)
        {
            if (isBatch)
                Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            Write(target, stream => XcdlWriter.Write(extraction, stream, withContent), isDurable: !isBatch);
        }
        return new FileReport(extraction.Path, extraction.Format, null, extraction.Findings);
    }

    private void Write(string? path, Action<Stream> write, bool isDurable = true)
    {
        if (path is null)
            write(_terminal.Output);
        else
            AtomicFile.Write(path, write, isDurable);
    }
}
