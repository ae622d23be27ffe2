using System.Runtime.ExceptionServices;

namespace Assay;

/// <summary>Spreads work over the cores. A failure stops the others and is thrown as itself, not inside an AggregateException.</summary>
internal static class Workers
{
    /// <summary>Runs <paramref name="work"/> on that many threads, of which the caller's is one. Its token says when to stop.</summary>
    public static void Run(int threads, Action<CancellationToken> work, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Exception? failure = null;
        void Guarded()
        {
            try
            {
                work(stop.Token);
            }
            catch (Exception e)
            {
                Interlocked.CompareExchange(ref failure, e, null);
                stop.Cancel();
            }
        }

        var others = new Thread[Math.Max(0, threads - 1)];
        for (int i = 0; i < others.Length; i++)
            (others[i] = new Thread(Guarded) { IsBackground = true }).Start();
        Guarded();
        foreach (var thread in others)
            thread.Join();

        cancellation.ThrowIfCancellationRequested();
        if (failure is not null)
            ExceptionDispatchInfo.Throw(failure);
    }

    /// <summary>Visits 0 to <paramref name="count"/> in batches. Each thread has a state of its own.</summary>
    public static void ForEach<TState>(int count, int batch, Func<TState> makeState, Action<TState, int> visit, CancellationToken cancellation, int threads = int.MaxValue)
    {
        long taken = 0;
        Run(Math.Min(Math.Min(threads, Environment.ProcessorCount), (count - 1) / batch + 1), stop =>
        {
            var state = makeState();
            for (long end; (end = Interlocked.Add(ref taken, batch)) - batch < count;)
            {
                stop.ThrowIfCancellationRequested();
                for (long i = end - batch; i < Math.Min(end, count); i++)
                    visit(state, (int)i);
            }
        }, cancellation);
    }

    public static void ForEach<T>(IReadOnlyList<T> items, Action<T> visit, int threads, CancellationToken cancellation) =>
        ForEach(items.Count, 1, () => items, (list, i) => visit(list[i]), cancellation, threads);
}
