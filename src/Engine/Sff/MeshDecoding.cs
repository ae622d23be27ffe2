using System.Numerics;
using System.Runtime.InteropServices;
using Assay.Values;
using Assay.Xml;

namespace Assay.Sff;

/// <summary>Decodes meshes, whatever their modes and byte orders.</summary>
public static class MeshDecoding
{
    /// <summary>The points, in the mesh's own coordinates.</summary>
    /// <exception cref="PayloadException">The data is damaged, or does not agree with its count.</exception>
    public static Vector3[] ReadVertices(this Mesh mesh) => Vectors(MeshArray.VerticesOf(mesh) ?? throw Lacks("vertices"));

    /// <summary>The normals as they are stored, which need not have unit length; empty if there are none.</summary>
    /// <exception cref="PayloadException">The data is damaged, or does not agree with its count.</exception>
    public static Vector3[] ReadNormals(this Mesh mesh) => MeshArray.NormalsOf(mesh) is { } normals ? Vectors(normals) : [];

    /// <summary>Three vertex indices for each triangle. Validation, not this, checks that they are in range.</summary>
    /// <exception cref="PayloadException">The data is damaged, does not agree with its count, or has a number that is no index.</exception>
    public static int[] ReadTriangles(this Mesh mesh) => (MeshArray.TrianglesOf(mesh) ?? throw Lacks("triangles")).Read<int>();

    private static Vector3[] Vectors(MeshArray array) => MemoryMarshal.Cast<float, Vector3>(array.Read<float>()).ToArray();

    private static PayloadException Lacks(string array) => new(PayloadFault.Undecodable, $"the mesh lacks its {array}");
}

/// <summary>Any of a mesh's three arrays, which the schema gives a type each.</summary>
internal sealed record MeshArray(XmlObject Element, string Name, long? Count, NumberMode Mode, Endianness Order, Base64Text? Data)
{
    public string CountName => "num_" + Name;

    /// <summary>Whether its mode and byte order can be trusted: an invalid one would otherwise read as the default.</summary>
    public bool IsSound => Element.IsSound("mode") && Element.IsSound("endianness") && Element.IsSound("data");

    public static MeshArray? VerticesOf(Mesh mesh) => Checked(mesh).Vertices is { } a ? new(a, "vertices", a.Count, a.Mode, a.Endianness, a.Data) : null;

    public static MeshArray? NormalsOf(Mesh mesh) => Checked(mesh).Normals is { } a ? new(a, "normals", a.Count, a.Mode, a.Endianness, a.Data) : null;

    public static MeshArray? TrianglesOf(Mesh mesh) => Checked(mesh).Triangles is { } a ? new(a, "triangles", a.Count, a.Mode, a.Endianness, a.Data) : null;

    public T[] Read<T>()
        where T : unmanaged, INumber<T>
    {
        byte[] bytes = ReadBytes();
        var numbers = new T[bytes.Length / PackedNumbers.SizeOf(Mode)];
        PackedNumbers.Convert<T>(bytes, Mode, numbers);
        return numbers;
    }

    /// <summary>Whole triples, as many as declared, in this machine's byte order.</summary>
    public byte[] ReadBytes()
    {
        if (!IsSound)
            throw new PayloadException(PayloadFault.Undecodable, "the mode, the byte order or the data is invalid");
        byte[] bytes;
        try
        {
            bytes = Data?.ToBytes() ?? [];
        }
        catch (Base64Exception e)
        {
            throw PayloadException.From(e);
        }

        int tripleSize = 3 * PackedNumbers.SizeOf(Mode);
        string mode = PackedNumbers.NameOf(Mode);
        if (bytes.Length % tripleSize != 0)
            throw new PayloadException(PayloadFault.WrongSize, $"the data holds {Wording.Count(bytes.Length, "byte")}, which is no whole number of {mode} triples", $"a triple takes {tripleSize} bytes; mesh data is not compressed");
        if (Count is { } declared && declared != bytes.Length / tripleSize)
            throw new PayloadException(PayloadFault.WrongSize, $"`{CountName}` is {declared}, but the data holds {Wording.Count(bytes.Length / tripleSize, $"{mode} triple")}", $"correct `{CountName}` or `mode`");
        PackedNumbers.ToNativeOrder(bytes, Mode, Order);
        return bytes;
    }

    private static Mesh Checked(Mesh mesh) => mesh ?? throw new ArgumentNullException(nameof(mesh));
}
