using Assay.Validation;
using Assay.X3D;
using Assay.Xml;

namespace Assay.Semantics.X3D;

/// <summary>What a USE may be: the same node again, and nothing more.</summary>
internal sealed class Reuse(SceneIndex scene, CheckContext context) : SceneRule(scene, context)
{
    // For each element, the nearest ancestor that only refers to its children, and the nearest StaticGroup.
    private (int Referrer, int StaticGroup)[]? _around;

    private static Rule OtherType => field ??= Error("X3D109", "use-of-other-type",
        "A USE has another type than the node that it names.",
        """
        A USE is the same node again, so its element must have the same name as the DEF's.
        For a `ProtoInstance`, the `name` must be the same too.
        """);

    private static Rule OwnContent => field ??= Error("X3D110", "use-with-content",
        "A USE has fields, children or a DEF of its own.",
        """
        A USE is the same node again, so viewers ignore whatever else it says. Only `containerField`, `class`, `id` and `style` may stand
        beside it, and `name` on a `ProtoInstance`. A field with its default value is let pass, since a DTD may have put it there.
        Remove the rest. For a node that differs, define a new one.
        """);

    private static Rule Cycle => field ??= Error("X3D111", "use-cycle",
        "A node contains itself.",
        """
        A node that is its own descendant would be drawn for ever. Move the USE out of the node that it names.
        A script, a sensor or a prototype instance may refer to a node around it, since that is not drawn through it.
        """);

    private static Rule Frozen => field ??= Error("X3D113", "static-group-access",
        "A ROUTE or a USE outside a StaticGroup names a node inside it.",
        """
        A StaticGroup promises that its content never changes and is not shared with the rest of the scene, so viewers may merge it
        and lose its nodes. Use a `Group`, or move the node out.
        """);

    public static IEnumerable<Rule> Rules => [OtherType, OwnContent, Cycle, Frozen];

    public override void Finish()
    {
        foreach (var (item, attribute, name) in Scene.References)
        {
            if (attribute == "USE" && item.Facts is not null)
                CheckContent(item);
            if (item.Scope.Find(name) is not { Element: X3DNode, Facts: not null } target || item.Scope.Repeated.Contains(name) || target == item)
                continue;
            if (attribute == "USE" && (item.Name != target.Name || (item.Element is ProtoInstance { Name: { } own } && target.Element is ProtoInstance { Name: { } other } && own != other)))
                Report(OtherType, At(item), $"{item.Quoted} uses {Wording.Quote(name)}, which is a {target.Quoted}", $"the node is defined on {Line(target)}");
            else if (attribute == "USE" && target.Contains(item) && Around(item).Referrer < target.Index)
                Report(Cycle, At(item, attribute), $"{Wording.Quote(name)} is used inside itself", $"the node begins on {Line(target)}");
            else if (HasStaticGroup && Around(target).StaticGroup is > 0 and var group && (item.Element is Route || !Scene.Items[group].Contains(item)))
                Report(Frozen, At(item, attribute), $"{Wording.Quote(name)} is inside a `StaticGroup`", $"the group begins on {Line(Scene.Items[group])}");
        }
    }

    public override bool Wants(NodeFacts type) => type.Name == "StaticGroup";

    public override void Visit(SceneItem item) => HasStaticGroup = true;

    private bool HasStaticGroup { get; set; }

    private void CheckContent(SceneItem use)
    {
        foreach (var attribute in Tags.Attributes(use))
        {
            string name = attribute.Spelling.Text;
            if ((name == "DEF" || use.Facts!.Fields.ContainsKey(name)) && use.Element.IsSound(name) && !Context.WasRefused(attribute.Start) && !IsDefault(use, name))
                Report(OwnContent, attribute.NamePlace, $"a USE cannot have {Wording.Quote(name)}", name == "DEF" ? "the node keeps the name that it was defined with" : "set it where the node is defined");
        }
        if (Scene.ChildrenOf(use).FirstOrDefault() is { } child && !Context.WasRefused(child.Element))
            Report(OwnContent, At(child), "a USE cannot have children", "give them to the node where it is defined");
    }

    private bool IsDefault(SceneItem use, string name) => use.Facts!.Fields.GetValueOrDefault(name)?.Type is not (null or "SFString" or "MFString" or "SFBool" or "MFBool" or "SFImage")
        ? Tags.Numbers(use, name).SequenceEqual(StartTags.Numbers(Tags.Default(use, name)))
        : XmlText.Trim(Tags.Value(use, name)).SequenceEqual(Tags.Default(use, name));

    private (int Referrer, int StaticGroup) Around(SceneItem item)
    {
        if (_around is null)
        {
            _around = new (int, int)[Scene.Items.Count];
            foreach (var each in Scene.Items)
            {
                if (each.Parent is { } parent)
                    _around[each.Index] = (OnlyRefers(parent) ? parent.Index : _around[parent.Index].Referrer, parent.Name == "StaticGroup" ? parent.Index : _around[parent.Index].StaticGroup);
            }
        }
        return _around[item.Index];
    }

    private static bool OnlyRefers(SceneItem parent) => parent.Element is not X3DNode || parent.Is("X3DInfoNode") || (parent.Is("X3DSensorNode") && !parent.Is("X3DGroupingNode"));
}
