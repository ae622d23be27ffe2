using System.Runtime.InteropServices;

namespace Assay.Extraction;

/// <summary>Tidying that needs a whole mesh.</summary>
internal static class Simplices
{
    /// <summary>
    /// Where a sheet of samples equals the level and both sides are on one side of it, an NEP table gives the same simplex from
    /// both cells, back to back. Such a pair encloses nothing, so both go.
    /// </summary>
    public static RawMesh WithoutTwins(RawMesh mesh, int dimension)
    {
        var open = new Dictionary<string, int>();
        var dropped = new HashSet<int>();
        Span<int> sorted = stackalloc int[dimension];
        for (int at = 0; at < mesh.Indices.Length; at += dimension)
        {
            mesh.Indices.Span.Slice(at, dimension).CopyTo(sorted);
            if (!AreGridPoints(sorted, mesh.Coordinates.Span, dimension))
                continue;
            sorted.Sort();
            string key = new(MemoryMarshal.Cast<int, char>(sorted));
            if (open.Remove(key, out int twin))
                dropped.UnionWith([twin, at]);
            else
                open.Add(key, at);
        }
        return dropped.Count == 0 ? mesh : mesh with { Indices = MemoryMarshal.ToEnumerable<int>(mesh.Indices).Where((_, i) => !dropped.Contains(i - i % dimension)).ToArray() };
    }

    public static RawMesh WithoutUnusedVertices(RawMesh mesh, int dimension)
    {
        int[] renumbered = new int[mesh.Coordinates.Length / dimension];
        foreach (int vertex in mesh.Indices.Span)
            renumbered[vertex] = 1;
        int used = renumbered.AsSpan().Count(1);
        if (used == renumbered.Length)
            return mesh;

        float[] coordinates = new float[used * dimension];
        for (int vertex = 0, next = 0; vertex < renumbered.Length; vertex++)
        {
            if (renumbered[vertex] == 0)
                continue;
            mesh.Coordinates.Span.Slice(vertex * dimension, dimension).CopyTo(coordinates.AsSpan(next * dimension));
            renumbered[vertex] = next++;
        }
        int[] indices = mesh.Indices.ToArray();
        foreach (ref int vertex in indices.AsSpan())
            vertex = renumbered[vertex];
        return new RawMesh(coordinates, indices);
    }

    public static bool AreGridPoints(ReadOnlySpan<int> vertices, ReadOnlySpan<float> coordinates, int dimension)
    {
        foreach (int vertex in vertices)
        {
            foreach (float coordinate in coordinates.Slice(vertex * dimension, dimension))
            {
                if (!float.IsInteger(coordinate))
                    return false;
            }
        }
        return true;
    }
}
