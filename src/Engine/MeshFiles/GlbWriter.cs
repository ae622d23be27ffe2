using System.Numerics;
using System.Text;
using System.Text.Json.Nodes;
using Assay.Extraction;
using Assay.Surfaces;
using Assay.Values;

namespace Assay.MeshFiles;

/// <summary>Binary glTF 2.0. The meshes' arrays are its buffer as they stand, where a library would copy them all.</summary>
internal sealed class GlbWriter
{
    private const int Float = 5126, UnsignedInt = 5125, VertexBuffer = 34962, IndexBuffer = 34963;

    private readonly List<SurfaceMesh> _skins = [];
    private readonly List<JsonNode> _nodes = [], _meshes = [], _materials = [], _accessors = [], _views = [];
    private readonly Dictionary<(Rgba, bool), int> _materialIndices = [];
    private long _length;

    public static void Write(SurfaceSet set, MeshOutput output)
    {
        var writer = new GlbWriter();
        byte[] json = Encoding.UTF8.GetBytes(writer.Describe(set).ToJsonString());
        int padding = -json.Length & 3;
        long total = 20 + json.Length + padding + (writer._length > 0 ? 8 + writer._length : 0);
        if (total > uint.MaxValue)
            throw new MeshTooLargeException("a .glb file cannot exceed 4 GB; choose fewer segments, or write .ply");

        output.Text("glTF");
        output.Bytes<uint>([2, (uint)total, (uint)(json.Length + padding)]);
        output.Text("JSON");
        output.Bytes<byte>(json);
        output.Text(new string(' ', padding));
        if (writer._length == 0)
            return;
        output.Binary((uint)writer._length);
        output.Text("BIN\0");
        foreach (var mesh in writer._skins)
        {
            output.Bytes(mesh.Vertices);
            output.Bytes(mesh.Normals);
            output.Bytes(mesh.Triangles);
        }
    }

    private static int Add(List<JsonNode> list, JsonObject item)
    {
        list.Add(item);
        return list.Count - 1;
    }

    // As doubles, so that a bound reads back as exactly the vertex that it came from.
    private static JsonArray Numbers(Vector3 point) => new((double)point.X, (double)point.Y, (double)point.Z);

    // glTF's colours are linear, and a segment's are as a screen shows them.
    private static double Linear(float channel) => Math.Round(channel <= 0.04045 ? channel / 12.92 : Math.Pow((channel + 0.055) / 1.055, 2.4), 6);

    private JsonObject Describe(SurfaceSet set)
    {
        int root = AddNode(SceneNode.Of(set), set.Name);
        var document = new JsonObject
        {
            ["asset"] = new JsonObject { ["version"] = "2.0", ["generator"] = "Assay", ["extras"] = new JsonObject { ["unit"] = "angstrom" } },
            ["scene"] = 0,
            ["scenes"] = new JsonArray(new JsonObject { ["nodes"] = new JsonArray((JsonNode)root) }),
            ["nodes"] = new JsonArray([.. _nodes]),
        };
        if (_length == 0)
            return document;
        foreach (var (name, items) in new[] { ("meshes", _meshes), ("materials", _materials), ("accessors", _accessors), ("bufferViews", _views) })
            document[name] = new JsonArray([.. items]);
        document["buffers"] = new JsonArray(new JsonObject { ["byteLength"] = _length });
        return document;
    }

    private int AddNode(SceneNode scene, string name)
    {
        var node = new JsonObject { ["name"] = XmlFrame.Writable(name) };
        int index = Add(_nodes, node);
        List<int> children = [];
        if (scene.Segment is { } segment)
            node["extras"] = new JsonObject { ["segment"] = segment.Id };
        if (scene is { Segment: not null, Surfaces: [var only] })
            node["mesh"] = AddMesh(only);
        else
            children.AddRange(scene.Surfaces.Select(surface => Add(_nodes, new JsonObject { ["name"] = surface.Source, ["mesh"] = AddMesh(surface) })));
        children.AddRange(scene.Children.Select(child => AddNode(child, child.Segment!.Name)));
        if (children.Count > 0)
            node["children"] = new JsonArray([.. children.Select(child => (JsonNode)child)]);
        return index;
    }

    private int AddMesh(Surface surface)
    {
        var mesh = surface.Mesh.Skin;
        _skins.Add(mesh);
        int positions = AddAccessor(mesh.Vertices.Length, isIndex: false);
        (_accessors[positions]["min"], _accessors[positions]["max"]) = (Numbers(mesh.Bounds.Min), Numbers(mesh.Bounds.Max));
        var primitive = new JsonObject
        {
            ["attributes"] = new JsonObject { ["POSITION"] = positions, ["NORMAL"] = AddAccessor(mesh.Vertices.Length, isIndex: false) },
            ["indices"] = AddAccessor(mesh.Triangles.Length, isIndex: true),
            ["material"] = MaterialOf(surface.Colour, mesh.IsClosed),
        };
        return Add(_meshes, new JsonObject { ["name"] = surface.Source, ["primitives"] = new JsonArray(primitive) });
    }

    private int AddAccessor(int count, bool isIndex)
    {
        long size = count * (isIndex ? 4L : 12L);
        int view = Add(_views, new JsonObject { ["buffer"] = 0, ["byteOffset"] = _length, ["byteLength"] = size, ["target"] = isIndex ? IndexBuffer : VertexBuffer });
        _length += size;
        return Add(_accessors, new JsonObject { ["bufferView"] = view, ["componentType"] = isIndex ? UnsignedInt : Float, ["count"] = count, ["type"] = isIndex ? "SCALAR" : "VEC3" });
    }

    private int MaterialOf(Rgba colour, bool isClosed) => _materialIndices.TryGetValue((colour, isClosed), out int index) ? index : _materialIndices[(colour, isClosed)] = Add(_materials, new JsonObject
    {
        ["pbrMetallicRoughness"] = new JsonObject
        {
            ["baseColorFactor"] = new JsonArray(Linear(colour.R), Linear(colour.G), Linear(colour.B), colour.A),
            ["metallicFactor"] = 0,
            ["roughnessFactor"] = 0.6,
        },
        ["alphaMode"] = colour.A < 1 ? "BLEND" : "OPAQUE",
        ["doubleSided"] = !isClosed,
    });
}
