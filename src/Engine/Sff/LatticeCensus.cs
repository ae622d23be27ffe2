using System.Numerics;
using System.Runtime.InteropServices;

namespace Assay.Sff;

/// <summary>Counts the voxels of each value as blocks of them stream by, in bounded memory.</summary>
internal sealed class LatticeCensus
{
    /// <summary>Beyond this many different values, only the wanted ones are counted.</summary>
    public const int MostLabels = 1 << 18;

    private readonly NumberMode _mode;
    private readonly double[] _wanted;

    // By the voxels' bits: a table where that is worth its size, and otherwise a dictionary.
    private readonly long[]? _table;
    private readonly Dictionary<ulong, long> _counts = [];

    // In a density, item i counts the voxels that reach exactly i of the wanted values.
    private long[]? _reaching;

    /// <param name="mode">The voxels' type.</param>
    /// <param name="voxels">About how many there will be.</param>
    /// <param name="wanted">The values that <see cref="CountOf"/> will be asked about.</param>
    public LatticeCensus(NumberMode mode, long voxels, List<double> wanted)
    {
        int size = PackedNumbers.SizeOf(mode);
        (_mode, _wanted) = (mode, [.. wanted]);
        Array.Sort(_wanted);
        _table = size <= 2 && voxels >= 1 << (8 * size) ? new long[1 << (8 * size)] : null;
    }

    /// <summary>Whether some voxel is no whole number, so that values are contour levels and not labels.</summary>
    public bool IsDensity => _reaching is not null;

    /// <summary>Whether there were more than <see cref="MostLabels"/> different values.</summary>
    public bool IsPartial { get; private set; }

    /// <summary>The voxels of each value, 0 included; empty for a density. To be asked after the last block.</summary>
    public Dictionary<double, long> Labels => field ??= Gather();

    public static LatticeCensus Take(VoxelReader reader, NumberMode mode, List<double> wanted, CancellationToken cancellation)
    {
        var census = new LatticeCensus(mode, reader.Count, wanted);
        while (reader.ReadBlock() is { IsEmpty: false } block)
        {
            cancellation.ThrowIfCancellationRequested();
            census.Add(block);
        }
        return census;
    }

    public bool IsLevel(double value) => IsDensity || !double.IsInteger(value);

    /// <summary>The voxels that have a wanted label, or that reach a wanted level.</summary>
    public long CountOf(double value) =>
        _reaching is not null ? _reaching.Skip(Reached(value)).Sum()
        : IsLevel(value) ? Labels.Where(label => label.Key >= value).Sum(label => label.Value)
        : Labels.GetValueOrDefault(value);

    /// <param name="block">Whole voxels in this machine's byte order.</param>
    public void Add(ReadOnlySpan<byte> block)
    {
        switch (PackedNumbers.SizeOf(_mode))
        {
            case 1: AddRuns(block); break;
            case 2: AddRuns(MemoryMarshal.Cast<byte, ushort>(block)); break;
            case 4: AddRuns(MemoryMarshal.Cast<byte, uint>(block)); break;
            default: AddRuns(MemoryMarshal.Cast<byte, ulong>(block)); break;
        }
    }

    // Label maps are mostly long runs, whose ends a vector search finds. Noise never starts one.
    private void AddRuns<T>(ReadOnlySpan<T> voxels)
        where T : unmanaged, IBinaryInteger<T>
    {
        for (int at = 0, length; at < voxels.Length; at += length)
        {
            var bits = voxels[at];
            length = at + 1 < voxels.Length && voxels[at + 1] == bits ? voxels[at..].IndexOfAnyExcept(bits) : 1;
            length = length < 0 ? voxels.Length - at : length;
            if (_table is not null)
                _table[int.CreateTruncating(bits)] += length;
            else
                AddRun(ulong.CreateTruncating(bits), length);
        }
    }

    private void AddRun(ulong bits, int length)
    {
        if (_reaching is not null)
        {
            _reaching[Reached(ValueOf(bits))] += length;
            return;
        }

        ref long count = ref CollectionsMarshal.GetValueRefOrNullRef(_counts, bits);
        if (!System.Runtime.CompilerServices.Unsafe.IsNullRef(ref count))
            count += length;
        else if (!double.IsInteger(ValueOf(bits)))
            BecomeDensity(bits, length);
        else if (_counts.Count < MostLabels || Array.BinarySearch(_wanted, ValueOf(bits)) >= 0)
            _counts[bits] = length;
        else
            IsPartial = true;
    }

    private void BecomeDensity(ulong bits, int length)
    {
        _reaching = new long[_wanted.Length + 1];
        _counts[bits] = length;
        foreach (var (earlier, count) in _counts)
            _reaching[Reached(ValueOf(earlier))] += count;
        _counts.Clear();
    }

    // NaN reaches nothing.
    private int Reached(double value)
    {
        int low = 0;
        for (int high = _wanted.Length; low < high;)
        {
            int middle = (low + high) >>> 1;
            (low, high) = value >= _wanted[middle] ? (middle + 1, high) : (low, middle);
        }
        return low;
    }

    private double ValueOf(ulong bits) => _mode switch
    {
        NumberMode.Int8 => (sbyte)bits,
        NumberMode.Int16 => (short)bits,
        NumberMode.Int32 => (int)bits,
        NumberMode.Int64 => (long)bits,
        NumberMode.Float32 => BitConverter.UInt32BitsToSingle((uint)bits),
        NumberMode.Float64 => BitConverter.UInt64BitsToDouble(bits),
        _ => (double)bits,
    };

    private Dictionary<double, long> Gather()
    {
        var labels = new Dictionary<double, long>();
        for (int bits = 0; bits < _table?.Length; bits++)
        {
            if (_table[bits] > 0)
                labels[ValueOf((ulong)bits)] = _table[bits];
        }
        foreach (var (bits, count) in _counts)
            CollectionsMarshal.GetValueRefOrAddDefault(labels, ValueOf(bits), out _) += count;
        return labels;
    }
}
