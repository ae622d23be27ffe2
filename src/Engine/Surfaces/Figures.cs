using System.Globalization;
using Assay.Values;
using Assay.Volumes;

namespace Assay.Surfaces;

/// <summary>Numbers in messages.</summary>
internal static class Figures
{
    /// <summary>To six digits, and never -0.</summary>
    public static string Of(double value) => Wording.Number(double.Parse(value.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) + 0.0);

    public static string Of(AffineTransform transform)
    {
        var (column, row, section, origin) = transform;
        static bool AreSquare(Vector3d a, Vector3d b) => Math.Abs(a.Dot(b)) <= 1e-6 * a.Length * b.Length;
        string skew = AreSquare(column, row) && AreSquare(row, section) && AreSquare(section, column) ? "" : ", skewed";
        return $"voxels of {Of(column.Length)} × {Of(row.Length)} × {Of(section.Length)} Å{skew}, starting at ({Of(origin.X)}, {Of(origin.Y)}, {Of(origin.Z)})";
    }

    public static string OfLevel(double[] levels, int index, bool isInterval) =>
        isInterval ? $"interval {Wording.Number(levels[index])} to {Wording.Number(levels[index + 1])}" : $"level {Wording.Number(levels[index])}";
}
