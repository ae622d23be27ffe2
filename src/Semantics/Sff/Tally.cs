using Assay.Validation;

namespace Assay.Semantics.Sff;

/// <summary>Makes one finding of a fault that tends to affect every segment: it tells of the first case, and counts the others.</summary>
internal sealed class Tally(Rule rule, CheckContext context)
{
    private string? _message;

    public void Report(Place place, string message, string? help = null, Fix? fix = null) => context.Report(rule, place, _message ??= message, help, fix: fix);
}
