namespace Assay;

/// <summary>Finds the name that a misspelt one was meant to be. One instance serves one document.</summary>
internal sealed class NearMiss
{
    private const int MaxLength = 64;

    // A document with a million different wrong names must not take a million searches.
    private int _comparisonsLeft = 500_000;

    /// <summary>The closest candidate, if it is close enough to be a slip of the hand.</summary>
    public string? Find(string text, IEnumerable<string> candidates)
    {
        if (text.Length is 0 or > MaxLength || _comparisonsLeft <= 0)
            return null;

        string folded = Fold(text);
        int best = (folded.Length < 4 ? 0 : folded.Length < 9 ? 1 : 2) + 1;
        string? nearest = null;
        foreach (string candidate in candidates)
        {
            if (--_comparisonsLeft < 0)
                return null;
            if (candidate.Length > MaxLength || candidate == text)
                continue;
            string other = Fold(candidate);
            if (Math.Abs(other.Length - folded.Length) < best && Distance(folded, other) is var distance && distance < best)
                (best, nearest) = (distance, candidate);
        }
        return nearest;
    }

    private static string Fold(string name) => name.Trim().Replace("_", "").Replace("-", "").ToLowerInvariant();

    // Insertions, deletions, replacements and swaps of neighbours.
    private static int Distance(string a, string b)
    {
        int[] beforeLast = new int[b.Length + 1], last = new int[b.Length + 1], row = new int[b.Length + 1];
        for (int j = 0; j <= b.Length; j++)
            row[j] = j;
        for (int i = 1; i <= a.Length; i++)
        {
            (beforeLast, last, row) = (last, row, beforeLast);
            row[0] = i;
            for (int j = 1; j <= b.Length; j++)
            {
                row[j] = Math.Min(Math.Min(last[j], row[j - 1]) + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    row[j] = Math.Min(row[j], beforeLast[j - 2] + 1);
            }
        }
        return row[b.Length];
    }
}
