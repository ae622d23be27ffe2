using System.IO.Compression;
using Assay.Extraction;
using Assay.Input;
using Assay.Sff;
using Assay.Tables;
using Assay.Validation;
using Assay.Volumes;

namespace Assay.Surfaces;

/// <summary>Turns segmentations and density maps into meshes.</summary>
/// <remarks>
/// Calls may run concurrently. Each throws <see cref="ArgumentException"/> if the options do not suit each other or the input,
/// and <see cref="OperationCanceledException"/> if it is cancelled.
/// </remarks>
public static class Mesher
{
    private const int SniffedBytes = 1 << 12, MostFindingsShown = 3;

    /// <summary>Meshes every segment's labels, levels, stored meshes, shapes and subtomogram averages.</summary>
    /// <remarks>Damaged geometry is left out and named in <see cref="SurfaceSet.Errors"/>; it throws no exception.</remarks>
    public static SurfaceSet Extract(Segmentation segmentation, MeshOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(segmentation);
        options ??= new MeshOptions();
        return new SegmentationMesher(segmentation, options, Start(options, cancellation), new Remarks()).Run();
    }

    /// <summary>Meshes a file: a segmentation in any encoding, or an MRC or CCP4 map, which is read in slabs. Either may be gzipped.</summary>
    /// <exception cref="InvalidDocumentException">The file is no map, and no segmentation that can be read.</exception>
    /// <exception cref="MrcException">The map is damaged.</exception>
    /// <exception cref="IOException">The file does not exist, or reading it failed.</exception>
    /// <exception cref="NotSupportedException">A map's mesh, or one section of it, is too large for an array, or its coordinates for a <see cref="float"/>.</exception>
    public static SurfaceSet Extract(string path, MeshOptions? options = null, CancellationToken cancellation = default)
    {
        using var input = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0);
        return Extract(input, Path.GetFileName(path), options, cancellation);
    }

    /// <summary>As <see cref="Extract(string, MeshOptions, CancellationToken)"/>, from a stream that need not be seekable and is left open.</summary>
    /// <param name="input">Read from its current position.</param>
    /// <param name="name">What a map's surfaces are called as a whole.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="cancellation">Looked at for each section.</param>
    public static SurfaceSet Extract(Stream input, string name, MeshOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(name);
        var work = Start(options ??= new MeshOptions(), cancellation);
        if (!IsMap(PeekedStream.Peek(ref input, SniffedBytes), name))
            return FromDocument(input, name, options, work);
        using var map = new MrcReader(input, leaveOpen: true);
        return DensityMesher.Run(map, name, options, work);
    }

    /// <summary>Meshes a density in memory.</summary>
    /// <param name="samples">Columns vary fastest, then rows, then sections.</param>
    /// <param name="size">Their product is the number of samples.</param>
    /// <param name="gridToAngstroms">Places the samples.</param>
    /// <param name="options">With at least one level.</param>
    /// <param name="cancellation">Looked at for each section.</param>
    public static SurfaceSet Extract(
        ReadOnlyMemory<float> samples, (int Columns, int Rows, int Sections) size, AffineTransform gridToAngstroms, MeshOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        CheckSize(samples.Length, [size.Columns, size.Rows, size.Sections]);
        if (!gridToAngstroms.ToRows().All(double.IsFinite))
            throw new ArgumentException("The transform is not finite.", nameof(gridToAngstroms));
        return DensityMesher.Run(Volume.Of(samples, NumberMode.Float32, size.Columns, size.Rows, size.Sections), gridToAngstroms, [0, 1, 2], "", options, Start(options, cancellation), new Remarks());
    }

    /// <summary>Extracts from a grid of any dimension that a table has: contour lines in 2, or a surface of tetrahedra in 4.</summary>
    /// <param name="samples">The first axis varies fastest.</param>
    /// <param name="size">The number of samples along each of the table's axes.</param>
    /// <param name="table">Of a cube or a simplex.</param>
    /// <param name="levels">One or, for an interval table, the low one and then the high one.</param>
    /// <param name="cancellation">Looked at for each step along the last axis.</param>
    public static SimplexMesh ExtractSimplices(
        ReadOnlyMemory<double> samples, IReadOnlyList<int> size, LookupTable table, IReadOnlyList<double> levels, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(size);
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(levels);
        if (size.Count != table.Dimension)
            throw new ArgumentException($"The table is for {table.Dimension} dimensions, but the grid has {size.Count}.", nameof(size));
        if (!levels.All(double.IsFinite) || (table.Kind == TableKind.Interval ? levels is not [var low, var high] || low >= high : levels.Count != 1))
            throw new ArgumentException(table.Kind == TableKind.Interval ? "An interval needs two finite levels, the lower one first." : "A surface needs one finite level.", nameof(levels));
        CheckSize(samples.Length, size);

        var volume = Volume.Of(samples, NumberMode.Float64, size[0], samples.Length / size[0] / size[^1], size[^1]);
        var meshes = new Extractor(table.Patches, table.Tiling, new Work(Environment.ProcessorCount, null, cancellation)).Levels(volume, [.. levels], hasBorder: false, [.. size.SkipLast(1)]);
        return new SimplexMesh(meshes[0], table.Dimension, table.Patches.Corners);
    }

    private static Work Start(MeshOptions options, CancellationToken cancellation)
    {
        options.Check();
        cancellation.ThrowIfCancellationRequested();
        return new Work(options.MaxThreads ?? Environment.ProcessorCount, options.Progress, cancellation);
    }

    private static void CheckSize(int samples, IReadOnlyList<int> size)
    {
        if (size.Any(count => count < 1) || size.Aggregate(1.0, (product, count) => product * count) != samples)
            throw new ArgumentException($"A grid of {string.Join(" × ", size)} does not fit {Wording.Count(samples, "sample")}.", nameof(size));
    }

    // The content decides. A file that is neither is judged by its name, so that a damaged map is called one.
    private static bool IsMap(ReadOnlyMemory<byte> start, string name)
    {
        if (start.Span is [0x1F, 0x8B, ..])
        {
            try
            {
                using var gzip = new GZipStream(new MemoryStream(start.ToArray()), CompressionMode.Decompress);
                byte[] inflated = new byte[256];
                start = inflated.AsMemory(0, gzip.ReadAtLeast(inflated, inflated.Length, throwOnEndOfStream: false));
            }
            catch (InvalidDataException)
            {
                start = default;
            }
        }
        string extension = Path.GetExtension(name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name).ToUpperInvariant();
        return start.Span is not [0x89, (byte)'H', (byte)'D', (byte)'F', ..]
            && (MrcHeader.LooksLikeMap(start.Span) || (extension is ".MAP" or ".MRC" or ".CCP4" or ".REC" && start.Span is not [(byte)'<' or (byte)'{', ..]));
    }

    private static SurfaceSet FromDocument(Stream input, string name, MeshOptions options, Work work)
    {
        var read = new Validator { Limits = options.Limits }.Run.Read(input, name, new ReadOptions { RunsRules = false }, work.Cancellation);
        if (read.Bound?.Root is not Segmentation segmentation)
        {
            throw new InvalidDocumentException(read.Report.Format is null or "sff" && !read.Report.IsValid ? read.Report.Findings
                : [new Finding(InputRules.Unrecognised, $"only segmentations and maps have surfaces, but this file's format is {read.Report.Format}", null, new Location(1, 1, "/"))]);
        }

        var remarks = new Remarks();
        if (read.Report.Findings.Where(finding => finding.Severity == Severity.Error).ToList() is [_, ..] errors)
        {
            errors.Take(MostFindingsShown).ToList().ForEach(error => remarks.Warn($"the file breaks its schema at {error}"));
            if (errors.Count > MostFindingsShown)
                remarks.Warn($"the file breaks its schema in {Wording.Count(errors.Count - MostFindingsShown, "more way")}");
        }
        return new SegmentationMesher(segmentation, options, work, remarks).Run();
    }
}
