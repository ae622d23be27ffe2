using System.Buffers.Binary;
using System.IO.Compression;

namespace Assay.Input;

/// <summary>Brings a document's bytes into memory, through gzip if its magic bytes say so.</summary>
internal static class ByteReader
{
    private const int GzipOverhead = 18;

    /// <exception cref="FatalFault">The content is too large, or is damaged gzip.</exception>
    public static ArraySegment<byte> ReadAll(Stream input, Limits limits)
    {
        long expected = input.CanSeek ? Math.Max(0, input.Length - input.Position) : 0;
        var bytes = input is BorrowedBytes borrowed ? borrowed.Content : expected < Array.MaxLength ? Read(input, expected, Array.MaxLength - 1) : null;
        if (bytes is not { } all)
            throw new FatalFault(InputRules.LimitExceeded, default, "the file is larger than 2 GiB, the most that Assay can read");
        return IsGzip(all) ? Gunzip(all, limits) : all;
    }

    /// <summary>The start of the content, inflated if need be; as much of it as can be had.</summary>
    public static ReadOnlyMemory<byte> ReadStart(Stream input, int length)
    {
        byte[] start = new byte[length];
        int count = input.ReadAtLeast(start, length, throwOnEndOfStream: false);
        return IsGzip(start) ? InflateStart(start, count) : start.AsMemory(0, count);
    }

    private static bool IsGzip(ReadOnlySpan<byte> bytes) => bytes is [0x1F, 0x8B, ..];

    private static ReadOnlyMemory<byte> InflateStart(byte[] packed, int count)
    {
        byte[] start = new byte[packed.Length];
        using var gzip = new GZipStream(new MemoryStream(packed, 0, count), CompressionMode.Decompress);
        int total = 0;
        try
        {
            while (total < start.Length && gzip.Read(start, total, Math.Min(1024, start.Length - total)) is > 0 and var read)
                total += read;
        }
        catch (InvalidDataException)
        {
            // What was inflated before the damage may still tell the format.
        }
        return start.AsMemory(0, total);
    }

    private static ArraySegment<byte> Gunzip(ArraySegment<byte> packed, Limits limits)
    {
        if (packed.Count < GzipOverhead)
            throw CutShort(packed.Count);
        long limit = Math.Min(limits.MaxInflatedSize, Array.MaxLength - 1);

        // Measuring first costs a second pass, but a bomb is refused without being held in memory.
        long size = 0;
        try
        {
            var source = new EndWatcher(packed);
            using (var gzip = new GZipStream(source, CompressionMode.Decompress))
            {
                byte[] block = new byte[1 << 16];
                while (size <= limit && gzip.Read(block) is > 0 and var read)
                    size += read;
            }
            if (size > limit)
                throw new FatalFault(InputRules.LimitExceeded, default, $"the file inflates to more than {limit} bytes", "if it is meant to, raise `--max-inflated-size`");
            if (source.WasExhausted && !HasWholeLastMember(packed, size))
                throw CutShort(packed.Count);
        }
        catch (InvalidDataException)
        {
            throw new FatalFault(InputRules.DamagedGzip, default, $"the gzip data is corrupt: inflating fails after about {Wording.Count(size, "byte")}", "copy or download the file again");
        }

        using var again = new GZipStream(new EndWatcher(packed), CompressionMode.Decompress);
        byte[] inflated = LargeArray.Allocate<byte>((int)size);
        again.ReadExactly(inflated);
        return inflated;
    }

    // GZipStream takes a missing end for a proper one. A whole member ends with its inflated size; to be sure
    // of a file with several members, see whether a member appended to it is read.
    private static bool HasWholeLastMember(ArraySegment<byte> packed, long size)
    {
        if (BinaryPrimitives.ReadUInt32LittleEndian(packed.AsSpan()[^4..]) == (uint)size)
            return true;

        var extended = new MemoryStream();
        extended.Write(packed);
        var marker = "end of file"u8;
        using (var member = new GZipStream(extended, CompressionLevel.Fastest, leaveOpen: true))
            member.Write(marker);
        extended.Position = 0;
        try
        {
            using var gzip = new GZipStream(extended, CompressionMode.Decompress);
            return Read(gzip, size + marker.Length, size + marker.Length) is { } all && all.AsSpan().EndsWith(marker);
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private static FatalFault CutShort(int length) =>
        new(InputRules.DamagedGzip, default, $"the gzip data is truncated: it stops after {Wording.Count(length, "byte")}, before its end", "copy or download the file again");

    // Null when there is more than the limit.
    private static ArraySegment<byte>? Read(Stream input, long expected, long limit)
    {
        byte[] buffer = LargeArray.Allocate<byte>((int)Math.Min(Math.Max(expected + 1, 4096), Array.MaxLength));
        int count = 0;
        while (input.Read(buffer, count, buffer.Length - count) is > 0 and var read)
        {
            count += read;
            if (count > limit)
                return null;
            if (count == buffer.Length)
                Array.Resize(ref buffer, (int)Math.Min(2L * count, Array.MaxLength));
        }
        return new ArraySegment<byte>(buffer, 0, count);
    }

    /// <summary>Notes whether its reader asked for more than there is.</summary>
    private sealed class EndWatcher(ArraySegment<byte> bytes) : MemoryStream(bytes.Array!, bytes.Offset, bytes.Count, writable: false)
    {
        public bool WasExhausted { get; private set; }

        public override int Read(byte[] buffer, int offset, int count)
        {
            int read = base.Read(buffer, offset, count);
            WasExhausted |= read == 0;
            return read;
        }
    }
}
