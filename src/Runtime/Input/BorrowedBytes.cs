using System.Buffers;

namespace Assay.Input;

/// <summary>A stream's content in a pooled array, for a reading that keeps none of it.</summary>
internal sealed class BorrowedBytes : MemoryStream
{
    private const int MostPooled = 1 << 28;

    private byte[]? _array;

    private BorrowedBytes(byte[] array, int length)
        : base(array, 0, length, writable: false) => (_array, Content) = (array, new ArraySegment<byte>(array, 0, length));

    public ArraySegment<byte> Content { get; }

    /// <summary>Null if the stream's length is unknown, or too great for a pool.</summary>
    public static BorrowedBytes? TryRead(Stream input)
    {
        if (!input.CanSeek || input.Length - input.Position is not (> 0 and <= MostPooled and var length))
            return null;
        byte[] array = ArrayPool<byte>.Shared.Rent((int)length);
        return new BorrowedBytes(array, input.ReadAtLeast(array.AsSpan(0, (int)length), (int)length, throwOnEndOfStream: false));
    }

    protected override void Dispose(bool disposing)
    {
        if (Interlocked.Exchange(ref _array, null) is { } array)
            ArrayPool<byte>.Shared.Return(array);
        base.Dispose(disposing);
    }
}
