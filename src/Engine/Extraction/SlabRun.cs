using System.Diagnostics;

namespace Assay.Extraction;

/// <summary>What one thread meshes with: its view of the samples, and the sweeps that read it.</summary>
internal sealed record Sweeper(SectionWindow Window, Sweep[] Sweeps);

/// <summary>One pass over a volume. Each thread takes the next slab, reads it and meshes it.</summary>
internal sealed class SlabRun(Volume volume, int margin, Work work)
{
    // All threads' buffers together. A volume with vast sections gets thinner slabs, then fewer threads.
    private const long Budget = 96 << 20;
    private const int MostLayers = 16;

    private readonly Lock _gate = new();
    private readonly int _layers = volume.Sections + 2 * margin - 1;
    private readonly int _sectionBytes = (int)volume.SectionBytes;
    private Memory<byte> _shared;
    private bool _isBroken;
    private int _next;
    private int _done;
    private long _readTicks;

    /// <param name="meshes">How many meshes the sweeps make.</param>
    /// <param name="dimension">Of their vertices.</param>
    /// <param name="sweeperBytes">About how much memory one sweeper takes.</param>
    /// <param name="makeSweeper">Called once on each thread.</param>
    public RawMesh[] Run(int meshes, int dimension, long sweeperBytes, Func<PieceSet, Sweeper> makeSweeper)
    {
        int threads = (int)Math.Clamp(Budget / (sweeperBytes + 2 * volume.SectionBytes), 1, work.Threads);
        long affordable = volume.CanReadAnywhere ? MostLayers : (Budget / threads - sweeperBytes) / volume.SectionBytes - 1;
        int thickness = work.SlabLayers ?? (int)Math.Clamp(Math.Min(affordable, Math.Max(4, _layers / threads)), 1, MostLayers);
        threads = Math.Min(threads, (_layers - 1) / thickness + 1);

        using var scratch = new Scratch();
        var slabs = new List<Piece[]>();
        Workers.Run(threads, stop =>
        {
            var pieces = new PieceSet(meshes, dimension, scratch);
            byte[] buffer = HugePages.NewArray<byte>((volume.CanReadAnywhere ? 2 : thickness + 1) * _sectionBytes);
            Sweeper? sweeper = null;
            while (Take(thickness, buffer, stop) is var (bottom, top))
            {
                Mesh(sweeper ??= makeSweeper(pieces), pieces, bottom, top, buffer, stop);
                lock (slabs)
                {
                    while (slabs.Count <= bottom / thickness)
                        slabs.Add([]);
                    slabs[bottom / thickness] = pieces.Take();
                    work.Report((double)(_done += top - bottom) / _layers);
                }
            }
        }, work.Cancellation);
        work.ReadTime += Stopwatch.GetElapsedTime(0, _readTicks / threads);
        return RawMesh.Join(slabs, meshes, dimension, work);
    }

    // A stream is read here, a whole slab at a time, while other threads mesh. Slabs share a section, which is handed on.
    private (int Bottom, int Top)? Take(int thickness, byte[] buffer, CancellationToken stop)
    {
        long start = Stopwatch.GetTimestamp();
        lock (_gate)
        {
            if (_next == _layers || _isBroken)
                return null;
            int bottom = _next, top = _next += Math.Min(thickness, _layers - _next);
            if (volume.CanReadAnywhere)
                return (bottom, top);

            // If reading fails, no other thread may go on from there.
            _isBroken = true;
            _shared.CopyTo(buffer);
            for (int section = bottom == 0 ? 0 : bottom + 1; section <= top; section++)
            {
                stop.ThrowIfCancellationRequested();
                Read(section, Slot(buffer, section - bottom).Span);
            }
            (_shared, _isBroken) = (Slot(buffer, top - bottom), false);
            _readTicks += Stopwatch.GetTimestamp() - start;
            return (bottom, top);
        }
    }

    private void Mesh(Sweeper sweeper, PieceSet pieces, int bottom, int top, byte[] buffer, CancellationToken stop)
    {
        for (int section = bottom; section <= top; section++)
        {
            stop.ThrowIfCancellationRequested();
            var stored = Slot(buffer, section - bottom);
            if (volume.CanReadAnywhere)
            {
                long start = Stopwatch.GetTimestamp();
                Read(section, stored.Span);
                Interlocked.Add(ref _readTicks, Stopwatch.GetTimestamp() - start);
            }
            sweeper.Window.Advance(IsBorder(section) ? default : stored);
            foreach (var sweep in sweeper.Sweeps)
                sweep.Rise(section, section > bottom);
            if (section == top)
                pieces.OwnAllVertices();
            foreach (var sweep in sweeper.Sweeps)
                sweep.Fill(section, section > bottom);
        }
        if (top == _layers)
            pieces.OwnAllVertices();
    }

    private bool IsBorder(int section) => section < margin || section - margin >= volume.Sections;

    private Memory<byte> Slot(byte[] buffer, int index) => buffer.AsMemory(index % (buffer.Length / _sectionBytes) * _sectionBytes, _sectionBytes);

    private void Read(int section, Span<byte> target)
    {
        if (!IsBorder(section))
            volume.Read(section - margin, target);
    }
}
