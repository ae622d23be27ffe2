using System.Globalization;

namespace Assay.Tools.Bench;

/// <summary>A user's own schema: validating with it, loading into its types, and generating them.</summary>
internal static class SchemasSuite
{
    public static IEnumerable<Row> Run(Setting setting)
    {
        string schema = setting.Shared("corpus/xsd/real/gpx/schema/gpx.xsd"), document = setting.Input("tracks.gpx", LargeDocument.Write);
        var xmllint = new Command("xmllint", "--nonet", "--noout", "--schema", schema, document);
        yield return Row.Faster("GPX (50 MB), `--schema`", "xmllint", Command.Compare(new Command(setting.Assay, "validate", "--schema", schema, document), 7, xmllint, 7), 2);

        double[][] loads = [.. new Command("dotnet", "artifacts/bench/LoadBench/LoadBench.dll", document).Run().Output.Trim().Split('\n')
            .Select(line => line.Split(' ').Select(number => double.Parse(number, CultureInfo.InvariantCulture)).ToArray())];
        (double speed, double share) = (loads[1][0] / loads[0][0], loads[0][1] / loads[1][1]);
        yield return new Row("The same, loaded into types", Load(loads[0]), $"XmlSerializer: {Load(loads[1])}",
            $"{speed:0.0}× faster, {share:0.00} of its allocation", "3× faster, half its allocation", speed >= 3 && share <= 0.5);

        var generate = new Command(setting.Assay, "generate", setting.Shared("corpus/xsd/real/ubl-invoice/schema/maindoc/UBL-Invoice-2.2.xsd"), "--namespace", "Ubl", "-o", "artifacts/bench/ubl");
        var run = Command.Median([generate.Run(), generate.Run(), generate.Run()]);
        yield return new Row("Generating UBL 2.2", run.ToString(), "none", $"{run.Seconds:0.0} s", "under 5 s", run.Seconds < 5);

        static string Load(double[] figures) => $"{figures[0]:0.000} s, {figures[1] / 1e6:0} MB allocated";
    }
}
