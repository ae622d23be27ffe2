using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Assay.Tables;

/// <summary>The triangulated boundary of the hull of at most 64 integer points, in exact arithmetic.</summary>
/// <remarks>
/// Points are placed one by one, and a point in a face's plane does not see that face. So each flat part of the boundary is
/// triangulated by the order of its own points alone, which is what makes neighbouring cells agree.
/// </remarks>
internal sealed class ConvexHull(int dimension)
{
    private readonly List<long[]> _points = [];
    private readonly List<(int Face, long Height)> _visible = [];
    private readonly long[] _matrix = new long[dimension * dimension];
    private List<Face> _faces = [];
    private List<Face> _nextFaces = [];

    public int FaceCount => _faces.Count;

    /// <summary>Bit i is set if point i is a corner of the face.</summary>
    public ulong CornersOf(int face) => _faces[face].Corners;

    public void Clear() => _points.Clear();

    public void Add(long[] point) => _points.Add(point);

    /// <summary>Builds the hull if the points span the space. Returns the dimension that they span.</summary>
    public int Build()
    {
        _faces.Clear();
        ulong simplex = IndependentPoints();
        if (BitOperations.PopCount(simplex) <= dimension)
            return BitOperations.PopCount(simplex) - 1;

        for (ulong rest = simplex; rest != 0; rest &= rest - 1)
            _faces.Add(FaceOpposite(simplex, BitOperations.TrailingZeroCount(rest)));
        for (int point = 0; point < _points.Count; point++)
        {
            if ((simplex >> point & 1) == 0)
                Place(point);
        }
        return dimension;
    }

    /// <summary>The face's points, in an order that makes its normal point out of the hull.</summary>
    public void Wind(int face, Span<int> corners)
    {
        ListBits(_faces[face].Corners, corners);
        for (int axis = 0; axis < dimension; axis++)
        {
            _matrix[axis] = _faces[face].Plane[axis];
            for (int row = 1; row < dimension; row++)
                _matrix[row * dimension + axis] = _points[corners[row]][axis] - _points[corners[0]][axis];
        }
        if (Determinant.Of<long>(_matrix, dimension) < 0)
            PatchTable.Reverse(corners, dimension);
    }

    private static void ListBits(ulong bits, Span<int> indices)
    {
        for (int i = 0; bits != 0; bits &= bits - 1)
            indices[i++] = BitOperations.TrailingZeroCount(bits);
    }

    // Only signs matter, so common factors are removed only once they threaten to overflow.
    private static void Reduce(Span<long> numbers)
    {
        if (!numbers.ContainsAnyExceptInRange(-1L << 16, 1L << 16))
            return;
        long divisor = 0;
        foreach (long number in numbers)
        {
            for (long rest = Math.Abs(number); rest != 0;)
                (divisor, rest) = (rest, divisor % rest);
        }
        foreach (ref long number in numbers)
            number /= divisor;
    }

    // Taking these first changes nothing: a point outside the others' span is joined to all of them whenever it comes.
    private ulong IndependentPoints()
    {
        ulong chosen = _points.Count > 0 ? 1UL : 0;
        for (int point = 1, rank = 0; point < _points.Count && rank < dimension; point++)
        {
            var row = _matrix.AsSpan(rank * dimension, dimension);
            for (int axis = 0; axis < dimension; axis++)
                row[axis] = _points[point][axis] - _points[0][axis];
            for (int i = 0; i < rank; i++)
            {
                var earlier = _matrix.AsSpan(i * dimension, dimension);
                int pivot = earlier.IndexOfAnyExcept(0);
                long factor = row[pivot];
                for (int axis = 0; axis < dimension; axis++)
                    row[axis] = checked(row[axis] * earlier[pivot] - earlier[axis] * factor);
                Reduce(row);
            }
            if (row.ContainsAnyExcept(0))
                (chosen, rank) = (chosen | 1UL << point, rank + 1);
        }
        return chosen;
    }

    private Face FaceOpposite(ulong simplex, int inner)
    {
        var face = new Face { Corners = simplex & ~(1UL << inner) };
        Span<int> corners = stackalloc int[dimension];
        ListBits(face.Corners, corners);
        for (int axis = 0; axis < dimension; axis++)
        {
            for (int row = 1, at = 0; row < dimension; row++)
            {
                for (int column = 0; column < dimension; column++)
                {
                    if (column != axis)
                        _matrix[at++] = _points[corners[row]][column] - _points[corners[0]][column];
                }
            }
            face.Plane[axis] = (axis % 2 == 0 ? 1 : -1) * Determinant.Of<long>(_matrix, dimension - 1);
        }
        face.Plane[dimension] = -Height(face, corners[0]);

        int sign = Height(face, inner) > 0 ? -1 : 1;
        for (int i = 0; i <= dimension; i++)
            face.Plane[i] *= sign;
        return face;
    }

    private void Place(int point)
    {
        var faces = CollectionsMarshal.AsSpan(_faces);
        _visible.Clear();
        _nextFaces.Clear();
        for (int i = 0; i < faces.Length; i++)
        {
            if (Height(faces[i], point) is > 0 and var height)
                _visible.Add((i, height));
            else
                _nextFaces.Add(faces[i]);
        }

        int hiddenCount = _nextFaces.Count;
        foreach (var (index, height) in _visible)
        {
            for (int i = 0; i < hiddenCount; i++)
            {
                ref var hidden = ref CollectionsMarshal.AsSpan(_nextFaces)[i];
                ulong ridge = hidden.Corners & faces[index].Corners;
                if (BitOperations.PopCount(ridge) != dimension - 1)
                    continue;

                // Of the planes through the ridge, this blend of the two known ones passes through the point.
                var face = new Face { Corners = ridge | 1UL << point };
                long depth = -Height(hidden, point);
                for (int k = 0; k <= dimension; k++)
                    face.Plane[k] = checked(height * hidden.Plane[k] + depth * faces[index].Plane[k]);
                Reduce(face.Plane);
                _nextFaces.Add(face);
            }
        }
        (_faces, _nextFaces) = (_nextFaces, _faces);
    }

    private long Height(in Face face, int point)
    {
        long[] coordinates = _points[point];
        long height = face.Plane[dimension];
        for (int axis = 0; axis < coordinates.Length; axis++)
            height = checked(height + face.Plane[axis] * coordinates[axis]);
        return height;
    }

    private struct Face
    {
        public ulong Corners;
        public Plane Plane;
    }

    /// <summary>The outward normal, then the offset. The prism over a 5D simplex has six dimensions.</summary>
    [InlineArray(7)]
    private struct Plane
    {
        private long _first;
    }
}
