using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Assay.Sff;

namespace Assay.Extraction;

/// <summary>The two sections that a sweep is between.</summary>
internal abstract class SectionWindow
{
    /// <summary>Moves up one section. The array must stay as it is until the next call but one. Null is a section of the border.</summary>
    public abstract void Advance(byte[]? stored);
}

/// <summary>Sections as <typeparamref name="T"/>, and with a border round them if one is asked for.</summary>
/// <remarks>An integer <typeparamref name="T"/> takes the stored bits as they are, which is all that comparing labels needs.</remarks>
internal sealed class SectionWindow<T> : SectionWindow
    where T : unmanaged, INumber<T>
{
    private readonly Volume _volume;
    private readonly T? _border;
    private readonly bool _isAsStored;
    private byte[] _lower = [];
    private byte[] _upper = [];

    public SectionWindow(Volume volume, T? border)
    {
        (_volume, _border, Margin) = (volume, border, border is null ? 0 : 1);
        (Columns, Rows) = (volume.Columns + 2 * Margin, volume.Rows + 2 * Margin);
        Stride = border is null ? Columns : (Columns + 63) & ~63;
        _isAsStored = border is null && typeof(T) == typeof(float) && volume.Mode == NumberMode.Float32;
    }

    /// <summary>The border's width: 0 or 1.</summary>
    public int Margin { get; }

    public int Columns { get; }

    public int Rows { get; }

    /// <summary>From one row to the next. With a border it is a multiple of 64, and a spare row follows the last.</summary>
    public int Stride { get; }

    public ReadOnlySpan<T> Lower => MemoryMarshal.Cast<byte, T>(_lower);

    public ReadOnlySpan<T> Upper => MemoryMarshal.Cast<byte, T>(_upper);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Advance(byte[]? stored)
    {
        (_lower, _upper) = (_upper, _isAsStored ? stored! : _lower);
        if (_isAsStored)
            return;

        bool isNew = _upper.Length == 0;
        if (isNew)
            _upper = GC.AllocateUninitializedArray<byte>(Stride * (Rows + Margin) * Unsafe.SizeOf<T>());
        var section = MemoryMarshal.Cast<byte, T>(_upper.AsSpan());
        if (_border is { } border && (isNew || stored is null))
            section.Fill(border);
        for (int y = 0, length = _volume.Columns * PackedNumbers.SizeOf(_volume.Mode); stored is not null && y < _volume.Rows; y++)
        {
            var row = section.Slice((y + Margin) * Stride + Margin, _volume.Columns);
            if (typeof(T) == typeof(float) || typeof(T) == typeof(double))
            {
                PackedNumbers.Convert(stored.AsSpan(y * length, length), _volume.Mode, row);
                continue;
            }
            stored.AsSpan(y * length, length).CopyTo(MemoryMarshal.AsBytes(row));

            // -0 is the label 0.
            if (_volume.Mode is NumberMode.Float32 or NumberMode.Float64)
                row.Replace(T.CreateTruncating(1UL << (8 * Unsafe.SizeOf<T>() - 1)), T.Zero);
        }
    }
}
