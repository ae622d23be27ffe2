using System.Buffers.Text;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Assay.MeshFiles;

/// <summary>A buffer for text and little-endian numbers, which reports progress and looks for cancellation as it empties.</summary>
internal sealed class MeshOutput(Stream stream, long expectedBytes, IProgress<double>? progress, CancellationToken cancellation)
{
    // Multiples of three, so that base64 needs padding only at its end.
    private const int Capacity = 3 << 16, LongestNumber = 32;

    private readonly byte[] _buffer = BitConverter.IsLittleEndian ? new byte[Capacity] : throw new PlatformNotSupportedException("Meshes are written on little-endian machines only.");
    private byte[]? _encoded;
    private bool _isEncoding;
    private int _length;
    private long _written;

    public void Text(string text) => Bytes<byte>(Encoding.UTF8.GetBytes(text));

    public void Bytes<T>(ReadOnlySpan<T> items)
        where T : unmanaged
    {
        // In parts, since an array may have more bytes than a span can count.
        for (; !items.IsEmpty; items = items[Math.Min(items.Length, Capacity)..])
        {
            for (var bytes = MemoryMarshal.AsBytes(items[..Math.Min(items.Length, Capacity)]); !bytes.IsEmpty;)
            {
                int count = Math.Min(bytes.Length, Room(1).Length);
                bytes[..count].CopyTo(_buffer.AsSpan(_length));
                _length += count;
                bytes = bytes[count..];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Binary<T>(T value)
        where T : unmanaged
    {
        MemoryMarshal.Write(Room(Unsafe.SizeOf<T>()), in value);
        _length += Unsafe.SizeOf<T>();
    }

    /// <summary>With the fewest digits that read back the same, and then the separator.</summary>
    public void Number<T>(T value, char separator)
        where T : IUtf8SpanFormattable
    {
        value.TryFormat(Room(LongestNumber), out int length, default, CultureInfo.InvariantCulture);
        _buffer[_length + length] = (byte)separator;
        _length += length + 1;
    }

    public void Point(Vector3 point, char separator)
    {
        Number(point.X, ' ');
        Number(point.Y, ' ');
        Number(point.Z, separator);
    }

    /// <summary>A unit vector, to five decimal places.</summary>
    public void Direction(Vector3 normal, char separator)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            int scaled = (int)MathF.Round(Math.Abs(normal[axis]) * 100_000);
            if (normal[axis] < 0 && scaled > 0)
                Binary((byte)'-');
            var text = Room(8);
            for (int place = 6; place > 1; place--, scaled /= 10)
                text[place] = (byte)('0' + scaled % 10);
            (text[0], text[1], text[7]) = ((byte)('0' + scaled), (byte)'.', (byte)(axis < 2 ? ' ' : separator));
            _length += 8;
        }
    }

    /// <summary>Encodes all that <paramref name="write"/> writes.</summary>
    public void InBase64(Action write)
    {
        Flush();
        _isEncoding = true;
        write();
        Flush();
        _isEncoding = false;
    }

    public void Flush() => Send(_length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Room(int size)
    {
        if (_length + size > Capacity)
            Send(_isEncoding ? _length - _length % 3 : _length);
        return _buffer.AsSpan(_length);
    }

    private void Send(int count)
    {
        cancellation.ThrowIfCancellationRequested();
        int size = count;
        if (_isEncoding)
            Base64.EncodeToUtf8(_buffer.AsSpan(0, count), _encoded ??= new byte[Capacity / 3 * 4], out _, out size);
        stream.Write(_isEncoding ? _encoded! : _buffer, 0, size);
        _buffer.AsSpan(count, _length - count).CopyTo(_buffer);
        _length -= count;
        progress?.Report(Math.Min(1, (_written += size) / (expectedBytes + 1.0)));
    }
}
