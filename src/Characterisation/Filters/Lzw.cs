namespace Assay.Characterisation.Filters;

/// <summary>LZW with codes of up to 12 bits. TIFF packs them from the top bit and widens them one code early; GIF and early TIFF do neither.</summary>
internal sealed class Lzw
{
    private const int TableSize = 1 << 12;

    private readonly ChunkStream _input;
    private readonly int _rootBits, _clear;
    private readonly bool _isTiff;
    private readonly (ushort Prefix, ushort Length, byte First, byte Last)[] _table = new (ushort, ushort, byte, byte)[TableSize];
    private readonly byte[] _packed = new byte[TableSize];
    private int _packedAt, _packedEnd, _bitCount, _width, _next, _previous;
    private uint _bits;
    private bool _hasEnded;

    private Lzw(ChunkStream input, int rootBits, bool isTiff)
    {
        (_input, _rootBits, _clear, _isTiff) = (input, rootBits, 1 << rootBits, isTiff);
        for (int code = 0; code < _clear; code++)
            _table[code] = (0, 1, (byte)code, (byte)code);
        Reset();
    }

    public static Blob ForGif(Blob input, FilterCall call, Budget budget)
    {
        var (size, rootBits) = (call.Whole("size"), call.Small("codeSize", 11));
        budget.Inflate(size);
        return new DecodedBlob(() => Rows.Exactly(Decode(input, rootBits, isTiff: false, size), size), size);
    }

    public static IEnumerable<ReadOnlyMemory<byte>> ForTiff(Blob input, long size) =>
        Decode(input, 8, isTiff: input.Chunks().FirstOrDefault().Span is not [0, var second, ..] || (second & 1) == 0, size);

    private static IEnumerable<ReadOnlyMemory<byte>> Decode(Blob input, int rootBits, bool isTiff, long size)
    {
        using var packed = input.Open();
        var decoder = new Lzw(packed, rootBits, isTiff);
        byte[] buffer = new byte[Math.Min(size, Blob.ChunkSize) + TableSize];
        for (int count; size > 0 && (count = decoder.Fill(buffer, (int)Math.Min(size, Blob.ChunkSize))) > 0; size -= count)
            yield return buffer.AsMemory(0, count);
    }

    private void Reset() => (_width, _next, _previous) = (_rootBits + 1, _clear + 2, -1);

    // Writes whole strings, so it may give up to a table's length more than is wanted.
    private int Fill(byte[] output, int wanted)
    {
        var table = _table;
        int count = 0;
        while (count < wanted && !_hasEnded)
        {
            int code = ReadCode();
            if (code < 0 || code == _clear + 1)
            {
                _hasEnded = true;
                continue;
            }
            if (code == _clear)
            {
                Reset();
                continue;
            }
            if (code > _next || (code == _next && _previous < 0))
                throw DataFault.Damaged("the LZW data is corrupt: a code is used before it is defined");
            if (_previous >= 0 && _next < TableSize)
            {
                var before = table[_previous];
                table[_next] = ((ushort)_previous, (ushort)(before.Length + 1), before.First, code == _next ? before.First : table[code].First);
                if (++_next + (_isTiff ? 1 : 0) >= 1 << _width && _width < 12)
                    _width++;
            }

            _previous = code;
            int start = count;
            count += table[code].Length;
            for (int at = count - 1; at >= start; at--)
                (output[at], code) = (table[code].Last, table[code].Prefix);
        }
        return count;
    }

    private int ReadCode()
    {
        for (; _bitCount < _width; _bitCount += 8)
        {
            if (_packedAt == _packedEnd)
                (_packedAt, _packedEnd) = (0, _input.Read(_packed));
            if (_packedEnd == 0)
                return -1;
            _bits = _isTiff ? (_bits << 8) | _packed[_packedAt++] : _bits | ((uint)_packed[_packedAt++] << _bitCount);
        }
        _bitCount -= _width;
        uint code = (_isTiff ? _bits >> _bitCount : _bits) & ((1u << _width) - 1);
        _bits = _isTiff ? _bits : _bits >> _width;
        return (int)code;
    }
}
