namespace Assay.Validation;

/// <summary>One of <paramref name="Count"/> equal shares of a run, numbered from 1.</summary>
internal sealed record Shard(int Index, int Count)
{
    public override string ToString() => $"{Index}/{Count}";
}

/// <summary>Joins JSON reports. The shards of one run become that run's report.</summary>
internal static class ReportMerger
{
    /// <exception cref="InvalidDataException">A file is no report, or the shards are not exactly those of one run.</exception>
    public static Report Merge(IEnumerable<string> paths, IEnumerable<Rule> rules, bool allowsGaps)
    {
        var reader = new JsonReportReader(rules);
        List<(string Path, Report Report)> parts = [.. paths.Select(path => (path, JsonFiles.Read(path, "a JSON report", reader.ReadReport)))];
        var shards = parts.FindAll(part => part.Report.Shard is not null);
        if (shards.Count > 0)
            CheckShards(shards, allowsGaps);
        var whole = parts.Where(part => part.Report.Shard is null).SelectMany(part => part.Report.Files);
        return new Report(shards.SelectMany(part => part.Report.Files).OrderBy(file => file.Position).Concat(whole));
    }

    // A gate that lost a shard would pass files that nobody has checked.
    private static void CheckShards(List<(string Path, Report Report)> shards, bool allowsGaps)
    {
        var (firstPath, first) = shards[0];
        var seen = new Dictionary<int, string>();
        foreach (var (path, report) in shards)
        {
            if (report.Shard!.Count != first.Shard!.Count || report.ListDigest != first.ListDigest)
                throw new InvalidDataException($"{path} and {firstPath} are shards of different runs: their number, or the list of files, differs");
            if (!seen.TryAdd(report.Shard.Index, path))
                throw new InvalidDataException($"{path} and {seen[report.Shard.Index]} are both shard {report.Shard}");
        }
        if (!allowsGaps && Enumerable.Range(1, Math.Max(0, first.Shard!.Count)).Where(index => !seen.ContainsKey(index)).Take(1000).Select(index => $"{index}").ToList() is { Count: > 0 } missing)
            throw new InvalidDataException($"of {first.Shard.Count} shards, there is no report for {Wording.List(missing, "and")}; to merge the others anyway, pass `--partial`");
    }
}
