using System.Globalization;
using System.Text.RegularExpressions;

namespace Assay.Tools.X3DSchema;

/// <summary>A range of numbers, such as <c>[0,1]</c> or <c>(0,)</c>. An empty end is unbounded.</summary>
internal sealed partial record Interval(string Min, bool IncludesMin, string Max, bool IncludesMax)
{
    /// <summary>The interval as part of a type's name: <c>Above0AtMost1_5</c>.</summary>
    public string Identifier => Spell(IncludesMin ? "AtLeast" : "Above", Min) + Spell(IncludesMax ? "AtMost" : "Below", Max);

    public static Interval Parse(string text, Line line)
    {
        var match = Pattern().Match(text);
        var (min, max) = (match.Groups["min"].Value, match.Groups["max"].Value);
        if (min + max == "" || (min != "" && max != "" && Number(min) >= Number(max)))
            throw line.Error($"'{text}' is not an interval such as [0,1] or (0,).");

        return new Interval(min, min != "" && text[0] == '[', max, max != "" && text[^1] == ']');
    }

    public override string ToString() => $"{(IncludesMin ? '[' : '(')}{Min},{Max}{(IncludesMax ? ']' : ')')}";

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static string Spell(string relation, string bound) =>
        bound == "" ? "" : relation + bound.Replace("-", "Minus").Replace('.', '_');

    [GeneratedRegex(@"^[\[(](?<min>-?[0-9]+(\.[0-9]+)?)?,(?<max>-?[0-9]+(\.[0-9]+)?)?[\])]$")]
    private static partial Regex Pattern();
}
