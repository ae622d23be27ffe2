namespace Assay.Tools.X3DSchema;

/// <summary>Some of the versions of a <see cref="VersionList"/>, a bit for each. Newer versions have higher bits.</summary>
internal readonly record struct VersionSet(int Bits)
{
    public bool IsEmpty => Bits == 0;

    public static VersionSet operator |(VersionSet left, VersionSet right) => new(left.Bits | right.Bits);

    public static VersionSet operator &(VersionSet left, VersionSet right) => new(left.Bits & right.Bits);

    public static VersionSet Range(int first, int last) => new((2 << last) - (1 << first));

    public static VersionSet Union(IEnumerable<VersionSet> sets) => sets.Aggregate(default(VersionSet), (all, set) => all | set);

    public bool Contains(int index) => (Bits >> index & 1) != 0;

    public bool Covers(VersionSet other) => (this & other) == other;
}
