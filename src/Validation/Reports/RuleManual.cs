using System.Text.Json;

namespace Assay.Validation;

/// <summary>The rules' own documentation, as <c>explain</c>, <c>rules</c> and the reference page show it.</summary>
internal static class RuleManual
{
    public static string Page(Rule rule, string heading = "#") =>
        $"{heading} {rule.Id} {rule.Name}\n\n{rule.Summary}\n\nSeverity: {Words.Of(rule.Severity)}. Layer: {Words.Of(rule.Layer)}.\n\n{rule.Explanation}\n";

    public static string Table(IReadOnlyList<Rule> rules)
    {
        int width = rules.Max(rule => rule.Name.Length);
        return string.Concat(rules.Select(rule => $"{rule.Id}  {rule.Name.PadRight(width)}  {Words.Of(rule.Severity),-7}  {Words.Of(rule.Layer),-8}  {rule.Summary}\n"));
    }

    public static string Markdown(IReadOnlyList<Rule> rules) =>
        "# Rules\n\nThis page is written by `assay rules --format markdown`.\n\n| Id | Name | Severity | Finds |\n|---|---|---|---|\n"
        + string.Concat(rules.Select(rule => $"| [{rule.Id}](#{rule.Id.ToLowerInvariant()}-{rule.Name}) | {rule.Name} | {Words.Of(rule.Severity)} | {rule.Summary} |\n"))
        + string.Concat(rules.Select(rule => "\n" + Page(rule, "##")));

    public static void WriteJson(IReadOnlyList<Rule> rules, Stream output)
    {
        using (var json = new Utf8JsonWriter(output, JsonReport.Options))
        {
            json.WriteStartArray();
            foreach (var rule in rules)
            {
                json.WriteStartObject();
                json.WriteString("rule", rule.Id);
                json.WriteString("name", rule.Name);
                json.WriteString("layer", Words.Of(rule.Layer));
                json.WriteString("severity", Words.Of(rule.Severity));
                json.WriteString("summary", rule.Summary);
                json.WriteString("explanation", rule.Explanation);
                json.WriteEndObject();
            }
            json.WriteEndArray();
        }
        output.WriteByte((byte)'\n');
    }
}
