using Assay.Input;
using Assay.Semantics.IjkTable;
using Assay.Semantics.Sff;
using Assay.Semantics.X3D;
using Assay.Sff;
using Assay.Validation;
using Assay.Volumes;

namespace Assay.Conversion;

/// <summary>The input cannot become what the output's name or an option asks for.</summary>
internal sealed class ConversionException(string message) : Exception(message);

/// <param name="IsWritten">False if the input is too damaged.</param>
/// <param name="Report">Why it is; or else what was left out or supplied.</param>
/// <param name="Remaining">The errors that the output has, because the input had them.</param>
internal sealed record ConversionResult(bool IsWritten, FileReport Report, List<Finding> Remaining)
{
    /// <summary>What had to be assumed about a map.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>Converts one file. The input's content and the output's name say between what.</summary>
internal sealed class Converter(Limits limits, CancellationToken cancellation)
{
    public bool IsAnnotationsOnly { get; init; }

    /// <summary>For a map: the level that bounds its one segment.</summary>
    public double? Level { get; init; }

    /// <exception cref="ConversionException">There is no such conversion.</exception>
    /// <exception cref="MrcException">The input is a map that is damaged, or is no mask.</exception>
    public ConversionResult Convert(string input, string output)
    {
        using var opened = Sources.Open(input);
        if (Sources.IsMap(opened, input))
            return Import(input, output);
        if (Level is not null)
            throw new ConversionException($"--level is for maps, and {input} is none");

        var read = Read(opened, input);
        if (read.Bound is null)
            return new ConversionResult(false, Only(read.Report, finding => finding.Severity == Severity.Error), []);
        return read.Report.Format == "sff" ? Convert(read, output) : Repack(opened, read.Report, output);
    }

    private static FileReport Only(FileReport report, Func<Finding, bool> isWanted) => new(report.Path, report.Format, report.Version, [.. report.Findings.Where(isWanted)]);

    private static SffOutput TargetOf(string output) => SffOutput.For(output) ?? throw new ConversionException($"a segmentation's name must end in {SffOutput.Extensions}");

    private ReadDocument Read(Stream input, string name, bool runsRules = true) =>
        SffFile.Reader(limits, new X3DFormat(), new IjkTableFormat()).Read(input, name, new ReadOptions { RunsRules = runsRules }, cancellation);

    private ConversionResult Import(string input, string output)
    {
        TargetOf(output);
        if (!File.Exists(input) || input == "-")
            throw new ConversionException("a map is read twice, so it must be a file");
        using var map = MrcReader.Open(input);
        var xml = SffFile.ToXml(MaskImport.Read(input, Level, cancellation), validate: true);
        return Convert(Read(xml, input, runsRules: false), output) with { Warnings = map.Header.Warnings };
    }

    private ConversionResult Convert(ReadDocument read, string output)
    {
        var (target, bound) = (TargetOf(output), read.Bound!.Source);
        if (Only(read.Report, finding => IsDamage(finding, read)) is { Findings.Count: > 0 } damage)
            return new ConversionResult(false, damage, []);

        var sink = new FindingSink(limits) { Through = bound == read.Source ? null : bound.Translation };
        var reader = new XmlTree(bound.Parsed, sink);
        var root = reader.Read();
        if (root.Children.Count == 0)
            return new ConversionResult(false, read.Report, []);
        if (IsAnnotationsOnly)
            Tidying.RemoveGeometry(root);
        new Tidying(sink).Tidy(root);

        var xml = new XmlOutput(bound.Parsed.Length).Write(root, reader.LastComments);
        if (target.Encoding != SffEncoding.Xml)
            SffOutput.ReportComments(root, reader.LastComments, sink);
        var content = target.Encoding == SffEncoding.Xml ? xml : SffOutput.Encode(root, target.Encoding, sink);
        var remaining = Read(Sources.Over(xml), output, runsRules: !read.Report.IsValid).Report.Findings.Where(finding => finding.Severity == Severity.Error).ToList();
        SffOutput.Store(content, output, target.IsGzipped, cancellation);

        var noticed = read.Report.Findings.Where(finding => ConversionRules.All.Contains(finding.Rule)).Concat(sink.Finish(read.Source));
        return new ConversionResult(true, new FileReport(read.Report.Path, "sff", read.Report.Version, [.. noticed.OrderBy(finding => finding.Location.Line)]), remaining);
    }

    // Faults that the output would hide, or hold only as garbage. All others are carried over as they are.
    private bool IsDamage(Finding finding, ReadDocument read)
    {
        var rule = finding.Rule;
        if (rule == EncodingRules.WrongKind || rule == SchemaRules.NotInEnumeration)
            return read.Source.Translation?.StandIns.Count > 0;
        if (rule.Layer == Layer.Syntax)
            return rule.Severity == Severity.Error;
        if (IsAnnotationsOnly || rule.Severity != Severity.Error)
            return false;

        // A mesh of version 0.7 is packed anew. That corrects its counts, and would bury any other fault in it.
        if (read.Bound!.Source != read.Source && finding.Location.Pointer.Split('/').Any(step => step is "vertexList" or "polygonList" or "vertices" or "polygons"))
            return rule != MeshData.WrongCount;
        return LatticeData.Rules.Contains(rule) || rule == MeshData.Undecodable || rule == MeshData.WrongCount;
    }

    private ConversionResult Repack(Stream input, FileReport report, string output)
    {
        bool isScene = report.Format == "x3d", isGzipped = output.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);
        string extension = Path.GetExtension(isGzipped ? output[..^3] : output).ToLowerInvariant();
        if (extension != ".xml" && extension != (isScene ? ".x3d" : ".xit") && !(isScene && !isGzipped && extension == ".x3dz"))
            throw new ConversionException($"{(isScene ? "a scene" : "a table")} can only be gzipped or gunzipped, so the output's name must end in {(isScene ? "`.x3d`, `.x3dz` or `.x3d.gz`" : "`.xit` or `.xit.gz`")}");
        if (IsAnnotationsOnly)
            throw new ConversionException("--annotations-only is for segmentations");

        input.Position = 0;
        SffOutput.Store(ByteReader.ReadAll(input, limits), output, isGzipped || extension == ".x3dz", cancellation);
        return new ConversionResult(true, Only(report, _ => false), [.. report.Findings.Where(finding => finding.Severity == Severity.Error)]);
    }
}
