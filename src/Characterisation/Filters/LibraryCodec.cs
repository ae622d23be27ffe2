using System.Globalization;
using BitMiracle.LibTiff.Classic;

namespace Assay.Characterisation.Filters;

/// <summary>Decodes fax and JPEG segments through LibTiff.NET, which reads the tables that they need from the image's directory.</summary>
internal sealed class LibraryCodec(ByteSource file, long directory, bool givesRgb) : IDisposable
{
    private Tiff? _tiff;

    // The library has one handler for the whole process, so messages are told apart by thread.
    [ThreadStatic]
    private static List<string>? _complaints;

    static LibraryCodec()
    {
        var handler = new Handler();
        handler.Previous = Tiff.SetErrorHandler(handler);
    }

    public byte[] Decode(int index, byte[] output)
    {
        _complaints = [];
        try
        {
            _tiff ??= Open();

            // Remarks on the directory are the description's business. Remarks on the data mean that pixels were made up.
            _complaints.Clear();
            int count = _tiff.IsTiled() ? _tiff.ReadEncodedTile(index, output, 0, output.Length) : _tiff.ReadEncodedStrip(index, output, 0, output.Length);
            return count == output.Length && _complaints.Count == 0 ? output : throw Undecodable();
        }
        catch (Exception e) when (e is not (DataFault or IOException or OperationCanceledException))
        {
            throw Undecodable();
        }
        finally
        {
            _complaints = null;
        }
    }

    public void Dispose() => _tiff?.Dispose();

    private static DataFault Undecodable() => DataFault.Damaged(_complaints is [var first, ..] ? $"the data cannot be decoded: {Wording.Clip(first.TrimStart(':', ' '), 120)}" : "the data cannot be decoded");

    private Tiff Open()
    {
        var tiff = Tiff.ClientOpen("", "r", file.OpenSeekable(), new TiffStream());
        if (tiff is null || !tiff.SetSubDirectory(directory))
            throw Undecodable();
        if (givesRgb && tiff.GetField(TiffTag.PHOTOMETRIC) is [var colour] && colour.ToInt() == (int)Photometric.YCBCR)
            tiff.SetField(TiffTag.JPEGCOLORMODE, JpegColorMode.RGB);
        return tiff;
    }

    private sealed class Handler : TiffErrorHandler
    {
        public TiffErrorHandler? Previous { get; set; }

        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args)
        {
            if (!Take(format, args))
                Previous?.ErrorHandler(tif, method, format, args);
        }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args)
        {
            if (!Take(format, args))
                Previous?.WarningHandler(tif, method, format, args);
        }

        private static bool Take(string format, object[] args)
        {
            if (_complaints is [] && !format.Contains("old-style JPEG", StringComparison.OrdinalIgnoreCase) && !format.Contains("ubsampling", StringComparison.Ordinal))
                _complaints.Add(string.Format(CultureInfo.InvariantCulture, format, args));
            return _complaints is not null;
        }
    }
}
