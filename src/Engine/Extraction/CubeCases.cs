using System.Numerics;
using Assay.Tables;

namespace Assay.Extraction;

/// <summary>A binary cube table in the sweep's own numbering: corner x + 2y + 4z, and edge 4 × axis + the other two offsets.</summary>
internal sealed class CubeCases
{
    public CubeCases(PatchTable table, Tile tile)
    {
        for (int entry = 0; entry < table.Entries.Length; entry++)
        {
            int inside = 0;
            for (int vertex = 0; vertex < 8; vertex++)
                inside |= (entry >> vertex & 1) << tile.Corners[vertex];
            byte[] sites = table.Entries[entry], ends = Triangles[inside] = new byte[sites.Length];
            for (int i = 0; i < sites.Length; i++)
            {
                int a = tile.Corners[table.Sites[sites[i]].A], b = tile.Corners[table.Sites[sites[i]].B];
                int low = a & b, axis = BitOperations.Log2((uint)(a ^ b));
                int edge = 4 * axis + (low >> (axis + 1) << axis | (low & ((1 << axis) - 1)));
                ends[i] = (byte)(2 * edge + (~inside >> low & 1));
            }
            if (tile.IsMirrored)
                PatchTable.Reverse<byte>(ends, 3);
        }
    }

    /// <summary>For each set of inside corners, the triangles' vertices: twice the edge, plus 1 if its high end is the inside one.</summary>
    public byte[][] Triangles { get; } = new byte[256][];
}
