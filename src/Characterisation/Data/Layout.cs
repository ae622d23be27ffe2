namespace Assay.Characterisation.Data;

internal enum SampleType
{
    UInt8 = 1,
    UInt16 = 2,
    UInt32 = 4,
    Float64 = 8,
}

/// <summary>The form of normalised content: interleaved big-endian samples, rows from the top, without padding.</summary>
/// <param name="Model"><c>rgba</c>, another colour model, <c>pcm</c>, or <c>stored</c> for bytes that could not be decoded.</param>
/// <param name="Channels">Samples in a pixel, or in one instant of sound.</param>
/// <param name="Sample">Its value is the size of a sample.</param>
/// <param name="Width">0 unless it is a picture.</param>
/// <param name="Height">0 unless it is a picture.</param>
internal sealed record Layout(string Model, int Channels, SampleType Sample, long Width = 0, long Height = 0)
{
    public const string Rgba = "rgba", Pcm = "pcm";

    public static Layout Stored { get; } = new("stored", 1, SampleType.UInt8);

    public int PixelSize => Channels * (int)Sample;

    /// <summary>Such as <c>rgba-4-uint16</c>.</summary>
    public string Form => $"{Model}-{Channels}-{NameOf(Sample)}";

    /// <summary>The reverse of <see cref="Form"/>; null for other text.</summary>
    public static Layout? Parse(string form) =>
        form.Split('-') is [var model, var count, var type] && int.TryParse(count, out int channels) && channels is > 0 and <= ushort.MaxValue
        && Array.Find(Enum.GetValues<SampleType>(), sample => NameOf(sample) == type) is not 0 and var found ? new Layout(model, channels, found) : null;

    private static string NameOf(SampleType sample) => sample == SampleType.Float64 ? "float64" : $"uint{8 * (int)sample}";
}
