using Assay.Values;
using Assay.Volumes;

namespace Assay.Semantics.Sff;

/// <summary>A box with sides along the axes.</summary>
internal readonly record struct Box(Vector3d Least, Vector3d Most)
{
    public Box With(Vector3d point) => new(
        new(Math.Min(Least.X, point.X), Math.Min(Least.Y, point.Y), Math.Min(Least.Z, point.Z)),
        new(Math.Max(Most.X, point.X), Math.Max(Most.Y, point.Y), Math.Max(Most.Z, point.Z)));

    public Box MovedTo(Vector3d least) => new(least, least + (Most - Least));

    public Box Placed(AffineTransform placement)
    {
        var placed = new Box(placement.Apply(Least), placement.Apply(Least));
        for (int corner = 1; corner < 8; corner++)
            placed = placed.With(placement.Apply(new((corner & 1) == 0 ? Least.X : Most.X, (corner & 2) == 0 ? Least.Y : Most.Y, (corner & 4) == 0 ? Least.Z : Most.Z)));
        return placed;
    }

    /// <summary>With 1% to spare. A side at 0 bounds nothing, since a bounding box cannot start lower.</summary>
    public bool Holds(Box other) =>
        Spans(Least.X, Most.X, other.Least.X, other.Most.X) && Spans(Least.Y, Most.Y, other.Least.Y, other.Most.Y) && Spans(Least.Z, Most.Z, other.Least.Z, other.Most.Z);

    private static bool Spans(double least, double most, double from, double to) => (least == 0 || from >= least - ((most - least) / 100)) && to <= most + ((most - least) / 100);
}
