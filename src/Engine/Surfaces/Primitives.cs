using Assay.Extraction;
using Assay.Sff;

namespace Assay.Surfaces;

/// <summary>Tessellates SFF's shapes. Each is centred on the origin, and a cylinder's or a cone's axis is z.</summary>
internal static class Primitives
{
    // Volumes come out within 0.8 % of the true ones.
    private const int Sides = 48, Bands = 24;

    /// <summary>A shape's mesh, name and transform; null if one of its sizes is invalid.</summary>
    public static (RawMesh Mesh, string Name, long TransformId)? Of(Shape shape) => shape switch
    {
        Cuboid box when AreSizes(box, ["x", "y", "z"], box.X, box.Y, box.Z) => (Box(box.X / 2, box.Y / 2, box.Z / 2), "cuboid", box.TransformId),
        Ellipsoid ball when AreSizes(ball, ["x", "y", "z"], ball.X, ball.Y, ball.Z) => (Revolve(ball.X / 2, ball.Y / 2, ball.Z / 2,
            [.. Enumerable.Range(1, Bands - 1).Select(band => (double.SinPi((double)band / Bands), -double.CosPi((double)band / Bands)))]), "ellipsoid", ball.TransformId),
        Cylinder rod when AreSizes(rod, ["height", "diameter"], rod.Height, rod.Diameter) =>
            (Revolve(rod.Diameter / 2, rod.Diameter / 2, rod.Height / 2, [(1, -1), (1, 1)]), "cylinder", rod.TransformId),
        Cone cone when AreSizes(cone, ["height", "bottom_radius"], cone.Height, cone.BottomRadius) =>
            (Revolve(cone.BottomRadius, cone.BottomRadius, cone.Height / 2, [(1, -1)]), "cone", cone.TransformId),
        _ => null,
    };

    private static bool AreSizes(Shape shape, string[] names, params double[] sizes) => names.All(shape.IsSound) && sizes.All(size => size >= 0 && double.IsFinite(size));

    private static RawMesh Box(double x, double y, double z) => new(
        Enumerable.Range(0, 8).SelectMany(corner => new[] { x, y, z }.Select((half, axis) => (float)((corner >> axis & 1) == 1 ? half : -half))).ToArray(),
        (int[])[0, 2, 1, 1, 2, 3, 4, 5, 6, 5, 7, 6, 0, 1, 4, 1, 5, 4, 2, 6, 3, 3, 6, 7, 0, 4, 2, 2, 4, 6, 1, 3, 5, 3, 7, 5]);

    // Rings from the bottom up, between a pole at -1 and one at 1, scaled by the half sizes.
    private static RawMesh Revolve(double x, double y, double z, (double Radius, double Height)[] rings)
    {
        List<float> coordinates = [0, 0, (float)-z, 0, 0, (float)z];
        List<int> triangles = [];
        for (int ring = 0; ring < rings.Length; ring++)
        {
            for (int side = 0; side < Sides; side++)
            {
                var (sin, cos) = double.SinCosPi(2.0 * side / Sides);
                coordinates.AddRange([(float)(x * rings[ring].Radius * cos), (float)(y * rings[ring].Radius * sin), (float)(z * rings[ring].Height)]);
                int here = 2 + ring * Sides + side, next = 2 + ring * Sides + (side + 1) % Sides;
                triangles.AddRange(ring == 0 ? [0, next, here] : [here - Sides, next - Sides, next, here - Sides, next, here]);
                if (ring == rings.Length - 1)
                    triangles.AddRange([1, here, next]);
            }
        }
        return new RawMesh(coordinates.ToArray(), triangles.ToArray());
    }
}
