using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using System.Text;
using Assay.Validation;

namespace Assay;

/// <summary>One pass over many files, on all cores.</summary>
internal sealed class Batch(Validator validator)
{
    /// <summary>Null for the validator's own configuration everywhere.</summary>
    public InputFiles? Files { get; init; }

    /// <summary>Null to change nothing.</summary>
    public FixOptions? Fixes { get; init; }

    public Shard? Shard { get; init; }

    public IProgress<double>? Progress { get; init; }

    public Report Run(IEnumerable<string> paths, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(paths);
        cancellation.ThrowIfCancellationRequested();
        var files = (Files ?? new InputFiles { ConfigurationOf = _ => validator.Configuration }).List(paths);
        if (Shard is null && files is [var only])
            return new Report(Check(only, cancellation) is { } report ? [report] : []);

        // Only files that will be checked are counted, so that the shares are even, and a report or a log in the folder does not shift them.
        if (Shard is not null)
            files = [.. files.AsParallel().AsOrdered().WithCancellation(cancellation).Where(file => Prepare(file) is var (run, claimed) && new Sniffer(run).Takes(claimed))];

        // Dealt out in turn, since neighbours in a folder tend to be of one size.
        List<int> share = [.. Enumerable.Range(0, files.Count).Where(index => Shard is null || index % Shard.Count == Shard.Index - 1)];
        return new Report(InParallel(files, share, cancellation).OfType<FileReport>()) { Shard = Shard, ListDigest = Shard is null ? null : Digest(files) };
    }

    private static string Digest(List<InputFile> files) => Fingerprint.Hash(Encoding.UTF8.GetBytes(string.Join('\n', files.Select(file => file.Path))));

    private FileReport?[] InParallel(List<InputFile> files, List<int> share, CancellationToken cancellation)
    {
        var reports = new FileReport?[share.Count];
        var options = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount, CancellationToken = cancellation };
        int done = 0;
        try
        {
            // One file at a time, since their sizes differ too much for equal shares.
            Parallel.ForEach(Partitioner.Create(share, EnumerablePartitionerOptions.NoBuffering), options, (position, _, index) =>
            {
                reports[index] = Check(files[position], cancellation);
                reports[index]?.Position = position;
                Progress?.Report((double)Interlocked.Increment(ref done) / share.Count);
            });
        }
        catch (AggregateException e)
        {
            ExceptionDispatchInfo.Throw(e.InnerExceptions[0]);
        }
        return reports;
    }

    private (ValidationRun Run, InputFile File) Prepare(InputFile file)
    {
        var (run, isClaimed) = validator.RunFor(file.Path, file.Configuration);
        return (run, isClaimed ? file with { IsClaimed = true } : file);
    }

    private FileReport? Check(InputFile file, CancellationToken cancellation)
    {
        (var run, file) = Prepare(file);
        var report = Fixes is null ? run.Validate(file, cancellation) : new Fixer(run, Fixes).Fix(file, cancellation);
        return report is null || file.Path == "-" ? report : Illustrator.Attach(report, run.Limits, null, cancellation);
    }
}
