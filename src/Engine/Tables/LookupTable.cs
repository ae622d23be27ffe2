using Assay.IjkTable;

namespace Assay.Tables;

/// <summary>A table that is ready to extract with: proved, and wound one way whatever its file did. It is immutable.</summary>
public sealed class LookupTable
{
    private LookupTable(PatchTable patches) => (Patches, Tiling) = (patches, Tiling.Of(patches));

    /// <summary>Isosurfaces in a 3D cube, with negative vertices and opposite corners kept apart: 820 triangles.</summary>
    public static LookupTable Default => field ??= Generate(new TableOptions());

    /// <summary>What it extracts.</summary>
    public TableKind Kind => Patches.Kind;

    /// <summary>The dimension of the grids that it is for.</summary>
    public int Dimension => Patches.Cell.Dimension;

    internal static LookupTable DefaultInterval => field ??= Generate(new TableOptions { Kind = TableKind.Interval });

    /// <summary>Surfaces face the lower values, and the simplices of a volume have a positive determinant.</summary>
    internal PatchTable Patches { get; }

    internal Tiling Tiling { get; }

    /// <summary>Generates a table of a cube or a simplex. The options' orientation and format make no difference here.</summary>
    /// <exception cref="ArgumentException">There is no such table.</exception>
    /// <exception cref="TableException">The shape does not fill a grid.</exception>
    public static LookupTable Generate(TableOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        bool isOddVolume = options.Kind == TableKind.Interval && options.Dimension % 2 == 1;
        return new LookupTable(TableGenerator.MakePatches(options with { Orientation = isOddVolume ? LevelSide.Positive : LevelSide.Negative }, default));
    }

    /// <summary>Proves a table of a cube or a simplex, in any vertex order, and mends its orientation.</summary>
    /// <exception cref="TableException">The table has a fault that would leave holes, or its shape does not fill a grid.</exception>
    public static LookupTable From(IsoTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        if (!TableReader.IsWhole(table))
            throw new TableException("it has a wrong count, an index out of range or a missing part");
        if (TableReader.Obstacle(table) is { } obstacle)
            throw new TableException(obstacle);
        var patches = TableReader.Read(table);
        if (TableReader.CellFault(patches.Cell) is { } cellFault)
            throw new TableException(cellFault);
        return TableProof.Run(patches, mends: true).Faults is [var fault, ..] ? throw new TableException(fault.Message) : new LookupTable(patches);
    }

    /// <summary>Loads an ijktable file, gzipped or not, and prepares it as <see cref="From"/> does.</summary>
    /// <exception cref="TableException">The file is no table that can be extracted with.</exception>
    /// <exception cref="IOException">The file does not exist, or reading it failed.</exception>
    public static LookupTable Load(string path)
    {
        var loaded = IsoTable.Load(path);
        return (loaded.Document is null || !TableReader.IsWhole(loaded.Document)) && loaded.Findings.FirstOrDefault(finding => finding.Severity == Severity.Error) is { } error
            ? throw new TableException($"line {error.Location.Line}: {error.Message}")
            : From(loaded.Document!);
    }
}

/// <summary>A lookup table cannot be extracted with.</summary>
public sealed class TableException : Exception
{
    internal TableException(string message)
        : base(message)
    {
    }
}
