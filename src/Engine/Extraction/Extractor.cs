using System.Numerics;
using System.Runtime.CompilerServices;
using Assay.Sff;
using Assay.Tables;

namespace Assay.Extraction;

/// <summary>Chooses the sweep for a job. Vertices come out in grid steps, counted from the border if there is one.</summary>
internal sealed class Extractor(PatchTable table, Tiling tiling, Work work)
{
    private bool IsFast => table is { Kind: TableKind.Isosurface, Cell: { Dimension: 3, IsSimplex: false } } && !work.IsPlain;

    /// <summary>A mesh for each level or, with an interval table, for each level and the next.</summary>
    /// <param name="volume">The samples.</param>
    /// <param name="levels">In ascending order for an interval table.</param>
    /// <param name="hasBorder">Whether the volume is wrapped in samples that are below every level.</param>
    /// <param name="sectionSizes">The sizes of a section, if it is not columns by rows.</param>
    public RawMesh[] Levels(Volume volume, double[] levels, bool hasBorder, int[]? sectionSizes = null)
    {
        int meshes = table.Kind == TableKind.Interval ? levels.Length - 1 : levels.Length;
        if (Array.Exists([.. sectionSizes ?? [volume.Columns, volume.Rows], volume.Sections], size => size < (hasBorder ? 1 : 2)))
            return [.. Enumerable.Repeat(RawMesh.Empty, meshes)];

        // In the samples' own precision, so that the level 0.7 equals the sample 0.7.
        bool fitsSingle = volume.Mode == NumberMode.Float32 || PackedNumbers.SizeOf(volume.Mode) <= 2;
        levels = fitsSingle ? Array.ConvertAll(levels, level => (double)(float)level) : levels;
        if (IsFast)
            return fitsSingle ? Densities<float>(volume, levels, hasBorder) : Densities<double>(volume, levels, hasBorder);
        return General(volume, hasBorder, sectionSizes, meshes,
            [.. Enumerable.Range(0, meshes).Select(mesh => new LevelClassifier(table.Kind, levels[mesh], levels[table.Kind == TableKind.Interval ? mesh + 1 : mesh], mesh))]);
    }

    /// <summary>A mesh for each label, always with a border.</summary>
    public RawMesh[] Labels(Volume volume, double[] labels)
    {
        if (volume.SectionBytes == 0 || volume.Sections == 0)
            return [.. Enumerable.Repeat(RawMesh.Empty, labels.Length)];
        var index = new LabelIndex(labels, volume.Mode);
        if (IsFast && index.Unused is { } border)
        {
            return PackedNumbers.SizeOf(volume.Mode) switch
            {
                1 => Labels(volume, index, labels.Length, (byte)border),
                2 => Labels(volume, index, labels.Length, (ushort)border),
                4 => Labels(volume, index, labels.Length, (uint)border),
                _ => Labels(volume, index, labels.Length, border),
            };
        }

        var meshes = new Dictionary<double, int>();
        for (int mesh = 0; mesh < labels.Length; mesh++)
        {
            if (!double.IsNaN(labels[mesh]))
                meshes[volume.Mode == NumberMode.Float32 ? (float)labels[mesh] : labels[mesh]] = mesh;
        }
        return General(volume, hasBorder: true, null, labels.Length, [new LabelClassifier(table.Kind, meshes)]);
    }

    // The size of one section of a window. Two share an array.
    private static long WindowBytes<T>(Volume volume, bool hasBorder)
    {
        double bytes = (hasBorder ? (volume.Columns + 65.0) * (volume.Rows + 3.0) : (double)volume.Columns * volume.Rows) * Math.Max(Unsafe.SizeOf<T>(), PackedNumbers.SizeOf(volume.Mode));
        return bytes <= Array.MaxLength / 2 ? (long)bytes
            : throw new MeshTooLargeException($"one section of {volume.Columns} × {volume.Rows} samples would take more than 1 GB; only the number of sections is unlimited");
    }

    private RawMesh[] Densities<T>(Volume volume, double[] levels, bool hasBorder)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var cases = new CubeCases(table, tiling.Tiles[0]);
        long bytes = WindowBytes<T>(volume, hasBorder);
        return new SlabRun(volume, hasBorder ? 1 : 0, work).Run(levels.Length, 3, 2 * bytes + levels.Length * bytes / 3, pieces =>
        {
            var window = new SectionWindow<T>(volume, hasBorder ? T.NaN : null);
            var sweeps = new Sweep[levels.Length];
            for (int mesh = 0; mesh < sweeps.Length; mesh++)
                sweeps[mesh] = new DensitySweep<T>(window, cases, levels[mesh], pieces, mesh);
            return new Sweeper(window, sweeps);
        });
    }

    private RawMesh[] Labels<T>(Volume volume, LabelIndex labels, int meshes, T border)
        where T : unmanaged, INumber<T>
    {
        var cases = new CubeCases(table, tiling.Tiles[0]);
        return new SlabRun(volume, 1, work).Run(meshes, 3, 3 * WindowBytes<T>(volume, hasBorder: true), pieces =>
        {
            var window = new SectionWindow<T>(volume, border);
            return new Sweeper(window, [new LabelSweep<T>(window, cases, labels, pieces)]);
        });
    }

    private RawMesh[] General(Volume volume, bool hasBorder, int[]? sectionSizes, int meshes, Classifier[] classifiers)
    {
        int dimension = table.Cell.Dimension;
        var joined = new SlabRun(volume, hasBorder ? 1 : 0, work).Run(meshes, dimension, (2 + classifiers.Length) * WindowBytes<double>(volume, hasBorder), pieces =>
        {
            var window = new SectionWindow<double>(volume, hasBorder ? double.NaN : null);
            return new Sweeper(window, [.. classifiers.Select(classifier => new GeneralSweep(window, sectionSizes ?? [window.Columns, window.Rows], table, tiling, classifier, pieces))]);
        });
        for (int mesh = 0; mesh < meshes && table.Kind == TableKind.Nep; mesh++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var tidy = Simplices.WithoutUnusedVertices(Simplices.WithoutTwins(joined[mesh], dimension), dimension);
            joined[mesh] = dimension == 3 ? Pinches.Separate(tidy) : tidy;
        }
        return joined;
    }
}
