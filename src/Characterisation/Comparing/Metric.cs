using System.Globalization;

namespace Assay.Characterisation.Comparing;

/// <summary>A measure of how a source's value and a target's differ.</summary>
/// <param name="Id">0 where the specification gives none.</param>
/// <param name="Name">What a configuration calls it.</param>
/// <param name="Measure">From the source, the target and the size of a group.</param>
internal sealed record Metric(int Id, string Name, Func<Operand, Operand, int, string> Measure)
{
    private const long MostEditCells = 1L << 30;
    private const int MostGroups = 1 << 24;

    public static IReadOnlyList<Metric> All { get; } =
    [
        new(1, "equal", (a, b, _) => Truth(a.IsContent ? a.Symbols.SequenceEqual(b.Symbols) : a.Text == b.Text)),
        new(2, "intDiff", (a, b, _) => Whole(a.Integer - b.Integer)),
        new(3, "ratDiff", (a, b, _) => Fraction(a.Number - b.Number)),
        new(4, "intSum", (a, b, _) => Whole(a.Integer + b.Integer)),
        new(5, "ratSum", (a, b, _) => Fraction(a.Number + b.Number)),
        new(6, "intRatio", (a, b, _) => Ratio((double)a.Integer, (double)b.Integer)),
        new(7, "ratRatio", (a, b, _) => Ratio((double)a.Number, (double)b.Number)),
        new(8, "intProd", (a, b, _) => Whole(a.Integer * b.Integer)),
        new(9, "ratProd", (a, b, _) => Fraction(a.Number * b.Number)),
        new(10, "percDeviation", (a, b, _) => Ratio(100 * (double)(b.Number - a.Number), (double)a.Number)),
        new(11, "hammingDistance", (a, b, _) => Whole(Pairs(a.Symbols, b.Symbols).LongCount(pair => pair.A != pair.B))),
        new(12, "simpleMatchCoefficientN", (a, b, n) => Mean(Pairs(a.Symbols, b.Symbols).Chunk(n).Select(group => Array.Exists(group, pair => pair.A != pair.B) ? 1.0 : 0))),
        new(13, "simpleMatchCoefficient", (a, b, _) => Mean(Pairs(a.Characters, b.Characters).Select(pair => pair.A == pair.B ? 1.0 : 0))),
        new(0, "simpleMatchCoefficientExtN", (a, b, n) => Overlap(Groups(a, n), Groups(b, n), (shared, x, y) => x == y ? Ratio(x - shared, x) : throw UnequalLengths())),
        new(15, "levenshteinDistance", (a, b, _) => Whole(EditDistance(a.Only.Text, b.Only.Text))),
        new(0, "blockDistance", (a, b, _) => Fraction(Gaps(a, b).Sum(Math.Abs))),
        new(17, "euclidDistance", (a, b, _) => Fraction(Math.Sqrt(Gaps(a, b).Sum(gap => gap * gap)))),
        new(0, "JaccardDistance", (a, b, n) => Overlap(Groups(a, n).Distinct(), Groups(b, n).Distinct(), (shared, x, y) => Ratio(x + y - shared - shared, x + y - shared))),
        new(0, "diceCoefficient", (a, b, n) => Overlap(Groups(a, n), Groups(b, n), (shared, x, y) => Ratio(2 * shared, x + y))),
        new(0, "meanAbsoluteDeviation", (a, b, _) => $"{Fraction(Spread(a, 1))} {Fraction(Spread(b, 1))}"),
        new(0, "meanAbsoluteDeviationRat", (a, b, _) => Ratio(Spread(a, 1), Spread(b, 1))),
        new(0, "standardDeviation", (a, b, _) => $"{Fraction(Math.Sqrt(Spread(a, 2)))} {Fraction(Math.Sqrt(Spread(b, 2)))}"),
        new(20, "RMSE", (a, b, _) => Fraction(Math.Sqrt(Average(Gaps(a, b).Select(gap => gap * gap))))),
        new(30, "hammingDistanceString", (a, b, _) => Whole(Pairs(Operand.Words(a.Text), Operand.Words(b.Text)).Count(pair => pair.A != pair.B))),
        new(101, "valueSetStat_1", (a, _, _) => Whole(a.Values.Count)),
        new(102, "valueSetStat_2", (_, b, _) => Whole(b.Values.Count)),
        new(121, "valueSetMatch_1", (a, b, _) => Truth(a.Values.Count == b.Values.Count)),
        new(122, "valueSetMatch_2", (a, b, _) => Truth(AllMatch(a, b))),
        new(123, "valueSetMatch_3", (a, b, _) => Whole(Matched(a, b))),
        new(124, "valueSetMatch_4", (a, b, _) => Whole(Matched(b, a))),
        new(125, "valueSetMatch_5", (a, b, _) => Ratio(Matched(a, b), a.Values.Count)),
        new(126, "valueSetMatch_6", (a, b, _) => Ratio(Matched(b, a), b.Values.Count)),
        new(251, "dataRefMatch_1", (a, b, _) => Truth(Covered(a) == Covered(b))),
        new(252, "dataRefMatch_2", (a, b, _) => Whole(Covered(a) - Covered(b))),
        new(253, "dataRefMatch_3", (a, b, _) => Truth(a.Ranges.SequenceEqual(b.Ranges))),
        new(254, "dataRefMatch_4", (a, b, _) => Truth(a.Ranges.SequenceEqual(b.Ranges) && AllMatch(a, b))),
    ];

