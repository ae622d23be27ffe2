using System.Collections.Concurrent;

namespace Assay.Characterisation;

internal static class AllCores
{
    /// <summary>Works on all cores, one item at a time, and keeps the items' order.</summary>
    public static TResult[] Map<T, TResult>(List<T> items, Func<T, TResult> work, bool inTurn = false)
    {
        if (inTurn || items.Count < 2)
            return [.. items.Select(work)];
        var results = new TResult[items.Count];
        Parallel.ForEach(Partitioner.Create(items, EnumerablePartitionerOptions.NoBuffering), new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            (item, _, index) => results[index] = work(item));
        return results;
    }
}
