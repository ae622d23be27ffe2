using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Assay.Characterisation.Filters;

/// <summary>
/// Normalises packed rows. Grey, palette and RGB pictures become RGBA; other colour models keep their channels.
/// Samples of up to 16 bits are scaled to 16, those of up to 32 to 32, and floating-point ones become doubles.
/// </summary>
internal sealed class Pixels : Blob
{
    private readonly Blob _input;
    private readonly string _model;
    private readonly int _width, _height, _bits, _samples, _colours, _rowSize;
    private readonly bool _isFloat;

    // As big-endian RGBA. Grey of few bits is treated as a palette too.
    private ulong[]? _palette;
    private readonly ulong[]? _key;
    private readonly uint[]? _masks;
    private readonly int _transparent;
    private readonly Budget _budget;
    private readonly FilterCall _call;

    private Pixels(Blob input, FilterCall call, Budget budget)
    {
        (_input, _model, _budget) = (input, call.Name, budget);
        (_width, _height, _bits, _samples) = (call.Small("width", int.MaxValue), call.Small("height", int.MaxValue), call.Small("bits", 64), call.Small("samples", 256, 1));
        _isFloat = call["format"]?.Text == "float";
        _colours = _model switch { "grey" or "inverseGrey" or "palette" or "bitFields" => 1, "rgb" => 3, _ => 0 };
        _rowSize = PackedBits.RowSize(call.Whole("rowSize", PackedBits.RowSize(_width, _bits * _samples)), 8);
        if (_samples < _colours || _rowSize < PackedBits.RowSize(_width, _bits * _samples))
            throw call.Unusable(_samples < _colours ? "samples" : "rowSize");
        if ((_model == "palette" && (_bits > 16 || _isFloat)) || (_model == "bitFields" && (_bits is not (16 or 24 or 32) || _samples > 1 || _isFloat)))
            throw call.Unusable("bits");

        var sample = _isFloat ? SampleType.Float64 : _bits <= 16 || _model == "bitFields" ? SampleType.UInt16 : SampleType.UInt32;
        string sign = call["format"]?.Text == "signed" ? "Signed" : "";
        Layout = new Layout((_colours == 0 ? string.Concat(_model.Where(char.IsAsciiLetterOrDigit)) : Layout.Rgba) + sign, _colours == 0 ? _samples : Math.Max(4, _samples - _colours + 3), sample, _width, _height);
        PackedBits.RowSize(_width, 8 * Layout.PixelSize);
        if (input.Length < (long)_rowSize * _height)
            throw DataFault.Damaged($"{_width} × {_height} pixels need {(long)_rowSize * _height} bytes, but there are only {input.Length}");

        _transparent = call["transparent"] is null ? -1 : (int)Math.Min(call.Whole("transparent"), int.MaxValue);
        _key = call["key"]?.Numbers() is { } key && key.Length == _colours ? Array.ConvertAll(key, number => (ulong)Math.Clamp(number, 0, uint.MaxValue)) : null;
        _masks = _model == "bitFields" ? [(uint)call.Whole("red"), (uint)call.Whole("green"), (uint)call.Whole("blue"), (uint)call.Whole("alpha", 0)] : null;
        _call = call;
    }

    public override Layout Layout { get; }

    public override long? Length => (long)_width * _height * Layout.PixelSize;

    private ulong Opaque => _isFloat ? BitConverter.DoubleToUInt64Bits(1) : (1UL << (8 * (int)Layout.Sample)) - 1;

    public static Blob Of(Blob input, FilterCall call, FilterContext context) =>
        (call["format"]?.Text == "float" ? call.Whole("bits") is 16 or 32 or 64 : call.Whole("bits") <= 32) && call["format"]?.Text is null or "unsigned" or "signed" or "float"
            ? new Pixels(input, call, context.Budget) : context.Undecoded(input, $"this kind of {call.Whole("bits")}-bit sample");

    public static DataFault OutsidePalette(int index, int count) => DataFault.Damaged($"a pixel has the index {index}, but the palette has only {Wording.Count(count, "entry", "entries")}");

    public override IEnumerable<ReadOnlyMemory<byte>> Chunks()
    {
        LoadPalette();
        byte[] output = new byte[_width * Layout.PixelSize];
        foreach (byte[] row in Rows.Split(_input.Chunks(), _rowSize, _height))
        {
            _budget.Cancellation.ThrowIfCancellationRequested();
            Convert(row, output);
            yield return output;
        }
    }

    // Only an index can be wrong, and only if the palette is short.
    public override void Verify()
    {
        LoadPalette();
        if (_input.Length is null || _palette?.Length < 1L << _bits)
            base.Verify();
        else
            _input.Verify();
    }

    private static ulong Pack(ulong red, ulong green, ulong blue, ulong alpha) => BigEndian((red << 48) | (green << 32) | (blue << 16) | alpha);

    private static ulong BigEndian(ulong value) => BitConverter.IsLittleEndian ? BinaryPrimitives.ReverseEndianness(value) : value;

    private static ulong Scale(ulong value, ulong most, ulong top) => most == top ? value : ((value * top) + (most / 2)) / most;

    private void LoadPalette() => _palette ??= _model == "palette" ? PaletteOf(_call) : _colours == 1 && _samples == 1 && _bits <= 8 ? Greys() : null;

    private ulong[] Greys()
    {
        ulong most = (1UL << _bits) - 1;
        ulong[] greys = new ulong[most + 1];
        for (ulong value = 0; value <= most; value++)
        {
            ulong grey = Scale(_model == "inverseGrey" ? most - value : value, most, 0xFFFF);
            greys[value] = Pack(grey, grey, grey, _key?[0] == value ? 0u : 0xFFFFu);
        }
        return greys;
    }

