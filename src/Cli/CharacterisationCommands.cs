using System.CommandLine;
using Assay.Characterisation;
using Assay.Characterisation.Language;
using Assay.Characterisation.Matching;

namespace Assay.Cli;

internal static class CharacterisationCommands
{
    public static Command[] All(Terminal terminal) => [new ExtractCommand(terminal), new CompareCommand(terminal)];

    /// <summary>Whether a description or a configuration is usable. If not, its findings are shown.</summary>
    public static bool IsUsable(string path, string format, string title, Terminal terminal)
    {
        if (!File.Exists(path))
            throw new FileNotFoundException($"no such {title}: {path}");
        var report = Validator.Default.Validate(path);
        if (report is { IsValid: true } && report.Format == format)
            return true;
        if (!report.IsValid)
            new Report([report]).WriteTo(terminal.Error, ReportFormat.Pretty);
        terminal.Fail($"{path} is not a valid {title}");
        return false;
    }
}

/// <summary>The flags that say how files are read.</summary>
internal sealed class ExtractorOptions
{
    private readonly LimitOptions _limits = new();
    private readonly Option<string> _description = new("--xcel") { Description = "Read the files by this XCEL description, or by the built-in png, tiff, bmp, gif, wave or aiff.", HelpName = "FILE" };

    private readonly Option<string> _names = new("--names")
    {
        Description = "Only give the properties in this name library (an XSD), or the standard ones of XCL 2009, or all. The default is the description's own library.",
        HelpName = "FILE|standard|all",
    };

    public void AddTo(Command command)
    {
        command.Add(_description);
        command.Add(_names);
        _limits.AddTo(command);
        foreach (var option in command.Options)
        {
            option.Hidden |= option.Name is "--max-lattice-size" or "--max-entity-expansion";
            if (option.Name == "--max-inflated-size")
                option.Description = "How many bytes a file's compressed content may inflate to. The default is 1G.";
        }
    }

    /// <summary>The files that it reads besides the inputs.</summary>
    public IEnumerable<string> Files(ParseResult parsed) => new[] { parsed.GetValue(_description), parsed.GetValue(_names) }.Where(File.Exists)!;

    /// <summary>Null if the description is not valid.</summary>
    public Extractor? Read(ParseResult parsed, Terminal terminal, bool traces = false)
    {
        string? path = parsed.GetValue(_description);
        var description = File.Exists(path) ? null : BuiltInFormats.Named(path)?.Description;
        if (path is not null && description is null && !CharacterisationCommands.IsUsable(path, "xcel", "XCEL description", terminal))
            return null;
        return new Extractor
        {
            Limits = _limits.Read(parsed),
            Description = description ?? (path is null ? null : Description.Load(path)),
            Names = parsed.GetValue(_names) switch { null => null, "all" => NameLibrary.Open, "standard" => NameLibrary.Standard, var library => NameLibrary.Load(library) },
            Tracer = traces || path is not null ? new Tracer(terminal.Say, showsAll: traces) : null,
        };
    }
}
