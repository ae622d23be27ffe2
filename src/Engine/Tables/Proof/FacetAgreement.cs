using System.Numerics;

namespace Assay.Tables;

/// <summary>Checks that what a patch leaves in a facet depends on that facet's states alone, so that neighbouring cells join.</summary>
/// <remarks>The faces that an entry has in a facet are kept as a 64-bit fingerprint.</remarks>
internal sealed class FacetAgreement
{
    private readonly PatchTable _table;
    private readonly int _facetCount;
    private readonly ulong[] _facetsOfSite;
    private readonly ulong[] _fingerprints;

    // The high facet of a cube is compared with the low one opposite, so its sites and vertices stand for their twins there.
    private readonly int[] _twinFacet;
    private readonly int[][] _twinSite;
    private readonly int[][] _vertices;

    public FacetAgreement(PatchTable table)
    {
        var cell = table.Cell;
        (_table, _facetCount) = (table, cell.Facets.Length);
        _facetsOfSite = new ulong[table.Sites.Length];
        for (int site = 0; site < table.Sites.Length; site++)
            _facetsOfSite[site] = cell.FacetsHolding(table.Sites[site].A, table.Sites[site].B);
        _fingerprints = new ulong[checked(table.Entries.Length * _facetCount)];
        _twinFacet = [.. Enumerable.Range(0, _facetCount)];
        _twinSite = [.. cell.Facets.Select(_ => Enumerable.Range(0, table.Sites.Length).ToArray())];
        _vertices = [.. cell.Facets.Select(facet => facet.Distinct().ToArray())];
        if (cell.CubeCorners() is { } corners)
        {
            for (int facet = 0; facet < _facetCount; facet++)
                PairWithOpposite(facet, corners);
        }
    }

    /// <summary>Bit f is set if facet f holds all these sites.</summary>
    public ulong Holding(ulong sites)
    {
        ulong facets = ulong.MaxValue;
        for (; sites != 0; sites &= sites - 1)
            facets &= _facetsOfSite[BitOperations.TrailingZeroCount(sites)];
        return facets;
    }

    /// <summary>Notes a face of a patch's boundary. False if it lies in no facet.</summary>
    public bool Record(int entry, ulong face)
    {
        // Where two facets meet, an NEP patch may end or not, depending on the rest of the cell.
        ulong facets = Holding(face);
        if (_table.Kind == TableKind.Nep && BitOperations.PopCount(facets) > 1)
            return true;
        for (ulong rest = facets; rest != 0; rest &= rest - 1)
        {
            int facet = BitOperations.TrailingZeroCount(rest);
            ulong twin = 0;
            for (ulong sites = face; sites != 0; sites &= sites - 1)
                twin |= 1UL << _twinSite[facet][BitOperations.TrailingZeroCount(sites)];
            _fingerprints[entry * _facetCount + facet] += Fingerprint.Of(twin);
        }
        return facets != 0;
    }

    /// <summary>Blames the entries that differ from most others with the same facet states. Entries that have a fault take no part.</summary>
    public void Compare(TableFault?[] faults)
    {
        var votes = new Vote[_facetCount][];
        for (int facet = 0; facet < _facetCount; facet++)
            votes[facet] = new Vote[(int)Math.Pow(_table.States, _vertices[facet].Length)];
        if (!Visit(faults, votes, blames: false))
            Visit(faults, votes, blames: true);
    }

    // True if all agree.
    private bool Visit(TableFault?[] faults, Vote[][] votes, bool blames)
    {
        bool isUnanimous = true;
        int states = _table.States;
        int[] digits = new int[_table.Cell.Vertices.Length];
        for (int entry = 0; entry < faults.Length; entry++)
        {
            _table.DigitsOf(entry, digits);
            for (int facet = 0; facet < _facetCount && faults[entry] is null; facet++)
            {
                int state = 0, seen = 0;
                foreach (int vertex in _vertices[facet])
                    (state, seen) = (state * states + digits[vertex], seen | 1 << digits[vertex]);
                if (_table.Kind == TableKind.Nep && (seen & 0b101) != 0b101)
                    continue;

                ref var vote = ref votes[_twinFacet[facet]][state];
                ulong fingerprint = _fingerprints[entry * _facetCount + facet];
                if (!blames)
                {
                    // Boyer and Moore's majority vote.
                    vote = vote.Lead == 0 ? new Vote(fingerprint, entry, facet, 1) : vote with { Lead = vote.Lead + (fingerprint == vote.Fingerprint ? 1 : -1) };
                    isUnanimous &= fingerprint == vote.Fingerprint;
                }
                else if (fingerprint != vote.Fingerprint)
                {
                    faults[entry] = new TableFault(TableFaultKind.Neighbours, entry,
                        $"entry {entry} meets facet {facet} differently from how entry {vote.Entry} meets facet {vote.Facet}, although the states there are the same",
                        "a mesh would have a crack between two such cells");
                }
            }
        }
        return isUnanimous;
    }

    private void PairWithOpposite(int facet, int[] corners)
    {
        int axis = corners.Length - 1;
        foreach (int vertex in _vertices[facet])
            axis &= corners[vertex];
        if (!BitOperations.IsPow2(axis))
            return;
        int Twin(int vertex) => Array.IndexOf(corners, corners[vertex] ^ axis);
        int[] own = _vertices[facet];
        int opposite = Array.FindIndex(_vertices, other => other.Length == own.Length && Array.TrueForAll(own, vertex => other.Contains(Twin(vertex))));
        if (opposite < 0)
            return;

        (_twinFacet[facet], _vertices[facet]) = (opposite, Array.ConvertAll(_vertices[opposite], Twin));
        for (int i = 0; i < _table.Sites.Length; i++)
            _twinSite[facet][i] = _table.FindSite(Twin(_table.Sites[i].A), Twin(_table.Sites[i].B), _table.Sites[i].Level);
    }

    private readonly record struct Vote(ulong Fingerprint, int Entry, int Facet, int Lead);
}
