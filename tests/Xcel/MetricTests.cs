using System.Globalization;
using System.Xml.Linq;
using Assay.Characterisation;
using Assay.Characterisation.Comparing;
using Assay.Characterisation.Data;
using static Assay.Tests.Xcel.Xcl;

namespace Assay.Tests.Xcel;

public class MetricTests
{
    private const string Stripes = "255 80 0 255 80 0 255 80 0 255 80 0", Sorted = "80 80 80 80 255 255 255 255 0 0 0 0";

    // The figures are the worked examples of the metrics specification, where it has one. `|` separates value sets.
    [Theory]
    [InlineData("intDiff", "3", "5", 1, "-2"), InlineData("ratSum", "0.5", "0.25", 1, "0.750000"), InlineData("intProd", "3", "5", 1, "15"), InlineData("percDeviation", "32", "8", 1, "-75.000000")]
    [InlineData("simpleMatchCoefficientN", Stripes, "255 80 0 255 80 0 255 80 0 0 255 80", 1, "0.250000"), InlineData("simpleMatchCoefficientN", Stripes, "255 80 0 255 80 0 255 80 255 0 255 80", 2, "0.333333")]
    [InlineData("simpleMatchCoefficientExtN", Stripes, Sorted, 1, "0.000000"), InlineData("simpleMatchCoefficientExtN", Stripes, Sorted, 2, "1.000000")]
    [InlineData("levenshteinDistance", "byte", "bit", 1, "2"), InlineData("levenstheinDistance", "bit", "a bitter", 1, "5"), InlineData("blockDistance", "255 0 100 100 0 255", "255 100 0 0 100 255", 1, "400.000000")]
    [InlineData("euclidDistance", "3 5 7 2", "2 5 4 3", 1, "3.316625"), InlineData("JaccardDistance", "1 3 5 7 9", "2 3 4 5 6", 1, "0.750000")]
    [InlineData("diceCoefficient", "40 80 40 255 10 100", "40 80 40 0 10 255", 3, "0.500000"), InlineData("diceCoefficient", "byte", "beyl", 1, "0.750000")]
    [InlineData("meanAbsoluteDeviationRat", "8 8 4 12 12 4", "8 12 6 6 8 8", 1, "2.000000"), InlineData("standardDeviation", "2 4", "1 1", 1, "1.000000 0.000000"), InlineData("RMSE", "8 8 4 12 12 4", "8 12 6 6 8 8", 1, "3.829708")]
    [InlineData("hammingDistanceString", "one two", "one too", 1, "1"), InlineData("valueSetMatch_5", "a|b", "a|c|d|e", 1, "0.500000"), InlineData("valueSetMatch_6", "a|b", "a|c|d|e", 1, "0.250000")]
    public void A_metric_gives_its_figure(string metric, string source, string target, int group, string expected) => Assert.Equal(expected, Metric.Find(metric).Measure(Of(source), Of(target), group));

    [Theory]
    [InlineData("intRatio", "1", "0"), InlineData("percDeviation", "0", "1"), InlineData("hammingDistance", "1 2", "1"), InlineData("equal", "a|b", "a"), InlineData("intDiff", "1.5", "1"), InlineData("RMSE", "a", "b")]
    public void A_metric_that_does_not_apply_says_so(string metric, string source, string target) => Assert.Throws<MetricRefusal>(() => Metric.Find(metric).Measure(Of(source), Of(target), 1));

    [Theory]
    [InlineData("Image"), InlineData("Text")]
    public void The_historic_results_are_reproduced_but_for_their_faults(string kind)
    {
        var outcome = Programs.Assay("compare", Shared($"comparator/v09/testXCDL{kind}1.xcdl"), Shared($"comparator/v09/testXCDL{kind}2.xcdl"), "-c", Shared($"comparator/v09/coco{kind}.xml"));
        var expected = Results(File.ReadAllText(Shared($"comparator/v09/copra-{kind.ToLowerInvariant()}.xml")))
            .Select(line => line.Replace("dataRefMatch_1 false", "dataRefMatch_1 true").Replace("dataRefMatch_2 22", "dataRefMatch_2 0"));

        // The original refuses `equal` on content, which we allow.
        if (kind == "Text")
            expected = expected.Select(line => line switch { "normData equal failed" => "normData equal true", "normData partial" => "normData complete", _ => line });
        Assert.Equal(expected.Order(), Results(outcome.Output));
        Assert.Equal(0, Programs.Run("xmllint", ["--nonet", "--noout", "--schema", Shared("schemas/comparator/copra/copra.xsd"), "-"], input: outcome.Output).ExitCode);
    }

    private static IEnumerable<string> Results(string copra) => XElement.Parse(copra).Descendants(XName.Get("property", Namespace)).SelectMany(property => property.Descendants(XName.Get("result", Namespace))
        .Select(result => $"{((string)result.Parent.Attribute("name")).Trim()} {((string)result.Attribute("state") != "ok" ? "failed" : Value.Parse(result.Value)?.ToString("0.######", CultureInfo.InvariantCulture) ?? result.Value)}")
        .Append((string)property.Attribute("state") ?? "missing").Select(line => $"{(string)property.Attribute("name")} {line}")).Order();

    private static Operand Of(string values)
    {
        var property = new ExtractedProperty("p", "id0");
        property.Entries.AddRange(values.Split('|').Select(text => new PropertyValue(property, text, char.IsDigit(text[0]) ? ValueKind.Integer : ValueKind.Text)));
        return new Operand(property);
    }
}
