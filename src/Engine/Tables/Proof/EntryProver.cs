using System.Numerics;

namespace Assay.Tables;

/// <summary>Proves one entry at a time. A simplex or a face is the set of its sites, as bits.</summary>
internal sealed class EntryProver
{
    private readonly PatchTable _table;
    private readonly FacetAgreement _facets;
    private readonly bool _mends;
    private readonly PatchWinding _winding;
    private readonly FaceCounter _faces = new();
    private readonly int[] _digits;
    private readonly ulong[] _levelSites = new ulong[2];

    public EntryProver(PatchTable table, FacetAgreement facets, bool mends)
    {
        (_table, _facets, _mends, _digits) = (table, facets, mends, new int[table.Cell.Vertices.Length]);
        _winding = new PatchWinding(table, facets, _digits);
        for (int site = 0; site < table.Sites.Length && table.Kind == TableKind.Interval; site++)
            _levelSites[table.Sites[site].Level] |= table.Sites[site].IsVertex ? 0 : 1UL << site;
    }

    /// <summary>The entry's first fault, since later ones mostly follow from it.</summary>
    public TableFault? Prove(int entry, out EntryShape shape)
    {
        byte[] patch = _table.Entries[entry];
        _table.DigitsOf(entry, _digits);
        var fault = CheckSimplices(entry, patch, out ulong used) ?? CheckCrossings(entry, used) ?? CheckClosed(entry, patch);
        shape = fault is null ? _winding.Measure(patch, _mends) : default;
        return fault;
    }

    private TableFault? CheckSimplices(int entry, byte[] patch, out ulong used)
    {
        int corners = _table.Corners;
        used = 0;
        _faces.Reset(patch.Length);
        for (int at = 0; at < patch.Length; at += corners)
        {
            if (patch.AsSpan(at, corners).Contains(TableReader.NoSite))
            {
                return new TableFault(TableFaultKind.Crossing, entry, $"simplex {at / corners} of entry {entry} uses an iso vertex that has no place in this kind of table",
                    _table.Kind == TableKind.Interval ? "an iso vertex on an edge needs the label 0 or 1" : "a binary table's iso vertices lie on edges");
            }
            ulong sites = SitesOf(patch.AsSpan(at, corners), out _);
            if (BitOperations.PopCount(sites) != corners)
                return new TableFault(TableFaultKind.Repeat, entry, $"simplex {at / corners} of entry {entry} has the same vertex twice");
            if (_faces.Add(sites, at / corners, false) is { Uses: > 1 } first)
                return new TableFault(TableFaultKind.Repeat, entry, $"simplices {first.Simplex} and {at / corners} of entry {entry} have the same vertices");
            used |= sites;
        }
        return null;
    }

    private TableFault? CheckCrossings(int entry, ulong used)
    {
        ulong required = 0, optional = 0;
        var sites = _table.Sites;
        for (int i = 0; i < sites.Length; i++)
        {
            int a = _digits[sites[i].A], b = _digits[sites[i].B];
            if (_table.Kind == TableKind.Nep && sites[i].IsVertex)
                optional |= (a == 1 ? 1UL : 0) << i;
            else
                required |= ((sites[i].IsVertex ? a == 1 : _table.Kind == TableKind.Nep ? Math.Abs(a - b) == 2 : a > sites[i].Level != b > sites[i].Level) ? 1UL : 0) << i;
        }

        ulong stray = used & ~(required | optional), missing = required & ~used;
        string? problem = stray != 0 ? $"has a vertex at {Describe(stray & (0 - stray))}, where the patch does not pass"
            : missing != 0 ? $"has no vertex at {Describe(missing & (0 - missing))}, where the patch must pass"
            : used == 0 && _digits.Contains(0) && _digits.Contains(2) ? "is empty, although it has both negative and positive vertices"
            : null;
        return problem is null ? null : new TableFault(TableFaultKind.Crossing, entry, $"entry {entry} {problem}", States());
    }

    private TableFault? CheckClosed(int entry, byte[] patch)
    {
        int corners = _table.Corners;
        _faces.Reset(patch.Length);
        _winding.Reset(patch.Length / corners);
        for (int at = 0, simplex = 0; at < patch.Length; at += corners, simplex++)
        {
            ulong sites = SitesOf(patch.AsSpan(at, corners), out bool isOdd);
            if (_table.Kind == TableKind.Isosurface && _facets.Holding(sites) != 0)
                return Open(entry, $"simplex {simplex} of entry {entry} lies flat in a facet of the cell");
            for (ulong rest = sites; rest != 0; rest &= rest - 1, isOdd = !isOdd)
            {
                ref var face = ref _faces.Add(sites ^ (rest & (0 - rest)), simplex, isOdd);
                if (face.Uses > 2)
                    return Open(entry, $"in entry {entry}, more than two simplices share the face at {Describe(face.Sites)}");
                if (face.Uses == 2 && !_winding.Join(face.Simplex, simplex, face.IsOdd == isOdd))
                    return Open(entry, $"the patch of entry {entry} is one-sided, so it separates nothing");
            }
        }

        foreach (ref readonly var face in _faces.Faces)
        {
            if (face.Uses == 1 && !_facets.Record(entry, face.Sites) && (face.Sites & ~_levelSites[0]) != 0 && (face.Sites & ~_levelSites[1]) != 0)
                return Open(entry, $"the patch of entry {entry} is open inside the cell, at {Describe(face.Sites)}");
        }
        return null;
    }

    private static ulong SitesOf(ReadOnlySpan<byte> simplex, out bool isOdd)
    {
        ulong sites = 0;
        int inversions = 0;
        foreach (byte site in simplex)
        {
            inversions += BitOperations.PopCount(sites >> site);
            sites |= 1UL << site;
        }
        isOdd = (inversions & 1) == 1;
        return sites;
    }

    private TableFault Open(int entry, string message) => new(TableFaultKind.Open, entry, message, States());

    private string States() => $"from vertex 0 on, this entry's states are {string.Join(' ', _digits.Select(digit => (_table.Kind switch
    {
        TableKind.Isosurface => "-+",
        TableKind.Nep => "-=+",
        _ => "-*+",
    })[digit]))}";

    private string Describe(ulong sites) => Wording.List([.. _table.Sites.Where((_, i) => (sites >> i & 1) == 1).Select(site => site.IsVertex
        ? $"polytope vertex {site.A}"
        : $"edge {Array.IndexOf(_table.Cell.Edges, (site.A, site.B))}{(_table.Kind == TableKind.Interval ? $" (label {site.Level})" : "")}")], "and");
}
