using System.Diagnostics;
using Assay.Extraction;
using Assay.Tables;
using Assay.Volumes;

namespace Assay.Surfaces;

/// <summary>Meshes a map.</summary>
internal static class DensityMesher
{
    public static SurfaceSet Run(MrcReader map, string name, MeshOptions options, Work work)
    {
        var header = map.Header;
        if (options.Levels.Count == 0)
        {
            var (least, most, mean, deviation) = header.Statistics;
            string hint = least < most && deviation > 0 ? $"; by its header, values run from {Figures.Of(least)} to {Figures.Of(most)}, and the mean plus three deviations is {Figures.Of(mean + 3 * deviation)}" : "";
            throw new MeshOptionException($"a map needs a level{hint}") { LacksLevel = true };
        }
        var remarks = new Remarks();
        remarks.Warnings.AddRange(header.Warnings);
        remarks.NoteTransform($"the map's header: {Figures.Of(header.GridToAngstroms)}");
        return Run(Volume.Of(map), header.GridToAngstroms, [header.AxisOrder.Columns - 1, header.AxisOrder.Rows - 1, header.AxisOrder.Sections - 1], name, options, work, remarks);
    }

    public static SurfaceSet Run(Volume volume, AffineTransform transform, int[] axes, string name, MeshOptions options, Work work, Remarks remarks)
    {
        string? problem = options.Levels.Count == 0 ? "a density needs a level"
            : options.Segments.Count > 0 ? "a map has no segments to choose from"
            : options.TransformId is not null ? "a map has no transforms to choose from: its header places it"
            : options.Smooth ? "only the label surfaces of a segmentation are smoothed, and a map has none"
            : null;
        if (problem is not null)
            throw new MeshOptionException(problem);

        var table = options.Table ?? LookupTable.Default;
        long start = Stopwatch.GetTimestamp();
        double[] levels = options.DistinctLevels;
        var meshes = new Extractor(table.Patches, table.Tiling.Along(axes), work).Levels(volume, levels, options.Close);
        var placement = options.Close ? Placing.Shift(-1, -1, -1).Then(transform) : transform;
        var surfaces = new List<Surface>();
        for (int i = 0; i < meshes.Length; i++)
        {
            string source = Figures.OfLevel(levels, i, options.MakesVolumes);
            if (meshes[i].Indices.Length == 0)
                remarks.Warn($"{source} gives nothing: {WhyEmpty(volume, options)}");
            else
                surfaces.Add(new Surface(null, source, options.MakesVolumes ? SurfaceKind.Interval : SurfaceKind.Level, Palette.At(i), Placing.Place(meshes[i], table.Patches.Corners, placement, work.Cancellation)));
        }
        return new SurfaceSet(name, surfaces, [], remarks) { ReadTime = work.ReadTime, ExtractTime = Stopwatch.GetElapsedTime(start) - work.ReadTime };
    }

    private static string WhyEmpty(Volume volume, MeshOptions options) =>
        !options.Close && Math.Min(Math.Min(volume.Columns, volume.Rows), volume.Sections) < 2 ? "a single slice has no cells, unless it is closed at the border"
        : options.MakesVolumes ? "no value lies in it"
        : "the values do not cross it";
}
