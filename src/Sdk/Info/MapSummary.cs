using Assay.Semantics.Sff;
using Assay.Sff;
using Assay.Volumes;

namespace Assay.Info;

internal static class MapSummary
{
    public static Summary Of(Stream input, string path, CancellationToken cancellation)
    {
        using var map = new MrcReader(input, leaveOpen: true);
        var (header, grid) = (map.Header, MapGrid.Of(map.Header));
        var summary = new Summary(path, "mrc", "MRC or CCP4 map");
        summary.Facts.AddRange(
        [
            new("size", Array.ConvertAll(grid.Size, extent => (double)extent), "size", $"{Figures.Size(grid.Size)} voxels along x, y and z"),
            new("mode", header.Mode.ToString().ToLowerInvariant(), "mode"),
            new("endianness", header.IsBigEndian ? "big" : "little", "endianness"),
            new("axisOrder", $"{"xyz"[header.AxisOrder.Columns - 1]}{"xyz"[header.AxisOrder.Rows - 1]}{"xyz"[header.AxisOrder.Sections - 1]}", "axis order"),
            .. PlacementFacts(grid.Placement),
            .. Statistics(map, cancellation),
        ]);
        summary.Add("labels", header.Labels.Where(label => label.Length > 0).Select(label => new[] { new Fact("text", label, "text") }));
        summary.Add("assumptions", header.Warnings.Select(warning => new[] { new Fact("text", warning, "text") }));
        return summary;
    }

    public static Fact[] PlacementFacts(AffineTransform? placement)
    {
        if (placement is not { Origin: var origin } affine)
            return [new("voxelSize", null, "voxel size (Å)"), new("origin", null, "origin (Å)")];
        double[] size = [affine.ColumnStep.Length, affine.RowStep.Length, affine.SectionStep.Length];
        return [new("voxelSize", size, "voxel size (Å)", Figures.Size(size)), new("origin", new[] { origin.X, origin.Y, origin.Z }, "origin (Å)", Figures.Point(origin))];
    }

    // From the samples, since the header's are often stale. Sums are taken about the first sample, to keep their digits.
    private static Fact[] Statistics(MrcReader map, CancellationToken cancellation)
    {
        float[] block = new float[1 << 16];
        var (count, first, sum, squares, least, most) = (0L, 0.0, 0.0, 0.0, float.PositiveInfinity, float.NegativeInfinity);
        while (map.Read<float>(block) is > 0 and var length)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (float sample in block.AsSpan(0, length))
            {
                if (!float.IsFinite(sample))
                    continue;
                first = count++ == 0 ? sample : first;
                (sum, squares) = (sum + (sample - first), squares + ((sample - first) * (sample - first)));
                (least, most) = (sample < least ? sample : least, sample > most ? sample : most);
            }
        }
        long unusable = map.Header.SampleCount - count;
        return
        [
            Measured("minimum", least), Measured("maximum", most), Measured("mean", first + (sum / count)),
            Measured("deviation", Math.Sqrt(Math.Max(0, (squares / count) - Math.Pow(sum / count, 2)))),
            new("notFinite", unusable, unusable > 0 ? "not finite" : null),
        ];

        Fact Measured(string name, double value) => new(name, count > 0 ? value : null, name);
    }
}
