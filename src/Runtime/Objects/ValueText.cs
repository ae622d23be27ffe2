using System.ComponentModel;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Assay.Values;

namespace Assay.Xml;

/// <summary>Writes values in their XSD forms, for generated code. Numbers get the fewest digits that read back the same.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ValueText
{
    /// <summary>An <c>xs:boolean</c>.</summary>
    public static string Boolean(bool value) => value ? "true" : "false";

    /// <summary>An integer or a decimal.</summary>
    public static string Number<T>(T value)
        where T : IFormattable => value.ToString(null, CultureInfo.InvariantCulture);

    /// <summary>An <c>xs:float</c>.</summary>
    public static string Single(float value) => float.IsFinite(value) ? Number(value) : Double(value);

    /// <summary>An <c>xs:double</c>.</summary>
    public static string Double(double value) => double.IsInfinity(value) ? value > 0 ? "INF" : "-INF" : Number(value);

    /// <summary>A value of a type that the user has chosen. The framework's dates and times get their ISO 8601 forms.</summary>
    public static string Any<T>(T value) => value switch
    {
        DateTime or DateTimeOffset or DateOnly or TimeOnly => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
        IFormattable formattable => Number(formattable),
        _ => value?.ToString() ?? "",
    };

    /// <summary>A list.</summary>
    public static string List<T>(T[] items, Func<T, string> format) => string.Join(' ', items.Select(format));

    /// <summary>One tuple of the <c>numbers</c> syntax.</summary>
    public static string Tuple<T, TNumber>(T tuple)
        where T : unmanaged
        where TNumber : unmanaged, ISpanFormattable => Tuples<T, TNumber>([tuple]);

    /// <summary>Tuples of the <c>numbers</c> syntax, with commas between those of more than one number.</summary>
    public static string Tuples<T, TNumber>(ReadOnlySpan<T> tuples)
        where T : unmanaged
        where TNumber : unmanaged, ISpanFormattable
    {
        var numbers = MemoryMarshal.Cast<T, TNumber>(tuples);
        int width = Unsafe.SizeOf<T>() / Unsafe.SizeOf<TNumber>();
        var text = new StringBuilder();
        for (int i = 0; i < numbers.Length; i++)
            text.Append(CultureInfo.InvariantCulture, $"{(i == 0 ? "" : width > 1 && i % width == 0 ? ", " : " ")}{numbers[i]}");
        return text.ToString();
    }

    /// <summary>The <c>strings</c> syntax.</summary>
    public static string Strings(string[] items) => List(items, item => $"\"{item.Replace(@"\", @"\\").Replace("\"", "\\\"")}\"");

    /// <summary>One image of the <c>images</c> syntax.</summary>
    public static string Image(PixelImage image)
    {
        var text = new StringBuilder().Append(CultureInfo.InvariantCulture, $"{image.Width} {image.Height} {image.Components}");
        string format = $"X{2 * image.Components}";
        foreach (uint pixel in image.Pixels)
            text.Append(" 0x").Append(pixel.ToString(format, CultureInfo.InvariantCulture));
        return text.ToString();
    }
}
