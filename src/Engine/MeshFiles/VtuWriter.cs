using Assay.Surfaces;

namespace Assay.MeshFiles;

/// <summary>An interval volume gives tetrahedra, and any other surface triangles. Each cell says which surface it belongs to.</summary>
internal static class VtuWriter
{
    private const byte Triangle = 5, Tetrahedron = 10;

    public static void Write(SurfaceSet set, MeshOutput output)
    {
        var meshes = set.Surfaces.Select(surface => surface.Mesh).ToList();
        long points = meshes.Sum(mesh => (long)mesh.Vertices.Length), cells = meshes.Sum(mesh => (long)CellCount(mesh));
        output.Text("<?xml version=\"1.0\"?>\n<!-- Made by Assay. Coordinates are in angstroms. -->\n");
        output.Text("<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\">\n<UnstructuredGrid>\n");
        output.Text($"<Piece NumberOfPoints=\"{points}\" NumberOfCells=\"{cells}\">\n<Points>\n");
        Array("Float32", "points", 12 * points, (mesh, _) => output.Bytes(mesh.Vertices), components: 3);
        output.Text("</Points>\n<Cells>\n");

        long first = 0, end = 0;
        Array("Int64", "connectivity", 8 * meshes.Sum(mesh => (long)Cells(mesh).Length), (mesh, _) =>
        {
            foreach (int vertex in Cells(mesh))
                output.Binary(first + vertex);
            first += mesh.Vertices.Length;
        });
        Array("Int64", "offsets", 8 * cells, (mesh, _) =>
        {
            for (int i = CellCount(mesh), corners = mesh.Tetrahedra.IsEmpty ? 3 : 4; i > 0; i--)
                output.Binary(end += corners);
        });
        Array("UInt8", "types", cells, (mesh, _) => Repeat(mesh.Tetrahedra.IsEmpty ? Triangle : Tetrahedron, mesh, output));
        output.Text("</Cells>\n<CellData Scalars=\"surface\">\n");
        Array("Int32", "surface", 4 * cells, (mesh, index) => Repeat(index, mesh, output));
        output.Text("</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");

        void Array(string type, string name, long bytes, Action<SurfaceMesh, int> write, int components = 1)
        {
            output.Text($"<DataArray type=\"{type}\" Name=\"{name}\" NumberOfComponents=\"{components}\" format=\"binary\">");
            output.InBase64(() =>
            {
                output.Binary(bytes);
                for (int i = 0; i < meshes.Count; i++)
                    write(meshes[i], i);
            });
            output.Text("</DataArray>\n");
        }
    }

    private static ReadOnlySpan<int> Cells(SurfaceMesh mesh) => mesh.Tetrahedra.IsEmpty ? mesh.Triangles : mesh.Tetrahedra;

    private static int CellCount(SurfaceMesh mesh) => mesh.Tetrahedra.IsEmpty ? mesh.TriangleCount : mesh.Tetrahedra.Length / 4;

    private static void Repeat<T>(T value, SurfaceMesh mesh, MeshOutput output)
        where T : unmanaged
    {
        for (int i = CellCount(mesh); i > 0; i--)
            output.Binary(value);
    }
}
