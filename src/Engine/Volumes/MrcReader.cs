using System.IO.Compression;
using System.Numerics;
using System.Runtime.InteropServices;
using Assay.Input;
using Assay.Sff;

namespace Assay.Volumes;

/// <summary>Reads an MRC or CCP4 map, gzipped or not, in constant memory: columns fastest, then rows, then sections.</summary>
public sealed class MrcReader : IDisposable
{
    private const int BlockSize = 1 << 18;

    private readonly Stream _input;
    private readonly Stream _data;
    private readonly bool _leaveOpen;
    private readonly long _inputStart;
    private long _samplesRead;
    private long _bytesRead;
    private byte _lastNibbles;

    /// <summary>Reads the header.</summary>
    /// <param name="input">Read from its current position. It need not be seekable.</param>
    /// <param name="leaveOpen">Whether <paramref name="input"/> stays open when this is disposed.</param>
    /// <exception cref="MrcException">The header is damaged, or the file is shorter than it says.</exception>
    public MrcReader(Stream input, bool leaveOpen = false)
    {
        ArgumentNullException.ThrowIfNull(input);
        (_input, _leaveOpen, _inputStart) = (input, leaveOpen, input.CanSeek ? input.Position : 0);
        byte[] magic = new byte[2];
        _data = new PeekedStream(magic.AsMemory(0, input.ReadAtLeast(magic, 2, throwOnEndOfStream: false)), input);
        IsCompressed = magic is [0x1F, 0x8B];
        if (IsCompressed)
            _data = new GZipStream(_data, CompressionMode.Decompress);

        byte[] header = new byte[MrcHeader.Size];
        if (Fill(header) is var length and < MrcHeader.Size)
            throw new MrcException($"it is not an MRC or CCP4 map: it has {Wording.Count(length, "byte")}, and the header alone takes {MrcHeader.Size}");
        Header = new MrcHeader(header);

        // No deflate stream expands more than 1032 times. So memory is never taken on the word of the header alone.
        long needed = Header.DataOffset + Header.DataBytes;
        if (input.CanSeek && input.Length - _inputStart is var stored && (IsCompressed ? stored < needed / 1032 : stored < needed))
            throw Truncated(stored, IsCompressed ? " of gzip data" : "");
        while (_bytesRead < Header.DataOffset)
            FillExactly(Block.AsSpan(0, (int)Math.Min(BlockSize, Header.DataOffset - _bytesRead)));
    }

    /// <summary>The map's size, mode and place.</summary>
    public MrcHeader Header { get; }

    /// <summary>Whether the file is gzipped.</summary>
    public bool IsCompressed { get; }

    /// <summary>The narrowest SFF mode that holds every sample. <see cref="ReadBytes"/> gives this one.</summary>
    internal NumberMode NumberMode => Header.Mode switch
    {
        MrcMode.Int8 => NumberMode.Int8,
        MrcMode.UInt8 or MrcMode.UInt4 => NumberMode.UInt8,
        MrcMode.Int16 => NumberMode.Int16,
        MrcMode.UInt16 => NumberMode.UInt16,
        _ => NumberMode.Float32,
    };

    /// <summary>Whether <see cref="ReadBytesAt"/> works.</summary>
    internal bool CanReadAnywhere => !IsCompressed && _input is FileStream { CanSeek: true } && Header.Mode != MrcMode.UInt4;

    private int StoredSize => Header.Mode == MrcMode.Float16 ? 2 : PackedNumbers.SizeOf(NumberMode);

    private byte[] Block => field ??= new byte[BlockSize];

