using Assay.Characterisation;
using Assay.Conversion;
using Assay.IjkTable;
using Assay.Semantics.IjkTable;
using Assay.Semantics.Sff;
using Assay.Semantics.X3D;
using Assay.Sff;
using Assay.Validation;
using Assay.Volumes;
using Assay.X3D;

namespace Assay.Info;

/// <param name="Summary">Null if the file cannot be read to its end.</param>
/// <param name="Report">The errors of the syntax and schema layers.</param>
/// <param name="Damage">What could not be decoded, and so is missing from the summary.</param>
internal sealed record Summarised(Summary? Summary, FileReport Report, List<string> Damage);

internal static class Summariser
{
    /// <exception cref="MrcException">The file is a damaged map.</exception>
    public static Summarised Summarise(string path, Limits limits, CancellationToken cancellation)
    {
        using var input = Sources.Open(path);
        if (Sources.IsMap(input, path))
            return new Summarised(MapSummary.Of(input, path, cancellation), new FileReport(path, null, null, []), []);
        if (Sources.IsMedia(input, path))
        {
            using var file = new Extractor { Limits = limits }.Extract(input, path, cancellation);
            return new Summarised(file.IsValid ? MediaSummary.Of(file) : null, new FileReport(path, file.Format, null, file.Findings), []);
        }

        // Migrated only as far as checking needs, so that nothing is shown which the file does not have.
        var run = new ValidationRun([new SffFormat(), new X3DFormat(), new IjkTableFormat()], limits) { Encodings = new SffEncodings() };
        var (report, source, bound) = run.Read(input, path, new ReadOptions { RunsRules = false }, cancellation);
        var damage = new List<string>();
        var summary = bound?.Root switch
        {
            Segmentation segmentation => new SegmentationSummary(segmentation, limits, damage, cancellation).Make(report, source.Encoding),
            X3DDocument scene => SceneSummary.Of(scene, report),
            IsoTable table => TableSummary.Of(table, report),
            _ => null,
        };
        return new Summarised(summary, new FileReport(path, report.Format, report.Version, [.. report.Findings.Where(finding => finding.Severity == Severity.Error)]), damage);
    }
}
