using System.Numerics;
using System.Runtime.InteropServices;
using Assay.Sff;
using Assay.Validation;
using Assay.Volumes;

namespace Assay.Semantics.Sff;

/// <summary>A mesh whose arrays are whole, with the bounds of its vertices as they are stored.</summary>
internal sealed record SoundMesh(Mesh Mesh, string Name, Box Bounds);

/// <summary>Decodes the arrays of every mesh.</summary>
internal static class MeshData
{
    public static Rule Undecodable { get; } = new("SFF301", "undecodable-mesh", Layer.Semantic, Severity.Error,
        "A mesh's data is not base64.",
        """
        The `data` of `vertices`, `normals` and `triangles` is standard, padded base64 of the packed numbers.
        Unlike a lattice's, it is not compressed. Export the segmentation again.
        """);

    public static Rule WrongCount { get; } = new("SFF302", "mesh-count", Layer.Semantic, Severity.Error,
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

    public static Rule BadIndex { get; } = new("SFF304", "triangle-index", Layer.Semantic, Severity.Error,
        "A triangle refers to a vertex that its mesh does not have.",
        """
        Each triangle is three indices into its own mesh's vertices, counted from 0. A reader that trusts them
        reads beyond the array. Indices counted from 1, as in OBJ files, and a wrong `endianness` are common causes.
        """);

    private static Rule NotFinite { get; } = new("SFF305", "mesh-not-finite", Layer.Semantic, Severity.Error,
        "A vertex or a normal holds NaN or an infinity.",
        """
        Such a vertex is nowhere, and spoils the bounds of the whole scene. A wrong `mode` or `endianness` can be the cause.
        In normals, it usually comes from scaling one of length 0; leave `normals` out, and viewers compute them.
        """);

    private static Rule Empty { get; } = new("SFF306", "empty-mesh", Layer.Semantic, Severity.Error,
        "A mesh has no vertices or no triangles.",
        """
        There is no surface to draw. Export the mesh again, or remove it.
        """);

    private static Rule EmptyNormals { get; } = new("SFF307", "empty-normals", Layer.Semantic, Severity.Warning,
        "A mesh has a `normals` element without any.",
        """
        Some readers take it for a mesh without normals, and others expect one for each vertex. Leave the element out.
        """);

    private static Rule FloatIndices { get; } = new("SFF308", "triangle-mode", Layer.Semantic, Severity.Warning,
        "A mesh's triangles are stored as floating-point numbers.",
        """
        The schema allows any mode, but readers use the numbers as indices, and most refuse floats for that. Store them as `uint32`.
        """);

    public static IEnumerable<Rule> Rules => [Undecodable, WrongCount, WrongNormals, BadIndex, NotFinite, Empty, EmptyNormals, FloatIndices];

    public static List<SoundMesh> Check(Segmentation segmentation, CheckContext context)
    {
        var (sound, surface, emptyNormals) = (new List<SoundMesh>(), new MeshSurface(context), new Tally(EmptyNormals, context));
        foreach (var segment in segmentation.Segments())
        {
            foreach (var mesh in segment.MeshList?.Items ?? [])
            {
                context.Cancellation.ThrowIfCancellationRequested();
                if (Check(mesh, $"{SegmentationParts.Called("mesh", mesh.Id)} of {segment.Called()}", surface, emptyNormals, context) is { } whole)
                    sound.Add(whole);
            }
        }
        return sound;
    }

    private static SoundMesh? Check(Mesh mesh, string name, MeshSurface surface, Tally emptyNormals, CheckContext context)
    {
        var vertices = Decode(MeshArray.VerticesOf(mesh), name, context);
        var normals = Decode(MeshArray.NormalsOf(mesh), name, context);
        var triangles = Decode(MeshArray.TrianglesOf(mesh), name, context);
        if (vertices is { Count: 0 } || triangles is { Count: 0 })
        {
            context.Report(Empty, context.Locate.Element(mesh), $"{name} has no {(vertices is { Count: 0 } ? "vertices" : "triangles")}");
            return null;
        }

        if (normals is { Count: 0 } && context.Locate.Element(normals.Array.Element) is var place)
            emptyNormals.Report(place, $"the `normals` of {name} are empty", fix: Fix.Safe("remove them", new Edit(EditKind.Remove, place)));
        else if (normals is not null && vertices is not null && normals.Count != vertices.Count)
            context.Report(WrongNormals, context.Locate.Element(normals.Array.Element), $"{name} has {Wording.Count(normals.Count, "normal")} for {Wording.Count(vertices.Count, "vertex", "vertices")}");
        else if (normals is not null)
            FiniteVectors(normals, "normal", name, context);
        if (triangles?.Array is { Mode: NumberMode.Float32 or NumberMode.Float64 } array)
            context.Report(FloatIndices, context.Locate.Attribute(array.Element, "mode"), $"the triangles of {name} are {PackedNumbers.NameOf(array.Mode)}, not integers");
        if (vertices is null)
            return null;

        var points = FiniteVectors(vertices, "vertex", name, context);
        if (triangles is null || !CheckIndices(triangles, vertices.Count, name, context) || points is null)
            return null;
        int[] indices = new int[3 * triangles.Count];
        PackedNumbers.Convert<int>(triangles.Bytes, triangles.Array.Mode, indices);
        surface.Check(points, indices, name, context.Locate.Element(triangles.Array.Element));

        var bounds = new Box(points[0].ToDouble(), points[0].ToDouble());
        foreach (var point in points)
            bounds = bounds.With(point.ToDouble());
        return new SoundMesh(mesh, name, bounds);
    }

    /// <summary>Null, with a finding, unless all are finite.</summary>
    private static Vector3[]? FiniteVectors(Decoded decoded, string noun, string name, CheckContext context)
    {
        var vectors = new Vector3[decoded.Count];
        PackedNumbers.Convert(decoded.Bytes, decoded.Array.Mode, MemoryMarshal.Cast<Vector3, float>(vectors.AsSpan()));
        var (first, wrong) = (0, 0);
        for (int i = 0; i < vectors.Length; i++)
        {
            if (!vectors[i].ToDouble().IsFinite && wrong++ == 0)
                first = i;
        }
        if (wrong > 0)
            context.Report(NotFinite, context.Locate.Attribute(decoded.Array.Element, "data"), $"{noun} {first} of {name} is not finite", count: wrong);
        return wrong > 0 ? null : vectors;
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
    private static bool CheckIndices(Decoded triangles, int vertexCount, string name, CheckContext context)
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
        return wrong == 0;
    }

    private sealed record Decoded(MeshArray Array, byte[] Bytes)
    {
        public int Count => Bytes.Length / (3 * PackedNumbers.SizeOf(Array.Mode));
    }
}
