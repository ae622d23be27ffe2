using System.Globalization;
using Assay.Datatypes;
using Assay.Values;
using Assay.Xml;

namespace Assay.Fields;

/// <summary>Images as width, height, components and pixels: X3D's SFImage and MFImage.</summary>
internal sealed class ImagesSyntax(bool many) : FieldSyntax
{
    public override ValueFault? Check(ReadOnlySpan<byte> text, ValueContext context)
    {
        uint[] numbers = new uint[ValueContext.CountItems(text)];
        for (int at = XmlText.SkipSpace(text, 0), count = 0; at < text.Length; count++)
        {
            if (text[at] == ',')
                return StrayComma(at, "one comma may follow each value");
            var place = ItemAt(text, at);
            if (!TryParse(text[at..place.End], out numbers[count]))
                return ValueFault.Invalid("a 32-bit integer", "an image is made of decimal or `0x` integers") with { Part = place };
            at = SkipSeparator(text, place.End);
        }

        var images = new List<PixelImage>();
        for (var rest = numbers.AsSpan(); many ? !rest.IsEmpty : images.Count == 0;)
        {
            if (rest is not [<= int.MaxValue and var width, <= int.MaxValue and var height, var components, .. var pixels])
                return ValueFault.Invalid("an image", "it starts with its width, height and number of components; `0 0 0` is the empty image");
            if (components > 4)
                return new ValueFault(FieldRules.ImageSize, $"declares {components} components", "a pixel has at most 4");
            long needed = (long)width * height;
            if (many ? needed > pixels.Length : needed != pixels.Length)
                return new ValueFault(FieldRules.ImageSize, $"has {Wording.Count(pixels.Length, "pixel")}, but {width} × {height} makes {needed}");
            images.Add(new PixelImage((int)width, (int)height, (int)components, pixels[..(int)needed].ToArray()));
            rest = pixels[(int)needed..];
        }
        context.Parsed = many ? images.ToArray() : images[0];
        return null;
    }

    private static bool TryParse(ReadOnlySpan<byte> item, out uint value)
    {
        if (item is [(byte)'0', (byte)'x' or (byte)'X', .. var digits])
            return uint.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out value);

        // Writers that hold pixels in signed integers give negative numbers for the upper half.
        bool whole = Numbers.ScanInteger(item, 0, out long number) == item.Length;
        value = (uint)number;
        return whole && number is >= int.MinValue and <= uint.MaxValue;
    }
}
