using System.Runtime.InteropServices;
using Assay.Sff;
using Assay.Volumes;

namespace Assay.Extraction;

/// <summary>Fills <paramref name="target"/> with one section's samples, in this machine's byte order.</summary>
internal delegate void SectionReader(int section, Span<byte> target);

/// <summary>Samples that are read a section at a time: in order or, with <see cref="CanReadAnywhere"/>, in any order and concurrently.</summary>
internal sealed record Volume(int Columns, int Rows, int Sections, NumberMode Mode, SectionReader Read, bool CanReadAnywhere)
{
    public long SectionBytes => (long)Columns * Rows * PackedNumbers.SizeOf(Mode);

    public static Volume Of(MrcReader map)
    {
        var header = map.Header;
        SectionReader read = map.CanReadAnywhere ? (section, target) => map.ReadBytesAt((long)section * header.Columns * header.Rows, target) : (_, target) =>
        {
            if (map.ReadBytes(target) < target.Length)
                throw new InvalidOperationException("Some of the map's samples have been read already.");
        };
        return new Volume(header.Columns, header.Rows, header.Sections, map.NumberMode, read, map.CanReadAnywhere);
    }

    /// <param name="lattice">Its size must fit an int.</param>
    /// <param name="bytes">Its inflated data.</param>
    public static Volume Of(Lattice lattice, Stream bytes) => new((int)lattice.Size.Cols, (int)lattice.Size.Rows, (int)lattice.Size.Sections, lattice.Mode, (_, target) =>
    {
        bytes.ReadExactly(target);
        PackedNumbers.ToNativeOrder(target, lattice.Mode, lattice.Endianness);
    }, CanReadAnywhere: false);

    public static Volume Of<T>(ReadOnlyMemory<T> samples, NumberMode mode, int columns, int rows, int sections)
        where T : unmanaged =>
        new(columns, rows, sections, mode, (section, target) => MemoryMarshal.AsBytes(samples.Span.Slice(section * columns * rows, columns * rows)).CopyTo(target), CanReadAnywhere: true);
}
