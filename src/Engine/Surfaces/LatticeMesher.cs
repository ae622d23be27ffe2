using Assay.Extraction;
using Assay.Sff;
using Assay.Tables;
using Assay.Volumes;

namespace Assay.Surfaces;

/// <summary>A surface that is wanted from a lattice. The mesher fills in the rest.</summary>
/// <param name="Value">A segment's value or, if the options give levels, the index of one.</param>
/// <param name="IsAverage">Whether it is a subtomogram average's.</param>
/// <param name="Placement">From the lattice's indices to ångströms.</param>
internal sealed record LatticeRequest(double Value, bool IsAverage, AffineTransform Placement)
{
    public bool IsLabel { get; set; }

    /// <summary>Null if the lattice is damaged.</summary>
    public SurfaceMesh? Mesh { get; set; }
}

/// <summary>Meshes one lattice: all its labels in one pass, and all its levels in another.</summary>
internal sealed class LatticeMesher(Lattice lattice, MeshOptions options, LookupTable table, Work work)
{
    private readonly Extractor _extractor = new(table.Patches, table.Tiling, work);

    private bool IsReal => lattice.Mode is NumberMode.Float32 or NumberMode.Float64;

    /// <summary>Its inflated size. Memory is never taken on the word of the declared size alone: data that cannot fill it fails here.</summary>
    public static long CheckedSize(Lattice lattice)
    {
        using var bytes = new LatticeStream(lattice);
        if (bytes.DeclaredBytes > bytes.MostBytes || bytes.DeclaredBytes == 0)
            bytes.CopyTo(Stream.Null);
        return Math.Max(Math.Max(lattice.Size.Cols, lattice.Size.Rows), lattice.Size.Sections) < int.MaxValue - 2 ? bytes.DeclaredBytes
            : throw new GeometryException("it has more than 2³¹ voxels along one axis");
    }

    public void Run(List<LatticeRequest> requests)
    {
        if (options.Levels.Count > 0)
        {
            Place(requests, request => (int)request.Value, Extract(volume => _extractor.Levels(volume, options.DistinctLevels, options.Close)), options.Close);
            return;
        }

        foreach (var alike in requests.GroupBy(request => (request.IsAverage, request.IsAverage ? request.Value : double.IsInteger(request.Value) ? 0 : 0.5)))
        {
            bool isLabel = options.Values == ValueMeaning.Detect ? IsLabel(alike.First()) : options.Values == ValueMeaning.Label;
            foreach (var request in alike)
                request.IsLabel = isLabel;
        }
        foreach (var alike in requests.GroupBy(request => request.IsLabel))
        {
            if (!alike.Key && options.MakesVolumes)
                throw new MeshOptionException("an interval table needs two levels, but a segment's contour level is only one");
            double[] values = [.. alike.Select(Stored).Distinct()];
            var indices = values.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
            var meshes = Extract(volume => alike.Key ? _extractor.Labels(volume, values) : _extractor.Levels(volume, values, options.Close));
            if (alike.Key && options.Smooth)
                Workers.ForEach(meshes, mesh => Smoother.Smooth(mesh, work.Cancellation), work.Threads, work.Cancellation);
            Place([.. alike], request => indices[Stored(request)], meshes, alike.Key || options.Close);
        }
    }

    private double Stored(LatticeRequest request) => lattice.Mode == NumberMode.Float32 ? (float)request.Value : request.Value;

    private bool IsLabel(LatticeRequest request) => request.IsAverage
        ? Stored(request) is not 0 and var value && AllVoxels(voxel => voxel == 0 || voxel == value)
        : double.IsInteger(request.Value) && (!IsReal || AllVoxels(voxel => double.IsInteger(voxel) || double.IsNaN(voxel)));

    // A density fails at once, so only masks are read twice.
    private bool AllVoxels(Func<double, bool> holds)
    {
        using var reader = lattice.OpenVoxels();
        double[] block = new double[1 << 14];
        while (reader.Read<double>(block) is > 0 and var count)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            for (int i = 0; i < count; i++)
            {
                if ((i == 0 || block[i] != block[i - 1]) && !holds(block[i]))
                    return false;
            }
        }
        return true;
    }

    private RawMesh[] Extract(Func<Volume, RawMesh[]> extract)
    {
        using var bytes = lattice.OpenBytes();
        return extract(Volume.Of(lattice, bytes));
    }

    // A mesh that one request wants is moved in place; one that several want is copied for each.
    private void Place(List<LatticeRequest> requests, Func<LatticeRequest, int> indexOf, RawMesh[] meshes, bool hasBorder)
    {
        int[] users = new int[meshes.Length];
        requests.ForEach(request => users[indexOf(request)]++);
        Workers.ForEach(requests, request =>
        {
            var mesh = meshes[indexOf(request)];
            if (users[indexOf(request)] > 1)
                mesh = new RawMesh(mesh.Coordinates.ToArray(), request.Placement.Determinant < 0 ? mesh.Indices.ToArray() : mesh.Indices);
            request.Mesh = Placing.Place(mesh, table.Patches.Corners, hasBorder ? Placing.Shift(-1, -1, -1).Then(request.Placement) : request.Placement, work.Cancellation);
        }, work.Threads, work.Cancellation);
    }
}
