namespace Assay.Characterisation.Filters;

/// <summary>Decodes strips or tiles, and puts them and their planes together as packed, big-endian rows.</summary>
internal sealed class TiffSegments : Blob
{
    private const int Stored = 1, OldJpeg = 6, Jpeg = 7, SgiLog = 34676;

    private readonly FilterCall _call;
    private readonly FilterContext _context;
    private readonly RangeBlob[] _segments;
    private readonly long _compression, _predictor;
    private readonly int _bits, _planes;
    private readonly bool _areTiles, _isBigEndian;

    // With subsampled chroma, a block of luma samples and its two chroma samples count as one pixel here.
    private readonly int _blockWidth, _blockHeight;
    private readonly int _width, _height, _segmentWidth, _segmentHeight, _samples;

    private TiffSegments(FilterCall call, FilterContext context, RangeBlob[] segments)
    {
        (_call, _context, _segments, _compression) = (call, context, segments, call.Second.ToOffset() ?? 0);
        (_bits, _areTiles, _isBigEndian) = (call.Small("bits", 64), call["tileWidth"] is not null, call["byteOrder"]?.Text == "bigEndian");
        (_blockWidth, _blockHeight) = (call.Small("chromaWidth", 4, 1), call.Small("chromaHeight", 4, 1));
        _predictor = _compression is 5 or 8 or 32946 ? call.Small("predictor", 3, 1) : 1;
        if (_predictor > 1 && _bits % 8 != 0)
            throw call.Unusable("predictor");

        _planes = call.Whole("planar", 1) == 2 ? call.Small("samples", 256) : 1;
        _samples = IsSubsampled ? (_blockWidth * _blockHeight) + 2 : call.Small("samples", 256) / _planes;
        (_width, _height) = (Ceiling(call.Small("width", int.MaxValue), _blockWidth), Ceiling(call.Small("height", int.MaxValue), _blockHeight));
        _segmentWidth = _areTiles ? Ceiling(call.Small("tileWidth", int.MaxValue), _blockWidth) : _width;
        _segmentHeight = Ceiling(_areTiles ? call.Small("tileLength", int.MaxValue) : Math.Clamp(call.Whole("rowsPerStrip", uint.MaxValue), 1, call.Whole("height")), _blockHeight);
    }

    public override long? Length => PackedBits.RowSize(_call.Whole("width"), _bits * _call.Whole("samples")) * _call.Whole("height");

    private bool IsSubsampled => _blockWidth * _blockHeight > 1;

    private int Across => Ceiling(_width, _segmentWidth);

    private int Down => Ceiling(_height, _segmentHeight);

    private int SegmentRowSize => PackedBits.RowSize(_segmentWidth, _bits * _samples);

    private string Kind => _areTiles ? "tile" : "strip";

    public static Blob Of(FilterCall call, FilterContext context)
    {
        var segments = Locate(call, context);
        var image = new TiffSegments(call, context, segments);
        if (image._compression is not (Stored or 2 or 3 or 4 or 5 or OldJpeg or Jpeg or 8 or 32771 or 32773 or 32809 or 32946 or SgiLog))
            return context.Undecoded(Join(segments), $"the compression {Constraint.Show(call.Name)}");
        if (image.IsSubsampled && (image._planes > 1 || image._bits != 8 || call.Whole("samples") != 3))
            return context.Undecoded(Join(segments), "this layout of subsampled chroma");
        image.CheckSizes();
        return image;
    }

    public override IEnumerable<ReadOnlyMemory<byte>> Chunks() => IsSubsampled ? Upsampled() : Interleaved();

    public override void Verify()
    {
        if (_compression == Stored)
            return;
        using var library = OpenLibrary();
        for (int index = 0; index < Across * Down * _planes; index++)
            _ = SegmentRows(index, library).LastOrDefault();
    }

    private static int Ceiling(long count, long size) => (int)((count + size - 1) / size);

    private static RangeBlob[] Locate(FilterCall call, FilterContext context)
    {
        var (offsets, sizes, file) = (call.Required("offsets").Numbers(), call.Required("sizes").Numbers(), context.Input);
        string kind = call["tileWidth"] is null ? "strip" : "tile";
        context.Budget.Step(offsets.Length);
        if (offsets.Length != sizes.Length)
            throw new DataFault(BinaryRules.InvalidValue, $"there are {offsets.Length} {kind} offsets, but {Wording.Count(sizes.Length, "byte count")}");
        return [.. offsets.Select((offset, i) => offset >= 0 && sizes[i] >= 0 && offset + sizes[i] <= file.Length ? new RangeBlob(file, (long)offset, (long)sizes[i])
            : throw new DataFault(BinaryRules.Truncated, $"{kind} {i + 1} of {offsets.Length} should end at byte {offset + sizes[i]}, but the file has only {file.Length} bytes", (long)Math.Clamp(offset, 0, file.Length)))];
    }

    private static IEnumerable<ReadOnlyMemory<byte>> WithBitsReversed(Blob input) =>
        input.Chunks().Select(chunk => (ReadOnlyMemory<byte>)Array.ConvertAll(chunk.ToArray(), value => (byte)((((value * 0x80200802UL) & 0x0884422110) * 0x0101010101) >> 32)));

