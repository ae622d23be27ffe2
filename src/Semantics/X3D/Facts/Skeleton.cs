using System.Globalization;

namespace Assay.Semantics.X3D;

/// <summary>A joint, a segment or a feature point of the standard humanoid.</summary>
/// <param name="Name">Its current name.</param>
/// <param name="Parent">The joint that a joint or a segment hangs from, or the segment that a feature point is on.</param>
/// <param name="Level">The first level of articulation that has it.</param>
internal sealed record BodyPart(string Name, string Parent, int Level);

/// <summary>The standard humanoid's parts, by their current and older names.</summary>
internal static class Skeleton
{
    private static readonly Dictionary<string, Dictionary<string, BodyPart>> Kinds = Read();

    /// <summary>The parts for <c>HAnimJoint</c>, <c>HAnimSegment</c> or <c>HAnimSite</c>.</summary>
    public static Dictionary<string, BodyPart> PartsOf(string kind) => Kinds[kind];

    /// <summary>Whether a joint is another, or hangs from it at any depth.</summary>
    public static bool HangsFrom(string joint, string ancestor) =>
        joint == ancestor || (PartsOf("HAnimJoint").TryGetValue(joint, out var part) && part.Parent != joint && HangsFrom(part.Parent, ancestor));

    private static Dictionary<string, Dictionary<string, BodyPart>> Read() => new FactTable("hanim").Rows.GroupBy(row => row[0].Split(' ')[0]).ToDictionary(kind => kind.Key, kind =>
    {
        var parts = kind.Select(row => (Part: new BodyPart(row[0].Split(' ')[1], row[1], int.Parse(row[2], CultureInfo.InvariantCulture)), Aliases: row[3].Split(','))).ToList();
        return parts.Select(each => (each.Part.Name, each.Part)).Concat(parts.SelectMany(each => each.Aliases.Select(alias => (Name: alias, each.Part))))
            .Where(each => each.Name != "-").DistinctBy(each => each.Name).ToDictionary(each => each.Name, each => each.Part);
    });
}
