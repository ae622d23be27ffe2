using Assay.Extraction;
using Assay.Surfaces;

namespace Assay.MeshFiles;

internal static class PlyWriter
{
    public static void Write(SurfaceSet set, MeshOutput output)
    {
        long vertices = set.Surfaces.Sum(surface => (long)surface.Mesh.Skin.Vertices.Length);
        if (vertices > int.MaxValue)
            throw new MeshTooLargeException("a .ply file cannot index more than 2³¹ vertices; choose fewer segments");
        output.Text($"""
            ply
            format binary_little_endian 1.0
            comment Made by Assay. Coordinates are in angstroms.
            element vertex {vertices}
            property float x
            property float y
            property float z
            property float nx
            property float ny
            property float nz
            property uchar red
            property uchar green
            property uchar blue
            property uchar alpha
            element face {set.Surfaces.Sum(surface => (long)surface.Mesh.TriangleCount)}
            property list uchar int vertex_indices
            property int surface
            end_header

            """.ReplaceLineEndings("\n"));

        foreach (var surface in set.Surfaces)
        {
            var (red, green, blue, alpha) = surface.Colour;
            uint colour = Channel(red) | Channel(green) << 8 | Channel(blue) << 16 | Channel(alpha) << 24;
            var points = surface.Mesh.Skin.Vertices;
            var normals = surface.Mesh.Skin.Normals;
            for (int i = 0; i < points.Length; i++)
            {
                output.Binary(points[i]);
                output.Binary(normals[i]);
                output.Binary(colour);
            }
        }
        for (int surface = 0, first = 0; surface < set.Surfaces.Count; first += set.Surfaces[surface++].Mesh.Skin.Vertices.Length)
        {
            var triangles = set.Surfaces[surface].Mesh.Skin.Triangles;
            for (int at = 0; at < triangles.Length; at += 3)
            {
                output.Binary((byte)3);
                output.Binary(first + triangles[at]);
                output.Binary(first + triangles[at + 1]);
                output.Binary(first + triangles[at + 2]);
                output.Binary(surface);
            }
        }
    }

    private static uint Channel(float value) => (uint)MathF.Round(255 * value);
}
