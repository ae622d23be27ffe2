namespace Assay.Values;

// The tuples that System.Numerics lacks. Lists of them are read as packed numbers, so each holds its numbers and nothing else.

/// <summary>A colour.</summary>
/// <param name="R">Red, from 0 to 1.</param>
/// <param name="G">Green, from 0 to 1.</param>
/// <param name="B">Blue, from 0 to 1.</param>
public readonly record struct Rgb(float R, float G, float B);

/// <summary>A colour with opacity.</summary>
/// <param name="R">Red, from 0 to 1.</param>
/// <param name="G">Green, from 0 to 1.</param>
/// <param name="B">Blue, from 0 to 1.</param>
/// <param name="A">Opacity, from 0 to 1.</param>
public readonly record struct Rgba(float R, float G, float B, float A);

/// <summary>A right-handed rotation about an axis.</summary>
/// <param name="X">The axis's x component.</param>
/// <param name="Y">The axis's y component.</param>
/// <param name="Z">The axis's z component.</param>
/// <param name="Angle">In radians, unless the document declares another unit.</param>
public readonly record struct AxisAngle(float X, float Y, float Z, float Angle);

/// <summary>Two doubles.</summary>
/// <param name="X">The first component.</param>
/// <param name="Y">The second component.</param>
public readonly record struct Vector2d(double X, double Y);

/// <summary>Three doubles.</summary>
/// <param name="X">The first component.</param>
/// <param name="Y">The second component.</param>
/// <param name="Z">The third component.</param>
public readonly record struct Vector3d(double X, double Y, double Z);

/// <summary>Four doubles.</summary>
/// <param name="X">The first component.</param>
/// <param name="Y">The second component.</param>
/// <param name="Z">The third component.</param>
/// <param name="W">The fourth component.</param>
public readonly record struct Vector4d(double X, double Y, double Z, double W);

/// <summary>A 3 × 3 matrix of floats. <c>M12</c> is in row 1, column 2.</summary>
public readonly record struct Matrix3x3(
    float M11, float M12, float M13,
    float M21, float M22, float M23,
    float M31, float M32, float M33);

/// <summary>A 3 × 3 matrix of doubles. <c>M12</c> is in row 1, column 2.</summary>
public readonly record struct Matrix3x3d(
    double M11, double M12, double M13,
    double M21, double M22, double M23,
    double M31, double M32, double M33);

/// <summary>A 4 × 4 matrix of doubles. <c>M12</c> is in row 1, column 2.</summary>
public readonly record struct Matrix4x4d(
    double M11, double M12, double M13, double M14,
    double M21, double M22, double M23, double M24,
    double M31, double M32, double M33, double M34,
    double M41, double M42, double M43, double M44);
