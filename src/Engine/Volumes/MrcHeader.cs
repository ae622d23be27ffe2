using System.Buffers.Binary;
using System.Text;
using Assay.Values;

namespace Assay.Volumes;

/// <summary>What the first 1024 bytes of an MRC or CCP4 map say. Columns vary fastest, then rows, then sections.</summary>
public sealed class MrcHeader
{
    internal const int Size = 1024;

    private const int ImodStamp = 1146047817;

    private readonly byte[] _bytes;
    private readonly List<string> _warnings = [];

    internal MrcHeader(byte[] bytes)
    {
        _bytes = bytes;
        IsBigEndian = LooksBigEndian(bytes);
        if (!LooksLikeMap(bytes))
            throw new MrcException("it is not an MRC or CCP4 map: the header has no `MAP ` at byte 208, and no usable size and mode at byte 0");

        (Columns, Rows, Sections) = (Int32(0), Int32(4), Int32(8));
        if (Columns < 1 || Rows < 1 || Sections < 1)
            throw Fault($"the size at byte 0 is {Columns} × {Rows} × {Sections}, but each must be at least 1");
        if ((double)Columns * Rows * Sections > 1L << 58)
            throw Fault($"the size at byte 0, {Columns} × {Rows} × {Sections}, is more than any file can hold");
        if (Int32(92) < 0)
            throw Fault($"the length of the extended header (NSYMBT, byte 92) is {Int32(92)}");
        Mode = ReadMode();
        AxisOrder = ReadAxisOrder();
        GridToAngstroms = ReadPlacement();
    }

    /// <summary>The number of samples along the fastest axis.</summary>
    public int Columns { get; }

    /// <summary>The number of samples along the middle axis.</summary>
    public int Rows { get; }

    /// <summary>The number of samples along the slowest axis.</summary>
    public int Sections { get; }

    /// <summary>The number of samples in all.</summary>
    public long SampleCount => (long)Columns * Rows * Sections;

    /// <summary>How the samples are stored.</summary>
    public MrcMode Mode { get; }

    /// <summary>The byte order of the header and the samples.</summary>
    public bool IsBigEndian { get; }

    /// <summary>The axis (1 for x, 2 for y, 3 for z) that columns, rows and sections run along.</summary>
    public (int Columns, int Rows, int Sections) AxisOrder { get; }

    /// <summary>The grid index of the first column, row and section.</summary>
    public (int Column, int Row, int Section) Start => (Int32(16), Int32(20), Int32(24));

    /// <summary>The number of grid intervals in the unit cell, along x, y and z.</summary>
    public (int X, int Y, int Z) CellIntervals => (Int32(28), Int32(32), Int32(36));

    /// <summary>The unit cell's edges a, b and c, in ångströms.</summary>
    public Vector3d CellLengths => Triple(40);

    /// <summary>The unit cell's angles α, β and γ, in degrees.</summary>
    public Vector3d CellAngles => Triple(52);

    /// <summary>The ORIGIN field, in ångströms. Unless it is zero, it places the first sample and <see cref="Start"/> is not used.</summary>
    public Vector3d Origin => Triple(196);

    /// <summary>The statistics that the header states. They are not checked against the samples.</summary>
    public (float Minimum, float Maximum, float Mean, float Deviation) Statistics => (Single(76), Single(80), Single(84), Single(216));

    /// <summary>The text labels that are in use.</summary>
    public IReadOnlyList<string> Labels =>
        [.. Enumerable.Range(0, Math.Clamp(Int32(220), 0, 10)).Select(i => Encoding.Latin1.GetString(_bytes, 224 + 80 * i, 80).TrimEnd(' ', '\0'))];

    /// <summary>Takes a sample's (column, row, section), counted from 0, to its position. It covers axis order, start or origin, and skew.</summary>
    public AffineTransform GridToAngstroms { get; }

    /// <summary>What had to be assumed, because the header leaves it out or says it twice.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    internal long DataOffset => Size + (long)Int32(92);

    internal long RowBytes => Mode switch
    {
        MrcMode.UInt4 => (Columns + 1L) / 2,
        MrcMode.Int8 or MrcMode.UInt8 => Columns,
        MrcMode.Float32 => 4L * Columns,
        _ => 2L * Columns,
    };

    internal long DataBytes => RowBytes * Rows * Sections;

    /// <summary>Whether the first bytes of a file, inflated if need be, could be a map's. Old maps lack the `MAP ` mark.</summary>
    internal static bool LooksLikeMap(ReadOnlySpan<byte> start) =>
        start.Length >= 216 && ((start[208..].StartsWith("MAP"u8) && start[..16].Contains((byte)0)) || IsPlausible(start, false) || IsPlausible(start, true));

    // Writers get the machine stamp wrong, so it only settles what the numbers leave open.
    private static bool LooksBigEndian(ReadOnlySpan<byte> bytes) =>
        IsPlausible(bytes, true) is var big && big != IsPlausible(bytes, false) ? big : bytes[212] == 0x11 || (bytes[212] != 0x44 && Int32(bytes, 64, true) is >= 1 and <= 3);

