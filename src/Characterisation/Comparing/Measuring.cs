using Assay.Characterisation.Xcdl;
using Assay.Xcl.Coco;
using Assay.Xcl.Copra;

namespace Assay.Characterisation.Comparing;

/// <summary>Applies a <c>coco</c> configuration's metrics to two files, and gives <c>copra</c>. It measures, and gives no verdict.</summary>
internal static class Measuring
{
    private const string ContentName = "normData";

    /// <summary>One set for each of the configuration's and each pair of objects. Without a configuration, everything is tested for equality.</summary>
    public static CopraDocument Of(ExtractedFile source, ExtractedFile target, CocoDocument? configuration)
    {
        var result = new CopraDocument();
        foreach (var file in new[] { source, target }.Where(file => !file.Verified().IsValid))
            result.Errors.Add(XcdlWriter.Representable($"{file.Path} is not valid: {file.Findings.First(finding => finding.Severity == Severity.Error)}"));
        var none = new ExtractedObject("other", [], null, []);
        for (int i = 0; result.Errors.Count == 0 && i < Math.Max(source.Objects.Count, target.Objects.Count); i++)
        {
            var (first, second) = (source.Objects.ElementAtOrDefault(i) ?? none, target.Objects.ElementAtOrDefault(i) ?? none);
            foreach (var requests in configuration?.Sets.Select(set => set.Properties) ?? [Everything(first, second)])
            {
                string suffix = i == 0 ? "" : $"#{i + 1}";
                var set = new ResultSet { Source = XcdlWriter.Representable(source.Path + suffix), Target = XcdlWriter.Representable(target.Path + suffix) };
                set.Properties.AddRange(requests.Select(request => Measure(request, Operands(request.Name.Trim(), source, first, target, second))));
                result.Sets.Add(set);
            }
        }
        return result;
    }

    private static List<PropertyRequest> Everything(ExtractedObject first, ExtractedObject second) =>
    [
        Request("id7", ContentName, first.Content?.Text is null ? ["equal", "hammingDistance", "RMSE"] : ["equal"]),
        .. first.Properties.Concat(second.Properties).GroupBy(property => PropertyComparer.CurrentName(property.Name))
            .Select(alike => Request(alike.First().Id, alike.Key, [alike.All(property => property.Values.Count == 1) ? "equal" : "valueSetMatch_2"])),
    ];

    private static PropertyRequest Request(string id, string name, string[] metrics)
    {
        var request = new PropertyRequest { Id = int.TryParse(id.TrimStart('i', 'd'), out int number) ? number : 0, Name = name };
        request.Metrics.AddRange(metrics.Select(metric => new MetricRequest { Id = Metric.Find(metric)!.Id, Name = metric }));
        return request;
    }

    private static (Operand, Operand)? Operands(string name, ExtractedFile source, ExtractedObject first, ExtractedFile target, ExtractedObject second)
    {
        if (name != ContentName)
            return PropertyComparer.Find(first, name) is { } before && PropertyComparer.Find(second, name) is { } after ? (new Operand(before), new Operand(after)) : null;
        if (first.Content is null || second.Content is null)
            return null;
        var (a, b) = CommonForm.Of(source, first, target, second);
        return (new Operand(a, first.Content.Text), new Operand(b, second.Content.Text));
    }

    private static PropertyResult Measure(PropertyRequest request, (Operand, Operand)? operands)
    {
        if (operands is not var (a, b))
            return new PropertyResult { Id = request.Id, Name = request.Name, State = "missing" };
        var metrics = new MetricList();
        metrics.Items.AddRange(request.Metrics.Select(metric => new MetricResult { Id = metric.Id, Name = metric.Name, Result = Read(metric, a, b) }));
        int good = metrics.Items.Count(metric => metric.Result.State == "ok");
        return new PropertyResult { Id = request.Id, Name = request.Name, State = good == metrics.Items.Count ? "complete" : good == 0 ? "failed" : "partial", Metrics = metrics };
    }

    private static Reading Read(MetricRequest request, Operand a, Operand b)
    {
        try
        {
            var metric = Metric.Find(request.Name) ?? throw new MetricRefusal("there is no such metric");
            return new Reading { State = "ok", Value = metric.Measure(a, b, Metric.GroupSize(request.Param) ?? throw new MetricRefusal("the parameter is no size of a group")) };
        }
        catch (Exception e) when (e is MetricRefusal or OverflowException or DataFault)
        {
            return new Reading { State = "failed", Value = e is OverflowException ? "the result is too large" : e.Message };
        }
    }
}
