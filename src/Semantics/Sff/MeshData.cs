using Assay.Sff;
using Assay.Validation;

namespace Assay.Semantics.Sff;

/// <summary>Decodes the arrays of every mesh.</summary>
internal static class MeshData
{
    private static Rule Undecodable { get; } = new("SFF301", "undecodable-mesh", Layer.Semantic, Severity.Error,
        "A mesh's data is not base64.",
        """
        The `data` of `vertices`, `normals` and `triangles` is standard, padded base64 of the packed numbers.
        Unlike a lattice's, it is not compressed. Export the segmentation again.
        """);

    private static Rule WrongCount { get; } = new("SFF302", "mesh-count", Layer.Semantic, Severity.Error,
        "A mesh array's count does not agree with its data.",
        """
        `num_vertices`, `num_normals` and `num_triangles` count triples, not single numbers, and the data must hold exactly
        that many in its `mode`. Without a `mode`, vertices and normals are float32, and triangles are uint32.
        """);

    private static Rule WrongNormals { get; } = new("SFF303", "normal-count", Layer.Semantic, Severity.Error,
        "A mesh has normals, but not one for each vertex.",
        """
        Normals belong to vertices, in the same order. Give one for each vertex, or leave `normals` out.
        """);

    private static Rule BadIndex { get; } = new("SFF304", "triangle-index", Layer.Semantic, Severity.Error,
        "A triangle refers to a vertex that its mesh does not have.",
        """
        Each triangle is three indices into its own mesh's vertices, counted from 0. A reader that trusts them
        reads beyond the array. Indices counted from 1, as in OBJ files, and a wrong `endianness` are common causes.
        """);

    public static IEnumerable<Rule> Rules => [Undecodable, WrongCount, WrongNormals, BadIndex];

    public static void Check(Segmentation segmentation, CheckContext context)
    {
        foreach (var segment in segmentation.Segments())
        {
            foreach (var mesh in segment.MeshList?.Items ?? [])
                Check(mesh, $"{SegmentationParts.Called("mesh", mesh.Id)} of {SegmentationParts.Called("segment", segment.SoundId())}", context);
        }
    }

    private static void Check(Mesh mesh, string name, CheckContext context)
    {
        var vertices = Decode(MeshArray.VerticesOf(mesh), name, context);
        var normals = Decode(MeshArray.NormalsOf(mesh), name, context);
        var triangles = Decode(MeshArray.TrianglesOf(mesh), name, context);
        if (vertices is null)
            return;
        if (normals is { Count: > 0 } && normals.Count != vertices.Count)
            context.Report(WrongNormals, context.Locate.Element(normals.Array.Element), $"{name} has {Wording.Count(normals.Count, "normal")} for {Wording.Count(vertices.Count, "vertex", "vertices")}");
        if (triangles is not null)
            CheckIndices(triangles, vertices.Count, name, context);
    }

    private static Decoded? Decode(MeshArray? array, string name, CheckContext context)
    {
        try
        {
            return array is { IsSound: true } ? new Decoded(array, array.ReadBytes()) : null;
        }
        catch (PayloadException e)
        {
            bool isCount = e.Fault == PayloadFault.WrongSize;
            var place = isCount ? context.Locate.Attribute(array!.Element, array.Count is null ? "data" : array.CountName) : Payloads.Narrow(context.Locate.Attribute(array!.Element, "data"), array.Data, e, context);
            context.Report(isCount ? WrongCount : Undecodable, place, $"in the {array.Name} of {name}, {e.Message}", e.Help);
            return null;
        }
    }

    // As doubles, which hold every index that is in range exactly, whatever the mode.
    private static void CheckIndices(Decoded triangles, int vertexCount, string name, CheckContext context)
    {
        int size = PackedNumbers.SizeOf(triangles.Array.Mode);
        double[] block = new double[1024];
        (int first, double value, long wrong) = (0, 0, 0);
        for (int start = 0; start < 3 * triangles.Count; start += block.Length)
        {
            int length = Math.Min(block.Length, (3 * triangles.Count) - start);
            PackedNumbers.Convert<double>(triangles.Bytes.AsSpan(start * size, length * size), triangles.Array.Mode, block);
            for (int i = 0; i < length; i++)
            {
                if (!(block[i] >= 0 && block[i] < vertexCount && double.IsInteger(block[i])) && wrong++ == 0)
                    (first, value) = (start + i, block[i]);
            }
        }
        if (wrong > 0)
        {
            context.Report(BadIndex, context.Locate.Attribute(triangles.Array.Element, "data"),
                $"triangle {first / 3} of {name} uses vertex {Wording.Number(value)}, but the mesh has {Wording.Count(vertexCount, "vertex", "vertices")}", Wording.IndexRange(vertexCount), wrong);
        }
    }

    private sealed record Decoded(MeshArray Array, byte[] Bytes)
    {
        public int Count => Bytes.Length / (3 * PackedNumbers.SizeOf(Array.Mode));
    }
}
