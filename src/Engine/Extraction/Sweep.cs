namespace Assay.Extraction;

/// <summary>Meshes a slab from the bottom up, one section at a time.</summary>
/// <remarks>
/// Each mesh's vertices are numbered plane by plane, in an order that depends on the samples alone. A slab therefore numbers its
/// top plane just as the next one numbers its bottom plane, and pieces join by adding an offset, however the volume was cut.
/// </remarks>
internal abstract class Sweep
{
    /// <summary>Takes the window's new upper section, and adds the vertices between it and the lower one.</summary>
    public abstract void Rise(int section, bool hasLower);

    /// <summary>Adds the vertices in the upper section, and then the simplices below it.</summary>
    public abstract void Fill(int section, bool hasLower);

    /// <summary>Where a level lies between two samples, from 0 to 1. Beside NaN or an infinity it is <paramref name="otherwise"/>.</summary>
    protected static double Crossing(double from, double to, double level, double otherwise = 0.5) => double.IsFinite(to - from) ? (level - from) / (to - from) : otherwise;
}
