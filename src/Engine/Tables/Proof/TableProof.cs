namespace Assay.Tables;

internal enum TableFaultKind
{
    Repeat,
    Crossing,
    Open,
    Neighbours,
}

/// <summary>A fault that would leave a hole or an overlap in a mesh.</summary>
internal sealed record TableFault(TableFaultKind Kind, int Entry, string Message, string? Help = null);

/// <summary>Which way the connected pieces of a patch face.</summary>
[Flags]
internal enum Facing : byte
{
    None = 0,

    /// <summary>Towards the lower values or, in a volume, with a positive determinant.</summary>
    Outward = 1,
    Inward = 2,

    /// <summary>Two simplices that share a face are wound against each other.</summary>
    Twisted = 4,
}

/// <summary>What was measured of an entry that has no fault.</summary>
internal readonly record struct EntryShape(Facing Facing, int Inverted, int Flat);

/// <summary>Proves that a table's patches join into closed meshes, and measures how they are wound.</summary>
internal sealed record TableProof(List<TableFault> Faults, EntryShape[] Shapes)
{
    /// <param name="table">Its cell must have no fault.</param>
    /// <param name="mends">Whether to turn simplices over, in place, until all face outward.</param>
    /// <param name="cancellation">Looked at between batches of entries.</param>
    public static TableProof Run(PatchTable table, bool mends = false, CancellationToken cancellation = default)
    {
        var faults = new TableFault?[table.Entries.Length];
        var shapes = new EntryShape[table.Entries.Length];
        var facets = new FacetAgreement(table);
        Workers.ForEach(faults.Length, 1024, () => new EntryProver(table, facets, mends), (prover, entry) => faults[entry] = prover.Prove(entry, out shapes[entry]), cancellation);
        facets.Compare(faults);
        return new TableProof([.. faults.OfType<TableFault>()], shapes);
    }

    /// <summary>The facing that a declared orientation means. A volume is wound as the surface in the prism over its cell would be.</summary>
    public static Facing FacingOf(LevelSide orientation, PatchTable table) =>
        (orientation == LevelSide.Negative) != (table.Kind == TableKind.Interval && table.Cell.Dimension % 2 == 1) ? Facing.Outward : Facing.Inward;
}
