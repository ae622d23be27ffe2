using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Assay.Extraction;
using Assay.Volumes;

namespace Assay.Surfaces;

/// <summary>Takes the steps off a closed mesh with Taubin's filter, and gives each connected part its volume back after every round.</summary>
/// <remarks>The filter alone keeps large shapes but lets a part of a few voxels dwindle.</remarks>
internal sealed class Smoother
{
    private const int Rounds = 12, FinalCorrections = 3;
    private const float Shrink = 0.6f, Inflate = -0.62f;

    private readonly RawMesh _mesh;
    private readonly int[] _neighbours;
    private readonly int[] _parts;
    private readonly Vector3[] _sums;
    private readonly List<Part> _totals = [];

    private Smoother(RawMesh mesh)
    {
        _mesh = mesh;
        (_neighbours, _parts, _sums) = (new int[Vertices.Length], [.. Enumerable.Range(0, Vertices.Length)], new Vector3[Vertices.Length]);
        var triangles = mesh.Indices.Span;
        for (int at = 0; at < triangles.Length; at++)
        {
            _neighbours[triangles[at]]++;
            int a = Root(triangles[at]), b = Root(triangles[at - at % 3]);
            _parts[Math.Max(a, b)] = Math.Min(a, b);
        }

        // A vertex's parent comes before it, so has its part's number by now.
        for (int vertex = 0; vertex < _parts.Length; vertex++)
        {
            if (_parts[vertex] == vertex)
                _totals.Add(new Part { Anchor = Vertices[vertex] });
            _parts[vertex] = _parts[vertex] == vertex ? _totals.Count - 1 : _parts[_parts[vertex]];
        }
    }

    private Span<Vector3> Vertices => MemoryMarshal.Cast<float, Vector3>(_mesh.Coordinates.Span);

    /// <summary>Moves the vertices, in place.</summary>
    public static void Smooth(RawMesh mesh, CancellationToken cancellation)
    {
        var smoother = new Smoother(mesh);
        foreach (ref var part in smoother.Measure())
            part.Wanted = part.Volume;
        for (int round = 0; round < Rounds + FinalCorrections; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (round < Rounds)
            {
                smoother.Relax(Shrink);
                smoother.Relax(Inflate);
            }
            smoother.RestoreVolumes();
        }
    }

    private int Root(int vertex)
    {
        while (_parts[vertex] != vertex)
            vertex = _parts[vertex] = _parts[_parts[vertex]];
        return vertex;
    }

    // On a closed mesh each neighbour follows a vertex in exactly one triangle.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Relax(float factor)
    {
        Span<Vector3> vertices = Vertices, sums = _sums;
        var triangles = _mesh.Indices.Span;
        sums.Clear();
        for (int at = 0; at < triangles.Length; at += 3)
        {
            int a = triangles[at], b = triangles[at + 1], c = triangles[at + 2];
            sums[a] += vertices[b] - vertices[a];
            sums[b] += vertices[c] - vertices[b];
            sums[c] += vertices[a] - vertices[c];
        }
        for (int i = 0; i < vertices.Length; i++)
            vertices[i] += sums[i] * (factor / _neighbours[i]);
    }

    // The sums are six times the volume's gradient, and a volume is a third of the gradient times the positions.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<Part> Measure()
    {
        var vertices = Vertices;
        var parts = CollectionsMarshal.AsSpan(_totals);
        Array.Clear(_sums);
        VertexNormals.Sum(vertices, _mesh.Indices.Span, _sums);
        foreach (ref var part in parts)
            (part.Volume, part.Growth) = (0, 0);
        for (int i = 0; i < vertices.Length; i++)
        {
            ref var part = ref parts[_parts[i]];
            part.Volume += _sums[i].ToDouble().Dot((vertices[i] - part.Anchor).ToDouble()) / 18;
            part.Growth += _sums[i].Length() / 6;
        }
        return parts;
    }

    // One step of Newton's method: every vertex of a part moves the same distance along its normal.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RestoreVolumes()
    {
        var parts = Measure();
        var vertices = Vertices;
        for (int i = 0; i < vertices.Length; i++)
        {
            ref var part = ref parts[_parts[i]];
            if (_sums[i].Length() is > 1e-12f and var length)
                vertices[i] += _sums[i] * ((float)Math.Clamp((part.Wanted - part.Volume) / part.Growth, -0.5, 0.5) / length);
        }
    }

    private struct Part
    {
        public Vector3 Anchor;
        public double Wanted;
        public double Volume;

        /// <summary>The volume gained for each unit that the vertices move outward.</summary>
        public double Growth;
    }
}
