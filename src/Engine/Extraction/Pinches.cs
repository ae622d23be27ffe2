namespace Assay.Extraction;

/// <summary>Where samples equal the level, an NEP surface can touch itself. Each sheet gets its own vertices there, so that the mesh is a manifold.</summary>
/// <remarks>A corner of a triangle also stands for the side that leaves it. A fan is the corners that are joined, side by side, round one vertex.</remarks>
internal sealed class Pinches
{
    private readonly int[] _triangles;
    private readonly Dictionary<int, int> _twins = [];

    private Pinches(int[] triangles) => _triangles = triangles;

    /// <summary>The mesh must be in grid coordinates.</summary>
    public static RawMesh Separate(RawMesh mesh)
    {
        bool[] isOnGrid = new bool[mesh.Coordinates.Length / 3];
        for (int vertex = 0; vertex < isOnGrid.Length; vertex++)
            isOnGrid[vertex] = Simplices.AreGridPoints([vertex], mesh.Coordinates.Span, 3);
        if (!isOnGrid.Contains(true))
            return mesh;

        var pinches = new Pinches(mesh.Indices.ToArray());
        pinches.PairSides(isOnGrid);
        List<float> coordinates = [.. mesh.Coordinates.Span];
        bool[] isUsed = new bool[isOnGrid.Length], isDone = new bool[mesh.Indices.Length];
        for (int corner = 0; corner < isDone.Length; corner++)
        {
            int vertex = mesh.Indices.Span[corner], own = vertex;
            if (isDone[corner] || !isOnGrid[vertex])
                continue;
            if (isUsed[vertex])
            {
                own = coordinates.Count / 3;
                coordinates.AddRange(mesh.Coordinates.Span.Slice(3 * vertex, 3));
            }
            isUsed[vertex] = true;
            foreach (int member in pinches.Fan(corner))
                (pinches._triangles[member], isDone[member]) = (own, true);
        }
        return new RawMesh(coordinates.ToArray(), pinches._triangles);
    }

    private static int Next(int corner) => corner % 3 == 2 ? corner - 2 : corner + 1;

    private void PairSides(bool[] isOnGrid)
    {
        var sides = Enumerable.Range(0, _triangles.Length).Where(side => isOnGrid[_triangles[side]] || isOnGrid[_triangles[Next(side)]])
            .ToLookup(side => (From: _triangles[side], To: _triangles[Next(side)]));
        foreach (var alike in sides)
        {
            foreach (var (side, twin) in alike.Zip(sides[(alike.Key.To, alike.Key.From)]))
                _twins[side] = twin;
        }

        // Two sheets through one edge may be one fan at both its ends. Pairing them the other way cuts both fans, and never joins any.
        foreach (var alike in sides.Where(alike => alike.Count() > 1))
        {
            foreach (var (first, second) in alike.SelectMany(side => alike.Where(other => other > side), (side, other) => (side, other)))
            {
                if (!Fan(first).Contains(second) || !Fan(Next(first)).Contains(Next(second)))
                    continue;
                (int? firstTwin, int? secondTwin) = (Unpair(first), Unpair(second));
                if (secondTwin is { } forFirst)
                    (_twins[first], _twins[forFirst]) = (forFirst, first);
                if (firstTwin is { } forSecond)
                    (_twins[second], _twins[forSecond]) = (forSecond, second);
            }
        }

        int? Unpair(int side) => _twins.Remove(side, out int twin) ? twin : null;
    }

    private List<int> Fan(int start)
    {
        List<int> fan = [start];
        for (int corner = start; _twins.TryGetValue(Next(Next(corner)), out corner); fan.Add(corner))
        {
            if (corner == start)
                return fan;
        }

        // It ends at the volume's border, so it goes on the other way too.
        while (_twins.TryGetValue(start, out int twin))
            fan.Add(start = Next(twin));
        return fan;
    }
}
