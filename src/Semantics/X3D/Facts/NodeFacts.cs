using System.Collections.Concurrent;
using System.Globalization;

namespace Assay.Semantics.X3D;

/// <summary>A type of node or statement as one version of X3D has it, with all that it inherits.</summary>
internal sealed class NodeFacts
{
    private static readonly FactTable Table = new("nodes");
    private static readonly ConcurrentDictionary<string, NodeFacts?[]> Known = new();

    private readonly HashSet<string> _kinds = [];

    private NodeFacts(string[] row, int version)
    {
        Name = row[0];
        int bit = 1 << version;
        string[] placement = Array.Find(Array.ConvertAll(row[4].Split(' '), cell => cell.Split(':')), parts => (Number(parts[2]) & bit) != 0) ?? row[4].Split(' ')[^1].Split(':');
        (Exists, Component, Level) = ((Number(row[3]) & bit) != 0, placement[0], Number(placement[1]));

        _kinds.Add(Name);
        foreach (string other in $"{row[1]},{row[2]}".Split(','))
        {
            if (Of(other, version) is not { } inherited)
                continue;
            _kinds.UnionWith(inherited._kinds);
            if (other == row[1])
                AllFields.AddRange(inherited.AllFields);
        }
        for (int i = 5; i < row.Length; i++)
            AllFields.Add(FieldFacts.Parse(row[i]));
        foreach (var field in AllFields)
        {
            if ((field.Versions & bit) != 0)
                Fields[field.Name] = field;
        }
    }

    public string Name { get; }

    /// <summary>Whether this version has it at all.</summary>
    public bool Exists { get; }

    public string Component { get; }

    public int Level { get; }

    /// <summary>The fields of this version, events among them.</summary>
    public Dictionary<string, FieldFacts> Fields { get; } = [];

    /// <summary>The fields of every version. One that has changed is here once for each form.</summary>
    public List<FieldFacts> AllFields { get; } = [];

    /// <summary>Null for a name that no version of X3D has.</summary>
    public static NodeFacts? Of(string name, int version)
    {
        // Names that X3D lacks are not remembered: a file can hold any number of them.
        if (Known.TryGetValue(name, out var versions) && versions[version] is { } facts)
            return facts;
        return Table.Find(name) is { } row ? (versions ?? Known.GetOrAdd(name, new NodeFacts?[32]))[version] = new NodeFacts(row, version) : null;
    }

    /// <summary>Whether it is this type, or derives from it.</summary>
    public bool Is(string kind) => _kinds.Contains(kind);

    /// <summary>Whether one of its fields takes such a node. What any version allows is accepted, since the versions mostly differ by errata.</summary>
    public bool Takes(FieldFacts field, NodeFacts child) =>
        Admits(field, child) || AllFields.Exists(form => form.Name == field.Name && Admits(form, child));

    private static bool Admits(FieldFacts field, NodeFacts child)
    {
        foreach (string kind in field.Accepts)
        {
            if (child.Is(kind))
                return true;
        }
        return field.Accepts.Length == 0;
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
