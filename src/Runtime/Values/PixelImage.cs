namespace Assay.Values;

/// <summary>An uncompressed image, as X3D's SFImage holds it.</summary>
public sealed class PixelImage
{
    /// <summary>Makes an image around <paramref name="pixels"/>, which is not copied.</summary>
    /// <exception cref="ArgumentException">A size is out of range, or there are not width × height pixels.</exception>
    public PixelImage(int width, int height, int components, uint[] pixels)
    {
        ArgumentNullException.ThrowIfNull(pixels);
        ArgumentOutOfRangeException.ThrowIfNegative(width);
        ArgumentOutOfRangeException.ThrowIfNegative(height);
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)components, 4u, nameof(components));
        ArgumentOutOfRangeException.ThrowIfNotEqual(pixels.Length, (long)width * height, nameof(pixels));
        (Width, Height, Components, Pixels) = (width, height, components, pixels);
    }

    /// <summary>In pixels.</summary>
    public int Width { get; }

    /// <summary>In pixels.</summary>
    public int Height { get; }

    /// <summary>1 for grey, 2 for grey and alpha, 3 for RGB, 4 for RGBA; 0 for the empty image.</summary>
    public int Components { get; }

    /// <summary>Row by row from the bottom left. Each pixel has one byte a component, the last one lowest.</summary>
    public uint[] Pixels { get; }
}