    private void CheckSizes()
    {
        long needed = (long)Across * Down * _planes;
        if (_segments.Length < needed)
            throw new DataFault(BinaryRules.InvalidValue, $"the image needs {Wording.Count(needed, Kind)}, but has {_segments.Length}");
        decimal total = (decimal)SegmentRowSize * (_areTiles ? (long)_segmentHeight * Down : _height) * Across * _planes;
        for (int i = 0; _compression == Stored && i < needed; i++)
        {
            if ((long)SegmentRowSize * RowsIn(i) is var size && _segments[i].Length < size)
                throw DataFault.Damaged($"{Kind} {i + 1} of {needed} has {Wording.Count(_segments[i].Length!.Value, "byte")}, but its pixels need {size}", _segments[i].Start);
        }

        long own = _compression == Stored ? (long)Math.Min(total, _context.Unclaimed) : 0;
        _context.Unclaimed -= own;
        _context.Budget.Admit(total - own);
        _context.Budget.Inflate((long)(total - own));
    }

    private int RowsIn(int index) => _areTiles ? _segmentHeight : (int)Math.Min(_segmentHeight, _height - ((long)(index % Down) * _segmentHeight));

    private LibraryCodec? OpenLibrary() => _compression is 2 or 3 or 4 or 32771 or OldJpeg or Jpeg
        ? new LibraryCodec(_context.Input, _call.Required("directory").ToOffset() ?? 0, givesRgb: _compression == Jpeg) : null;

    private IEnumerable<ReadOnlyMemory<byte>> Interleaved()
    {
        using var library = OpenLibrary();
        var planes = Enumerable.Range(0, _planes).Select(plane => PlaneRows(plane, library).GetEnumerator()).ToList();
        byte[] row = new byte[_planes > 1 ? PackedBits.RowSize(_width, _bits * _planes) : 0];
        while (planes.Count(plane => plane.MoveNext()) == _planes)
        {
            for (int plane = 0; _planes > 1 && plane < _planes; plane++)
            {
                var stored = planes[plane].Current.Span;
                for (int x = 0; x < _width; x++)
                    PackedBits.Copy(stored, x, row, (x * _planes) + plane, _bits);
            }
            yield return _planes > 1 ? row : planes[0].Current;
        }
    }

    private IEnumerable<ReadOnlyMemory<byte>> Upsampled()
    {
        byte[] row = new byte[PackedBits.RowSize(_call.Whole("width"), 24)];
        long left = _call.Whole("height");
        foreach (var blocks in Interleaved())
        {
            for (int y = 0; y < _blockHeight && left-- > 0; y++)
            {
                for (int x = 0; x < row.Length / 3; x++)
                {
                    var block = blocks.Span.Slice(x / _blockWidth * _samples, _samples);
                    (row[3 * x], row[(3 * x) + 1], row[(3 * x) + 2]) = (block[(y * _blockWidth) + (x % _blockWidth)], block[^2], block[^1]);
                }
                yield return row;
            }
        }
    }

    private IEnumerable<ReadOnlyMemory<byte>> PlaneRows(int plane, LibraryCodec? library)
    {
        int size = PackedBits.RowSize(_width, _bits * _samples), tileSize = SegmentRowSize;
        byte[]? band = Across > 1 ? _context.Budget.Allocate((decimal)size * Math.Min(_segmentHeight, _height)) : null;
        for (int down = 0; down < Down; down++)
        {
            int rows = Math.Min(_segmentHeight, _height - (down * _segmentHeight));
            for (int across = 0; across < Across; across++)
            {
                int y = 0;
                foreach (byte[] row in SegmentRows((((plane * Down) + down) * Across) + across, library).Where(_ => y++ < rows))
                {
                    if (band is null)
                        yield return row.AsMemory(0, size);
                    else if (_segmentWidth * _samples * _bits % 8 == 0)
                        row.AsSpan(0, Math.Min(tileSize, size - (across * tileSize))).CopyTo(band.AsSpan(((y - 1) * size) + (across * tileSize)));
                    else
                        throw _call.Unusable("tileWidth");
                }
            }
            for (int y = 0; band is not null && y < rows; y++)
                yield return band.AsMemory(y * size, size);
        }
    }

    private IEnumerable<byte[]> SegmentRows(int index, LibraryCodec? library)
    {
        using var rows = Rows.Split(Decoded(index, library), SegmentRowSize, RowsIn(index), readsToEnd: _compression is 8 or 32946).GetEnumerator();
        while (MoveNext())
        {
            Predictors.Undo(rows.Current, _predictor, _bits, _samples, _isBigEndian || _compression == SgiLog);
            yield return rows.Current;
        }

        bool MoveNext()
        {
            try
            {
                return rows.MoveNext();
            }
            catch (DataFault e)
            {
                throw e.Within($"{Kind} {index + 1} of {_segments.Length}", _segments[index].Start);
            }
        }
    }

    private IEnumerable<ReadOnlyMemory<byte>> Decoded(int index, LibraryCodec? library)
    {
        long size = (long)SegmentRowSize * RowsIn(index), total = 0;
        Blob input = _call.Whole("fillOrder", 1) == 2 ? new DecodedBlob(() => WithBitsReversed(_segments[index])) : _segments[index];
        var chunks = _compression switch
        {
            Stored => input.Chunks(),
            5 => Lzw.ForTiff(input, size),
            8 or 32946 => Zlib.Inflate(input),
            32773 => RunLengths.PackBits(input),
            32809 => RunLengths.ThunderScan(input, _segmentWidth),
            SgiLog => RunLengths.SgiLog(input, _segmentWidth, Math.Max(1, _bits / 8)),
            _ => [library!.Decode(index, _context.Budget.Allocate(size))],
        };
        foreach (var chunk in chunks)
        {
            // What a segment holds beyond its rows was not paid for in advance.
            total += chunk.Length;
            _context.Budget.Inflate(_compression == Stored ? 0 : Math.Clamp(total - size, 0, chunk.Length));
            _context.Budget.Cancellation.ThrowIfCancellationRequested();
            yield return chunk;
        }
    }
}
