using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Assay.Sff;

namespace Assay.Extraction;

/// <summary>The two sections that a sweep is between.</summary>
internal abstract class SectionWindow
{
    /// <summary>Moves up one section. The bytes must stay as they are until the next call but one. None are a section of the border.</summary>
    public abstract void Advance(ReadOnlyMemory<byte> stored);
}

/// <summary>Sections as <typeparamref name="T"/>, and with a border round them if one is asked for.</summary>
/// <remarks>An integer <typeparamref name="T"/> takes the stored bits as they are, which is all that comparing labels needs.</remarks>
internal sealed class SectionWindow<T> : SectionWindow
    where T : unmanaged, INumber<T>
{
    private readonly Volume _volume;
    private readonly T? _border;
    private readonly bool _isAsStored;
    private readonly byte[] _own = [];
    private readonly int _sectionBytes;
    private ReadOnlyMemory<byte> _lower;
    private ReadOnlyMemory<byte> _upper;
    private int _upperOffset;

    public SectionWindow(Volume volume, T? border)
    {
        (_volume, _border, Margin) = (volume, border, border is null ? 0 : 1);
        (Columns, Rows) = (volume.Columns + 2 * Margin, volume.Rows + 2 * Margin);
        Stride = border is null ? Columns : (Columns + 63) & ~63;
        _isAsStored = border is null && typeof(T) == typeof(float) && volume.Mode == NumberMode.Float32;
        if (_isAsStored)
            return;
        _sectionBytes = Stride * (Rows + Margin) * Unsafe.SizeOf<T>();
        _own = HugePages.NewArray<byte>(2 * _sectionBytes);
        if (border is { } value)
            MemoryMarshal.Cast<byte, T>(_own.AsSpan()).Fill(value);
    }

    /// <summary>The border's width: 0 or 1.</summary>
    public int Margin { get; }

    public int Columns { get; }

    public int Rows { get; }

    /// <summary>From one row to the next. With a border it is a multiple of 64, and a spare row follows the last.</summary>
    public int Stride { get; }

    public ReadOnlySpan<T> Lower => MemoryMarshal.Cast<byte, T>(_lower.Span);

    public ReadOnlySpan<T> Upper => MemoryMarshal.Cast<byte, T>(_upper.Span);

    public override void Advance(ReadOnlyMemory<byte> stored)
    {
        _upperOffset = _sectionBytes - _upperOffset;
        (_lower, _upper) = (_upper, _isAsStored ? stored : _own.AsMemory(_upperOffset, _sectionBytes));
        if (_isAsStored)
            return;

        var section = MemoryMarshal.Cast<byte, T>(_own.AsSpan(_upperOffset, _sectionBytes));
        if (_border is { } border && stored.IsEmpty)
            section.Fill(border);
        for (int y = 0, length = _volume.Columns * PackedNumbers.SizeOf(_volume.Mode); !stored.IsEmpty && y < _volume.Rows; y++)
        {
            var row = section.Slice((y + Margin) * Stride + Margin, _volume.Columns);
            if (typeof(T) == typeof(float) || typeof(T) == typeof(double))
            {
                var bytes = stored.Span.Slice(y * length, length);
                int done = typeof(T) == typeof(float) ? Kernels.ToSingles(bytes, _volume.Mode, MemoryMarshal.Cast<T, float>(row)) : 0;
                PackedNumbers.Convert(bytes[(done * PackedNumbers.SizeOf(_volume.Mode))..], _volume.Mode, row[done..]);
                continue;
            }
            stored.Span.Slice(y * length, length).CopyTo(MemoryMarshal.AsBytes(row));

            // -0 is the label 0.
            if (_volume.Mode is NumberMode.Float32 or NumberMode.Float64)
                row.Replace(T.CreateTruncating(1UL << (8 * Unsafe.SizeOf<T>() - 1)), T.Zero);
        }
    }
}