    private ulong[] PaletteOf(FilterCall call)
    {
        string order = call["paletteOrder"]?.Text ?? "rgb";
        var table = call.Required("palette");
        byte[] bytes = table.Bytes.ToArray(6 << 16), alphas = call["alpha"]?.Bytes.ToArray(1 << 16) ?? [];
        int size = order switch { "rgb" or "bgr" => 3, "bgrx" => 4, "planar16" => 6, _ => throw call.Unusable("paletteOrder") };
        int count = bytes.Length / size;
        ulong[] palette = new ulong[count];
        for (int i = 0; i < count; i++)
            palette[i] = Pack(Entry(i, 0), Entry(i, 1), Entry(i, 2), i == _transparent ? 0u : i < alphas.Length ? alphas[i] * 257u : 0xFFFFu);
        return palette;

        ulong Entry(int index, int channel) => size != 6 ? bytes[(index * size) + (order == "rgb" ? channel : 2 - channel)] * 257u
            : table is StoredValue { IsBigEndian: true } ? BinaryPrimitives.ReadUInt16BigEndian(bytes.AsSpan(2 * ((channel * count) + index)))
            : BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(2 * ((channel * count) + index)));
    }

    private void Convert(ReadOnlySpan<byte> row, Span<byte> output)
    {
        var pixels = MemoryMarshal.Cast<byte, ulong>(output);
        if (_palette is not null && _samples == 1)
        {
            for (int x = 0; x < pixels.Length; x++)
                pixels[x] = Colour((int)PackedBits.Read(row, x, _bits));
        }
        else if (_masks is not null)
        {
            FromBitFields(row, pixels, _masks);
        }
        else if (_colours == 3 && _bits == 8 && _samples <= 4 && _key is null)
        {
            for (int x = 0, at = 0; x < pixels.Length; x++, at += _samples)
                pixels[x] = Pack(row[at], row[at + 1], row[at + 2], _samples == 4 ? row[at + 3] : 255u) is var low && BitConverter.IsLittleEndian ? low | (low >> 8) : low | (low << 8);
        }
        else
        {
            FromSamples(row, output);
        }
    }

    private ulong Colour(int index) => index < _palette!.Length ? _palette[index] : index == _transparent ? 0u : throw OutsidePalette(index, _palette.Length);

    private void FromBitFields(ReadOnlySpan<byte> row, Span<ulong> pixels, uint[] masks)
    {
        for (int x = 0, at = 0; x < pixels.Length; x++, at += _bits / 8)
        {
            uint word = row[at] | ((uint)row[at + 1] << 8) | (_bits > 16 ? (uint)row[at + 2] << 16 : 0) | (_bits > 24 ? (uint)row[at + 3] << 24 : 0);
            pixels[x] = Pack(Field(word, masks[0]), Field(word, masks[1]), Field(word, masks[2]), masks[3] == 0 ? 0xFFFFu : Field(word, masks[3]));
        }

        static ulong Field(uint word, uint mask)
        {
            int shift = BitOperations.TrailingZeroCount(mask);
            return mask == 0 ? 0 : mask >> shift == 255 ? ((word & mask) >> shift) * 257 : Scale((word & mask) >> shift, mask >> shift, 0xFFFF);
        }
    }

    private void FromSamples(ReadOnlySpan<byte> row, Span<byte> output)
    {
        Span<ulong> stored = stackalloc ulong[_samples], pixel = stackalloc ulong[Layout.Channels];
        ulong opaque = Opaque, most = ulong.MaxValue >> (64 - _bits);
        bool isInverse = _model == "inverseGrey";
        int size = (int)Layout.Sample, first = _colours == 0 ? 0 : 3;
        for (int x = 0, at = 0; x < _width; x++)
        {
            for (int i = 0; i < stored.Length; i++)
                stored[i] = PackedBits.Read(row, (x * _samples) + i, _bits);
            if (_palette is not null)
            {
                ulong colour = BigEndian(Colour((int)stored[0]));
                (pixel[0], pixel[1], pixel[2]) = (colour >> 48, (colour >> 32) & 0xFFFF, (colour >> 16) & 0xFFFF);
            }
            for (int i = 0; _palette is null && i < first; i++)
                pixel[i] = i < _colours ? Normal(stored[i], most, opaque, isInverse) : pixel[0];
            if (_colours > 0)
                pixel[3] = _key is not null && stored[.._colours].SequenceEqual(_key) ? 0 : opaque;
            for (int i = _colours; i < stored.Length; i++)
                pixel[first + i - _colours] = Normal(stored[i], most, opaque, isInverse: false);

            foreach (ulong sample in pixel)
            {
                for (int shift = 8 * (size - 1); shift >= 0; shift -= 8)
                    output[at++] = (byte)(sample >> shift);
            }
        }
    }

    private ulong Normal(ulong sample, ulong most, ulong top, bool isInverse)
    {
        if (!_isFloat)
            return Scale(isInverse ? most - sample : sample, most, top);
        double value = _bits switch { 16 => (double)BitConverter.UInt16BitsToHalf((ushort)sample), 32 => BitConverter.UInt32BitsToSingle((uint)sample), _ => BitConverter.UInt64BitsToDouble(sample) };
        return BitConverter.DoubleToUInt64Bits(isInverse ? 1 - value : value);
    }
}
