using Assay.Validation;
using Assay.X3D;

namespace Assay.Semantics.X3D;

/// <summary>IS and connect: the ties between a prototype's interface and its nodes.</summary>
internal sealed class Connections(SceneIndex scene, CheckContext context) : SceneRule(scene, context)
{
    private static Rule Outside => field ??= Error("X3D408", "is-outside-prototype",
        "An `IS` is not in a prototype's body.",
        """
        `IS` ties a node's fields to the interface of the prototype around it. Elsewhere there is nothing to tie them to; use a ROUTE.
        """);

    private static Rule UnknownField => field ??= Error("X3D409", "unknown-connect-field",
        "A `connect` names a field that does not exist.",
        """
        `nodeField` must be a field of the node around the `IS`, and `protoField` a field of the nearest prototype's interface.
        """);

    private static Rule Mismatch => field ??= Error("X3D410", "connect-mismatch",
        "A `connect` ties two fields that do not fit.",
        """
        The two fields must have the same type. They must have the same access type too, unless the node's field is `inputOutput`, which fits any.
        A node's field can take its value from only one field of the interface.
        """);

    public static IEnumerable<Rule> Rules => [Outside, UnknownField, Mismatch];

    public override bool Wants(NodeFacts type) => type.Name == "IS";

    public override void Visit(SceneItem item)
    {
        if (item.Scope is not { Prototype: { } prototype } scope || (scope.IsInterface && scope.Outer?.Prototype is null))
        {
            Report(Outside, At(item), "`IS` is only allowed in a `ProtoBody`");
            return;
        }

        var node = item.Parent!;
        var valued = new HashSet<string>();
        foreach (var link in scope.IsInterface ? [] : Scene.ChildrenOf(item))
        {
            if (link.Element is not Connect { NodeField: { } nodeName, ProtoField: { } protoName })
                continue;
            var outer = Events.Find(protoName, prototype.Fields.GetValueOrDefault);
            var inner = Events.AreKnown(node) ? Events.Find(node, nodeName, Scene) : null;
            if (outer is null)
                ReportUnknown(link, "protoField", protoName, scope.ToString(), prototype.Fields.Keys);
            if (inner is null && Events.AreKnown(node))
                ReportUnknown(link, "nodeField", nodeName, node.Quoted, Events.AllOf(node, Scene).Select(field => field.Name));
            if (outer?.Type is null || inner?.Type is null)
                continue;

            if (inner.Type != outer.Type)
                Report(Mismatch, At(link, "protoField"), $"{Wording.Quote(protoName)} is an `{outer.Type}`, but {Wording.Quote(nodeName)} of {node.Quoted} is an `{inner.Type}`");
            else if (inner.Access != Access.All && inner.Access != outer.Access && !HasEvent(node, nodeName, outer))
                Report(Mismatch, At(link, "protoField"), $"{Wording.Quote(protoName)} is `{outer.AccessName}`, but {Wording.Quote(nodeName)} of {node.Quoted} is `{inner.AccessName}`", $"declare it `{inner.AccessName}`");
            else if (outer.HasValue && !valued.Add(inner.Name))
                Report(Mismatch, At(link, "nodeField"), $"{Wording.Quote(nodeName)} is already connected to a field with a value");
        }
    }

    // As in a ROUTE, coordIndex may stand for set_coordIndex.
    private bool HasEvent(SceneItem node, string name, FieldFacts outer) => outer.Access == Access.Input && Events.Find(node, "set_" + name, Scene) is not null;

    private void ReportUnknown(SceneItem link, string attribute, string name, string owner, IEnumerable<string> known)
    {
        string? help = Near(name, known);
        Report(UnknownField, At(link, attribute), $"{owner} has no field {Wording.Quote(name)}", help, fix: X3DFixes.Respell(At(link, attribute), name, help));
    }
}
