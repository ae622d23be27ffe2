using Assay.Validation;
using Assay.X3D;

namespace Assay.Semantics.X3D;

/// <summary>The fields at both ends of each ROUTE.</summary>
internal sealed class Routes(SceneIndex scene, CheckContext context) : SceneRule(scene, context)
{
    private readonly Dictionary<(SceneItem From, string Output, SceneItem To, string Input), SceneItem> _seen = [];

    private static Rule UnknownField => field ??= Error("X3D501", "unknown-route-field",
        "A ROUTE names a field that its node lacks.",
        """
        `fromField` and `toField` must be fields of their nodes: built-in ones, or those that a script, a shader or a prototype declares.
        An `inputOutput` field `x` can also be called `set_x` and `x_changed`, and `set_` and `_changed` may be left off an event's name.
        """);

    private static Rule Direction => field ??= Error("X3D502", "route-direction",
        "A ROUTE leads from a field that sends no events, or to one that takes none.",
        """
        Events leave by `outputOnly` and `inputOutput` fields, and arrive at `inputOnly` and `inputOutput` ones. An `initializeOnly` field does neither.
        `set_x` is always an input, and `x_changed` an output.
        """);

    private static Rule Types => field ??= Error("X3D503", "route-type",
        "A ROUTE joins fields of different types.",
        """
        Events are never converted, not even from `SFFloat` to `SFTime` or from `SFVec3f` to `MFVec3f`.
        Put a node between the two that takes one type and sends the other, such as a `TimeTrigger`, a `BooleanTrigger` or a `Script`.
        """);

    private static Rule Idle => field ??= Warning("X3D504", "redundant-route",
        "A ROUTE repeats another, or leads from a field to itself.",
        """
        Viewers ignore it. Often it was copied and not edited, so the ROUTE that was meant is missing.
        """);

    private static Rule Unrouted => field ??= Note("X3D505", "unrouted-node",
        "No ROUTE leads from a sensor, an interpolator or a sequencer.",
        """
        Such nodes only send events, so without a ROUTE they have no effect. Those that are used again, exported, given to a script,
        or connected with `IS` are not reported.
        """);

    public static IEnumerable<Rule> Rules => [UnknownField, Direction, Types, Idle, Unrouted];

    public override bool Wants(NodeFacts type) => type.Name is "ROUTE" or "TimeSensor" or "ProximitySensor" or "VisibilitySensor"
        || type.Is("X3DInterpolatorNode") || type.Is("X3DSequencerNode") || type.Is("X3DPointingDeviceSensorNode") || type.Is("X3DKeyDeviceSensorNode");

    public override void Visit(SceneItem item)
    {
        if (item.Element is Route route)
            Check(item, route);
        else if (!IsHeard(item))
            Report(Unrouted, At(item), $"no ROUTE leads from this {item.Quoted}");
    }

    // A pointing sensor with a description shows it, which is a use of its own.
    private bool IsHeard(SceneItem item) => (((X3DNode)item.Element).Def is { } name && item.Scope.Mentioned.Contains(name)) || !item.Element.IsSound("DEF") || item.Element.KeptAttributes is not null
        || item.Parent!.Element is Field or FieldValue || item.Element.Children.Exists(child => child is IsStatement) || (item.Is("X3DPointingDeviceSensorNode") && Tags.Has(item, "description"));

    private void Check(SceneItem item, Route route)
    {
        var (from, output) = End(item, route.FromNode, route.FromField, "fromField", Access.Output);
        var (to, input) = End(item, route.ToNode, route.ToField, "toField", Access.Input);
        if (output?.Type is null || input?.Type is null)
            return;
        if (output.Type != input.Type)
            Report(Types, At(item, "toField"), $"{Wording.Quote(route.FromField)} sends an `{output.Type}`, but {Wording.Quote(route.ToField)} takes an `{input.Type}`", Fitting(to!, Access.Input, output.Type));
        else if (from == to && output.Name == input.Name)
            Report(Idle, At(item), $"the ROUTE leads from {Wording.Quote(output.Name)} to itself");
        else if (!_seen.TryAdd((from!, output.Name, to!, input.Name), item))
            Report(Idle, At(item), "the ROUTE repeats an earlier one", $"that is on {Line(_seen[(from!, output.Name, to!, input.Name)])}");
    }

    private (SceneItem? Node, FieldFacts? Field) End(SceneItem route, string? nodeName, string? name, string attribute, Access needed)
    {
        if (nodeName is null || name is null || route.Scope.Repeated.Contains(nodeName) || route.Scope.Find(nodeName)?.Resolve() is not { } node || !Events.AreKnown(node))
            return default;
        var named = Events.Find(node, name, Scene);
        var field = named is not null && (named.Access & needed) != 0 ? named : Events.Find(node, needed == Access.Input ? "set_" + name : name + "_changed", Scene);
        if (field is not null && (field.Access & needed) != 0)
            return (node, field);

        if (named is not null)
        {
            Report(Direction, At(route, attribute), $"{Wording.Quote(name)} of {node.Quoted} is `{named.AccessName}`, and {(needed == Access.Input ? "takes" : "sends")} no events", Fitting(node, needed, named.Type));
            return default;
        }
        string? help = Events.Stem(name) is { } stem && Events.Find(node, stem, Scene) is { } bare
            ? (bare.Access & needed) != 0 ? Wording.DidYouMean(stem) : $"{Wording.Quote(stem)} is `{bare.AccessName}`"
            : Near(name, Events.AllOf(node, Scene).Where(each => (each.Access & needed) != 0).SelectMany(each => Spellings(each, needed)));
        Report(UnknownField, At(route, attribute), $"{node.Quoted} has no field {Wording.Quote(name)}", help ?? Fitting(node, needed, null), fix: X3DFixes.Respell(At(route, attribute), name, help));
        return default;
    }

    private static string[] Spellings(FieldFacts field, Access needed) =>
        field.Access != Access.All ? [field.Name] : [field.Name, needed == Access.Input ? "set_" + field.Name : field.Name + "_changed"];

    private string? Fitting(SceneItem node, Access needed, string? type)
    {
        List<string> names = [.. Events.AllOf(node, Scene).Where(field => (field.Access & needed) != 0 && (type ?? field.Type) == field.Type).Select(field => Wording.Quote(field.Name))];
        return names.Count == 0 ? null : $"{node.Quoted} {(needed == Access.Input ? "takes" : "sends")} {(type is null ? "events" : $"an `{type}`")} by {Wording.List(names, "and")}";
    }
}
