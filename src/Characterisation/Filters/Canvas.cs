namespace Assay.Characterisation.Filters;

/// <summary>Draws an animation's frames over one another, so that each frame's content is the picture that a viewer shows.</summary>
internal sealed class Canvas(long width, long height, Budget budget)
{
    private const int PixelSize = 8, ToBackground = 2, ToPrevious = 3;

    private readonly List<(Blob Pixels, long Left, long Top, long Disposal)> _frames = [];
    private byte[]? _picture, _saved;
    private int _drawn, _paid;

    public Blob Add(Blob frame, long left, long top, long disposal)
    {
        if (frame.Layout is not { Model: Layout.Rgba, PixelSize: PixelSize } layout)
            throw new DataFault(BinaryRules.Malformed, "the filter `animation` needs 16-bit RGBA from the filter `pixels`");
        budget.Admit((decimal)width * height * PixelSize);
        _frames.Add((frame, left, top, disposal));
        int count = _frames.Count;
        return new DecodedBlob(() => After(count), width * height * PixelSize, frame.Verify, layout with { Width = width, Height = height });
    }

    // Frames are nearly always asked for in order, and then each is drawn once.
    private IEnumerable<ReadOnlyMemory<byte>> After(int count)
    {
        if (_picture is null || count < _drawn)
            (_picture, _drawn) = (budget.Allocate(width * height * PixelSize), 0);
        while (_drawn < count)
        {
            budget.Inflate(_drawn < _paid ? 0 : width * height);
            _paid = Math.Max(_paid, _drawn + 1);
            try
            {
                Draw(_drawn++, _picture);
            }
            catch (DataFault e) when (_drawn < count && e.Rule == BinaryRules.DamagedContent)
            {
                // An earlier frame's damage is that frame's finding.
            }
        }
        yield return _picture;
    }

    private void Draw(int index, byte[] picture)
    {
        if (index > 0 && _frames[index - 1].Disposal == ToPrevious)
            _saved!.CopyTo(picture, 0);
        for (long y = 0; index > 0 && _frames[index - 1].Disposal == ToBackground && y < _frames[index - 1].Pixels.Layout!.Height; y++)
            RowOf(index - 1, y, picture).Clear();
        if (_frames[index].Disposal == ToPrevious)
            _saved = [.. picture];

        var frame = _frames[index].Pixels;
        long line = 0;
        foreach (byte[] row in Rows.Split(frame.Chunks(), (int)frame.Layout!.Width * PixelSize, frame.Layout.Height))
        {
            // The first frame has nothing beneath it, and keeps the colours of its transparent pixels.
            var target = RowOf(index, line++, picture);
            for (int at = 0; at < target.Length; at += PixelSize)
            {
                if (index == 0 || row[at + 6] != 0)
                    row.AsSpan(at, PixelSize).CopyTo(target[at..]);
            }
        }
    }

    private Span<byte> RowOf(int index, long y, byte[] picture)
    {
        var (frame, left, top, _) = _frames[index];
        return top + y >= height || left >= width ? [] : picture.AsSpan((int)((((top + y) * width) + left) * PixelSize), (int)Math.Min(frame.Layout!.Width, width - left) * PixelSize);
    }
}