    private static bool IsPlausible(ReadOnlySpan<byte> bytes, bool isBigEndian)
    {
        for (int i = 0; i < 3; i++)
        {
            if (Int32(bytes, 4 * i, isBigEndian) is < 1 or >= 1 << 24 || Int32(bytes, 64 + 4 * i, isBigEndian) is < 0 or > 3)
                return false;
        }
        return Int32(bytes, 12, isBigEndian) is (>= 0 and <= 16) or 101;
    }

    private static int Int32(ReadOnlySpan<byte> bytes, int offset, bool isBigEndian) =>
        isBigEndian ? BinaryPrimitives.ReadInt32BigEndian(bytes[offset..]) : BinaryPrimitives.ReadInt32LittleEndian(bytes[offset..]);

    private static MrcException Fault(FormattableString message) => new(FormattableString.Invariant(message));

    private int Int32(int offset) => Int32(_bytes, offset, IsBigEndian);

    private float Single(int offset) => BitConverter.Int32BitsToSingle(Int32(offset));

    // Through decimal, so that a length of 364.8 is not taken as 364.79998779.
    private double Number(int offset) => Single(offset) is var value && Math.Abs(value) is > 1e-6f and < 1e9f && (float)(decimal)value == value ? (double)(decimal)value : value;

    private Vector3d Triple(int offset) => new(Number(offset), Number(offset + 4), Number(offset + 8));

    private MrcMode ReadMode() => Int32(12) switch
    {
        0 when Int32(152) == ImodStamp => (Int32(156) & 1) == 0 ? MrcMode.UInt8 : MrcMode.Int8,
        0 => Statistics is { Minimum: >= 0, Maximum: > 127 and <= 255 } ? MrcMode.UInt8 : MrcMode.Int8,
        1 => MrcMode.Int16,
        2 => MrcMode.Float32,
        6 => MrcMode.UInt16,
        12 => MrcMode.Float16,
        101 => MrcMode.UInt4,
        (3 or 4) and var mode => throw Fault($"mode {mode} (byte 12) holds complex numbers: this is a Fourier transform, not a volume"),
        var mode => throw Fault($"mode {mode} (byte 12) is not one of the modes of real numbers: 0, 1, 2, 6, 12 and 101"),
    };

    private (int, int, int) ReadAxisOrder()
    {
        var (columns, rows, sections) = (Int32(64), Int32(68), Int32(72));
        if ((columns, rows, sections) == (0, 0, 0))
        {
            _warnings.Add("the header gives no axis order, so x, y, z is assumed");
            return (1, 2, 3);
        }
        return new[] { columns, rows, sections }.Order().SequenceEqual([1, 2, 3])
            ? (columns, rows, sections)
            : throw Fault($"the axis order at byte 64 is {columns} {rows} {sections}, but must name each of 1, 2 and 3 once");
    }

    private AffineTransform ReadPlacement()
    {
        var directions = CellDirections();
        Vector3d Step(int axis, int samples) => directions[axis - 1] * VoxelSize(axis - 1, samples);
        var grid = new AffineTransform(Step(AxisOrder.Columns, Columns), Step(AxisOrder.Rows, Rows), Step(AxisOrder.Sections, Sections), default);

        if (!Origin.IsFinite)
            throw Fault($"the origin at byte 196 is not finite");
        var start = grid.Apply(new Vector3d(Start.Column, Start.Row, Start.Section));
        if (Origin != default && Start != (0, 0, 0) && (Origin - start).Length > 1e-3 * grid.ColumnStep.Length)
            _warnings.Add("the header's origin and its start indices disagree; the origin is used");
        return grid with { Origin = Origin == default ? start : Origin };
    }

    private double VoxelSize(int axis, int samples)
    {
        var (length, intervals) = (Number(40 + 4 * axis), Int32(28 + 4 * axis));
        if (!double.IsFinite(length) || length < 0 || intervals < 0)
            throw Fault($"along {"xyz"[axis]} the cell is {length} Å long (byte {40 + 4 * axis}) and has {intervals} intervals (byte {28 + 4 * axis})");
        if (length > 0)
            return length / (intervals > 0 ? intervals : samples);

        const string Unsized = "the header gives no voxel size, so 1 Å is assumed";
        if (!_warnings.Contains(Unsized))
            _warnings.Add(Unsized);
        return 1;
    }

    private Vector3d[] CellDirections()
    {
        var angles = CellAngles == default ? new Vector3d(90, 90, 90) : CellAngles;
        double cosAlpha = double.CosPi(angles.X / 180), cosBeta = double.CosPi(angles.Y / 180), cosGamma = double.CosPi(angles.Z / 180), sinGamma = double.SinPi(angles.Z / 180);
        double u = (cosAlpha - cosBeta * cosGamma) / sinGamma, heightSquared = 1 - cosBeta * cosBeta - u * u;
        return sinGamma > 0 && heightSquared > 1e-12
            ? [new(1, 0, 0), new(cosGamma, sinGamma, 0), new(cosBeta, u, Math.Sqrt(heightSquared))]
            : throw Fault($"the cell angles at byte 52 are {angles.X}°, {angles.Y}° and {angles.Z}°, which no cell can have");
    }
}
