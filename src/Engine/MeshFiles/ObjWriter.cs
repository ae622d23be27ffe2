using System.Text;
using Assay.Surfaces;

namespace Assay.MeshFiles;

/// <summary>Colours follow each vertex's coordinates, as MeshLab and Blender read them, so that there is no second file.</summary>
internal static class ObjWriter
{
    public static void Write(SurfaceSet set, MeshOutput output)
    {
        output.Text("# Made by Assay. Coordinates are in angstroms.\n");
        long first = 1;
        var names = new HashSet<string>();
        foreach (var (index, surface) in set.Surfaces.Index())
        {
            var mesh = surface.Mesh.Skin;

            // A name ends at white space, # starts a comment, and \ continues a line.
            string name = string.Concat(surface.Name.Select(c => char.IsWhiteSpace(c) || char.IsControl(c) || c is '#' or '\\' ? '_' : c));
            output.Text($"o {(names.Add(name) ? name : $"{name}.{index}")}\n");
            byte[] colour = Encoding.UTF8.GetBytes(FormattableString.Invariant($"{surface.Colour.R:0.###} {surface.Colour.G:0.###} {surface.Colour.B:0.###}\n"));
            foreach (var vertex in mesh.Vertices)
            {
                output.Bytes("v "u8);
                output.Point(vertex, ' ');
                output.Bytes<byte>(colour);
            }
            foreach (var normal in mesh.Normals)
            {
                output.Bytes("vn "u8);
                output.Direction(normal, '\n');
            }
            var triangles = mesh.Triangles;
            for (int at = 0; at < triangles.Length; at++)
            {
                if (at % 3 == 0)
                    output.Bytes("f "u8);
                output.Number(first + triangles[at], '/');
                output.Binary((byte)'/');
                output.Number(first + triangles[at], at % 3 == 2 ? '\n' : ' ');
            }
            first += mesh.Vertices.Length;
        }
    }
}
