namespace Assay.Tables;

/// <summary>The polytope that a table is for.</summary>
public enum CellShape
{
    /// <summary>A square, a cube or a hypercube.</summary>
    Cube,

    /// <summary>A triangle, a tetrahedron or their like.</summary>
    Simplex,

    /// <summary>A pyramid over a cube of one dimension less.</summary>
    Pyramid,

    /// <summary>A prism over a simplex of one dimension less.</summary>
    Prism,
}

/// <summary>What a table extracts, and how it classifies a sample.</summary>
public enum TableKind
{
    /// <summary>A surface. A sample is negative (below the level) or positive (at or above it).</summary>
    Isosurface,

    /// <summary>A surface. A sample is negative, equal to the level or positive, which avoids simplices of no size.</summary>
    Nep,

    /// <summary>The volume between two levels. A sample is below the low one, at or above the high one, or between.</summary>
    Interval,
}

/// <summary>One side of a level.</summary>
public enum LevelSide
{
    /// <summary>The lower values.</summary>
    Negative,

    /// <summary>The higher values.</summary>
    Positive,
}

/// <summary>Which table to generate. The default is the one that meshing uses: isosurfaces in a 3D cube.</summary>
public sealed record TableOptions
{
    /// <summary>The polytope.</summary>
    public CellShape Shape { get; init; }

    /// <summary>The polytope's dimension: 2 to 4, or to 5 for a simplex. The default is 3.</summary>
    public int Dimension { get; init; } = 3;

    /// <summary>What the table extracts.</summary>
    public TableKind Kind { get; init; }

    /// <summary>Which vertices are kept apart across an ambiguous face. The default is the negative ones.</summary>
    public LevelSide Separate { get; init; }

    /// <summary>Whether two opposite corners of a cube get a cap each, and not a tube. Only isosurface tables of cubes in 3 or 4 dimensions have this choice.</summary>
    public bool SeparateOpposite { get; init; } = true;

    /// <summary>The side that normals point to; null to declare none. The default is the negative side: out of a dense object.</summary>
    public LevelSide? Orientation { get; init; } = LevelSide.Negative;

    /// <summary>The version of the format, <c>1.0</c> or <c>2.0</c>. The default is 2.0.</summary>
    public string FormatVersion { get; init; } = "2.0";

    internal bool HasOppositeCorners => Shape == CellShape.Cube && Kind == TableKind.Isosurface && Dimension >= 3;

    /// <summary>Why there is no such table; null if there is one.</summary>
    internal string? Refusal =>
        !Enum.IsDefined(Shape) || !Enum.IsDefined(Kind) ? "the shape or the kind is unknown"
        : FormatVersion is not ("1.0" or "2.0") ? "the format's version must be 1.0 or 2.0"
        : Dimension < 2 || Dimension > (Shape == CellShape.Simplex ? 5 : 4) ? $"tables are made in 2 to 4 dimensions, and for simplices in 5 too, but not in {Dimension}"
        : Shape == CellShape.Cube && Dimension == 4 && Kind != TableKind.Isosurface
            ? "a 4D cube with three states to a vertex has 43046721 entries, which would take gigabytes; use the 4D simplex, into which such a cube is cut"
        : null;
}
