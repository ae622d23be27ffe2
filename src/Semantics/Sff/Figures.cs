using System.Globalization;
using Assay.Values;

namespace Assay.Semantics.Sff;

/// <summary>Measurements in messages, without the digits that single precision adds.</summary>
internal static class Figures
{
    public static string Short(double value) => Wording.Number(double.Parse(value.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) + 0.0);

    public static string Point(Vector3d point) => $"({Short(point.X)}, {Short(point.Y)}, {Short(point.Z)})";

    public static string Size(IEnumerable<double> extents) => string.Join(" × ", extents.Select(Short));

    public static string Size(params long[] extents) => string.Join(" × ", extents);
}
