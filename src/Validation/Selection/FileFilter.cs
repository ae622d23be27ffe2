using Assay.Input;

namespace Assay.Validation;

/// <summary>Takes one file's faults past the rule policy, its own comments and the baseline.</summary>
internal sealed class FileFilter(ValidationRun run, string path) : IFindingFilter
{
    private readonly KnownFaults? _known = run.Baseline?.For(path);
    private Suppressions? _comments;
    private bool _isReportingComments;

    /// <summary>Set as soon as the document is loaded.</summary>
    public SourceText Source { get; set; } = SourceText.None;

    // Most files have no fault, and are never searched for comments.
    private Suppressions? Comments => _comments ??= run.IsKnownRule is { } isKnown && Source is { Encoding: SourceEncoding.Xml, Written.IsEmpty: false } ? new Suppressions(Source.Written, isKnown) : null;

    public bool IsEnabled(Rule rule) => run.Policy is null || run.Policy.SeverityOf(rule) is not null;

    public long Admit(Rule rule, Place place, string message, long count) =>
        rule.Layer != Layer.Syntax && !_isReportingComments && Comments?.Covers(rule, Source.ToWritten(place).Offset) == true ? 0
        : _known?.Admit(rule, Fingerprint.Around(Source.Parsed.Span, place), message, count) ?? count;

    public void ReportBadComments(FindingSink sink)
    {
        (sink.Through, _isReportingComments) = (null, true);
        foreach (var (place, message) in _comments?.Mistakes ?? [])
            sink.Report(InputRules.BadSuppression, Source.Expansion is null ? place : default, $"the comment suppresses nothing: {message}");
    }

    /// <summary>For a report that was made without this filter.</summary>
    public FileReport Sift(FileReport report) => Finish(report.With([.. report.Findings.Where(finding =>
        IsEnabled(finding.Rule) && _known?.Admit(finding.Rule, Fingerprint.Of(finding.Location.Pointer), finding.Message, finding.Count) != 0)]));

    public FileReport Finish(FileReport report)
    {
        if (run.Policy is { Severities.Count: > 0 } policy)
            report = report.With([.. report.Findings.Select(finding => finding.With(policy.SeverityOf(finding.Rule)!.Value))]);
        report.BaselineCount = _known?.Finish() ?? 0;
        return report;
    }
}
