using System.Numerics;

namespace Assay.Tables;

/// <summary>One copy of a table's cell inside a grid cube.</summary>
/// <param name="Corners">For each of the cell's vertices, the cube's corner: bit j is the offset along axis j.</param>
/// <param name="IsMirrored">Whether the copy is a mirror image, so that its simplices must be turned over.</param>
internal sealed record Tile(int[] Corners, bool IsMirrored);

/// <summary>How a table's cell fills a grid cube: as itself, or as the d! simplices round the cube's diagonal.</summary>
internal sealed record Tiling(Tile[] Tiles)
{
    private const int MostDimensions = 5;

    public static Tiling Of(PatchTable table)
    {
        var cell = table.Cell;
        if (cell.CubeCorners() is { } corners)
        {
            return cell.Edges.All(edge => BitOperations.IsPow2(corners[edge.A] ^ corners[edge.B])) ? new Tiling([new Tile(corners, false)])
                : throw new TableException("its edges are not those of the cube that its vertices make");
        }
        if (!cell.IsSimplex || cell.Dimension > MostDimensions || Handedness(cell.Vertices) == 0)
            throw new TableException($"only a cube along the axes, or a simplex of at most {MostDimensions} dimensions, fills a grid");

        // Each simplex is a walk from the cube's lowest corner to its highest, along the axes in some order.
        int[] walk = Orders(cell.Dimension + 1).FirstOrDefault(order => EndFacetsAgree(table, order))
            ?? throw new TableException("its facets are triangulated in such different ways that copies of its simplex cannot be joined");
        return new Tiling([.. Orders(cell.Dimension).Select(axes =>
        {
            int[] placed = new int[walk.Length];
            for (int step = 0; step < axes.Length; step++)
                placed[walk[step + 1]] = placed[walk[step]] | 1 << axes[step];
            double[][] points = [.. placed.Select(corner => Enumerable.Range(0, axes.Length).Select(axis => (double)(corner >> axis & 1)).ToArray())];
            return new Tile(placed, Handedness(points) != Handedness(cell.Vertices));
        })]);
    }

    /// <summary>For a grid stored in another order: its axis j is the table's axis <c>axes[j]</c>. So a map's axis order does not change its mesh.</summary>
    public Tiling Along(int[] axes)
    {
        bool isOdd = axes.SelectMany((axis, i) => axes[..i].Where(earlier => earlier > axis)).Count() % 2 == 1;
        return new Tiling([.. Tiles.Select(tile =>
            new Tile([.. tile.Corners.Select(corner => axes.Select((axis, j) => (corner >> axis & 1) << j).Sum())], tile.IsMirrored != isOdd))]);
    }

    private static int Handedness(double[][] simplex) =>
        Determinant.Of<double>([.. simplex.Skip(1).SelectMany(point => point.Zip(simplex[0], (x, origin) => x - origin))], simplex.Length - 1).CompareTo(0);

    private static IEnumerable<int[]> Orders(int count) => count == 0 ? [[]]
        : Orders(count - 1).SelectMany(order => Enumerable.Range(0, count).Select(back => (int[])[.. order[..^back], count - 1, .. order[^back..]]));

    // Inside a cube, simplices meet with the same facet. Across cubes, one's first d vertices meet the other's last d.
    private static bool EndFacetsAgree(PatchTable table, int[] walk)
    {
        int[] first = walk[..^1], last = walk[1..];
        for (int state = 0; state < table.Entries.Length / table.States; state++)
        {
            int[] digits = new int[first.Length];
            table.DigitsOf(state, digits);
            if ((table.Kind != TableKind.Nep || (digits.Contains(0) && digits.Contains(2))) && !FacesIn(table, first, digits).SetEquals(FacesIn(table, last, digits)))
                return false;
        }
        return true;
    }

    private static HashSet<string> FacesIn(PatchTable table, int[] facet, int[] digits)
    {
        var faces = new HashSet<string>();
        foreach (byte[] simplex in table.Entries[facet.Zip(digits, (vertex, digit) => digit * (int)Math.Pow(table.States, vertex)).Sum()].Chunk(table.Corners))
        {
            var inside = simplex.Select(site => table.Sites[site]).Select(site => (A: Array.IndexOf(facet, site.A), B: Array.IndexOf(facet, site.B), site.Level))
                .Where(site => site.A >= 0 && site.B >= 0).Select(site => (Math.Min(site.A, site.B), Math.Max(site.A, site.B), site.Level)).Order().ToList();
            if (inside.Count == table.Corners - 1)
                faces.SymmetricExceptWith([string.Concat(inside)]);
        }
        return faces;
    }
}