    /// <summary>Opens a file and reads its header.</summary>
    /// <exception cref="MrcException">The header is damaged, or the file is shorter than it says.</exception>
    /// <exception cref="IOException">The file does not exist, or reading it failed.</exception>
    public static MrcReader Open(string path)
    {
        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0);
        try
        {
            return new MrcReader(file);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>Fills <paramref name="samples"/> with the next samples, converted from the map's mode.</summary>
    /// <typeparam name="T">A floating-point type rounds; an integer type must hold every value exactly.</typeparam>
    /// <returns>How many were read: fewer than asked for only at the end.</returns>
    /// <exception cref="MrcException">The data is cut short or corrupt, or has a value that does not fit.</exception>
    public int Read<T>(Span<T> samples)
        where T : unmanaged, INumber<T>
    {
        int size = PackedNumbers.SizeOf(NumberMode), count = 0;
        while (ReadBytes(Block.AsSpan(0, (int)Math.Min(BlockSize, (long)(samples.Length - count) * size))) is > 0 and var length)
        {
            try
            {
                PackedNumbers.Convert(Block.AsSpan(0, length), NumberMode, samples[count..]);
            }
            catch (PayloadException e)
            {
                throw new MrcException(e.Message);
            }
            count += length / size;
        }
        return count;
    }

    /// <inheritdoc/>
    public void Dispose()
    {
        _data.Dispose();
        if (!_leaveOpen)
            _input.Dispose();
    }

    /// <summary>The next samples in <see cref="NumberMode"/> and this machine's byte order. Returns the number of bytes, which is 0 at the end.</summary>
    internal int ReadBytes(Span<byte> target)
    {
        int size = PackedNumbers.SizeOf(NumberMode), count = (int)Math.Min(target.Length / size, Header.SampleCount - _samplesRead);
        target = target[..(count * size)];
        if (Header.Mode == MrcMode.UInt4)
        {
            ReadNibbles(target);
        }
        else
        {
            FillExactly(target[..(count * StoredSize)]);
            Decode(target);
        }

        // The checksum follows the data, so only reading on reveals a corrupt gzip stream.
        _samplesRead += count;
        if (IsCompressed && count > 0 && _samplesRead == Header.SampleCount)
            Fill(stackalloc byte[4096]);
        return target.Length;
    }

    /// <summary>As <see cref="ReadBytes"/>, from any sample on. Calls may run concurrently.</summary>
    internal void ReadBytesAt(long firstSample, Span<byte> target)
    {
        long offset = Header.DataOffset + firstSample * StoredSize;
        for (var rest = target[..(target.Length / PackedNumbers.SizeOf(NumberMode) * StoredSize)]; !rest.IsEmpty;)
        {
            int read = RandomAccess.Read(((FileStream)_input).SafeFileHandle, rest, _inputStart + offset);
            offset += read > 0 ? read : throw Truncated(offset, "");
            rest = rest[read..];
        }
        Decode(target);
    }

    // In place: the stored samples are at the start.
    private void Decode(Span<byte> bytes)
    {
        var order = Header.IsBigEndian ? Endianness.Big : Endianness.Little;
        if (Header.Mode != MrcMode.Float16)
        {
            PackedNumbers.ToNativeOrder(bytes, NumberMode, order);
            return;
        }

        PackedNumbers.ToNativeOrder(bytes[..(bytes.Length / 2)], NumberMode.UInt16, order);
        var halves = MemoryMarshal.Cast<byte, Half>(bytes);
        var singles = MemoryMarshal.Cast<byte, float>(bytes);
        for (int i = singles.Length - 1; i >= 0; i--)
            singles[i] = (float)halves[i];
    }

    private void ReadNibbles(Span<byte> target)
    {
        for (int column = (int)(_samplesRead % Header.Columns); !target.IsEmpty; column = 0)
        {
            var row = target[..Math.Min(target.Length, Header.Columns - column)];
            target = target[row.Length..];
            if (column % 2 == 1)
            {
                row[0] = (byte)(_lastNibbles >> 4);
                row = row[1..];
            }
            if (row.IsEmpty)
                continue;
            FillExactly(row[..((row.Length + 1) / 2)]);
            _lastNibbles = row[(row.Length - 1) / 2];
            for (int i = row.Length - 1; i >= 0; i--)
                row[i] = (byte)((row[i / 2] >> (i % 2 * 4)) & 15);
        }
    }

    private void FillExactly(Span<byte> target)
    {
        if (Fill(target) < target.Length)
            throw Truncated(_bytesRead, IsCompressed ? " once inflated" : "");
    }

    private int Fill(Span<byte> target)
    {
        try
        {
            int read = _data.ReadAtLeast(target, target.Length, throwOnEndOfStream: false);
            _bytesRead += read;
            return read;
        }
        catch (InvalidDataException)
        {
            throw new MrcException($"the gzip data is corrupt, or does not match its checksum; {Wording.Count(_bytesRead, "byte")} could be inflated");
        }
    }

    private MrcException Truncated(long length, string kind) => new(
        $"the map is cut short: it has {Wording.Count(length, "byte")}{kind}, but its header and {Header.Columns} × {Header.Rows} × {Header.Sections} samples of " +
        $"{Header.Mode.ToString().ToLowerInvariant()} need {Wording.Count(Header.DataOffset + Header.DataBytes, "byte")}");
}
