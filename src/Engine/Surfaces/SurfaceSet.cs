using Assay.MeshFiles;

namespace Assay.Surfaces;

/// <summary>The surfaces of a segmentation or a map, and what was noticed while they were made.</summary>
public sealed class SurfaceSet
{
    internal SurfaceSet(string name, IReadOnlyList<Surface> surfaces, IReadOnlyList<SurfaceGroup> segments, Remarks remarks) =>
        (Name, Surfaces, Segments, Remarks) = (name, surfaces, segments, remarks);

    /// <summary>The segmentation's name, or the map's.</summary>
    public string Name { get; }

    /// <summary>In the order of the segments or the levels. None is empty.</summary>
    public IReadOnlyList<Surface> Surfaces { get; }

    /// <summary>The segments that were asked for, in the file's order; empty for a map.</summary>
    public IReadOnlyList<SurfaceGroup> Segments { get; }

    /// <summary>Which transforms took the geometry to ångströms, in words.</summary>
    public IReadOnlyList<string> Transforms => Remarks.Transforms;

    /// <summary>What had to be assumed, and what came out empty.</summary>
    public IReadOnlyList<string> Warnings => Remarks.Warnings;

    /// <summary>The geometry that is damaged, and so is missing from <see cref="Surfaces"/>.</summary>
    public IReadOnlyList<string> Errors => Remarks.Errors;

    internal Remarks Remarks { get; }

    /// <summary>Reading and inflating samples, which goes on beside the extraction.</summary>
    internal TimeSpan ReadTime { get; init; }

    /// <summary>All the rest of making the meshes.</summary>
    internal TimeSpan ExtractTime { get; init; }

    /// <summary>Writes a file in one step, so that a failure or a cancellation leaves no part of it.</summary>
    /// <param name="path">Its extension picks the format: .x3d, .x3dz, .sff, .glb, .ply, .stl, .obj or .vtu. With .gz after it, the file is gzipped.</param>
    /// <param name="progress">Told about what share is written.</param>
    /// <param name="cancellation">Looked at for each block that is written.</param>
    /// <exception cref="ArgumentException">The extension is none of those.</exception>
    /// <exception cref="NotSupportedException">The meshes are too large for the format.</exception>
    /// <exception cref="IOException">Writing failed.</exception>
    /// <exception cref="OperationCanceledException">The work was cancelled.</exception>
    public void Save(string path, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        MeshFile.Save(this, path, progress, cancellation);
    }

    /// <summary>Writes to a stream, which is left open and need not be seekable.</summary>
    /// <exception cref="NotSupportedException">The meshes are too large for the format.</exception>
    /// <exception cref="OperationCanceledException">The work was cancelled.</exception>
    public void WriteTo(Stream output, MeshFormat format, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(output);
        MeshFile.Write(this, output, format, null, cancellation);
    }
}

/// <summary>The files that surfaces are written to.</summary>
public enum MeshFormat
{
    /// <summary>X3D 3.3 in XML, with the segments' hierarchy.</summary>
    X3D,

    /// <summary>EMDB-SFF 0.8 in XML, with the segments' hierarchy and annotations.</summary>
    Sff,

    /// <summary>Binary glTF 2.0, with the segments' hierarchy.</summary>
    Glb,

    /// <summary>Binary PLY, with colours on the vertices.</summary>
    Ply,

    /// <summary>Binary STL: triangles alone.</summary>
    Stl,

    /// <summary>Wavefront OBJ, with an object for each surface and colours on the vertices.</summary>
    Obj,

    /// <summary>VTK's unstructured grid, the one format here that holds tetrahedra.</summary>
    Vtu,
}
