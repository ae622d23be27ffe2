namespace Assay.Surfaces;

internal static class Rewinding
{
    /// <summary>In each connected part, turns over the triangles that are wound against most of it. Edges of more than two triangles connect nothing.</summary>
    public static void MakeAlike(int[] triangles)
    {
        int[] twins = TwinsOf(triangles);
        bool[] isSeen = new bool[triangles.Length / 3], isAgainst = new bool[isSeen.Length];
        List<int> part = [], turned = [];
        for (int first = 0; first < isSeen.Length; first++)
        {
            if (isSeen[first])
                continue;
            isSeen[first] = true;
            part.Clear();
            part.Add(first);
            for (int i = 0; i < part.Count; i++)
            {
                for (int side = 3 * part[i]; side < 3 * part[i] + 3; side++)
                {
                    if (twins[side] is not (>= 0 and var twin) || isSeen[twin / 3])
                        continue;
                    (isSeen[twin / 3], isAgainst[twin / 3]) = (true, isAgainst[part[i]] != (triangles[side] == triangles[twin]));
                    part.Add(twin / 3);
                }
            }
            bool isMostAgainst = 2 * part.Count(triangle => isAgainst[triangle]) > part.Count;
            turned.AddRange(part.Where(triangle => isAgainst[triangle] != isMostAgainst));
        }
        turned.ForEach(triangle => triangles.AsSpan(3 * triangle + 1, 2).Reverse());
    }

    // For the side that leaves each corner, the one other side on the same edge; -1 if there is none, or more than one.
    private static int[] TwinsOf(int[] triangles)
    {
        long[] edges = new long[triangles.Length];
        int[] sides = new int[triangles.Length], twins = new int[triangles.Length];
        for (int side = 0; side < sides.Length; side++)
        {
            int from = triangles[side], to = triangles[side % 3 == 2 ? side - 2 : side + 1];
            (edges[side], sides[side], twins[side]) = ((long)Math.Min(from, to) << 32 | (uint)Math.Max(from, to), side, -1);
        }
        Array.Sort(edges, sides);
        for (int start = 0, end; start < edges.Length; start = end)
        {
            for (end = start + 1; end < edges.Length && edges[end] == edges[start];)
                end++;
            if (end - start == 2)
                (twins[sides[start]], twins[sides[start + 1]]) = (sides[start + 1], sides[start]);
        }
        return twins;
    }
}
