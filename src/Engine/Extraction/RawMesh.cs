namespace Assay.Extraction;

/// <summary>Vertices of some dimension, and simplices that index them.</summary>
internal sealed record RawMesh(Memory<float> Coordinates, Memory<int> Indices)
{
    // Small meshes share arrays, so that they get huge pages too. Slabs may touch such pages all over, before the scratch
    // space is given back, so only the first array of each kind gets them.
    private const int SharedCoordinates = 10 << 20, SharedIndices = 20 << 20;

    public static RawMesh Empty { get; } = new(default, default);

    /// <summary>Joins the pieces of slabs, which are given from the bottom up.</summary>
    public static RawMesh[] Join(List<Piece[]> slabs, int meshes, int dimension, Work work)
    {
        long[] coordinates = new long[meshes], indices = new long[meshes];
        var order = new List<int>();
        foreach (var slab in slabs)
        {
            foreach (var piece in slab)
            {
                if (coordinates[piece.Mesh] + indices[piece.Mesh] == 0 && piece.OwnVertices + piece.IndexCount > 0)
                    order.Add(piece.Mesh);
                piece.Start = ((int)(coordinates[piece.Mesh] / dimension), (int)indices[piece.Mesh]);
                if (Math.Max(coordinates[piece.Mesh] += (long)piece.OwnVertices * dimension, indices[piece.Mesh] += piece.IndexCount) > Array.MaxLength)
                    throw MeshTooLargeException.Mesh();
            }
        }

        var (allCoordinates, allIndices) = (Allocate<float>(coordinates, order, SharedCoordinates), Allocate<int>(indices, order, SharedIndices));
        var joined = new RawMesh[meshes];
        for (int mesh = 0; mesh < meshes; mesh++)
            joined[mesh] = new RawMesh(allCoordinates[mesh], allIndices[mesh]);
        Workers.ForEach(slabs, slab => Array.ForEach(slab, piece => piece.MoveTo(joined[piece.Mesh])), work.Threads, work.Cancellation);
        return joined;
    }

    // Meshes lie in the order in which the slabs reach them, so that pages are touched no sooner than they must be.
    private static Memory<T>[] Allocate<T>(long[] lengths, List<int> order, int sharedLength)
        where T : unmanaged
    {
        var parts = new Memory<T>[lengths.Length];
        for (int first = 0, end; first < order.Count; first = end)
        {
            long total = lengths[order[first]];
            for (end = first + 1; end < order.Count && total + lengths[order[end]] <= sharedLength; end++)
                total += lengths[order[end]];
            var array = first == 0 || total > sharedLength ? HugePages.NewArray<T>((int)total) : GC.AllocateUninitializedArray<T>((int)total);
            for (int i = first, at = 0; i < end; at += (int)lengths[order[i++]])
                parts[order[i]] = array.AsMemory(at, (int)lengths[order[i]]);
        }
        return parts;
    }
}
