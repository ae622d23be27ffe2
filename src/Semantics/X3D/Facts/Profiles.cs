namespace Assay.Semantics.X3D;

/// <summary>What each profile covers.</summary>
internal static class Profiles
{
    private static readonly FactTable Table = new("profiles");

    /// <summary>The profiles other than Full, smallest first.</summary>
    public static IEnumerable<string> Names => Table.Rows.Select(row => row[0]);

    public static bool Covers(string profile, NodeFacts node)
    {
        if (Table.Find(profile) is not [_, var list])
            return true;
        foreach (string item in list.Split(' '))
        {
            if (item == node.Name || (item.Length == node.Component.Length + 2 && item.StartsWith(node.Component + ":", StringComparison.Ordinal) && item[^1] - '0' >= node.Level))
                return true;
        }
        return false;
    }
}
