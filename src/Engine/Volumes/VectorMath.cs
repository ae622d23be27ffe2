using System.Numerics;
using Assay.Values;

namespace Assay.Volumes;

/// <summary>Arithmetic in double precision, which System.Numerics has only for floats.</summary>
internal static class VectorMath
{
    extension(Vector3d vector)
    {
        public double Length => Math.Sqrt(vector.Dot(vector));

        public bool IsFinite => double.IsFinite(vector.X) && double.IsFinite(vector.Y) && double.IsFinite(vector.Z);

        public static Vector3d operator +(Vector3d left, Vector3d right) => new(left.X + right.X, left.Y + right.Y, left.Z + right.Z);

        public static Vector3d operator -(Vector3d left, Vector3d right) => new(left.X - right.X, left.Y - right.Y, left.Z - right.Z);

        public static Vector3d operator *(Vector3d left, double factor) => new(left.X * factor, left.Y * factor, left.Z * factor);

        public double Dot(Vector3d other) => vector.X * other.X + vector.Y * other.Y + vector.Z * other.Z;

        public Vector3d Cross(Vector3d other) =>
            new(vector.Y * other.Z - vector.Z * other.Y, vector.Z * other.X - vector.X * other.Z, vector.X * other.Y - vector.Y * other.X);

        public Vector3 ToSingle() => new((float)vector.X, (float)vector.Y, (float)vector.Z);
    }

    public static Vector3d ToDouble(this Vector3 vector) => new(vector.X, vector.Y, vector.Z);
}
