using System.Numerics;
using Assay.Extraction;
using Assay.Surfaces;

namespace Assay.MeshFiles;

internal static class StlWriter
{
    public static void Write(SurfaceSet set, MeshOutput output)
    {
        long count = set.Surfaces.Sum(surface => (long)surface.Mesh.TriangleCount);
        output.Text("Made by Assay. Coordinates are in angstroms.".PadRight(80));
        output.Binary(count <= uint.MaxValue ? (uint)count : throw new MeshTooLargeException("an .stl file cannot hold more than 2³² triangles; choose fewer segments"));
        foreach (var surface in set.Surfaces)
        {
            var vertices = surface.Mesh.Vertices;
            var triangles = surface.Mesh.Triangles;
            for (int at = 0; at < triangles.Length; at += 3)
            {
                Vector3 a = vertices[triangles[at]], b = vertices[triangles[at + 1]], c = vertices[triangles[at + 2]];
                output.Binary(VertexNormals.Unit(Vector3.Cross(b - a, c - a)) ?? default);
                output.Binary(a);
                output.Binary(b);
                output.Binary(c);
                output.Binary((ushort)0);
            }
        }
    }
}
