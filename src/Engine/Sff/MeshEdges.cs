namespace Assay.Sff;

/// <summary>How a mesh's triangles meet at their edges.</summary>
/// <param name="Open">Edges of just one triangle.</param>
/// <param name="Clashing">Edges that two triangles run along in the same direction, so that one faces in and the other out.</param>
/// <param name="FirstClash">The vertices of the first of those.</param>
/// <param name="Branching">Edges of more than two triangles.</param>
internal readonly record struct MeshEdges(int Open, int Clashing, (int From, int To) FirstClash, int Branching)
{
    /// <summary>Triangles that repeat a vertex are passed over.</summary>
    public static MeshEdges Of(ReadOnlySpan<int> triangles)
    {
        // The lower vertex, the higher one, and then the direction in the last bit.
        ulong[] edges = GC.AllocateUninitializedArray<ulong>(triangles.Length);
        int count = 0;
        for (int t = 0; t < triangles.Length; t += 3)
        {
            var (a, b, c) = (triangles[t], triangles[t + 1], triangles[t + 2]);
            if (a != b && b != c && a != c)
                (edges[count], edges[count + 1], edges[count + 2], count) = (Key(a, b), Key(b, c), Key(c, a), count + 3);
        }
        edges.AsSpan(0, count).Sort();

        var (open, clashing, first, branching) = (0, 0, (0, 0), 0);
        for (int start = 0, end = 0; start < count; start = end)
        {
            while (end < count && edges[end] >> 1 == edges[start] >> 1)
                end++;
            if (end - start == 1)
                open++;
            else if (end - start > 2)
                branching++;
            else if (edges[start] == edges[start + 1] && clashing++ == 0)
                first = ((int)(edges[start] >> 32), (int)((uint)edges[start] >> 1));
        }
        return new MeshEdges(open, clashing, first, branching);
    }

    private static ulong Key(int from, int to) => from < to ? ((ulong)from << 32) | ((ulong)to << 1) : ((ulong)to << 32) | ((ulong)from << 1) | 1;
}
