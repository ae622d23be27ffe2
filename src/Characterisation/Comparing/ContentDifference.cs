using System.Buffers.Binary;
using System.Globalization;

namespace Assay.Characterisation.Comparing;

/// <summary>Walks two contents of one form side by side, in constant memory, and says how they differ.</summary>
internal sealed class ContentDifference(Layout layout)
{
    private const int BlockSize = 1 << 22;

    private long _first = -1, _lengthA, _lengthB;
    private double _largest;
    private bool _colourDiffers, _alphaDiffers, _isInverted = true, _isSwapped = true, _becameOpaque = true;

    /// <summary>How many pixels, instants of sound or bytes differ.</summary>
    public long Differing { get; private set; }

    public bool IsSame => Differing == 0 && _lengthA == _lengthB;

    private bool IsPicture => layout.Sample != SampleType.UInt8 && layout.Model != Layout.Pcm;

    private string Unit => IsPicture ? "pixel" : layout.Model == Layout.Pcm ? "sample" : "byte";

    private double Top => layout.Sample == SampleType.Float64 ? 1 : (1L << (8 * (int)layout.Sample)) - 1;

    public static ContentDifference Of(Blob source, Blob target)
    {
        var difference = new ContentDifference(source.Layout ?? target.Layout ?? Layout.Stored);
        difference.Walk(source, target);
        return difference;
    }

    public override string ToString()
    {
        long count = _lengthA / layout.PixelSize, common = Math.Min(_lengthA, _lengthB) / layout.PixelSize;
        if (IsSame)
            return layout.Width > 0 ? $"all {layout.Width} × {layout.Height} pixels are the same" : $"all {Wording.Count(count, Unit)} are the same";
        string length = _lengthA == _lengthB ? "" : $"the length changed from {count} to {Wording.Count(_lengthB / layout.PixelSize, Unit)}";
        if (Differing == 0)
            return $"{length}; the first {common} are the same";
        string place = layout.Width > 0 ? $"x {_first % layout.Width}, y {_first / layout.Width}" : $"{Unit} {_first}";
        return $"{(length == "" ? "" : length + ", and ")}{Differing} of {Wording.Count(common, Unit)} differ{(Differing == 1 ? "s" : "")}, first at {place}{Diagnosis()}";
    }

    private string Diagnosis()
    {
        string amount = layout.Sample == SampleType.Float64 ? _largest.ToString("G3", CultureInfo.InvariantCulture) : $"{_largest} of {Top}";
        if (!IsPicture)
            return layout.Model == Layout.Pcm ? $": by up to {amount} of full scale" : "";
        string alpha = _becameOpaque ? "transparency was lost" : "transparency changed";
        return !_colourDiffers ? $": {alpha}, but the colours were kept"
            : (_isInverted ? ": the colours are inverted"
                : _isSwapped && layout.Sample == SampleType.UInt16 ? ": the colours have the two bytes of each sample swapped"
                : _largest < Top / 255 ? $": the colours changed by at most {amount}, less than one 8-bit step"
                : $": the colours changed by up to {amount}") + (_alphaDiffers ? $", and {alpha}" : "");
    }

    private void Walk(Blob source, Blob target)
    {
        using ChunkStream a = source.Open(), b = target.Open();
        int pixels = (int)Math.Max(1, Math.Min(Math.Max(source.Length ?? BlockSize, target.Length ?? BlockSize), BlockSize) / layout.PixelSize);
        byte[] first = new byte[pixels * layout.PixelSize], second = new byte[first.Length];
        for (int countA = 1, countB = 1; countA + countB > 0; _lengthA += countA, _lengthB += countB)
        {
            // Large files are decoded on two cores.
            var other = first.Length > BlockSize / 2 ? Task.Run(() => Fill(b, second)) : Task.FromResult(Fill(b, second));
            try
            {
                countA = Fill(a, first);
            }
            finally
            {
                countB = other.GetAwaiter().GetResult();
            }
            int common = Math.Min(countA, countB) / layout.PixelSize * layout.PixelSize;
            if (!first.AsSpan(0, common).SequenceEqual(second.AsSpan(0, common)) || (Differing > 0 && _isInverted))
                Examine(first.AsSpan(0, common), second.AsSpan(0, common));
            else
                _isInverted &= common == 0;
        }

        static int Fill(Stream stream, byte[] block) => stream.ReadAtLeast(block, block.Length, throwOnEndOfStream: false);
    }

    private void Examine(ReadOnlySpan<byte> a, ReadOnlySpan<byte> b)
    {
        int size = (int)layout.Sample, pixelSize = layout.PixelSize, alpha = layout.Model == Layout.Rgba ? 3 * size : -1;
        double top = Top;
        for (int at = 0; at < a.Length; at += pixelSize)
        {
            int same = a[at..].CommonPrefixLength(b[at..]) / pixelSize * pixelSize;
            _isInverted &= same == 0;
            if ((at += same) == a.Length)
                break;
            _first = Differing++ == 0 ? (_lengthA + at) / pixelSize : _first;
            for (int offset = 0; offset < pixelSize; offset += size)
            {
                ReadOnlySpan<byte> x = a.Slice(at + offset, size), y = b.Slice(at + offset, size);
                double before = Sample(x), after = Sample(y);
                if (offset == alpha)
                {
                    _alphaDiffers |= before != after;
                    _becameOpaque &= after == top;
                    continue;
                }
                _colourDiffers |= !x.SequenceEqual(y);
                _isInverted &= before + after == top;
                _isSwapped &= x[0] == y[^1] && x[^1] == y[0];
                _largest = Math.Max(_largest, Math.Abs(before - after));
            }
        }
    }

    private static double Sample(ReadOnlySpan<byte> bytes) => bytes.Length switch
    {
        1 => bytes[0],
        2 => BinaryPrimitives.ReadUInt16BigEndian(bytes),
        4 => BinaryPrimitives.ReadUInt32BigEndian(bytes),
        _ => BinaryPrimitives.ReadDoubleBigEndian(bytes),
    };
}
