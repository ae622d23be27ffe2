using System.Numerics;
using Assay.Volumes;

namespace Assay.Sff;

/// <summary>Makes a segmentation from an MRC or CCP4 mask or label map.</summary>
public static class MaskImport
{
    private const int MostSegments = 100_000, BlockSize = 1 << 16;

    /// <summary>One lattice, and a segment for each value other than 0.</summary>
    /// <remarks>The lattice's columns, rows and sections are x, y and z, whatever the map's axis order. The map's origin is in the transform alone.</remarks>
    /// <param name="path">The map, gzipped or not.</param>
    /// <param name="level">If given, there is one segment: the voxels at or above this level. A density or a soft mask needs it.</param>
    /// <param name="cancellation">Looked at between blocks of voxels.</param>
    /// <exception cref="MrcException">The map is damaged, is no label map, or has no voxel that belongs to a segment.</exception>
    /// <exception cref="IOException">The file does not exist, or reading it failed.</exception>
    public static Segmentation Read(string path, double? level = null, CancellationToken cancellation = default)
    {
        var labels = Labels(path, level, cancellation);
        using var map = MrcReader.Open(path);
        var grid = MapGrid.Of(map.Header);
        var lattice = (level is null ? ModeFor(labels, map.NumberMode) : NumberMode.UInt8) switch
        {
            NumberMode.Int8 => Pack<sbyte>(map, grid, level, cancellation),
            NumberMode.UInt8 => Pack<byte>(map, grid, level, cancellation),
            NumberMode.Int16 => Pack<short>(map, grid, level, cancellation),
            NumberMode.UInt16 => Pack<ushort>(map, grid, level, cancellation),
            NumberMode.Int32 => Pack<int>(map, grid, level, cancellation),
            _ => Pack<float>(map, grid, level, cancellation),
        };

        string name = Path.GetFileNameWithoutExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path);
        var builder = new SegmentationBuilder(name, grid.Placement);
        builder.Add(lattice);
        foreach (double label in labels)
        {
            var segment = builder.AddSegment(labels.Count == 1 ? name : $"Label {Wording.Number(label)}", lattice, label);
            if (labels[0] > 0 && labels[^1] <= int.MaxValue)
                segment.Id = (long)label;
        }

        var result = builder.Build();
        string details = level is { } threshold ? $"Voxels of {Path.GetFileName(path)} at or above {Wording.Number(threshold)}" : $"Imported from {Path.GetFileName(path)}";
        result.SoftwareList = new SoftwareList { Items = [new Software { Id = 0, Name = "Assay", Version = typeof(MaskImport).Assembly.GetName().Version!.ToString(3), ProcessingDetails = details }] };
        return result;
    }

    private static List<double> Labels(string path, double? level, CancellationToken cancellation)
    {
        using var map = MrcReader.Open(path);
        var census = new LatticeCensus(NumberMode.Float32, map.Header.SampleCount, []);
        float[] block = new float[BlockSize];
        while (map.Read<float>(block) is > 0 and var count)
        {
            cancellation.ThrowIfCancellationRequested();
            if (level is { } threshold && Array.FindIndex(block, 0, count, sample => sample >= threshold) >= 0)
                return [1];
            if (level is null)
                census.Add(System.Runtime.InteropServices.MemoryMarshal.AsBytes(block.AsSpan(0, count)));
            if (census.IsDensity)
                throw new MrcException("it holds values that are not whole numbers, so it is a density or a soft mask; give the level that bounds the segment (`--level`)");
        }

        var labels = census.Labels.Keys.Where(label => label != 0).Order().ToList();
        return labels.Count == 0 ? throw new MrcException(level is null ? "every voxel is 0, so there is no segment" : $"no voxel reaches the level {Wording.Number(level.Value)}")
            : labels.Count > MostSegments ? throw new MrcException($"it holds more than {MostSegments} different values, so it is no label map; give the level that bounds the segment (`--level`)")
            : labels;
    }

    // Programs often store labels as floats. In a lattice, a float mode would make them contour levels.
    private static NumberMode ModeFor(List<double> labels, NumberMode stored) => stored != NumberMode.Float32 ? stored : (labels[0], labels[^1]) switch
    {
        ( >= 0, <= byte.MaxValue) => NumberMode.UInt8,
        ( >= 0, <= ushort.MaxValue) => NumberMode.UInt16,
        ( >= int.MinValue, <= int.MaxValue) => NumberMode.Int32,
        _ => stored,
    };

    private static Lattice Pack<T>(MrcReader map, MapGrid grid, double? level, CancellationToken cancellation)
        where T : unmanaged, INumber<T> => Packing.Lattice(Packing.ModeOf<T>(), ((int)grid.Size[0], (int)grid.Size[1], (int)grid.Size[2]), output =>
    {
        // Only a map whose axes are in another order has to be held whole.
        var header = map.Header;
        bool isInOrder = header.AxisOrder == (1, 2, 3);
        if (!isInOrder && header.SampleCount > Array.MaxLength)
            throw new MrcException("it is too large to have its axes put in the order x, y, z");
        var voxels = new T[isInOrder ? header.Columns : header.SampleCount];
        long[] strides = [1, grid.Size[0], grid.Size[0] * grid.Size[1]];
        var (column, row, section) = (strides[header.AxisOrder.Columns - 1], strides[header.AxisOrder.Rows - 1], strides[header.AxisOrder.Sections - 1]);

        float[] samples = new float[header.Columns];
        for (long line = 0; map.Read<float>(samples) > 0; line++)
        {
            cancellation.ThrowIfCancellationRequested();
            long start = isInOrder ? 0 : (line % header.Rows * row) + (line / header.Rows * section);
            for (int i = 0; i < samples.Length; i++)
                voxels[start + (i * column)] = level is { } threshold ? samples[i] >= threshold ? T.One : T.Zero : T.CreateTruncating(samples[i]);
            if (isInOrder)
                Packing.Write<T>(voxels, output, cancellation);
        }
        if (!isInOrder)
            Packing.Write<T>(voxels, output, cancellation);
    });
}
