using System.Buffers;
using System.IO.Compression;

namespace Assay.Characterisation.Filters;

internal static class Zlib
{
    public static Blob Inflate(Blob input, Budget budget)
    {
        // A value may be read several times, but is only paid for once.
        long paid = 0;
        return new DecodedBlob(Charged);

        IEnumerable<ReadOnlyMemory<byte>> Charged()
        {
            long total = 0;
            foreach (var chunk in Inflate(input))
            {
                total += chunk.Length;
                budget.Inflate(Math.Max(0, total - paid));
                budget.Cancellation.ThrowIfCancellationRequested();
                paid = Math.Max(paid, total);
                yield return chunk;
            }
        }
    }

    public static IEnumerable<ReadOnlyMemory<byte>> Inflate(Blob input)
    {
        using var packed = input.Open();
        using var inflater = new ZLibStream(packed, CompressionMode.Decompress);
        byte[] buffer = ArrayPool<byte>.Shared.Rent(Blob.ChunkSize);
        for (int count; (count = Read(inflater, buffer)) > 0;)
            yield return buffer.AsMemory(0, count);
        ArrayPool<byte>.Shared.Return(buffer);

        // ZLibStream ends quietly when its input does. It only asks for more if the data is incomplete.
        if (packed.WasExhausted)
            throw DataFault.Damaged("the compressed data ends too early");
    }

    private static int Read(ZLibStream inflater, byte[] buffer)
    {
        try
        {
            return inflater.Read(buffer);
        }
        catch (Exception e) when (e is InvalidDataException || e.GetType().Name == "ZLibException")
        {
            throw DataFault.Damaged("the compressed data is corrupt, or does not match its checksum");
        }
    }
}
