using System.Numerics;
using System.Runtime.InteropServices;
using Assay.Input;
using Assay.Sff;
using Assay.Xml;
using Old = Assay.Sff.Legacy;

namespace Assay.Semantics.Sff;

/// <summary>Packs a mesh of version 0.7, which keeps points and normals in one list, and may name both in its polygons.</summary>
internal sealed class MeshMigration(Old.Mesh mesh, string name, Locator locate, FindingSink sink, bool isForKeeps)
{
    private readonly List<Vector3> _points = [], _givenNormals = [], _normals = [];
    private readonly List<int> _triangles = [];

    // For each vID, the index of a point, or the complement of that of a normal.
    private readonly Dictionary<long, int> _byId = [];
    private readonly HashSet<int> _paired = [];
    private readonly Dictionary<(int Point, Vector3 Normal), int> _copies = [];

    /// <summary>Writes no arrays for a mesh that the schema has found fault with, since they would hold made-up numbers.</summary>
    public void WriteTo(TranslationWriter output)
    {
        if (mesh is not { VertexList: { } vertices, PolygonList: { } polygons } || !vertices.IsSound("v") || !polygons.IsSound("P")
            || !vertices.Items.TrueForAll(v => v.IsSound("x") && v.IsSound("y") && v.IsSound("z") && v.IsSound("vID") && v.IsSound("designation"))
            || !polygons.Items.TrueForAll(polygon => polygon.IsSound("v")))
        {
            if (isForKeeps)
                sink.Report(ConversionRules.LeftOut, locate.Element(mesh), $"the vertices and polygons of {name} break the schema, and are left out");
            return;
        }

        CheckCount(vertices, "numVertices", vertices.Count, vertices.Items.Count);
        CheckCount(polygons, "numPolygons", polygons.Count, polygons.Items.Count);
        ReadVertices(vertices.Items);
        polygons.Items.ForEach(ReadPolygon);
        bool hasNormals = _paired.Count > 0 || _givenNormals.Count == _points.Count;
        if (!hasNormals && _givenNormals.Count > 0 && isForKeeps)
            sink.Report(ConversionRules.LeftOut, locate.Element(vertices), $"nothing says which points the normals of {name} belong to");

        var packed = Packing.Mesh(CollectionsMarshal.AsSpan(_points), hasNormals ? CollectionsMarshal.AsSpan(_normals) : [], CollectionsMarshal.AsSpan(_triangles));
        output.Mark(locate.Element(vertices));
        Write(MeshArray.VerticesOf(packed), output);
        Write(MeshArray.NormalsOf(packed), output);
        output.Mark(locate.Element(polygons));
        Write(MeshArray.TrianglesOf(packed), output);
    }

    private static void Write(MeshArray? array, TranslationWriter output)
    {
        if (array is null)
            return;
        output.Write($"<{array.Name} {array.CountName}=\"{array.Count}\" mode=\"{PackedNumbers.NameOf(array.Mode)}\" endianness=\"{SffSchemaText.Of(array.Order)}\" data=\"");
        output.Write(array.Data!.Utf8.Span);
        output.Write("\"/>"u8);
    }

    private void CheckCount(XmlObject list, string attribute, long? declared, int actual)
    {
        if (declared is not null && declared != actual)
        {
            var place = locate.Attribute(list, attribute);
            sink.Report(MeshData.WrongCount, place, $"in {name}, `{attribute}` is {declared}, but the list has {Wording.Count(actual, "item")}", fix: Fix.Unsafe($"write {actual}", new Edit(EditKind.Replace, place, $"{actual}")));
        }
    }

    private void ReadVertices(List<Old.Vertex> vertices)
    {
        for (int i = 0; i < vertices.Count; i++)
        {
            var vertex = vertices[i];
            var list = vertex.Designation == Old.Designation.Normal ? _givenNormals : _points;
            if (!_byId.TryAdd(vertex.Id ?? i, list == _points ? list.Count : ~list.Count))
                sink.Report(DuplicateId.Rule, locate.Attribute(vertex, "vID"), $"two vertices of {name} have id {vertex.Id ?? i}");
            list.Add(new Vector3(vertex.X, vertex.Y, vertex.Z));
        }

        // Until a polygon says otherwise, the nth normal is that of the nth point.
        _normals.AddRange(_givenNormals.Count == _points.Count ? _givenNormals : new Vector3[_points.Count]);
    }

    private void ReadPolygon(Old.Polygon polygon)
    {
        var corners = new List<int>(3);
        for (int i = 0; i < polygon.Corners.Count; i++)
        {
            if (!_byId.TryGetValue(polygon.Corners[i], out int index))
            {
                sink.Report(MeshData.BadIndex, locate.Child(polygon, "v", i), $"a polygon of {name} uses vertex {polygon.Corners[i]}, but no vertex has that `vID`");
                return;
            }
            if (index >= 0)
                corners.Add(index);
            else if (corners.Count > 0)
                corners[^1] = WithNormal(corners[^1], _givenNormals[~index]);
        }

        if (corners.Count < 3)
            sink.Report(MeshData.BadIndex, locate.Element(polygon), $"a polygon of {name} has fewer than three points; its other vertices are normals");
        else if (corners.Count > 3 && isForKeeps)
            sink.Report(ConversionRules.Supplied, locate.Element(polygon), $"version 0.8 has only triangles, so polygons of {name} were cut into fans");
        for (int i = 2; i < corners.Count; i++)
            _triangles.AddRange([corners[0], corners[i - 1], corners[i]]);
    }

    // In 0.8 a vertex has one normal, so a point on a crease becomes a vertex for each side.
    private int WithNormal(int point, Vector3 normal)
    {
        if (_paired.Add(point))
            _normals[point] = normal;
        if (_normals[point].Equals(normal))
            return point;
        if (_copies.TryAdd((point, normal), _points.Count))
        {
            _paired.Add(_points.Count);
            _points.Add(_points[point]);
            _normals.Add(normal);
        }
        return _copies[(point, normal)];
    }
}
