using System.IO.Compression;
using Assay.Surfaces;

namespace Assay.MeshFiles;

/// <summary>Picks a writer. All of them stream, so a file never has to fit in memory beside its meshes.</summary>
internal static class MeshFile
{
    public const string Extensions = ".x3d, .x3dz, .sff, .glb, .ply, .stl, .obj or .vtu";

    public static MeshFormat? FormatOf(string path) => Path.GetExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path).ToUpperInvariant() switch
    {
        ".X3D" or ".X3DZ" => MeshFormat.X3D,
        ".SFF" => MeshFormat.Sff,
        ".GLB" => MeshFormat.Glb,
        ".PLY" => MeshFormat.Ply,
        ".STL" => MeshFormat.Stl,
        ".OBJ" => MeshFormat.Obj,
        ".VTU" => MeshFormat.Vtu,
        _ => null,
    };

    public static void Save(SurfaceSet set, string path, IProgress<double>? progress, CancellationToken cancellation)
    {
        var format = FormatOf(path) ?? throw new ArgumentException($"The name must end in {Extensions}.", nameof(path));
        bool isZipped = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) || path.EndsWith(".x3dz", StringComparison.OrdinalIgnoreCase);
        AtomicFile.Write(path, file =>
        {
            using var gzip = isZipped ? new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true) : null;
            Write(set, gzip ?? file, format, progress, cancellation);
        });
    }

    public static void Write(SurfaceSet set, Stream stream, MeshFormat format, IProgress<double>? progress, CancellationToken cancellation)
    {
        (Action<SurfaceSet, MeshOutput> Write, int BytesPerTriangle) writer = format switch
        {
            MeshFormat.X3D => (X3DWriter.Write, 48),
            MeshFormat.Sff => (SffWriter.Write, 32),
            MeshFormat.Glb => (GlbWriter.Write, 24),
            MeshFormat.Ply => (PlyWriter.Write, 31),
            MeshFormat.Stl => (StlWriter.Write, 50),
            MeshFormat.Obj => (ObjWriter.Write, 88),
            MeshFormat.Vtu => (VtuWriter.Write, 42),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
        long simplices = set.Surfaces.Sum(surface => (long)Math.Max(surface.Mesh.TriangleCount, format == MeshFormat.Vtu ? surface.Mesh.Tetrahedra.Length / 4 : 0));
        var output = new MeshOutput(stream, simplices * writer.BytesPerTriangle, progress, cancellation);
        writer.Write(set, output);
        output.Flush();
    }
}
