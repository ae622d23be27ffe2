using Assay.Characterisation.Comparing;
using Assay.Validation;
using Assay.Xcl.Coco;

namespace Assay.Semantics.Xcl;

internal static class UnknownMetric
{
    public static Rule Rule { get; } = new("XCL301", "unknown-metric", Layer.Semantic, Severity.Error,
        "A comparator's configuration asks for a metric that does not exist, or gives it an unusable parameter.",
        """
        Metrics are found by their `name`, since their ids differ between versions of the specification.
        A `param` is the size of the groups that values are taken in, and so a whole number from 1.
        """);

    public static void Check(CocoDocument configuration, CheckContext context)
    {
        foreach (var metric in configuration.Sets.SelectMany(set => set.Properties).SelectMany(property => property.Metrics).Where(metric => metric.IsSound("name")))
        {
            if (Metric.Find(metric.Name) is null)
            {
                string? near = context.NearMiss.Find(metric.Name, Metric.All.Select(known => known.Name)) ?? Metric.All.FirstOrDefault(known => known.Id > 0 && known.Id == metric.Id)?.Name;
                context.Report(Rule, context.Locate.Attribute(metric, "name"), $"there is no metric {Wording.Quote(metric.Name)}", near is null ? null : Wording.DidYouMean(near));
            }
            else if (Metric.GroupSize(metric.Param) is null)
            {
                context.Report(Rule, context.Locate.Attribute(metric, "param"), $"{Wording.Quote(metric.Param!)} is no size of a group", "expected a whole number from 1");
            }
        }
    }
}
