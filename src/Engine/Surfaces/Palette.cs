using Assay.Values;

namespace Assay.Surfaces;

internal static class Palette
{
    /// <summary>Hues a golden angle apart, so that neighbours in a list differ however long it is.</summary>
    public static Rgba At(int index)
    {
        double hue = (0.58 + index * 0.381966) % 1 * 6;
        float Channel(double centre) => (float)Math.Round(0.9 - 0.5 * Math.Clamp(Math.Abs(Math.IEEERemainder(hue - centre, 6)) - 1, 0, 1), 3);
        return new Rgba(Channel(0), Channel(2), Channel(4), 1);
    }
}