    /// <summary>By name, since ids differ between versions of the specification. The original comparator misspelt one.</summary>
    public static Metric? Find(string name) =>
        All.FirstOrDefault(metric => metric.Name.Equals(name.Trim().Replace("levensthein", "levenshtein"), StringComparison.OrdinalIgnoreCase));

    /// <summary>Null for a parameter that is no size of a group.</summary>
    public static int? GroupSize(string? parameter) => parameter is null ? 1 : int.TryParse(parameter, out int size) && size is > 0 and <= 1 << 20 ? size : null;

    private static string Truth(bool value) => value ? "true" : "false";

    private static string Whole(decimal value) => DataType.Format(value);

    private static string Fraction<T>(T value)
        where T : IFormattable => value.ToString("0.000000", CultureInfo.InvariantCulture);

    private static string Ratio(double above, double below) => below == 0 ? throw new MetricRefusal("the divisor is zero") : Fraction(above == 0 ? 0 : above / below);

    private static string Mean(IEnumerable<double> values) => Fraction(Average(values));

    private static double Average(IEnumerable<double> values) => values.Cast<double?>().Average() ?? throw new MetricRefusal("there are no values");

    private static MetricRefusal UnequalLengths() => new("the metric needs values of equal length");

    private static IEnumerable<double> Gaps(Operand a, Operand b) => Pairs(a.Numbers, b.Numbers).Select(pair => pair.A - pair.B);

    private static double Spread(Operand values, int power)
    {
        double mean = Average(values.Numbers);
        return Average(values.Numbers.Select(value => Math.Pow(Math.Abs(value - mean), power)));
    }

    private static IEnumerable<string> Groups(Operand values, int size) => values.Symbols.Chunk(size).Select(group => string.Join(' ', group));

    private static int Matched(Operand these, Operand among)
    {
        var texts = among.Values.Select(value => value.Text).ToHashSet();
        return these.Values.Count(value => texts.Contains(value.Text));
    }

    private static bool AllMatch(Operand a, Operand b) => Matched(a, b) == a.Values.Count && Matched(b, a) == b.Values.Count;

    private static long Covered(Operand values) => values.Ranges.Sum(range => range.End - range.Begin + 1);

    private static IEnumerable<(T A, T B)> Pairs<T>(IEnumerable<T> source, IEnumerable<T> target)
    {
        using IEnumerator<T> a = source.GetEnumerator(), b = target.GetEnumerator();
        while (a.MoveNext())
            yield return b.MoveNext() ? (a.Current, b.Current) : throw UnequalLengths();
        if (b.MoveNext())
            throw UnequalLengths();
    }

    // The result is made of how many groups have a counterpart, and how many there are on each side.
    private static string Overlap(IEnumerable<string> source, IEnumerable<string> target, Func<long, long, long, string> result)
    {
        Dictionary<string, long> unpaired = [];
        long shared = 0, before = 0, after = 0;
        foreach (string group in source)
            (unpaired[group], before) = unpaired.Count < MostGroups ? (unpaired.GetValueOrDefault(group) + 1, before + 1) : throw new MetricRefusal("there are too many different groups");
        foreach (string group in target)
        {
            after++;
            if (unpaired.GetValueOrDefault(group) > 0)
                (unpaired[group], shared) = (unpaired[group] - 1, shared + 1);
        }
        return result(shared, before, after);
    }

    private static int EditDistance(string a, string b)
    {
        if ((long)a.Length * b.Length > MostEditCells)
            throw new MetricRefusal("the values are too long for an edit distance");
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        for (int i = 1; i <= a.Length; i++)
        {
            int corner = row[0]++;
            for (int j = 1; j <= b.Length; j++)
                (row[j], corner) = (Math.Min(Math.Min(row[j], row[j - 1]) + 1, corner + (a[i - 1] == b[j - 1] ? 0 : 1)), row[j]);
        }
        return row[^1];
    }
}
