using System.IO.Compression;
using Assay.Values;

namespace Assay.Sff;

/// <summary>
/// A lattice's bytes as they are stored: base64 → inflate, in constant memory. It gives exactly the declared number of bytes or
/// throws, and never inflates more than one byte beyond them.
/// </summary>
internal sealed class LatticeStream : ForwardStream
{
    // No deflate stream expands more than this.
    private const int MaxRatio = 1032;

    private readonly Lattice _lattice;
    private readonly Packed _packed;
    private readonly ZLibStream _inflater;
    private long _produced;
    private bool _isVerified;

    public LatticeStream(Lattice lattice)
    {
        if (lattice.Size is not { Cols: >= 0, Rows: >= 0, Sections: >= 0 } size || !size.IsSound("cols") || !size.IsSound("rows") || !size.IsSound("sections") || lattice.Data is null)
            throw new PayloadException(PayloadFault.Undecodable, "the size or the data is missing or invalid");
        _lattice = lattice;
        DeclaredBytes = (long)double.Min((double)size.Cols * size.Rows * size.Sections * PackedNumbers.SizeOf(lattice.Mode), long.MaxValue);
        MostBytes = lattice.Data.Utf8.Length / 4L * 3 * MaxRatio;
        _packed = new Packed(lattice.Data.OpenRead());
        _inflater = new ZLibStream(_packed, CompressionMode.Decompress);
    }

    /// <summary>Exact up to 2⁵³, which no data can reach.</summary>
    public long DeclaredBytes { get; }

    /// <summary>What the compressed data could give at the very most.</summary>
    public long MostBytes { get; }

    public long Produced => _produced;

    public override int Read(Span<byte> buffer)
    {
        try
        {
            int wanted = (int)Math.Min(buffer.Length, DeclaredBytes - _produced);
            int read = wanted == 0 ? 0 : _inflater.Read(buffer[..wanted]);
            _produced += read;

            // With the last bytes, so that a caller who reads no further still hears of a fault.
            if (!_isVerified && (_produced == DeclaredBytes || (read == 0 && wanted > 0)))
                VerifyEnd();
            return read;
        }
        catch (Base64Exception e)
        {
            throw PayloadException.From(e);
        }
        catch (Exception e) when (e is InvalidDataException or IOException)
        {
            throw Corrupt();
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            _inflater.Dispose();
        base.Dispose(disposing);
    }

    private void VerifyEnd()
    {
        bool hasMore = _inflater.ReadByte() >= 0;

        // The inflater asks for more only if it has not met the stream's checksum.
        if (!hasMore && _packed.IsExhausted)
        {
            throw _packed.Count == 0
                ? new PayloadException(PayloadFault.Undecodable, "the data is empty")
                : new PayloadException(PayloadFault.Undecodable, $"the zlib data is truncated: it stops after giving {Wording.Count(_produced, "byte")}", "export the file again");
        }
        if (hasMore || _produced < DeclaredBytes)
            throw WrongSize(hasMore);
        _packed.CopyTo(Null);
        _isVerified = true;
    }

    private PayloadException WrongSize(bool hasMore)
    {
        var size = _lattice.Size;
        var voxels = (System.Numerics.BigInteger)size.Cols * size.Rows * size.Sections;
        string declared = $"{size.Cols} × {size.Rows} × {size.Sections} voxels of {PackedNumbers.NameOf(_lattice.Mode)}";
        var needed = voxels * PackedNumbers.SizeOf(_lattice.Mode);
        string? fits = !hasMore && voxels > 0 && _produced % voxels == 0 && (long)(_produced / voxels) is (1 or 2 or 4 or 8) and var itemSize
            ? $"the data would fit a mode of {Wording.Count(itemSize, "byte")} a voxel" : null;
        return new PayloadException(PayloadFault.WrongSize,
            hasMore ? $"the data holds more than the {needed} bytes that {declared} need" : $"the data holds {Wording.Count(_produced, "byte")}, but {declared} need {needed}",
            fits ?? "correct `size` or `mode`");
    }

    private PayloadException Corrupt()
    {
        Span<byte> header = stackalloc byte[2];
        _lattice.Data.OpenRead().ReadAtLeast(header, 2, throwOnEndOfStream: false);
        if ((header[0] & 0x0F) == 8 && ((header[0] << 8) + header[1]) % 31 == 0)
            return new PayloadException(PayloadFault.Undecodable, "the zlib data is corrupt, or does not match its checksum", "export the file again");
        return new PayloadException(PayloadFault.Undecodable, header is [0x1F, 0x8B] ? "the data is gzip, not zlib" : "the data does not start with a zlib header",
            "voxels are compressed with zlib (RFC 1950), and then encoded as base64");
    }

    private sealed class Packed(Stream decoded) : ForwardStream
    {
        public long Count { get; private set; }

        public bool IsExhausted { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            int read = decoded.Read(buffer);
            Count += read;
            IsExhausted |= read == 0 && !buffer.IsEmpty;
            return read;
        }
    }
}
