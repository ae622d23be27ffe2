using System.Text;
using System.Text.Json;
using Assay.Characterisation.Language;
using Assay.Validation;

namespace Assay.Characterisation;

/// <summary>Says what a migration kept and what it changed.</summary>
/// <param name="comparisons">One for each pair.</param>
/// <param name="files">The pairs, and the files that are in none.</param>
/// <param name="areFolders">If so, a pair that is the same gets one line, and a summary follows.</param>
internal sealed class ComparisonReport(IReadOnlyList<Comparison> comparisons, FilePairs files, bool areFolders)
{
    private const int MostShown = 40;

    public bool IsSame => files.Missing.Count == 0 && comparisons.All(comparison => comparison.IsSame);

    public void WriteText(Stream output)
    {
        var lines = comparisons.SelectMany(Lines)
            .Concat(files.Missing.Select(path => $"missing: {path} has no counterpart in the target"))
            .Concat(files.Extra.Select(path => $"extra: {path} has no counterpart in the source"))
            .Concat(files.Skipped.Select(path => $"skipped: {path} is in no known format"))
            .Concat(areFolders ? ["", Summary()] : []);
        output.Write(Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => Words.Printable(line) + "\n"))));
    }

    public void WriteJson(Stream output) => ExtractionJson.Document(output, json =>
    {
        json.WriteBoolean("same", IsSame);
        json.WriteStartArray("pairs");
        foreach (var comparison in comparisons)
            Pair(json, comparison);
        json.WriteEndArray();
        Strings(json, "missing", files.Missing);
        Strings(json, "extra", files.Extra);
        Strings(json, "skipped", files.Skipped);
    });

    private static string StateOf(PropertyChange change) => change.IsKept ? "kept" : change.Target.Count == 0 ? "lost" : change.Source.Count == 0 ? "added" : "changed";

    private static string Show(IReadOnlyList<string> values) => Wording.List([.. values.Select(value => Constraint.Show(Wording.Clip(value, MostShown))[1..^1])], "and", most: 4);

    private static void Strings(Utf8JsonWriter json, string name, IEnumerable<string> values)
    {
        json.WriteStartArray(name);
        foreach (string value in values)
            json.WriteStringValue(value);
        json.WriteEndArray();
    }

    private static void Pair(Utf8JsonWriter json, Comparison comparison)
    {
        json.WriteStartObject();
        json.WriteString("source", comparison.Source);
        json.WriteString("target", comparison.Target);
        json.WriteBoolean("same", comparison.IsSame);
        json.WriteNumber("differing", comparison.Differing);
        Strings(json, "content", comparison.Content);
        json.WriteStartArray("properties");
        foreach (var change in comparison.Properties)
        {
            json.WriteStartObject();
            json.WriteNumber("object", change.ObjectIndex);
            json.WriteString("name", change.Name);
            json.WriteString("state", StateOf(change));
            Strings(json, "source", change.Source);
            Strings(json, "target", change.Target);
            json.WriteEndObject();
        }
        json.WriteEndArray();
        ExtractionJson.Findings(json, "sourceFindings", comparison.SourceFindings);
        ExtractionJson.Findings(json, "targetFindings", comparison.TargetFindings);
        json.WriteEndObject();
    }

    private static IEnumerable<string> Located(string path, IReadOnlyList<Finding> findings) => findings.Select(finding =>
        $"  {Words.Of(finding.Severity) + ':',-9}{path}{(finding.Location.ByteOffset is { } offset ? $", byte {offset}" : finding.HasLine ? $", line {finding.Location.Line}" : "")}: {finding.Message} [{finding.Rule.Id}]");

    private IEnumerable<string> Lines(Comparison comparison)
    {
        yield return $"{(comparison.IsSame ? "same content" : "DIFFERENT")}: {comparison.Source} → {comparison.Target}";
        if (areFolders && comparison.IsSame)
            yield break;
        foreach (string line in comparison.Content.Select(words => $"  content: {words}").Concat(Located(comparison.Source, comparison.SourceFindings)).Concat(Located(comparison.Target, comparison.TargetFindings)))
            yield return line;
        if (areFolders)
            yield break;

        // Pages and frames mostly change alike, and that is said once.
        var byState = comparison.Properties.ToLookup(StateOf);
        string[] kept = [.. byState["kept"].Select(change => change.Name).Except(comparison.Properties.Where(change => !change.IsKept).Select(change => change.Name))];
        if (kept.Length > 0)
            yield return $"  kept:    {string.Join(", ", kept)}";
        foreach (string line in byState["changed"].Select(change => $"  changed: {change.Name}, from {Show(change.Source)} to {Show(change.Target)}")
            .Concat(byState["lost"].Select(change => $"  lost:    {change.Name} ({Show(change.Source)})"))
            .Concat(byState["added"].Select(change => $"  added:   {change.Name} ({Show(change.Target)})")).Distinct())
        {
            yield return line;
        }
    }

    private string Summary()
    {
        int same = comparisons.Count(comparison => comparison.IsSame);
        (int Count, string Words)[] others = [(files.Missing.Count, "missing from the target"), (files.Extra.Count, "only in the target"), (files.Skipped.Count, "skipped")];
        return $"{Wording.Count(comparisons.Count, "pair")}: {same} with the same content, {comparisons.Count - same} different"
            + string.Concat(others.Where(other => other.Count > 0).Select(other => $"; {Wording.Count(other.Count, "file")} {other.Words}"));
    }
}
