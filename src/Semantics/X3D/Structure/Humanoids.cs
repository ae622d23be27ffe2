using Assay.Validation;
using Assay.X3D;

namespace Assay.Semantics.X3D;

/// <summary>HAnim figures: their structure, and their names against the standard humanoid.</summary>
internal sealed class Humanoids(SceneIndex scene, CheckContext context) : SceneRule(scene, context)
{
    private readonly Dictionary<(SceneItem Humanoid, string Kind, string Name), SceneItem> _named = [];

    private static Rule Misplaced => field ??= Error("X3D801", "hanim-structure",
        "A part of a humanoid is where it cannot be.",
        """
        A joint belongs in another joint or in a humanoid's `skeleton`, a segment in a joint, and a site in a segment, a joint or a humanoid.
        A humanoid's `joints`, `segments` and `sites` list the parts of its own skeleton again with USE.
        Parts in a prototype's body or a field are not checked.
        """);

    private static Rule SameName => field ??= Error("X3D802", "hanim-duplicate-name",
        "Two joints or two segments of one humanoid have the same name.",
        """
        Animations find a part by its `name`, so each must be unique within its humanoid.
        """);

    private static Rule OwnName => field ??= Note("X3D803", "hanim-name",
        "A part of a humanoid has no standard name.",
        """
        A figure may add parts of its own, but animations made for the standard humanoid only move those with standard names. Version 2 of the standard renamed
        some parts, such as `l_ankle` to `l_talocrural`. A site's name ends in `_tip`, `_view` or `_pt`.
        Figures whose `skeletalConfiguration` is not `BASIC` are not checked.
        """);

    private static Rule Hierarchy => field ??= Warning("X3D804", "hanim-hierarchy",
        "A standard joint or segment hangs from the wrong joint.",
        """
        Joints may be left out or added, but the standard ones must keep their order: `l_knee` comes below `l_hip`, and `l_calf` belongs to `l_knee`.
        Otherwise shared animations bend the figure in the wrong places.
        """);

    private static Rule Articulation => field ??= Warning("X3D805", "hanim-loa",
        "A humanoid has a joint beyond its level of articulation.",
        """
        `loa` says which set of standard joints the figure has, from 0 (the root alone) to 4. Raise it, or use -1 for a figure that follows none.
        """);

    public static IEnumerable<Rule> Rules => [Misplaced, SameName, OwnName, Hierarchy, Articulation];

    public override bool Wants(NodeFacts type) => type.Name is "HAnimHumanoid" or "HAnimJoint" or "HAnimSegment" or "HAnimSite";

    public override void Visit(SceneItem item)
    {
        if (item.Name == "HAnimHumanoid")
        {
            CheckLists(item);
            return;
        }
        if (!HasRightParent(item) && !Context.WasRefused(item.Element))
            Report(Misplaced, At(item), $"{item.Quoted} cannot be a child of {item.Parent!.Quoted}", item.Name == "HAnimSite" ? "put it in an `HAnimSegment`" : "put it in an `HAnimJoint`");
        if (item.Humanoid is not { } humanoid || !item.IsStatic("name"))
            return;

        string name = Tags.Text(item, "name");
        if (name.Length == 0)
            Report(OwnName, At(item), $"{item.Quoted} has no `name`");
        else if (item.Name != "HAnimSite" && !_named.TryAdd((humanoid, item.Name, name), item))
            Report(SameName, At(item, "name"), $"the humanoid already has an {item.Quoted} called {Wording.Quote(name)}", $"the first is on {Line(_named[(humanoid, item.Name, name)])}");
        else if (humanoid.Element is HAnimHumanoid { SkeletalConfiguration: "BASIC" } figure)
            CheckName(item, name, figure);
    }

    private static bool HasRightParent(SceneItem item) => item.Parent!.Element switch
    {
        Field or FieldValue or ProtoBody or UnknownElement or HAnimJoint or HAnimPose or HAnimHumanoid => true,
        HAnimSegment => item.Name == "HAnimSite",
        _ => item.Name == "HAnimSite" && (item.Humanoid is not null || item.Scope.Prototype is not null),
    };

    private void CheckLists(SceneItem humanoid)
    {
        foreach (var child in Scene.ChildrenOf(humanoid))
        {
            if (child is { IsUse: true, Element: X3DNode { ContainerField: "joints" or "segments" or "sites" } } && child.Resolve() is { Humanoid: { } owner } && owner != humanoid && !humanoid.Contains(owner)
                && !Scene.ChildrenOf(humanoid).Any(part => part is { IsUse: true, Element: X3DNode { ContainerField: "skeleton" } }))
            {
                Report(Misplaced, At(child, "USE"), $"{child.Quoted} belongs to another humanoid", $"that begins on {Line(owner)}");
            }
        }
    }

    private void CheckName(SceneItem item, string name, HAnimHumanoid figure)
    {
        var parts = Skeleton.PartsOf(item.Name);
        if (item.Name == "HAnimSite")
        {
            if (!parts.ContainsKey(name) && name[(name.LastIndexOf('_') + 1)..] is not ("tip" or "view" or "pt"))
                Report(OwnName, At(item, "name"), $"the name of the site {Wording.Quote(name)} does not end in `_tip`, `_view` or `_pt`");
            return;
        }
        if (!parts.TryGetValue(name, out var part))
        {
            Report(OwnName, At(item, "name"), $"{Wording.Quote(name)} is no standard name for an {item.Quoted}", Near(name, parts.Keys));
            return;
        }

        if (part.Name != name && Scene.Version[0] != '3')
            Report(OwnName, At(item, "name"), $"{Wording.Quote(name)} is an older name", $"version 2 calls it `{part.Name}`");
        if (item.Name == "HAnimJoint" && figure.Loa >= 0 && figure.Loa < part.Level)
            Report(Articulation, At(item, "name"), $"the joint {Wording.Quote(name)} needs `loa` {part.Level}, but the humanoid has {figure.Loa}");
        if (JointAbove(item) is { } above && Skeleton.PartsOf("HAnimJoint").ContainsKey(part.Parent) && !Skeleton.HangsFrom(part.Parent, above.Name))
            Report(Hierarchy, At(item, "name"), $"{Wording.Quote(name)} hangs from `{above.Name}`", $"in the standard humanoid, it hangs from `{part.Parent}`");
    }

    private static BodyPart? JointAbove(SceneItem item)
    {
        for (var above = item.Parent; above?.Element is HAnimJoint joint; above = above.Parent)
        {
            if (Skeleton.PartsOf("HAnimJoint").TryGetValue(joint.Name ?? "", out var part))
                return part;
        }
        return null;
    }
}
